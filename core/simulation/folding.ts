// Where a path lands in a link's I/Q, for the truth's columns and for labels on the samples.
import { modulo } from '../math/scalar'
import { type Link, listeningOf } from '../scenario/links'
import { foldsOf, sinceLatestPulse } from '../waveforms/folding'
import type { PathRecord } from './path-record'

type Motion = Pick<PathRecord, 'delay' | 'dopplerShift'>

export type FoldedPlace = {
  /** s, from the latest pulse. */
  foldedDelay: number
  /** Hz, from −prf/2 up to prf/2. */
  foldedDopplerShift: number
  /** The sample of a window nearest to the echo's start. Null if it starts in no window. */
  rangeCell: number | null
  /** The bin of a DFT over the frame's pulses, shifted so that 0 Hz is bin floor(pulses/2). */
  dopplerCell: number
}

/** One pulse's echo in one window. `start` is in samples from the window's first, and may be negative. */
export type PulseEcho = { frame: number; pulse: number; start: number; delay: number }

export function foldedPlaceOf(link: Link, frame: number, { delay, dopplerShift }: Motion): FoldedPlace {
  const { schedule } = link
  const listening = listeningOf(link)
  const folds = foldsOf(schedule, listening, frame, delay)
  const [main] = folds
  // Under a stagger, the intervals about the window decide which pulse is the latest.
  const opens = main && schedule.isStaggered ? schedule.between(0, main.trains[0].first) : 0
  // Where windows overlap, the echo is in several: its own pulse's comes first.
  const cell = [delay, ...folds.map((fold) => fold.delay)]
    .map((heard) => Math.floor((heard - listening.windowStart) * listening.sampleRate + 0.5))
    .find((sample) => sample >= 0 && sample < listening.samples)
  const { pulses, prf } = schedule
  return {
    foldedDelay: sinceLatestPulse(schedule, main ? main.delay + opens : delay),
    foldedDopplerShift: schedule.foldDoppler(dopplerShift),
    rangeCell: cell ?? null,
    dopplerCell: modulo(Math.round((dopplerShift * pulses) / prf) + Math.floor(pulses / 2), pulses),
  }
}

/** The echoes of a path that reach into a window. The path is that of the frame's first pulse, and keeps its rate. */
export function* echoesInWindow(link: Link, frame: number, path: Motion, window: number): Generator<PulseEcho> {
  const { schedule } = link
  const { sampleRate, windowStart, samples, pulseLength } = listeningOf(link)
  const delayRate = -path.dopplerShift / link.transmitter.sensor.frequency
  const opens = schedule.between(0, window) + windowStart
  /** When the pulse would leave whose echo starts at this sample, in seconds from the frame's pulse 0. */
  const leaving = (sample: number): number => (opens + sample / sampleRate - path.delay) / (1 + delayRate)
  const [from, to] = [leaving(-pulseLength), leaving(samples)]
  const farthest = schedule.overlaps ? 0 : Math.min(Math.floor((schedule.dwell - from) / schedule.frameInterval), frame)
  for (let back = Math.max(farthest, 0); back >= 0; back--) {
    const earlier = back > 0 ? back * schedule.frameInterval : 0
    const first = Math.max(
      schedule.pulseAt((from + earlier) * schedule.prf) + 1,
      back > 0 ? 0 : schedule.firstPulse(frame),
    )
    for (let pulse = first; pulse < schedule.pulses; pulse++) {
      const leaves = schedule.between(0, pulse) - earlier
      if (leaves >= to) return
      const delay = path.delay + delayRate * leaves
      yield { frame: frame - back, pulse, start: (leaves + delay - opens) * sampleRate, delay }
    }
  }
}
