// What every reader of antenna and RCS files gives: levels towards directions, in no particular order.
import { formatSi } from '../../text/si'
import { listed, OptionNeeded, type Reading } from '../reading'

/** Degrees, in the file's own axes. Elevation may pass ±90°, as 90° − θ does for a whole cut. */
export type Sample = {
  azimuth: number
  elevation: number
  /** dBi or dBsm. */
  level: number
  /** Hz */
  frequency?: number
  /** Of a bistatic RCS: the direction that the wave comes from. */
  source?: readonly [azimuth: number, elevation: number]
}

export type PatternKind = 'antenna' | 'signature'

export type PatternSamples = {
  samples: Sample[]
  /** The levels are field strengths, with no absolute gain. */
  isField?: boolean
  /** The format's azimuth runs the other way from ours. */
  isClockwise?: boolean
}

export function distinct(values: readonly number[]): number[] {
  return [...new Set(values)].sort((a, b) => a - b)
}

export function frequenciesOf(samples: readonly Sample[]): number[] {
  return distinct(samples.flatMap(({ frequency }) => frequency ?? []))
}

export function describeFrequency(frequency: number): string {
  return formatSi(frequency, 'Hz', 9)
}

/** The samples at the frequency that the user chose. With no choice, all of them if `mayKeepAll`. */
export function atChosenFrequency(samples: Sample[], reading: Reading, mayKeepAll: boolean): Sample[] {
  const frequencies = frequenciesOf(samples)
  if (frequencies.length === 1) reading.fact('Frequency', describeFrequency(frequencies[0]))
  if (frequencies.length < 2) return samples
  const wanted = reading.quantity('frequency', 0)
  const labels = frequencies.map(describeFrequency)
  reading.offer('frequency', mayKeepAll ? 'all' : undefined, labels)
  if (wanted === undefined) {
    if (!mayKeepAll)
      throw new OptionNeeded(`found ${labels.length} frequencies (${listed(labels)}), wanted one`, 'frequency')
    reading.fact('Frequency', `${labels.length} from ${labels[0]} to ${labels.at(-1)}`)
    reading.warn(
      `nothing returns at a carrier outside ${labels[0]} to ${labels.at(-1)}, unless one frequency is chosen to hold at every carrier`,
      'frequency',
    )
    return samples
  }
  const nearest = frequencies.reduce((best, each) => (Math.abs(each - wanted) < Math.abs(best - wanted) ? each : best))
  reading.fact('Frequency', `${describeFrequency(nearest)}, one of ${labels.length}`)
  if (Math.abs(nearest / wanted - 1) > 0.05)
    reading.warn(`the nearest frequency in the file is ${describeFrequency(nearest)}`)
  return samples.filter(({ frequency }) => frequency === nearest)
}

/** One of several cases, which the user must choose unless one is `usual`. */
export function chosenCase(labels: readonly string[], reading: Reading, usual?: string): string {
  if (labels.length === 1) return labels[0]
  const found = `found ${labels.length} cases (${listed(labels.map((label, i) => `${i + 1}: ${label}`))})`
  return usual === undefined
    ? reading.required('case', `${found}, wanted one`, labels)
    : reading.givenOr('case', usual, `${found}; took ${usual}`, labels)
}
