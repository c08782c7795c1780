// Where each true path should show on a frame's map.
import { directionOf } from '../geometry/angles'
import { type Steering, steeringOf } from '../processing/beams'
import type { Chain } from '../processing/chain'
import { wrapCycles } from '../processing/doppler-filter'
import { frameStart, type Link, listeningOf, pulseTime } from '../scenario/links'
import type { Scenario, Waveform } from '../schema'
import { pathKey } from '../simulation/path-id'
import { type PathRecord, pathsAt } from '../simulation/path-record'
import { echoesOf, type Fold, foldsOf, sinceLatestPulse } from '../waveforms/folding'
import { sweepOf } from '../waveforms/pulse'

/** One place in range where a path's echoes land. */
export type EchoPlace = {
  /** Not whole: where the echo starts, and where its peak is once a chirp's coupling has moved it. */
  cell: number
  peakCell: number
  /** Which windows hear it there. */
  fold: Fold
  /** Of the pulse's energy, in one window. */
  share: number
}

/** A true path on the map, at the place that has most of its echoes. */
export type ExpectedEcho = EchoPlace & {
  path: PathRecord
  /** That place and any others, to which a stagger or an earlier frame brings some of the echoes. */
  places: EchoPlace[]
  /** Cycles a pulse, folded. */
  frequency: number
  steering: Steering
  recorded: boolean
}

/** s, halfway from a frame's first pulse to its last. */
export function middleOf(scenario: Scenario, link: Link, frame: number): number {
  return frameStart(scenario.timing, frame) + link.schedule.middle
}

/** The paths at the middle of a frame. One that carries nothing then is taken at the first pulse or the last. */
export function pathsOfFrame(scenario: Scenario, link: Link, frame: number): PathRecord[] {
  const middle = middleOf(scenario, link, frame)
  const half = middle - pulseTime(scenario, link, frame, 0)
  const paths = pathsAt(scenario, middle, [link])
  const endsInFrame = scenario.platforms.some(
    ({ target, waypoints }) =>
      target && waypoints && (waypoints[0].time > middle || waypoints[waypoints.length - 1].time < middle),
  )
  if (half === 0 || !(endsInFrame || paths.some((path) => path.receivedPowerDbw === null))) return paths
  const found = new Map(paths.map((path) => [pathKey(path), path]))
  for (const offset of [-half, half]) {
    for (const path of pathsAt(scenario, middle + offset, [link])) {
      if (path.receivedPowerDbw === null || typeof found.get(pathKey(path))?.receivedPowerDbw === 'number') continue
      found.set(pathKey(path), {
        ...path,
        delay: path.delay + (path.dopplerShift / link.transmitter.sensor.frequency) * offset,
      })
    }
  }
  return [...found.values()]
}

/** s. A Doppler shift makes a chirp look like the same chirp, sooner or later. */
export function couplingDelay(waveform: Waveform, dopplerShift: number): number {
  return waveform.type === 'lfm' ? -dopplerShift / sweepOf(waveform).slope + 0 : 0
}

/** The frequencies on the map, in cycles a pulse, at which an echo can have a line under a stagger of `cycle` intervals. */
export function linesOf(cycle: number, shift: number): number[] {
  return Array.from({ length: cycle }, (_, line) => wrapCycles(shift + line / cycle))
}

/** The share of a steady echo's amplitude that is left when only a fold's windows hear it. */
export function foldedShare({ doppler: { weights }, recording }: Chain, fold: Fold): number {
  if (fold.windows === recording.schedule.pulses) return 1
  // A canceller's output is centred on the middle of the pulses that it takes.
  const lag = (recording.schedule.pulses - weights.length) >> 1
  let share = 0
  for (const { window } of echoesOf(fold)) share += weights[window - lag] ?? 0
  return share
}

/** The places of an echo with this true delay and coupling (s), the one with most of its energy first. There is always one. */
export function placesOf(
  { range, recording }: Chain,
  link: Link,
  frame: number,
  delay: number,
  coupling = 0,
): EchoPlace[] {
  const folds = foldsOf(link.schedule, listeningOf(link), frame, delay)
  if (folds.length === 0) {
    // An echo in the gap between two windows is counted to the nearer.
    const late = sinceLatestPulse(link.schedule, delay)
    const early = late - link.schedule.shortestInterval
    const isNearer = link.layout.pulses > 1 && -range.cellOf(early) < range.cellOf(late) - range.count
    folds.push({ delay: isNearer ? early : late, trains: [], windows: 0 })
  }
  const places = folds.map((fold): EchoPlace => {
    const cell = range.cellOf(fold.delay)
    return { cell, peakCell: cell + coupling * recording.sampleRate, fold, share: range.shareAt(cell) }
  })
  return places.sort((a, b) => b.share * b.fold.windows ** 2 - a.share * a.fold.windows ** 2)
}

export function expectedEchoOf(chain: Chain, link: Link, frame: number, path: PathRecord): ExpectedEcho {
  const { schedule } = link
  const places = placesOf(chain, link, frame, path.delay, couplingDelay(link.waveform, path.dopplerShift))
  const [main] = places
  return {
    ...main,
    path,
    places,
    frequency: chain.doppler.bins > 1 ? schedule.foldDoppler(path.dopplerShift) / schedule.prf : 0,
    steering: steeringOf(chain.recording.array, directionOf(path.angleOfArrival)),
    recorded: path.receivedPowerDbw !== null && main.share > 0 && main.fold.windows > 0,
  }
}
