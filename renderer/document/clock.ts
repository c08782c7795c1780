import { create } from 'zustand'
import { clamp } from '../../core/math/scalar'
import { frameAt, frameStart } from '../../core/scenario/links'
import type { Scenario } from '../../core/schema'
import { memoLast } from './memo'
import { getScenario, useDocument } from './store'

/** `time` is in seconds, and `speed` in seconds of the scenario to one of the wall clock. */
export const useClock = create(() => ({ time: 0, playing: false, speed: 1 }))

/** Seconds that can be previewed past a run of one frame, if no waypoint sets an end. */
const LOOK_AHEAD = 60

/** The times that the timeline covers: the run's frames, or for a single frame what would follow it. */
export const spanOf = memoLast(({ timing, platforms }: Scenario): readonly [first: number, last: number] => {
  if (timing.frames > 1) return [timing.start, frameStart(timing, timing.frames - 1)]
  const end = platforms.reduce(
    (latest, { waypoints }) => Math.max(latest, waypoints?.at(-1)?.time ?? latest),
    timing.start,
  )
  return [timing.start, end > timing.start ? end : timing.start + LOOK_AHEAD]
})

export { frameAt }

export function getTime(): number {
  return useClock.getState().time
}

export function useTime(): number {
  return useClock((state) => state.time)
}

export function useFrame(): number {
  const timing = useDocument((state) => state.scenario.timing)
  return useClock((state) => frameAt(timing, state.time))
}

export function setTime(time: number): void {
  const within = clamp(time, ...spanOf(getScenario()))
  if (within !== getTime()) useClock.setState({ time: within })
}

export function setFrame(frame: number): void {
  setTime(frameStart(getScenario().timing, frame))
}

useDocument.subscribe(({ scenario, opened }, before) => {
  if (opened !== before.opened) useClock.setState({ time: scenario.timing.start, playing: false, speed: 1 })
  else if (scenario !== before.scenario) setTime(getTime())
})
