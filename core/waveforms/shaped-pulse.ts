import { phaseSignal, type Signal, zeroSignal } from '../math/complex'
import { dbToAmplitude } from '../math/decibels'
import { gridIndex, linear } from '../math/grid'
import { binFrequency, nextPowerOfTwo } from '../math/scalar'
import type { MaskPoint } from '../schema'
import { fitSpectrum, type SpectrumBounds, type SpectrumFit } from './spectrum-fit'

/** Signals here are zero-padded past the pulse, to the length of the bounds. */
export type ShapedPulseDesign = SpectrumFit & { initial: Signal; bounds: SpectrumBounds }

/** A short pulse is cheap to fit on a finer grid. */
const FEWEST_BINS = 1024

/**
 * Errors count relative to the upper bound, down to 20 dB under its peak. Counted alike, ripple in
 * the passband outweighs a notch, which then stays about 20 dB too shallow.
 */
const PEAK_WEIGHT = 0.01

/** One bound in dB at any frequency: straight lines between the mask's points, and level past its ends. */
export function maskBound(mask: readonly MaskPoint[], bound: 'lowerDb' | 'upperDb'): (frequency: number) => number {
  const [frequencies, levels] = [mask.map((point) => point.frequency), mask.map((point) => point[bound])]
  const last = frequencies[mask.length - 1]
  // The mask may open with a step, and then its first level is the one that holds below it.
  return (frequency) =>
    frequency < frequencies[0] ? levels[0] : linear(levels, gridIndex(frequencies, Math.min(frequency, last)))
}

function sampleMask(mask: readonly MaskPoint[], sampleRate: number, samples: number): SpectrumBounds {
  const bins = nextPowerOfTwo(Math.max(2 * samples, FEWEST_BINS))
  const sample = (levelAt: (frequency: number) => number): Float64Array =>
    new Float64Array(bins).map((_, bin) => dbToAmplitude(levelAt(binFrequency(bin, bins) * sampleRate)))
  const upper = sample(maskBound(mask, 'upperDb'))
  const peak = upper.reduce((a, b) => Math.max(a, b))
  const weights = upper.map((level) => Math.min(PEAK_WEIGHT * (peak / level) ** 2, 1))
  return { lower: sample(maskBound(mask, 'lowerDb')), upper, weights }
}

/** A rising chirp that stays at each frequency in proportion to the power wanted there. */
function stationaryPhaseChirp({ lower, upper }: SpectrumBounds, samples: number): Signal {
  const bins = lower.length
  const energyBelow = [0]
  for (let step = 0; step < bins; step++) {
    const bin = (step + bins / 2) % bins
    energyBelow.push(energyBelow[step] + (lower[bin] + upper[bin]) ** 2)
  }
  let cycles = 0
  return phaseSignal(samples, (n) => {
    if (n > 0) cycles += (gridIndex(energyBelow, (n / samples) * energyBelow[bins]) - 0.5) / bins - 0.5
    return cycles
  })
}

/** The chirp that a design starts from. It has the mask's band, and takes no fitting. */
export function startingChirp(mask: readonly MaskPoint[], sampleRate: number, samples: number): Signal {
  return stationaryPhaseChirp(sampleMask(mask, sampleRate, samples), samples)
}

/**
 * A constant-modulus pulse of `samples` whose spectrum fits `mask`. The fit is on a padded DFT: on
 * the pulse's own bins a notch would hold only at those bins, and fill in between them.
 */
export function designShapedPulse(mask: readonly MaskPoint[], sampleRate: number, samples: number): ShapedPulseDesign {
  const bounds = sampleMask(mask, sampleRate, samples)
  const bins = bounds.upper.length
  const chirp = stationaryPhaseChirp(bounds, samples)
  const initial = zeroSignal(bins)
  initial.re.set(chirp.re)
  initial.im.set(chirp.im)
  return { ...fitSpectrum(bounds, initial, new Float64Array(bins).fill(1, 0, samples)), initial, bounds }
}
