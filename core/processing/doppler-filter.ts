// What is done across a frame's pulses, at their real times (processing.md, "The Doppler filter").
import { InputError } from '../errors'
import { fftSize } from '../kernels/fft'
import {
  type Complex,
  complex,
  magnitude,
  multiply,
  multiplyAdd,
  phasor,
  type Signal,
  zeroSignal,
} from '../math/complex'
import { modulo } from '../math/scalar'
import type { PulseSchedule } from '../waveforms/schedule'
import { CANCELLER_TAPS, cancellerTaps } from './canceller'
import { INDEPENDENT } from './range-cells'
import type { Processing } from './settings'
import { windowWeights } from './windows'

/** A canceller's notch is levelled only this far down, or rounding errors would rise with the noise. */
const DEEPEST_NOTCH = 1e-6

/** Into [−½, ½). */
export function wrapCycles(cycles: number): number {
  return modulo(cycles + 0.5, 1) - 0.5
}

/** Σ weights[m]·signal[m]·exp(−j2π·frequency·(m − first)) over m = first, first + step, …. With no signal, of ones. */
function transformOf(weights: ArrayLike<number>, frequency: number, signal?: Signal, first = 0, step = 1): Complex {
  const turn = phasor(-frequency * step)
  let re = 0
  let im = 0
  for (let m = weights.length - 1 - modulo(weights.length - 1 - first, step); m >= 0; m -= step) {
    const turned = re * turn.re - im * turn.im + weights[m] * (signal ? signal.re[m] : 1)
    im = re * turn.im + im * turn.re + (signal ? weights[m] * signal.im[m] : 0)
    re = turned
  }
  return complex(re, im)
}

/** How many of the canceller's outputs get no weight, at the start and at the end of a frame. */
function unusedPulses(
  { fillPulses }: PulseSchedule,
  settings: Processing,
  outputs: number,
  lastIsCut: boolean,
): number[] {
  // The first window lacks every folded echo, and the last may lack an echo's end. Neither would cancel.
  // A short frame keeps them, as a Doppler shift takes several outputs to measure.
  const cancels = settings.canceller !== 'none'
  const { skipPulses = Number(cancels && fillPulses === 0 && outputs >= 5) } = settings
  const most = Math.max(outputs - 2, 0)
  if (skipPulses > most) throw new InputError(`skipPulses: found ${skipPulses}, wanted at most ${most}`)
  return [skipPulses, Number(cancels && lastIsCut && outputs - skipPulses >= 3)]
}

/** A canceller, a window and a DFT. Times are in mean pulse intervals, and frequencies in cycles of one. */
export class DopplerFilter {
  /** The canceller's weights for each output in one cycle of the stagger, for a notch at 0. */
  readonly taps: (readonly number[])[]
  /** The frequency that the canceller removes, not folded, and the weights turned to put its notch there. */
  readonly notch: number
  readonly turnedTaps: Complex[][]
  /** The times of those outputs, which are 0, 1, 2, … but for the stagger. */
  readonly times: number[]
  /** One for each pulse that the canceller leaves. They sum to 1. */
  readonly weights: Float64Array
  /** The pulses, padded to a size that the FFT takes. The middle bin is 0 Hz. */
  readonly bins: number
  /** Σ weights², the gain for noise. */
  readonly noiseGain: number
  /** Bins between independent samples of the noise. */
  readonly stride: number
  /** The noise's gain at a frequency f is Σ size·cos(2π·f·lag) over these. */
  private readonly noiseTerms: { size: number; lag: number }[]

  /** `lastIsCut` says whether an echo that is whole in the other windows may be cut short in the last. */
  constructor(
    private readonly schedule: PulseSchedule,
    settings: Processing,
    lastIsCut: boolean,
  ) {
    const { pulses } = schedule
    const { canceller } = settings
    const { length } = CANCELLER_TAPS[canceller]
    if (pulses < length) {
      throw new InputError(`the ${canceller} canceller: found ${pulses} in a frame, wanted ${length} pulses or more`)
    }
    const weights = new Float64Array(pulses - length + 1)
    const [start, end] = unusedPulses(schedule, settings, weights.length, lastIsCut)
    weights.set(windowWeights(settings.dopplerWindow, weights.length - start - end), start)
    const sum = weights.reduce((total, weight) => total + weight)
    this.weights = weights.map((weight) => weight / sum)
    this.taps = Array.from({ length: Math.min(schedule.cycle, weights.length) }, (_, m) =>
      cancellerTaps(schedule, canceller, m),
    )
    this.times = this.taps.map(
      (taps, m) => taps.reduce((total, _, k) => total + schedule.positionOf(m + k) - k, 0) / length,
    )
    this.notch = length > 1 && typeof settings.notch === 'number' ? settings.notch / schedule.prf : 0
    this.turnedTaps = this.taps.map((taps, m) =>
      taps.map((tap, k) => multiply(complex(tap), phasor(-this.notch * (schedule.positionOf(m + k) - this.times[m])))),
    )
    this.bins = weights.length > 1 ? fftSize(pulses) : 1
    this.noiseGain = this.weights.reduce((total, weight) => total + weight ** 2, 0)
    this.noiseTerms = this.taps.flatMap((taps, m) => taps.map((_, lag) => this.noiseTerm(m, lag)))
    let stride = 1
    while (stride < this.bins && this.noiseCorrelation(stride) >= INDEPENDENT) stride++
    this.stride = stride
  }

  get cancels(): boolean {
    return this.taps[0].length > 1
  }

  /** Outputs after which the taps and the intervals repeat. */
  get cycle(): number {
    return this.taps.length
  }

  timeOf(output: number): number {
    return output - (output % this.cycle) + this.times[output % this.cycle]
  }

  frequencyOf(bin: number): number {
    return (bin - (this.bins >> 1)) / this.bins
  }

  /** Cycles a pulse from an echo at `frequency` to `other`. Under a stagger, it is from the nearest of the echo's lines. */
  offsetFrom(frequency: number, other: number): number {
    return wrapCycles((other - frequency) * this.cycle) / this.cycle
  }

  nearestBin(frequency: number): number {
    return modulo(Math.round(frequency * this.bins) + (this.bins >> 1), this.bins)
  }

  /** The weighted DFT of the canceller's output. With no output, the window's own transform. */
  transform(frequency: number, output?: Signal): Complex {
    if (this.cycle === 1) return transformOf(this.weights, frequency, output)
    return this.partsOf(frequency, output).reduce((sum, part) => complex(sum.re + part.re, sum.im + part.im))
  }

  /** The same in parts: one for each place in the stagger's cycle, whose outputs are evenly spaced. */
  partsOf(frequency: number, output?: Signal): Complex[] {
    return this.times.map((time, m) =>
      multiply(transformOf(this.weights, frequency, output, m, this.cycle), phasor(-frequency * time)),
    )
  }

  /** What the canceller makes of a unit tone, at each place in the stagger's cycle. */
  cancelledTone(frequency: number): Complex[] {
    return this.taps.map((taps, m) =>
      taps.reduce(
        (sum, tap, k) =>
          multiplyAdd(
            complex(tap),
            phasor((frequency - this.notch) * (this.schedule.positionOf(m + k) - this.times[m])),
            sum,
          ),
        complex(),
      ),
    )
  }

  /** The factor on amplitude that levels the noise again after the canceller. */
  scaleAt(frequency: number): number {
    if (!this.cancels) return 1
    const turn = 2 * Math.PI * (frequency - this.notch)
    const gain = this.noiseTerms.reduce((sum, { size, lag }) => sum + size * Math.cos(turn * lag), 0)
    return 1 / Math.sqrt(Math.max(gain, DEEPEST_NOTCH))
  }

  /** For each bin, the factor on power that undoes the levelling where the canceller passes less noise than on average. */
  notchShape(): Float32Array {
    const gains = Float32Array.from({ length: this.bins }, (_, bin) => this.scaleAt(this.frequencyOf(bin)) ** -2)
    const mean = gains.reduce((sum, gain) => sum + gain) / this.bins
    return gains.map((gain) => Math.min(gain / mean, 1))
  }

  /** The squared correlation of white noise in two bins this many apart. */
  noiseCorrelation(bins: number): number {
    const squares = this.weights.map((weight) => weight ** 2 / this.noiseGain)
    return magnitude(transformOf(squares, bins / this.bins)) ** 2
  }

  /** The canceller's output for one cell's pulses. */
  cancel({ re, im }: Signal): Signal {
    const output = zeroSignal(this.weights.length)
    for (let m = 0; m < this.weights.length; m++) {
      const taps = this.turnedTaps[m % this.cycle]
      for (let k = 0; k < taps.length; k++) {
        output.re[m] += taps[k].re * re[m + k] - taps[k].im * im[m + k]
        output.im[m] += taps[k].re * im[m + k] + taps[k].im * re[m + k]
      }
    }
    return output
  }

  /** Outputs `lag` apart share pulses, so their noise is correlated. This sums those from `first` on, a cycle apart. */
  private noiseTerm(first: number, lag: number): { size: number; lag: number } {
    const { weights, taps, cycle } = this
    const shared = taps[first].reduce((sum, tap, k) => sum + tap * (taps[(first + lag) % cycle][k - lag] ?? 0), 0)
    let sum = 0
    for (let m = first; m + lag < weights.length; m += cycle) sum += weights[m] * weights[m + lag]
    return { size: ((lag ? 2 : 1) * shared * sum) / this.noiseGain, lag: this.timeOf(first + lag) - this.timeOf(first) }
  }
}
