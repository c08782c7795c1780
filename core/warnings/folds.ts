// Echoes that fold in range or in Doppler. Where each lands is `foldsOf`'s to say (physics.md, "Pulse times").
import type { Problem } from '../errors'
import { listeningOf } from '../scenario/links'
import { type Fold, foldsOf, sinceLatestPulse } from '../waveforms/folding'
import type { PulseSchedule } from '../waveforms/schedule'
import type { Setting } from './check'
import { warning, warnOfEach } from './group'
import { lossDbOf, meanPhasor } from './losses'
import type { Sighting } from './survey'
import { counted, decibels, halfPath, hertz, metres, speed, waveformField } from './words'

/** A stagger may give dozens of ranges. Up to this many are listed. */
const MOST_LISTED = 4
/** Pulses over which a stagger's loss is summed: many cycles of any stagger. */
const MOST_SUMMED = 4096

/** Where the echoes from a range (m) start in a frame. The tail of one that began before a window's pulse is no place. */
function placesOf({ link, waveSpeed }: Setting, frame: number, range: number): Fold[] {
  return foldsOf(link.schedule, listeningOf(link), frame, (2 * range) / waveSpeed).filter(({ delay }) => delay >= 0)
}

/** m, as the truth and the detections give it: from the latest pulse. `delay` is in seconds from pulse 0. */
function apparentRange({ link, waveSpeed }: Setting, delay: number): number {
  return (waveSpeed * sinceLatestPulse(link.schedule, delay)) / 2
}

function listRanges(ranges: readonly number[]): string {
  const listed = [...new Set(ranges.toSorted((a, b) => a - b).map((range) => metres(range)))]
  if (listed.length > MOST_LISTED) return `${listed.length} ranges from ${listed[0]} to ${listed.at(-1)}`
  return listed.length > 1 ? `${listed.slice(0, -1).join(', ')} and ${listed.at(-1)}` : listed[0]
}

function foldsInRange(setting: Setting, range: number): boolean {
  const { link, figures, waveSpeed } = setting
  if (range < figures.unambiguousRange) return false
  const isMoved = (delay: number): boolean => Math.abs(apparentRange(setting, delay) - range) > 1e-9 * range
  // The last frame has the most frames before it.
  return (
    isMoved((2 * range) / waveSpeed) ||
    placesOf(setting, link.layout.frames - 1, range).some(({ delay }) => isMoved(delay))
  )
}

/** An echo from n intervals away is not in a frame's first n windows, unless earlier pulses were sent. */
function missedWindows(setting: Setting, range: number): string[] {
  const { schedule, layout } = setting.link
  const { pulses, fillPulses } = schedule
  const missedIn = (frame: number): number => {
    const trains = placesOf(setting, frame, range).flatMap((place) => place.trains)
    const own = trains.filter(({ framesBack }) => framesBack === 0)
    if (own.length === 0) return 0
    // Under a stagger, a window may also miss it because it arrives while none is open. No fill pulse mends that.
    const unsent = Math.max(...own.map(({ folds }) => folds)) + schedule.firstPulse(frame)
    return Math.max(Math.min(unsent, ...trains.map(({ first }) => first)), 0)
  }
  const [first, later] = [missedIn(0), missedIn(layout.frames - 1)]
  const missed = Math.max(first, later)
  if (missed === 0) return []
  const where =
    layout.frames === 1 || (first > 0 && later > 0) ? 'a frame' : first > 0 ? 'the first frame' : 'later frames'
  const wanted = fillPulses + first
  const isCut =
    layout.frames > 1 &&
    later > 0 &&
    !schedule.overlaps &&
    schedule.between(-wanted, pulses) > schedule.frameInterval * (1 + 1e-9)
  const cure =
    first === 0
      ? 'a longer frame interval'
      : `${counted(wanted, 'fill pulse')}${isCut ? ' and a longer frame interval' : ''}`
  return [
    `It is missing from the first ${missed === 1 ? '' : `${missed} `}of the ${pulses} windows of ${where}, so an MTI canceller leaves some of it even if the target is still; ${cure} would mend that`,
  ]
}

/** At each range, only one pulse in a cycle of the stagger brings the echo. No fill pulse mends that. */
function splitByStagger({ link: { schedule, wavelength } }: Setting): string {
  const step = schedule.prf / schedule.cycle
  return `Only some pulses bring it to each range, so its Doppler shift may be wrong by a multiple of ${hertz(step)} (${speed((step * wavelength) / 2)}), and it passes an MTI canceller even if the target is still`
}

function rangeFoldWarning(setting: Setting, { platform, farthest }: Sighting): Problem {
  const { scenario, link, figures, waveSpeed } = setting
  const places = placesOf(setting, link.layout.frames - 1, farthest)
  // Under a stagger, the latest pulse depends on which window hears the echo.
  const rangesOf = (folds: Fold[]): number[] =>
    folds.flatMap(({ delay, trains }) =>
      trains.map(({ first }) => apparentRange(setting, link.schedule.between(0, first) + delay)),
    )
  const own = rangesOf(placesOf(setting, 0, farthest))
  const fromEarlier = rangesOf(places).filter((range) => !own.some((other) => metres(other) === metres(range)))
  const opening = `"${platform.id}" is as far as ${metres(farthest)}${halfPath(link)}`
  if (fromEarlier.length > 0 && own.every((range) => metres(range) === metres(farthest))) {
    return warning(
      ['timing', 'frameInterval'],
      `${opening}, so its echo lands in a later frame of "${link.id}", where it shows at ${listRanges(fromEarlier)}; a longer frame interval keeps it out`,
    )
  }
  const ranges = own.length > 0 ? own : [apparentRange(setting, (2 * farthest) / waveSpeed)]
  const isSplit = link.schedule.isStaggered && new Set(ranges.map((range) => metres(range))).size > 1
  const lands = isSplit ? 'folds, and the stagger splits it between' : 'folds to'
  const sentences = [
    `${opening}, beyond the unambiguous range of "${link.id}", ${metres(figures.unambiguousRange)}, so its echo ${lands} ${listRanges(ranges)}; a lower PRF reaches farther`,
    ...(isSplit ? [splitByStagger(setting)] : missedWindows(setting, farthest)),
    ...(fromEarlier.length > 0
      ? [
          `Echoes of the previous frame's pulses also land at ${listRanges(fromEarlier)}, as frames do not follow on in step`,
        ]
      : []),
  ]
  return warning(waveformField(scenario, link, 'prf'), sentences.join('. '))
}

/** The Doppler filter spans ±prf/2 on the real pulse times. A shift `folds` PRFs away matches it only at even intervals. */
function staggerLossDb(schedule: PulseSchedule, folds: number): number {
  return lossDbOf(meanPhasor(Math.min(schedule.pulses, MOST_SUMMED), (pulse) => folds * schedule.positionOf(pulse)))
}

function dopplerFoldWarning({ scenario, link, figures }: Setting, { platform, fastest }: Sighting): Problem {
  const { schedule, wavelength } = link
  const shift = (2 * fastest) / wavelength
  const lossDb = schedule.isStaggered ? staggerLossDb(schedule, schedule.dopplerFolds(shift)) : 0
  const loss = lossDb >= 0.05 ? `, and under the stagger the Doppler filter loses ${decibels(lossDb)} of it` : ''
  const folded = (schedule.foldDoppler(shift) * wavelength) / 2
  return warning(
    waveformField(scenario, link, 'prf'),
    `"${platform.id}" has a range rate of up to ${speed(fastest)}${halfPath(link)}, beyond the unambiguous speed of "${link.id}", ±${speed(figures.unambiguousSpeed)}, so its Doppler folds and reads as ${speed(Math.abs(folded))}${folded < 0 ? ' the other way' : ''}${loss}; a higher PRF takes more`,
  )
}

export function foldWarnings(setting: Setting, sightings: readonly Sighting[]): Problem[] {
  const { link, figures } = setting
  return [
    ...warnOfEach(
      sightings.filter(({ farthest }) => foldsInRange(setting, farthest)),
      (seen) => rangeFoldWarning(setting, seen),
    ),
    ...warnOfEach(
      // One pulse measures no Doppler, so there is none to fold.
      sightings.filter(({ fastest }) => link.layout.pulses > 1 && fastest > figures.unambiguousSpeed),
      (seen) => dopplerFoldWarning(setting, seen),
    ),
  ]
}
