import { formatSi } from '../../core/text/si'
import { fixed } from '../ui/text'

export function si(value: number, unit: string, digits = 3): string {
  return formatSi(value, unit, digits).replace('-', '−')
}

export function inDb(value: number | undefined, decimals = 1, unit = 'dB'): string {
  return Number.isFinite(value) ? `${fixed(value, decimals)} ${unit}` : 'None'
}

export function degrees(angle: number, decimals = 1): string {
  return `${fixed(angle, decimals)}°`
}

export function anglesText([azimuth, elevation]: readonly number[], decimals = 1): string {
  return `${degrees(azimuth, decimals)} az, ${degrees(elevation, decimals)} el`
}
