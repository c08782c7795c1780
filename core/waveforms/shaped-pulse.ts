import { phaseSignal, type Signal, zeroSignal } from '../math/complex'
import { dbToAmplitude } from '../math/decibels'
import { gridIndex, linear } from '../math/grid'
import { binFrequency, clamp, nextPowerOfTwo } from '../math/scalar'
import type { MaskPoint } from '../scenario/schema'
import { fitSpectrum, type SpectrumBounds, type SpectrumFit } from './spectrum-fit'

/** Signals here are zero-padded past the pulse, to the length of the bounds. */
export type ShapedPulseDesign = SpectrumFit & { initial: Signal; bounds: SpectrumBounds }

/** The mask at each DFT bin: straight lines in dB between its points, and level past its ends. */
function sampleMask(mask: readonly MaskPoint[], sampleRate: number, bins: number): SpectrumBounds {
  const frequencies = mask.map((point) => point.frequency)
  const sample = (levels: number[]): Float64Array =>
    Float64Array.from({ length: bins }, (_, bin) => {
      const frequency = clamp(binFrequency(bin, bins) * sampleRate, frequencies[0], frequencies[mask.length - 1])
      return dbToAmplitude(linear(levels, gridIndex(frequencies, frequency)))
    })
  return { lower: sample(mask.map((point) => point.lowerDb)), upper: sample(mask.map((point) => point.upperDb)) }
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
  const bins = nextPowerOfTwo(2 * samples)
  const bounds = sampleMask(mask, sampleRate, bins)
  const chirp = stationaryPhaseChirp(bounds, samples)
  const initial = zeroSignal(bins)
  initial.re.set(chirp.re)
  initial.im.set(chirp.im)
  return { ...fitSpectrum(bounds, initial, new Float64Array(bins).fill(1, 0, samples)), initial, bounds }
}
