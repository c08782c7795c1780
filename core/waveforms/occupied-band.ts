import { zeroSignal } from '../math/complex'
import { Fourier } from '../math/fourier'
import { nextPowerOfTwo } from '../math/scalar'
import type { Waveform } from '../scenario/schema'
import { pulseOf, sweepOf } from './pulse'

/** Hz from the carrier. */
export type Band = { lowest: number; highest: number }

/** For pulses with no nominal band, the share of the energy left outside it on each side. */
const TAIL = 0.025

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
    default:
      return measuredBand(waveform)
  }
}

function measuredBand(waveform: Waveform): Band {
  const pulse = pulseOf(waveform)
  const bins = nextPowerOfTwo(Math.max(pulse.re.length, 1024))
  const spectrum = zeroSignal(bins)
  spectrum.re.set(pulse.re)
  spectrum.im.set(pulse.im)
  new Fourier(bins).forward(spectrum)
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
