// The one rule of folding: an echo lands in whichever window is open when it arrives (physics.md, "Pulse times").
import { modulo } from '../math/scalar'
import type { PulseSchedule } from './schedule'

/** Each window opens `windowStart` seconds after its pulse, for `samples`. A pulse lasts `pulseLength` samples. */
export type Listening = { sampleRate: number; windowStart: number; samples: number; pulseLength: number }

/** Windows `first`, `first + step`, … up to `last` each hear the pulse that left `folds` pulses and `framesBack` frames before their own. */
export type EchoTrain = { framesBack: number; folds: number; first: number; last: number; step: number }

/** The echoes of one path that land `delay` seconds after their windows' own pulses, and how many windows have one. */
export type Fold = { delay: number; trains: EchoTrain[]; windows: number }

/** Samples within which two delays are the same. */
const SAME_DELAY = 1e-3

/** Samples from one pulse to the next, on average. It is whole if only rounding keeps it from being so. */
export function intervalInSamples({ prf }: PulseSchedule, sampleRate: number): number {
  const interval = sampleRate / prf
  return Math.abs(interval - Math.round(interval)) < 1e-6 ? Math.round(interval) : interval
}

/** Whether an echo can run from each window into the next at one fixed place, so that processing joins its parts. */
export function joinsWindows(schedule: PulseSchedule, { sampleRate, samples, pulseLength }: Listening): boolean {
  const reaches = samples + pulseLength - 1 > intervalInSamples(schedule, sampleRate)
  return schedule.pulses > 1 && !schedule.isStaggered && reaches
}

/** The samples of a window at which an echo may start and count to it. Past the shortest interval, they are the next pulse's. */
export function startsInWindow(schedule: PulseSchedule, { samples, sampleRate }: Listening): number {
  return schedule.pulses > 1 ? Math.min(samples, Math.ceil(schedule.shortestInterval * sampleRate - 1e-6)) : samples
}

/** The delays (s) from a window's own pulse of the echoes that count to that window. */
function delaySpan(schedule: PulseSchedule, listening: Listening): [from: number, to: number] {
  const { windowStart, sampleRate, pulseLength } = listening
  if (joinsWindows(schedule, listening)) return [windowStart, windowStart + 1 / schedule.prf]
  return [
    windowStart - (pulseLength - 0.5) / sampleRate,
    windowStart + (startsInWindow(schedule, listening) - 0.5) / sampleRate,
  ]
}

/** A delay (s) from pulse 0, counted from the latest pulse instead. A frame of one pulse has no later one. */
export function sinceLatestPulse(schedule: PulseSchedule, delay: number): number {
  return schedule.pulses > 1 ? delay - schedule.between(0, schedule.pulseAt(delay * schedule.prf)) : delay
}

/**
 * Where the echoes of a path with this true `delay` (s) land in a frame, the place with most windows first. There is one
 * place, unless a stagger or a gap between frames moves some of the echoes. There is none if no window hears any.
 */
export function foldsOf(schedule: PulseSchedule, listening: Listening, frame: number, delay: number): Fold[] {
  const { pulses, cycle, prf, frameInterval } = schedule
  const [from, to] = delaySpan(schedule, listening)
  const places: Fold[] = []

  /** `late` is the delay from when this frame's pulses leave, and `firstSent` the first pulse of the sending frame. */
  const addFrame = (framesBack: number, late: number, firstSent: number): void => {
    for (let phase = 0; phase < cycle; phase++) {
      const arrives = schedule.positionOf(phase) + late * prf
      const fewest = Math.max(schedule.pulseAt(arrives - to * prf) + 1 - phase, 1 - pulses)
      const most = Math.min(schedule.pulseAt(arrives - from * prf) - phase, pulses - 1 - firstSent)
      for (let folds = fewest; folds <= most; folds++) {
        const earliest = Math.max(firstSent + folds, 0)
        const first = earliest + modulo(phase + folds - earliest, cycle)
        const last = Math.min(pulses - 1 + folds, pulses - 1)
        if (first > last) continue
        const heard = late - schedule.between(phase, phase + folds)
        let place = places.find((other) => Math.abs(other.delay - heard) * listening.sampleRate < SAME_DELAY)
        if (!place) {
          place = { delay: heard, trains: [], windows: 0 }
          places.push(place)
        }
        place.trains.push({ framesBack, folds, first, last, step: cycle })
        place.windows += Math.floor((last - first) / cycle) + 1
      }
    }
  }

  addFrame(0, delay, schedule.firstPulse(frame))
  if (frame > 0 && !schedule.overlaps) {
    const nearest = Math.max(Math.ceil((delay - to - schedule.dwell) / frameInterval), 1)
    const farthest = Math.min(Math.floor((delay - from + schedule.dwell) / frameInterval), frame)
    for (let back = nearest; back <= farthest; back++) addFrame(back, delay - back * frameInterval, 0)
  }
  return places.length > 1 ? places.sort((a, b) => b.windows - a.windows) : places
}

/** Each window of a fold, with the pulse whose echo it hears. */
export function* echoesOf({ trains }: Fold): Generator<{ window: number; pulse: number; framesBack: number }> {
  for (const { framesBack, folds, first, last, step } of trains) {
    for (let window = first; window <= last; window += step) yield { window, pulse: window - folds, framesBack }
  }
}
