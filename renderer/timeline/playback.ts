import { Play, SkipBack, StepBack, StepForward } from 'lucide-react'
import type { Scenario } from '../../core/schema'
import { type Command, frameAt, getScenario, getTime, setFrame, setTime, spanOf, useClock } from '../document'

/** A single frame has no interval to step by, so its preview is cut into this many steps. */
const PREVIEW_STEPS = 120

/** Seconds of the wall clock. A page that was hidden or busy does not leap ahead. */
const LONGEST_TICK = 0.25

/** Seconds from one stop of the timeline to the next. */
export function stepOf(scenario: Scenario): number {
  const [first, last] = spanOf(scenario)
  return scenario.timing.frames > 1 ? scenario.timing.frameInterval : (last - first) / PREVIEW_STEPS
}

let request = 0

function tick(then: number): void {
  request = requestAnimationFrame(() => {
    const { playing, speed, time } = useClock.getState()
    const now = performance.now()
    if (!playing) return
    setTime(time + speed * Math.min((now - then) / 1000, LONGEST_TICK))
    if (getTime() < spanOf(getScenario())[1]) tick(now)
    else useClock.setState({ playing: false })
  })
}

/** Comes to rest on a frame, so that the scene and a stored run show the same instant. */
function pause(): void {
  const { timing } = getScenario()
  if (!useClock.getState().playing) return
  useClock.setState({ playing: false })
  if (timing.frames > 1) setFrame(frameAt(timing, getTime()))
}

function play(): void {
  const [first, last] = spanOf(getScenario())
  if (getTime() >= last) setTime(first)
  useClock.setState({ playing: true })
  cancelAnimationFrame(request)
  tick(performance.now())
}

export function seek(time: number): void {
  pause()
  setTime(time)
}

function stepBy(steps: number): void {
  const scenario = getScenario()
  const [first, step] = [scenario.timing.start, stepOf(scenario)]
  seek(first + (Math.round((getTime() - first) / step) + steps) * step)
}

export const TIME_COMMANDS: Command[] = [
  {
    id: 'time.play',
    label: 'Play or pause',
    group: 'Time',
    icon: Play,
    shortcut: 'Space',
    run: () => (useClock.getState().playing ? pause() : play()),
  },
  { id: 'time.back', label: 'Step back', group: 'Time', icon: StepBack, shortcut: ',', run: () => stepBy(-1) },
  { id: 'time.forward', label: 'Step forward', group: 'Time', icon: StepForward, shortcut: '.', run: () => stepBy(1) },
  {
    id: 'time.start',
    label: 'Go to the start',
    group: 'Time',
    icon: SkipBack,
    shortcut: 'Home',
    run: () => seek(spanOf(getScenario())[0]),
  },
  { id: 'time.end', label: 'Go to the end', group: 'Time', shortcut: 'End', run: () => seek(spanOf(getScenario())[1]) },
]
