// Where each true path should show on a frame's map.
import { directionOf } from '../geometry/angles'
import { type Steering, steeringOf } from '../processing/beams'
import type { Chain } from '../processing/chain'
import { wrapCycles } from '../processing/doppler-filter'
import { frameStart, type Link } from '../scenario/links'
import type { Scenario, Waveform } from '../schema'
import { type PathRecord, pathsAt } from '../simulation/path-record'
import { sweepOf } from '../waveforms/pulse'

export type Landing = {
  path: PathRecord
  /** Not whole: where the echo starts, and where its peak is once a chirp's coupling has moved it. */
  cell: number
  peakCell: number
  /** Windows after its own pulse's. */
  folds: number
  /** Cycles a pulse, folded. */
  frequency: number
  steering: Steering
  /** Of the pulse's energy, in one window. */
  share: number
  recorded: boolean
}

/** s, halfway from a frame's first pulse to its last. */
export function middleOf(scenario: Scenario, link: Link, frame: number): number {
  return frameStart(scenario.timing, frame) + (link.layout.pulses - 1) / link.waveform.prf / 2
}

/** The paths at the middle of a frame. One that carries nothing then is taken at the first pulse or the last. */
export function pathsOfFrame(scenario: Scenario, link: Link, frame: number): PathRecord[] {
  const middle = middleOf(scenario, link, frame)
  const half = middle - frameStart(scenario.timing, frame)
  const paths = pathsAt(scenario, middle, [link])
  const endsInFrame = scenario.platforms.some(
    ({ target, waypoints }) =>
      target && waypoints && (waypoints[0].time > middle || waypoints[waypoints.length - 1].time < middle),
  )
  if (half === 0 || !(endsInFrame || paths.some((path) => path.receivedPowerDbw === null))) return paths
  const keyOf = ({ target, route }: PathRecord): string => `${target} ${route}`
  const found = new Map(paths.map((path) => [keyOf(path), path]))
  for (const offset of [-half, half]) {
    for (const path of pathsAt(scenario, middle + offset, [link])) {
      if (path.receivedPowerDbw === null || typeof found.get(keyOf(path))?.receivedPowerDbw === 'number') continue
      found.set(keyOf(path), {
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

export function landingOf({ range, doppler, recording }: Chain, link: Link, path: PathRecord): Landing {
  const { cell, folds } = range.place(path.delay)
  const share = range.shareAt(cell)
  return {
    path,
    cell,
    peakCell: cell + couplingDelay(link.waveform, path.dopplerShift) * recording.sampleRate,
    folds,
    frequency: doppler.bins > 1 ? wrapCycles(path.dopplerShift / recording.prf) : 0,
    steering: steeringOf(recording.array, directionOf(path.angleOfArrival)),
    share,
    recorded: path.receivedPowerDbw !== null && share > 0 && Math.abs(folds) < recording.pulses,
  }
}
