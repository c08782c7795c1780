// Views of one channel's samples, before any processing.
import { InputError } from '../errors'
import { singles, withArena } from '../kernels/arena'
import { Fft, fftSize } from '../kernels/fft'
import { BYTES_PER_SAMPLE } from '../math/complex'
import { powerToDb } from '../math/decibels'
import type { Frame } from '../scoring/frame-analysis'
import type { Line } from '../scoring/results'
import type { FrameResults } from './answers'
import type { FrameViews } from './requests'
import { extremesOf, greatestIn, groupsOf, lineThrough } from './thinning'

/** W/Hz that stands for nothing at all, so that every level is finite. */
const EMPTY_DENSITY = 1e-40

function windowOf({ link, iq }: Frame, channel: number, pulse: number): Float32Array {
  const { pulses, samples } = link.layout
  if (pulse >= pulses) throw new InputError(`pulse: found ${pulse}, wanted 0 to ${pulses - 1}`)
  return iq.subarray(2 * samples * (channel * pulses + pulse)).subarray(0, 2 * samples)
}

export function iqView(
  source: Frame,
  channel: number,
  { pulse, width, time }: NonNullable<FrameViews['iq']>,
): FrameResults['iq'] {
  const { receiver, waveform, shape } = source.link
  const window = windowOf(source, channel, pulse)
  const axis = { first: receiver.sensor.window.start, step: 1 / waveform.sampleRate, count: shape[3] }
  return {
    i: extremesOf(axis, width, time, (n) => window[2 * n]),
    q: extremesOf(axis, width, time, (n) => window[2 * n + 1]),
    magnitude: extremesOf(axis, width, time, (n) => Math.sqrt(window[2 * n] ** 2 + window[2 * n + 1] ** 2)),
  }
}

/** The periodogram, with no taper: one would hide the echoes near a window's ends. */
export function spectrumView(
  source: Frame,
  channel: number,
  { pulse, width, frequency }: NonNullable<FrameViews['spectrum']>,
): Line {
  const { sampleRate } = source.link.waveform
  const { pulses, samples } = source.link.layout
  const size = fftSize(samples)
  const chosen = pulse === undefined ? Array.from({ length: pulses }, (_, m) => m) : [pulse]
  const sums = new Float64Array(size)
  withArena((arena) => {
    const fft = new Fft(arena, size)
    const address = arena.allocate(size * BYTES_PER_SAMPLE)
    const spectrum = singles(address, 2 * size)
    for (const m of chosen) {
      spectrum.fill(0, 2 * samples).set(windowOf(source, channel, m))
      fft.forward(address, address)
      for (let k = 0; k < size; k++) sums[k] += spectrum[2 * k] ** 2 + spectrum[2 * k + 1] ** 2
    }
  })
  const axis = { first: -sampleRate / 2, step: sampleRate / size, count: size }
  const density = (bin: number): number => sums[(bin + size / 2) % size] / (chosen.length * samples * sampleRate)
  const bins = greatestIn(groupsOf(axis, width, frequency), density)
  return lineThrough(axis, bins, (bin) => powerToDb(Math.max(density(bin), EMPTY_DENSITY)))
}
