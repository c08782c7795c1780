import { Fourier } from '../math/fourier'
import { nextPowerOfTwo } from '../math/scalar'
import type { Waveform } from '../schema'
import { pulseLength, pulseOf, sweepOf } from './pulse'
import { maskChirp } from './shaped-pulse'

/** Hz from the carrier. */
export type Band = { lowest: number; highest: number }

/** For pulses with no nominal band, the share of the energy left outside it on each side. */
const TAIL = 0.025

const measured = new WeakMap<Waveform, Band>()

/** An LFM's sweep; 1/width of a plain pulse or a chip; for the rest, the band with 95 % of the energy. */
export function occupiedBand(waveform: Waveform): Band {
  const centred = (width: number): Band => ({ lowest: -width / 2, highest: width / 2 })
  switch (waveform.type) {
    case 'rectangular':
      return centred(1 / waveform.pulseWidth)
    case 'phase-coded':
      return centred(1 / waveform.chipWidth)
    case 'lfm': {
      const { first, slope } = sweepOf(waveform)
      const last = first + slope * waveform.pulseWidth
      return { lowest: Math.min(first, last), highest: Math.max(first, last) }
    }
    default: {
      const band = measured.get(waveform) ?? measuredBand(waveform)
      measured.set(waveform, band)
      return band
    }
  }
}

function measuredBand(waveform: Waveform): Band {
  // Fitting a long pulse takes seconds, which a figure beside a field cannot wait for.
  const pulse = waveform.type === 'shaped' ? maskChirp(waveform, pulseLength(waveform)) : pulseOf(waveform)
  const bins = nextPowerOfTwo(Math.max(pulse.re.length, 1024))
  const spectrum = new Fourier(bins).spectrumOf(pulse)
  let energy = 0
  const energyUpTo = Float64Array.from({ length: bins }, (_, step) => {
    const bin = (step + bins / 2) % bins
    energy += spectrum.re[bin] ** 2 + spectrum.im[bin] ** 2
    return energy
  })
  const edge = (share: number, side: number): number =>
    ((energyUpTo.findIndex((sum) => sum >= share * energy) + side / 2) / bins - 0.5) * waveform.sampleRate
  return { lowest: edge(TAIL, -1), highest: edge(1 - TAIL, 1) }
}
