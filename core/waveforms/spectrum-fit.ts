import { type Signal, zeroSignal } from '../math/complex'
import { Fourier } from '../math/fourier'
import { clamp, lerp } from '../math/scalar'

/** Linear magnitudes in DFT order. For a single shape, both are the same. An upper bound may be infinite. */
export type SpectrumBounds = {
  lower: Float64Array
  upper: Float64Array
  /** How much each bin's error counts, up to 1: a pass mends only that share of it. All count fully if not given. */
  weights?: Float64Array
}

export type StoppingRule = { maxIterations: number; rmseThreshold: number }

export type SpectrumFit = {
  /** From the pass with the least error. */
  waveform: Signal
  iterations: number
  /** Of the unnormalised DFT magnitudes, with any weights. Inside the bounds the error is zero. */
  rmse: number
  /** What the bounds were multiplied by, to hold the waveform's energy. */
  scaling: number
  stoppedBy: 'iterations' | 'threshold'
}

/** The magnitude expected in a bin. With no upper bound there is no middle, and 1 (0 dB) stands for it. */
function midpoint(lower: number, upper: number): number {
  return Number.isFinite(upper) ? (lower + upper) / 2 : Math.max(lower, 1)
}

function sizeAt({ re, im }: Signal, n: number): number {
  return Math.sqrt(re[n] * re[n] + im[n] * im[n])
}

/** Keeps the phase of sample n, whose magnitude is `size`; a zero has phase 0. */
function resize(signal: Signal, n: number, size: number, wanted: number): void {
  signal.re[n] = size > 0 ? (signal.re[n] / size) * wanted : wanted
  signal.im[n] = size > 0 ? (signal.im[n] / size) * wanted : 0
}

function overwrite(target: Signal, source: Signal): Signal {
  target.re.set(source.re)
  target.im.set(source.im)
  return target
}

/**
 * Alternating projections: put the spectrum's magnitude inside `bounds`, then give the waveform
 * its `magnitude`, each time keeping the phase (physics.md, "Spectrum shaping", equation 14).
 */
export function fitSpectrum(
  bounds: SpectrumBounds,
  initial: Signal,
  magnitude: Float64Array,
  { maxIterations, rmseThreshold }: StoppingRule,
): SpectrumFit {
  const { length } = magnitude
  const fourier = new Fourier(length)
  // Parseval: Σ|Y|² = N·Σ|y|², taken at the midpoint of the bounds.
  const energy = magnitude.reduce((sum, value) => sum + value * value, 0)
  const midpointEnergy = bounds.lower.reduce((sum, lower, k) => sum + midpoint(lower, bounds.upper[k]) ** 2, 0)
  const scaling = Math.sqrt((length * energy) / midpointEnergy)
  const upper = bounds.upper.map((level) => (Number.isFinite(level) ? scaling * level : level))

  const spectrum = overwrite(zeroSignal(length), initial)
  /** Transforms `spectrum` in place and puts it inside the bounds. Gives the RMSE before that. */
  const project = (): number => {
    fourier.forward(spectrum)
    let squaredError = 0
    for (let k = 0; k < length; k++) {
      const size = sizeAt(spectrum, k)
      const wanted = clamp(size, scaling * bounds.lower[k], upper[k])
      const weight = bounds.weights?.[k] ?? 1
      squaredError += weight * (size - wanted) ** 2
      resize(spectrum, k, size, lerp(wanted, size, 1 - weight))
    }
    return Math.sqrt(squaredError / length)
  }

  const latest = zeroSignal(length)
  const fit: SpectrumFit = {
    waveform: zeroSignal(length),
    iterations: 0,
    rmse: Number.POSITIVE_INFINITY,
    scaling,
    stoppedBy: 'iterations',
  }
  project()
  while (fit.iterations < maxIterations && fit.stoppedBy === 'iterations') {
    fourier.inverse(spectrum)
    for (let n = 0; n < length; n++) resize(spectrum, n, sizeAt(spectrum, n), magnitude[n])
    overwrite(latest, spectrum)
    const rmse = project()
    fit.iterations++
    if (rmse < fit.rmse) {
      fit.rmse = rmse
      overwrite(fit.waveform, latest)
    }
    if (rmse <= rmseThreshold) fit.stoppedBy = 'threshold'
  }
  return fit
}
