// How a warning writes its figures and names things.
import type { FieldPath } from '../errors'
import type { AzEl } from '../geometry/angles'
import type { Link } from '../scenario/links'
import type { Scenario } from '../schema'
import { formatSi } from '../text/si'
import type { Placed } from './group'

/** Near a null a loss has no steady value, so larger ones are not given. */
const DEEPEST_LOSS_DB = 40

export function figure(value: number, digits = 3): string {
  return `${Number(value.toPrecision(digits))}`
}

export function metres(length: number, digits = 3): string {
  return formatSi(length, 'm', digits)
}

export function seconds(time: number): string {
  return formatSi(time, 's', 3)
}

export function hertz(frequency: number): string {
  return formatSi(frequency, 'Hz', 3)
}

export function speed(rate: number): string {
  return rate < 1e5 ? `${figure(rate)} m/s` : `${figure(rate / 1000)} km/s`
}

export function degrees(angle: number): string {
  return `${figure(angle)}°`
}

export function direction(angles: AzEl): string {
  const [azimuth, elevation] = angles.map((angle) => Number(angle.toFixed(1)) + 0)
  return `azimuth ${azimuth}°${elevation === 0 ? '' : ` and elevation ${elevation}°`}`
}

export function decibels(lossDb: number, digits = 2): string {
  return lossDb < DEEPEST_LOSS_DB ? `${figure(lossDb, digits)} dB` : `over ${DEEPEST_LOSS_DB} dB`
}

/** For a loss that an approximation gave. */
export function aboutDecibels(lossDb: number): string {
  return `${lossDb < DEEPEST_LOSS_DB ? 'about ' : ''}${decibels(lossDb)}`
}

export function percent(share: number): string {
  return share > 0.995 ? 'all' : `${figure(100 * share, 2)}%`
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`
}

export function cells(count: number): string {
  return `${figure(count, count < 100 ? 2 : 3)} range cells`
}

/** A bistatic link's ranges and speeds are half the path's. This follows the first of them in a sentence. */
export function halfPath({ monostatic }: Link): string {
  return monostatic ? '' : ' (half the bistatic path)'
}

export function waveformField(scenario: Scenario, link: Link, key: string): FieldPath {
  return ['waveforms', scenario.waveforms.indexOf(link.waveform), key]
}

/** The field that sets how long the link's pulse is. */
export function pulseWidthField(scenario: Scenario, link: Link): FieldPath {
  const { type } = link.waveform
  return waveformField(scenario, link, type === 'samples' ? 're' : type === 'phase-coded' ? 'chipWidth' : 'pulseWidth')
}

export function receiveAntennaField({ receiver, receiveAntenna }: Link): FieldPath {
  return [...receiver.path, receiveAntenna === receiver.sensor.antenna ? 'antenna' : 'receiveAntenna']
}

/** The field that sets a platform's position or velocity: its waypoints, if it has them. */
export function motionField({ platform, index }: Placed, key: 'position' | 'velocity'): FieldPath {
  return ['platforms', index, platform.waypoints ? 'waypoints' : key]
}
