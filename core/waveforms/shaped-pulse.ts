import { phaseSignal, type Signal, zeroSignal } from '../math/complex'
import { dbToAmplitude } from '../math/decibels'
import { gridIndex, linear } from '../math/grid'
import { binFrequency, nextPowerOfTwo } from '../math/scalar'
import type { MaskPoint } from '../scenario/schema'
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

/** The mask at each DFT bin: straight lines in dB between its points, and level past its ends. */
function sampleMask(mask: readonly MaskPoint[], sampleRate: number, bins: number): SpectrumBounds {
  const frequencies = mask.map((point) => point.frequency)
  const sample = (levels: number[]): Float64Array =>
    Float64Array.from({ length: bins }, (_, bin) => {
      const frequency = Math.min(binFrequency(bin, bins) * sampleRate, frequencies[mask.length - 1])
      // The mask may open with a step, and then its first level is the one that holds below it.
      return dbToAmplitude(frequency < frequencies[0] ? levels[0] : linear(levels, gridIndex(frequencies, frequency)))
    })
  const upper = sample(mask.map((point) => point.upperDb))
  const peak = upper.reduce((a, b) => Math.max(a, b))
  const weights = upper.map((level) => Math.min(PEAK_WEIGHT * (peak / level) ** 2, 1))
  return { lower: sample(mask.map((point) => point.lowerDb)), upper, weights }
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

/**
 * A constant-modulus pulse of `samples` whose spectrum fits `mask`. The fit is on a padded DFT: on
 * the pulse's own bins a notch would hold only at those bins, and fill in between them.
 */
export function designShapedPulse(mask: readonly MaskPoint[], sampleRate: number, samples: number): ShapedPulseDesign {
  const bins = nextPowerOfTwo(Math.max(2 * samples, FEWEST_BINS))
  const bounds = sampleMask(mask, sampleRate, bins)
  const chirp = stationaryPhaseChirp(bounds, samples)
  const initial = zeroSignal(bins)
  initial.re.set(chirp.re)
  initial.im.set(chirp.im)
  return { ...fitSpectrum(bounds, initial, new Float64Array(bins).fill(1, 0, samples)), initial, bounds }
}
