// Absorption by oxygen and water vapour, line by line: ITU-R P.676, Annex 1, for 1 to 1000 GHz.
import { ZERO_CELSIUS } from '../math/constants'
import { clamp } from '../math/scalar'
import type { Atmosphere } from '../schema'
import { OXYGEN_LINES, WATER_LINES_EDITION_10, WATER_LINES_EDITION_13 } from './gas-lines'

export type Air = Pick<Atmosphere, 'temperature' | 'dryAirPressure' | 'waterVapourDensity' | 'gasModel'>

/** hPa */
export function vapourPressure(air: Pick<Air, 'temperature' | 'waterVapourDensity'>): number {
  return (air.waterVapourDensity * (air.temperature + ZERO_CELSIUS)) / 216.7
}

/** The line-shape factor F. All frequencies and widths are in GHz. */
function lineShape(f: number, centre: number, width: number, interference: number): number {
  const wing = (offset: number): number => (width - interference * offset) / (offset * offset + width * width)
  return (f / centre) * (wing(centre - f) + wing(centre + f))
}

/** dB/km by dry air and by water vapour. Outside the model's range, its nearest frequency is used. */
export function gasAttenuation(frequency: number, air: Air): { dry: number; wet: number } {
  const f = clamp(frequency / 1e9, 1, 1000)
  const kelvin = air.temperature + ZERO_CELSIUS
  const theta = 300 / kelvin
  // Partial pressures in hPa.
  const p = air.dryAirPressure / 100
  const e = vapourPressure(air)
  const broadening = (p + e) * theta ** 0.8

  const debyeWidth = 5.6e-4 * broadening
  const debye = (6.14e-5 * debyeWidth) / (debyeWidth ** 2 + f ** 2)
  const nitrogen = (1.4e-12 * p * theta ** 1.5) / (1 + 1.9e-5 * f ** 1.5)
  let dry = f * p * theta ** 2 * (debye + nitrogen)
  for (const [centre, a1, a2, a3, a4, a5, a6] of OXYGEN_LINES) {
    const strength = a1 * 1e-7 * p * theta ** 3 * Math.exp(a2 * (1 - theta))
    const width = a3 * 1e-4 * (p * theta ** (0.8 - a4) + 1.1 * e * theta)
    const withZeeman = Math.sqrt(width ** 2 + 2.25e-6)
    dry += strength * lineShape(f, centre, withZeeman, (a5 + a6 * theta) * 1e-4 * broadening)
  }

  let wet = 0
  const waterLines = air.gasModel === 'p676-10' ? WATER_LINES_EDITION_10 : WATER_LINES_EDITION_13
  for (const [centre, b1, b2, b3, b4, b5, b6] of waterLines) {
    const strength = b1 * 0.1 * e * theta ** 3.5 * Math.exp(b2 * (1 - theta))
    const width = b3 * 1e-4 * (p * theta ** b4 + b5 * e * theta ** b6)
    const withDoppler = 0.535 * width + Math.sqrt(0.217 * width ** 2 + (2.1316e-12 * centre ** 2) / theta)
    wet += strength * lineShape(f, centre, withDoppler, 0)
  }
  // In air far hotter than any on Earth, the lines' interference would sum to a gain.
  return { dry: 0.182 * f * Math.max(dry, 0), wet: 0.182 * f * wet }
}
