import type { Signal } from '../math/complex'
import type { SampleRange } from '../math/signals'

/** A grid of receiving elements, with `spacing` in wavelengths along y and z. */
export type ArrayShape = { columns: number; rows: number; spacing: readonly [y: number, z: number] }

/** What the radar is built to meet. It sets how high sidelobes may stand, and a canceller's fill pulses. */
export type Expectations = {
  /** Hz, before folding. */
  largestDoppler: number
  /** s, before folding. */
  longestDelay: number
  /** Samples that an echo may move by during a frame. */
  rangeWalk: number
  /** Echoes may change at random from pulse to pulse. */
  fluctuatesEachPulse: boolean
  /** A beam may sweep past during a frame. */
  scans: boolean
  /** Echoes may come by routes too close to resolve, which can cancel a peak and leave its sidelobes. */
  multipath: boolean
}

/** All that processing knows of a frame, which is laid out (channel, pulse, sample). */
export type Recording = {
  /** As transmitted. */
  pulse: Signal
  /** Whether the pulse sweeps its band evenly, so that a taper in time is one in frequency. */
  sweeps: boolean
  /** Hz */
  sampleRate: number
  prf: number
  pulses: number
  /** In each window. */
  samples: number
  /** s, from each pulse to its window. */
  windowStart: number
  /** The same in every window. */
  blanked: readonly SampleRange[]
  array: ArrayShape
  /** W of noise in a sample: 0 if there is none, and undefined if it is not known. */
  noisePower: number | undefined
  expected: Expectations
}
