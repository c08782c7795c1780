// Echoes that arrive while a radar that blanks is sending.
import { dbToAmplitude } from '../math/decibels'
import { listeningOf } from '../scenario/links'
import { type Blanking, blankingOf } from '../simulation/blanking'
import { type Fold, foldsOf, sinceLatestPulse } from '../waveforms/folding'
import type { Check, Setting } from './check'
import type { Glimpse } from './glimpse'
import { warning } from './group'
import { lossDbOf, TOLERATED_DB } from './losses'
import { decibels, halfPath, metres, percent, waveformField } from './words'

/** Another transmitter's echoes drift through the radar's own pulses, and are judged in this many windows of a train. */
const MOST_WINDOWS = 16

/** s of the span from `start` to `end`, timed from the frame's start, in which the radar is sending. */
function blankedTime({ schedule, width }: Blanking, frame: number, start: number, end: number): number {
  const earliest = schedule.pulseAt((start - schedule.startDelay) * schedule.prf)
  let time = 0
  for (let pulse = Math.max(schedule.firstPulse(frame), earliest); pulse < schedule.pulses; pulse++) {
    const leaves = schedule.timeOf(pulse)
    if (leaves >= end) break
    time += Math.max(Math.min(end, leaves + width) - Math.max(start, leaves), 0)
  }
  return time
}

export function eclipsingChecks({ scenario, link, figures, waveSpeed }: Setting): Check[] {
  const blanking = blankingOf(scenario, link)
  if (!blanking) return []
  const { schedule, monostatic, receiver } = link
  const { pulseWidth, blindRange, unambiguousRange } = figures
  const listening = listeningOf(link)

  const isClear = (range: number): boolean =>
    monostatic && range >= blindRange && range <= unambiguousRange - blindRange
  const foldsAt = ({ range, instant }: Glimpse): Fold[] =>
    foldsOf(schedule, listening, instant.frame, (2 * range) / waveSpeed)
  /** The share of the echoes in these places that is blanked. */
  const shareOf = (folds: Fold[], frame: number): number => {
    let [blanked, echoes] = [0, 0]
    for (const { delay, trains } of folds) {
      for (const { first, last, step } of trains) {
        const windows = Math.floor((last - first) / step) + 1
        const taken = monostatic ? 1 : Math.min(windows, MOST_WINDOWS)
        for (let i = 0; i < taken; i++) {
          const start = schedule.timeOf(first + step * i) + delay
          blanked += (blankedTime(blanking, frame, start, start + pulseWidth) * windows) / taken
        }
        echoes += windows
      }
    }
    return echoes > 0 ? blanked / (echoes * pulseWidth) : 0
  }

  return [
    {
      // The compressed peak's field falls by the share that is blanked.
      limit: 1 - dbToAmplitude(-TOLERATED_DB),
      canFail: ({ shortestLeg, longestLeg }) => !isClear(shortestLeg) || !isClear(longestLeg),
      measure(glimpse) {
        const { range, isDirect, instant } = glimpse
        return isClear(range) || isDirect ? 0 : shareOf(foldsAt(glimpse), instant.frame)
      },
      describe({ platform, glimpse, worst, throughout }) {
        const { range, instant } = glimpse
        const cut = `blanking removes ${percent(worst)} of its echo${worst < 0.995 ? ` and ${decibels(lossDbOf(1 - worst))} of its peak` : ''}`
        const opening = `"${platform.id}" ${throughout ? 'is' : 'passes'} at ${metres(range)}${halfPath(link)}`
        if (!monostatic) {
          return warning(
            [...receiver.path, 'blanking'],
            `${opening}, and on "${link.id}" is heard while "${receiver.sensor.id}" is sending, so ${cut}; a start delay or another PRF moves it clear`,
          )
        }
        const blind = `the blind range of "${link.id}", ${metres(blindRange)}`
        if (range < blindRange) {
          return warning(
            [...receiver.path, 'blanking'],
            `${opening}, inside ${blind}, so ${cut}; a shorter pulse sees nearer`,
          )
        }
        const { delay, trains } = foldsAt(glimpse).reduce((a, b) =>
          shareOf([b], instant.frame) > shareOf([a], instant.frame) ? b : a,
        )
        const folded = (waveSpeed * sinceLatestPulse(schedule, schedule.between(0, trains[0].first) + delay)) / 2
        const place =
          folded >= 0 && folded < blindRange
            ? `which folds to ${metres(folded, 2)}, inside ${blind}`
            : `where its echo runs into a later pulse of "${link.id}"`
        return warning(
          waveformField(scenario, link, 'prf'),
          `${opening}, ${place}, so ${cut}; another PRF or a shorter pulse moves it clear`,
        )
      },
    },
  ]
}
