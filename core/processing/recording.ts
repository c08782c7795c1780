import type { Signal } from '../math/complex'
import type { SampleRange } from '../math/signals'
import type { Waveform } from '../schema'
import { occupiedBand } from '../waveforms/occupied-band'
import { pulseOf } from '../waveforms/pulse'
import type { PulseSchedule } from '../waveforms/schedule'

/** A grid of receiving elements, with `spacing` in wavelengths along y and z. */
export type ArrayShape = { columns: number; rows: number; spacing: readonly [y: number, z: number] }

/**
 * All that processing knows of a frame besides its samples, which are laid out (channel, pulse, sample).
 * These are the radar's own settings: nothing here may depend on the targets or the surroundings.
 */
export type Recording = {
  /** As transmitted. */
  pulse: Signal
  /** Whether the pulse sweeps its band evenly, so that a taper in time is one in frequency. */
  sweeps: boolean
  /** Hz. The carrier is infinite where it is not known, which makes an array narrowband. */
  carrier: number
  bandwidth: number
  sampleRate: number
  schedule: PulseSchedule
  /** In each window. */
  samples: number
  /** s, from each pulse to its window. */
  windowStart: number
  /** The same in every window. */
  blanked: readonly SampleRange[]
  array: ArrayShape
  /** The unit direction in which the radar looks, in the receiver's mounting frame. It decides between grating lobes. */
  look: readonly [x: number, y: number, z: number]
  /** Whether either antenna scans. */
  scans: boolean
  /** Hz, either way, over which the scan spreads a still echo: the beamwidths that it turns by in a second. */
  scanSpread: number
  /** W of noise in a sample: 0 if there is none, and undefined if it is not known. */
  noisePower: number | undefined
}

/** Of one still antenna with no blanking, of which only the waveform and the windows are known. */
export function plainRecording(
  waveform: Waveform,
  schedule: PulseSchedule,
  samples: number,
  windowStart: number,
): Recording {
  const { lowest, highest } = occupiedBand(waveform)
  return {
    pulse: pulseOf(waveform),
    sweeps: waveform.type === 'lfm',
    carrier: Number.POSITIVE_INFINITY,
    bandwidth: highest - lowest,
    sampleRate: waveform.sampleRate,
    schedule,
    samples,
    windowStart,
    blanked: [],
    array: { columns: 1, rows: 1, spacing: [0.5, 0.5] },
    look: [1, 0, 0],
    scans: false,
    scanSpread: 0,
    noisePower: undefined,
  }
}
