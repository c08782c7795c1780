// Why clutter hid an echo, and what would help.
import { powerToDb } from '../math/decibels'
import { wrapCycles } from '../processing/doppler-filter'
import type { ExpectedClutter } from '../scoring/clutter/expected-clutter'
import { type Origin, originOf } from '../scoring/clutter/origin'
import { type Source, sourcesOf, strongestOf } from '../scoring/clutter/sources'
import type { Surroundings } from './clutter-budget'
import type { Spot } from './clutter-readings'

/** Doppler strides from a bin within which clutter counts as having that bin's own shift. */
const OWN_SHIFT = 1.5
/** A remedy is named if it would leave less than this share of the clutter. */
const WORTHWHILE = 0.5

/** To follow "It is". */
function whereIn({ kind, lobe }: Origin): string {
  if (kind === 'rain') return 'in rain'
  if (lobe === null) return `under ${kind} clutter`
  return lobe === 'altitude' ? 'on the altitude line' : `in ${lobe === 'main' ? 'main-lobe' : 'sidelobe'} clutter`
}

function mainSources(expected: ExpectedClutter, { cell, bin, beam }: Spot): Source[] {
  return strongestOf(sourcesOf(expected, cell, bin, beam), 0.99, 2000)
}

/** For an echo that is too weak even without its clutter, so that nobody mends the one and still misses it for the other. */
export function clutterToo({ expected, spot, clutter, noise }: Surroundings): string | undefined {
  const sources = clutter.power > noise ? mainSources(expected, spot) : []
  if (sources.length === 0) return undefined
  return `It is also ${whereIn(originOf(expected, sources))}, which is ${powerToDb(clutter.power / noise).toFixed(1)} dB over the noise.`
}

/** What the windows that miss a folded echo add to the cell, if they add much. */
function foldingRemedy(
  expected: ExpectedClutter,
  { cell, bin, beam }: Spot,
  sources: readonly Source[],
): string | undefined {
  const { folds, slowTime, chain } = expected
  const { schedule, sampleRate } = chain.recording
  const farthest = Math.max(...sources.map(({ delay }) => delay))
  const intervals = Math.floor((farthest * schedule.prf) / sampleRate)
  if (intervals === 0 || schedule.pulses === 1) return undefined
  const heard = new Uint8Array(schedule.pulses).fill(1)
  const whole = slowTime.inBin(
    bin,
    folds.map(({ offset }) => ({ offset, heard })),
  )
  if (expected.through(cell, expected.passband(whole), beam).power > WORTHWHILE * expected.at(cell, bin, beam).power)
    return undefined
  if (schedule.isStaggered) return 'It comes from beyond the unambiguous range, so a lower PRF or no stagger would help'
  return `The first pulses lack its far echoes, so ${intervals} fill pulse${intervals > 1 ? 's' : ''} would help`
}

/** Whether most of the clutter comes through the Doppler filter's sidelobes, from other shifts. */
function leaks(expected: ExpectedClutter, { cell, bin, beam }: Spot): boolean {
  const { doppler, recording } = expected.chain
  const near = expected.passbandOf(bin).map((folds, layer) => {
    const { first, step } = expected.layers[layer].lines
    const binsTo = (line: number): number =>
      Math.abs(wrapCycles((first + line * step) / recording.schedule.prf - doppler.frequencyOf(bin))) * doppler.bins
    return folds.map((gains) => gains.map((gain, line) => (binsTo(line) <= OWN_SHIFT * doppler.stride ? gain : 0)))
  })
  return expected.through(cell, near, beam).power < WORTHWHILE * expected.at(cell, bin, beam).power
}

function remedyFor(expected: ExpectedClutter, spot: Spot, { kind, lobe }: Origin): string {
  const { doppler, settings } = expected.chain
  if (doppler.bins === 1) return 'More pulses, to tell them apart by Doppler shift, or a wider bandwidth would help'
  if (leaks(expected, spot)) {
    const remedies = [
      settings.dopplerWindow !== 'blackman-harris' && 'a Blackman-Harris Doppler window',
      !doppler.cancels && (lobe ? 'a pulse canceller with its notch on the clutter' : 'a pulse canceller'),
      'more pulses',
    ].filter((remedy) => remedy !== false)
    return `It leaks in from other Doppler shifts, so ${remedies.slice(0, 2).join(' or ')} would help`
  }
  if (lobe === 'main') return 'A narrower beam, or a PRF that puts the echo outside that Doppler shift, would help'
  if (lobe === 'side')
    return 'Lower antenna sidelobes, or a PRF that puts the echo in a clear part of the map, would help'
  if (lobe === 'altitude') return 'Less gain straight down, or another PRF or height, would help'
  if (kind === 'rain') return 'A lower carrier frequency, a narrower beam or a wider bandwidth would help'
  return 'A narrower beam or a wider bandwidth would help, and more power would not'
}

/** `echo` is the echo's predicted power in its cell (W), and `riseDb` what the clutter adds to the threshold. */
export function clutterCause(
  { expected, spot, clutter, threshold, noise }: Surroundings,
  echo: number,
  riseDb: number,
): string | undefined {
  const isOwn = clutter.power > Math.min(noise / 2, threshold.strongest.power / 4)
  const from = isOwn ? spot : threshold.strongest
  const sources = mainSources(expected, from)
  if (sources.length === 0) return undefined
  const origin = originOf(expected, sources)
  const where = whereIn(origin)
  if (!isOwn) {
    const rise = `raise the threshold by ${riseDb.toFixed(1)} dB`
    return `It is beside clutter: the CFAR's training cells lie ${where}, and ${rise}. Fewer training cells would help.`
  }
  const ratioDb = powerToDb(echo / (clutter.power + noise))
  const needed = powerToDb(threshold.level / (clutter.power + noise))
  const standing =
    ratioDb < 0
      ? `its echo is ${(-ratioDb).toFixed(1)} dB under the clutter and noise`
      : `its echo is ${ratioDb.toFixed(1)} dB over the clutter and noise, and ${ratioDb < needed ? `needs about ${needed.toFixed(0)} dB` : 'did not stand out in this frame'}`
  return `It is ${where}: ${standing}. ${foldingRemedy(expected, spot, sources) ?? remedyFor(expected, spot, origin)}.`
}
