import { complex, phasor, type Signal, zeroSignal } from '../math/complex'
import { binFrequency } from '../math/scalar'

/** Hz: the carrier plus the frequency of each DFT bin. */
export function subbandCentres(carrier: number, sampleRate: number, subbands: number): number[] {
  return Array.from({ length: subbands }, (_, subband) => carrier + sampleRate * binFrequency(subband, subbands))
}

/**
 * Tap `lag` of the filter for subband 0, for |lag| < subbands: a Hann window. Shifted to each
 * centre, these filters add up to an impulse, and each passes its own centre and no other.
 */
export function subbandPrototype(lag: number, subbands: number): number {
  return Math.cos((Math.PI * lag) / (2 * subbands)) ** 2 / subbands
}

/** One subband's share of `signal`. It starts `subbands − 1` samples early and ends as many late. */
export function subbandPart(signal: Signal, subband: number, subbands: number): Signal {
  const lead = subbands - 1
  const { re, im } = signal
  const part = zeroSignal(re.length + 2 * lead)
  const turn = complex()
  for (let lag = -lead; lag <= lead; lag++) {
    const weight = subbandPrototype(lag, subbands)
    phasor((subband * lag) / subbands, turn)
    for (let n = 0; n < re.length; n++) {
      part.re[n + lag + lead] += weight * (re[n] * turn.re - im[n] * turn.im)
      part.im[n + lag + lead] += weight * (re[n] * turn.im + im[n] * turn.re)
    }
  }
  return part
}
