import { phaseSignal, type Signal, zeroSignal } from '../math/complex'
import { dbToAmplitude } from '../math/decibels'
import { gridIndex, linear } from '../math/grid'
import { deriveKey, seedKey, uniform } from '../math/random'
import { binFrequency, clamp, nextPowerOfTwo } from '../math/scalar'
import { addSignal } from '../math/signals'
import type { MaskPoint, Waveform } from '../schema'
import { DEFAULT_STOPPING_RULE } from '../schema/limits'
import { fitSpectrum, type SpectrumBounds, type SpectrumFit } from './spectrum-fit'

export type ShapedWaveform = Extract<Waveform, { type: 'shaped' }>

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

/** The bounds that the fit aims at: the mask's, each moved inwards by `marginDb` but not past the other. */
function sampleMask({ spectrum: mask, sampleRate, marginDb = 0 }: ShapedWaveform, samples: number): SpectrumBounds {
  const bins = nextPowerOfTwo(Math.max(2 * samples, FEWEST_BINS))
  const sample = (levelAt: (frequency: number) => number): Float64Array =>
    new Float64Array(bins).map((_, bin) => dbToAmplitude(levelAt(binFrequency(bin, bins) * sampleRate)))
  const [lowerDb, upperDb] = [maskBound(mask, 'lowerDb'), maskBound(mask, 'upperDb')]
  const inset = (frequency: number): number => clamp((upperDb(frequency) - lowerDb(frequency)) / 2, 0, marginDb)
  const upper = sample((frequency) => upperDb(frequency) - inset(frequency))
  const peak = upper.reduce((a, b) => Math.max(a, b))
  const weights = upper.map((level) => Math.min(PEAK_WEIGHT * (peak / level) ** 2, 1))
  return { lower: sample((frequency) => lowerDb(frequency) + inset(frequency)), upper, weights }
}

/** Of each sample: the envelope stretched over the pulse, or else the initial waveform's own, or else 1. */
function magnitudeOf({ magnitude, initial }: ShapedWaveform, samples: number): Float64Array {
  return Float64Array.from({ length: samples }, (_, n) => {
    if (magnitude) return linear(magnitude, (n * (magnitude.length - 1)) / Math.max(samples - 1, 1))
    return typeof initial === 'object' ? Math.hypot(initial.re[n], initial.im[n]) : 1
  })
}

/** A rising chirp that spends its energy at each frequency in proportion to the power wanted there. */
function stationaryPhaseChirp({ lower, upper }: SpectrumBounds, magnitude: Float64Array): Signal {
  const bins = lower.length
  const energyBelow = [0]
  for (let step = 0; step < bins; step++) {
    const bin = (step + bins / 2) % bins
    energyBelow.push(energyBelow[step] + (lower[bin] + upper[bin]) ** 2)
  }
  const energy = magnitude.reduce((sum, size) => sum + size * size, 0) || 1
  let [cycles, spent] = [0, 0]
  return phaseSignal(magnitude.length, (n) => {
    if (n > 0) cycles += (gridIndex(energyBelow, (spent / energy) * energyBelow[bins]) - 0.5) / bins - 0.5
    spent += magnitude[n] ** 2
    return cycles
  })
}

/** A chirp of constant magnitude with the mask's band. It takes no fitting. */
export function maskChirp(waveform: ShapedWaveform, samples: number): Signal {
  return stationaryPhaseChirp(sampleMask(waveform, samples), new Float64Array(samples).fill(1))
}

/** The samples that a fit starts from. */
export function initialPulse(waveform: ShapedWaveform, samples: number): Signal {
  const { initial } = waveform
  if (typeof initial === 'object') return { re: Float64Array.from(initial.re), im: Float64Array.from(initial.im) }
  const magnitude = magnitudeOf(waveform, samples)
  // The scenario's seed is left out, so that every trial of a sweep sends the same pulse.
  const { re, im } =
    initial === 'random'
      ? phaseSignal(samples, (n) => uniform(deriveKey(seedKey(0), 'shaped', n)))
      : stationaryPhaseChirp(sampleMask(waveform, samples), magnitude)
  return { re: re.map((part, n) => part * magnitude[n]), im: im.map((part, n) => part * magnitude[n]) }
}

/**
 * A pulse of `samples` whose spectrum fits the waveform's mask. The fit is on a padded DFT: on the
 * pulse's own bins a notch would hold only at those bins, and fill in between them.
 */
export function designShapedPulse(waveform: ShapedWaveform, samples: number): ShapedPulseDesign {
  const bounds = sampleMask(waveform, samples)
  const bins = bounds.upper.length
  const initial = addSignal(zeroSignal(bins), initialPulse(waveform, samples))
  const magnitude = new Float64Array(bins)
  magnitude.set(magnitudeOf(waveform, samples))
  // A run that was stored before waveforms had a stopping rule is read without one.
  const { maxIterations, rmseThreshold } = { ...DEFAULT_STOPPING_RULE, ...waveform }
  return { ...fitSpectrum(bounds, initial, magnitude, { maxIterations, rmseThreshold }), initial, bounds }
}
