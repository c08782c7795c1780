// Where a path lands in a link's I/Q, once the pulse train has folded it.
import { clamp, modulo } from '../math/scalar'
import type { Link } from '../scenario/links'
import { pulseLength } from '../waveforms/pulse'
import type { PathRecord } from './path-record'

type Echo = Pick<PathRecord, 'delay' | 'dopplerShift'>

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
export type PulseEcho = { pulse: number; start: number; delay: number }

export function foldedPlaceOf({ waveform, receiver, shape }: Link, { delay, dopplerShift }: Echo): FoldedPlace {
  const { prf, sampleRate } = waveform
  const [, , pulses, samples] = shape
  const interval = sampleRate / prf
  const start = (delay - receiver.sensor.window.start) * sampleRate + 0.5
  // Where windows overlap, the echo is in several: take the one nearest to its own pulse.
  const folds = clamp(0, Math.floor((start - samples) / interval) + 1, Math.floor(start / interval))
  const cell = Math.floor(start - folds * interval)
  return {
    foldedDelay: delay - Math.floor(delay * prf) / prf,
    foldedDopplerShift: dopplerShift - prf * Math.round(dopplerShift / prf),
    rangeCell: cell >= 0 && cell < samples && Math.abs(folds) < pulses ? cell : null,
    dopplerCell: modulo(Math.round((dopplerShift * pulses) / prf) + Math.floor(pulses / 2), pulses),
  }
}

/** The echoes of a path that reach into a window. The path is that of the frame's first pulse, and keeps its rate. */
export function* echoesInWindow(link: Link, { delay, dopplerShift }: Echo, window: number): Generator<PulseEcho> {
  const { prf, sampleRate } = link.waveform
  const { pulses, samples } = link.layout
  const delayPerPulse = -dopplerShift / link.transmitter.sensor.frequency / prf
  const firstStart = (delay - window / prf - link.receiver.sensor.window.start) * sampleRate
  const step = (1 / prf + delayPerPulse) * sampleRate
  const first = Math.max(0, Math.floor((-pulseLength(link.waveform) - firstStart) / step) + 1)
  for (let pulse = first; pulse < pulses && firstStart + pulse * step < samples; pulse++) {
    yield { pulse, start: firstStart + pulse * step, delay: delay + pulse * delayPerPulse }
  }
}
