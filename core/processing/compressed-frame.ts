import { InputError } from '../errors'
import { type Arena, singles } from '../kernels/arena'
import { Fft, fftSize } from '../kernels/fft'
import type { Address } from '../kernels/kernels'
import { wasm } from '../kernels/wasm'
import { BYTES_PER_SAMPLE, type Signal, zeroSignal } from '../math/complex'
import { DELAY_TAPS, delayTaps } from '../math/fractional-delay'
import { modulo } from '../math/scalar'
import { energyOf } from '../math/signals'
import { formatBytes } from '../text/si'
import type { Chain } from './chain'

/** Of a frame's I/Q, and again of what it is compressed into. */
export const MOST_FRAME_BYTES = 2 ** 29
/** √W that stands for the largest sample of a frame with nothing in it. */
const SILENCE = 1e-15

/**
 * A frame laid out (channel, pulse, sample). If something has been taken off it, `largest` is the greatest |I| or |Q| of
 * that, since its rounding errors remain.
 */
export type Samples = { iq: Float32Array; largest?: number }

export function checkFrameBytes(bytes: number): void {
  if (bytes <= MOST_FRAME_BYTES) return
  const found = `found ${formatBytes(bytes)}, wanted at most ${formatBytes(MOST_FRAME_BYTES)}`
  throw new InputError(`the frame is too large to process: ${found}; use fewer pulses or channels, or a shorter window`)
}

/** A frame in the heap after pulse compression and the canceller: a plane of (pulse, cell) for each channel in use. */
export class CompressedFrame {
  readonly planes: Address
  readonly rowBytes: number
  readonly planeBytes: number
  /** Watts for a power of 1. Working near 1 keeps the faintest echoes clear of single precision's floor. */
  readonly unit: number
  private readonly firstChannel: number

  constructor(
    arena: Arena,
    readonly chain: Chain,
    { iq, largest: largestBefore = 0 }: Samples,
  ) {
    const { range, doppler, recording, elements } = chain
    const size = fftSize(Math.max(range.rowLength - range.firstLag, range.firstLag + range.count + range.pulseLength))
    this.firstChannel = chain.settings.channel ?? 0
    this.rowBytes = size * BYTES_PER_SAMPLE
    this.planeBytes = recording.schedule.pulses * this.rowBytes
    checkFrameBytes(Math.max(elements * this.planeBytes, doppler.bins * range.count * Float32Array.BYTES_PER_ELEMENT))
    this.planes = arena.allocate(elements * this.planeBytes)
    const rows = elements * recording.schedule.pulses
    const largest = Math.max(this.load(iq, size), largestBefore) || SILENCE
    this.unit = largest ** 2

    const fft = new Fft(arena, size)
    const filter = this.filterSpectrum(arena, fft, 1 / largest)
    const spectrum = arena.allocate(this.rowBytes)
    for (let row = this.planes; row < this.planes + rows * this.rowBytes; row += this.rowBytes) {
      fft.forwardUnordered(row, spectrum)
      singles(row, 2 * size).fill(0)
      fft.convolveInto(row, spectrum, filter)
      fft.inverseUnordered(row, row)
    }

    if (doppler.cancels) this.cancel(arena, size)
  }

  /** Each row of `size` samples becomes the canceller's output for it and the rows after it. */
  private cancel(arena: Arena, size: number): void {
    const { doppler, elements } = this.chain
    const taps = doppler.turnedTaps.map((weights) =>
      arena.hold(Float32Array.from(weights.flatMap(({ re, im }) => [re, im]))),
    )
    for (let element = 0; element < elements; element++) {
      for (let m = 0; m < doppler.weights.length; m++) {
        const row = this.planes + element * this.planeBytes + m * this.rowBytes
        wasm().kernels.weightedSum(row, row, this.rowBytes, taps[m % doppler.cycle], doppler.taps[0].length, size)
      }
    }
  }

  /** One cell's pulses, with the channels summed by the conjugates of `weights` for unit gain. Zero off the map. */
  slowTime(cell: number, weights: Signal): Signal {
    const { doppler, elements } = this.chain
    const pulses = zeroSignal(doppler.weights.length)
    const energy = energyOf(weights)
    for (let element = 0; element < elements; element++) {
      const channel = this.firstChannel + element
      this.addCell(pulses, cell, element, weights.re[channel] / energy, -weights.im[channel] / energy)
    }
    return pulses
  }

  /** The same for one of the channels in use. */
  channelAt(cell: number, element: number): Signal {
    const pulses = zeroSignal(this.chain.doppler.weights.length)
    this.addCell(pulses, cell, element, 1, 0)
    return pulses
  }

  private addCell(pulses: Signal, cell: number, element: number, re: number, im: number): void {
    const scale = this.chain.range.scales[cell]
    if (!scale) return
    const rowFloats = this.rowBytes / Float32Array.BYTES_PER_ELEMENT
    const plane = singles(this.planes + element * this.planeBytes, pulses.re.length * rowFloats)
    for (let m = 0, at = 2 * cell; m < pulses.re.length; m++, at += rowFloats) {
      pulses.re[m] += scale * (re * plane[at] - im * plane[at + 1])
      pulses.im[m] += scale * (re * plane[at + 1] + im * plane[at])
    }
  }

  /** Copies each window into its row, and gives the largest |I| or |Q|. */
  private load(iq: Float32Array, size: number): number {
    const { range, recording, elements } = this.chain
    const { samples } = recording
    const { pulses } = recording.schedule
    const windowAt = (row: number): Float32Array =>
      iq.subarray(2 * samples * (this.firstChannel * pulses + row)).subarray(0, 2 * samples)
    const whole = Math.floor(range.interval)
    const taps = range.interval > whole ? delayTaps(range.interval - whole) : undefined
    let largest = 0
    for (let index = 0; index < elements * pulses; index++) {
      const address = this.planes + index * this.rowBytes
      const row = singles(address, 2 * size)
      for (const [first, end] of range.own) row.set(windowAt(index).subarray(2 * first, 2 * end), 2 * first)
      for (const [first, end] of (index + 1) % pulses > 0 ? range.borrowed : []) {
        const next = windowAt(index + 1)
        if (taps) resample(next, first - whole, taps, row.subarray(2 * first, 2 * end))
        else row.set(next.subarray(2 * (first - whole), 2 * (end - whole)), 2 * first)
      }
      largest = Math.max(largest, wasm().kernels.largestPart(address, size))
    }
    return largest
  }

  /** The filter reversed and conjugated, placed so that convolving leaves cell 0 at the start of the row. */
  private filterSpectrum(arena: Arena, fft: Fft, scale: number): Address {
    const { filter, firstLag } = this.chain.range
    const reversed = new Float32Array(2 * fft.size)
    for (let n = 0; n < filter.re.length; n++) {
      const at = 2 * modulo(-firstLag - n, fft.size)
      reversed[at] = scale * filter.re[n]
      reversed[at + 1] = -scale * filter.im[n]
    }
    const address = arena.hold(reversed)
    fft.forwardUnordered(address, address)
    return address
  }
}

/** Fills `out` with `window` from sample `first` on, delayed by `taps`: the next window's samples fall between a row's. */
function resample(window: Float32Array, first: number, taps: Float64Array, out: Float32Array): void {
  for (let n = 0; 2 * n < out.length; n++) {
    const latest = first + n + DELAY_TAPS / 2 - 1
    const end = Math.min(DELAY_TAPS, latest + 1)
    let re = 0
    let im = 0
    for (let k = Math.max(latest + 1 - window.length / 2, 0); k < end; k++) {
      re += taps[k] * window[2 * (latest - k)]
      im += taps[k] * window[2 * (latest - k) + 1]
    }
    out[2 * n] = re
    out[2 * n + 1] = im
  }
}
