// A gain table holds at the frequency for which it was made, and the engine uses it unchanged at any carrier.
import type { FieldPath, Problem } from '../errors'
import { amplitudeToDb } from '../math/decibels'
import { type Link, stationsOf, transmits } from '../scenario/links'
import type { Antenna, Scenario } from '../schema'
import { formatSi } from '../text/si'
import { warning } from './group'

/** At this ratio of frequencies, the gain of an aperture changes by 0.8 dB. */
const LARGEST_RATIO = 1.1

/** Says how far off the antenna's table may be at `carrier` (Hz), if that is far. */
export function sourceMismatch(antenna: Antenna, carrier: number): string | undefined {
  const { file, frequency } = (antenna.type === 'table' && antenna.source) || {}
  if (!frequency || Math.max(carrier / frequency, frequency / carrier) <= LARGEST_RATIO * (1 + 1e-9)) return undefined
  // An aperture's gain goes as the square of the frequency, and its beamwidth inversely.
  const changeDb = amplitudeToDb(carrier / frequency)
  const gain = `${Math.abs(changeDb).toFixed(1)} dB ${changeDb > 0 ? 'more' : 'less'} gain`
  const width = `${Number((frequency / carrier).toPrecision(2))} times as wide`
  return `the gain table${file ? ` from ${file}` : ''} holds at ${formatSi(frequency, 'Hz')}, but the carrier is ${formatSi(carrier, 'Hz')}, where an aperture of the same size has ${gain} and a beam ${width}; import a table for the carrier, or change the sensor's frequency`
}

export function sourceWarnings(scenario: Scenario, links: readonly Link[]): Problem[] {
  const check = (antenna: Antenna, carrier: number, path: FieldPath): Problem[] => {
    const message = sourceMismatch(antenna, carrier)
    return message ? [warning([...path, 'source', 'frequency'], message)] : []
  }
  return [
    ...stationsOf(scenario)
      .filter(transmits)
      .flatMap(({ sensor, path }) => check(sensor.antenna, sensor.frequency, [...path, 'antenna'])),
    ...links.flatMap(({ transmitter, receiver: { sensor, path }, receiveAntenna }) => {
      const key = receiveAntenna === sensor.antenna ? 'antenna' : 'receiveAntenna'
      return check(receiveAntenna, transmitter.sensor.frequency, [...path, key])
    }),
  ]
}
