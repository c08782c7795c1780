import { InputError } from '../errors'
import { fftSize } from '../kernels/fft'
import { type Complex, complex, magnitude, phasor, type Signal } from '../math/complex'
import { modulo } from '../math/scalar'
import { CANCELLER_TAPS } from './canceller'
import { INDEPENDENT } from './range-cells'
import type { Canceller } from './settings'
import { type WindowName, windowWeights } from './windows'

/** A canceller's notch is levelled only this far down, or rounding errors would rise with the noise. */
const DEEPEST_NOTCH = 1e-6

function autocorrelation(values: ArrayLike<number>, lag: number): number {
  let sum = 0
  for (let n = lag; n < values.length; n++) sum += values[n] * values[n - lag]
  return sum
}

/** Into [−½, ½). */
export function wrapCycles(cycles: number): number {
  return modulo(cycles + 0.5, 1) - 0.5
}

/** Σ weights[m]·signal[m]·exp(−j2π·frequency·m). With no signal, the weights' own transform. */
export function transformAt(weights: ArrayLike<number>, frequency: number, signal?: Signal): Complex {
  const step = phasor(-frequency)
  let re = 0
  let im = 0
  for (let m = weights.length - 1; m >= 0; m--) {
    const turned = re * step.re - im * step.im + weights[m] * (signal ? signal.re[m] : 1)
    im = re * step.im + im * step.re + (signal ? weights[m] * signal.im[m] : 0)
    re = turned
  }
  return complex(re, im)
}

/** What is done across a frame's pulses: a canceller, a window and a DFT. Frequencies are in cycles a pulse. */
export class DopplerFilter {
  readonly taps: readonly number[]
  /** One for each pulse that the canceller leaves. They sum to 1. */
  readonly weights: Float64Array
  /** The pulses, padded to a size that the FFT takes. The middle bin is 0 Hz. */
  readonly bins: number
  /** Σ weights², the gain for noise. */
  readonly noiseGain: number
  /** Bins between independent samples of the noise. */
  readonly stride: number
  /** The noise's gain at each frequency is the cosine series of these. */
  private readonly noiseTerms: number[]

  /** `fill` is how many pulses at the start and at the end hold only some of the echoes, and would not cancel. */
  constructor(pulses: number, window: WindowName, canceller: Canceller, fill: readonly [start: number, end: number]) {
    const taps = CANCELLER_TAPS[canceller]
    if (pulses < taps.length) {
      throw new InputError(
        `the ${canceller} canceller: found ${pulses} in a frame, wanted ${taps.length} pulses or more`,
      )
    }
    const weights = new Float64Array(pulses - taps.length + 1)
    const [start, end] = fill.map((count) => (taps.length > 1 ? Math.min(count, Math.floor(weights.length / 3)) : 0))
    weights.set(windowWeights(window, weights.length - start - end), start)
    const sum = weights.reduce((total, weight) => total + weight)
    this.taps = taps
    this.weights = weights.map((weight) => weight / sum)
    this.bins = weights.length > 1 ? fftSize(pulses) : 1
    this.noiseGain = autocorrelation(this.weights, 0)
    this.noiseTerms = taps.map(
      (_, lag) => ((lag ? 2 : 1) * autocorrelation(taps, lag) * autocorrelation(this.weights, lag)) / this.noiseGain,
    )
    const squares = this.weights.map((weight) => weight ** 2 / this.noiseGain)
    let stride = 1
    while (stride < this.bins && magnitude(transformAt(squares, stride / this.bins)) ** 2 >= INDEPENDENT) stride++
    this.stride = stride
  }

  frequencyOf(bin: number): number {
    return (bin - (this.bins >> 1)) / this.bins
  }

  nearestBin(frequency: number): number {
    return modulo(Math.round(frequency * this.bins) + (this.bins >> 1), this.bins)
  }

  /** The factor on amplitude that levels the noise again after the canceller. */
  scaleAt(frequency: number): number {
    const gain = this.noiseTerms.reduce((sum, term, lag) => sum + term * Math.cos(2 * Math.PI * frequency * lag), 0)
    return 1 / Math.sqrt(Math.max(gain, DEEPEST_NOTCH))
  }

  /** The share of an echo's amplitude that is left when it lands `folds` windows after its own pulse's. */
  foldedShare(folds: number): number {
    return this.weights.reduce((sum, weight, m, all) => (m >= folds && m < all.length + folds ? sum + weight : sum), 0)
  }

  /** The canceller's output for one cell's pulses. */
  cancel({ re, im }: Signal): Signal {
    const apply = (values: Float64Array): Float64Array =>
      this.weights.map((_, m) => this.taps.reduce((sum, tap, k) => sum + tap * values[m + k], 0))
    return { re: apply(re), im: apply(im) }
  }
}
