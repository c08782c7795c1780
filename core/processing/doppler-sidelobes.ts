import { zeroSignal } from '../math/complex'
import { Fourier } from '../math/fourier'
import { nextPowerOfTwo } from '../math/scalar'
import { type DopplerFilter, wrapCycles } from './doppler-filter'

/** No Doppler sidelobe is trusted to be under −80 dB. */
const LOWEST = 1e-4

/** A bound on a steady echo's Doppler sidelobes, against the difference in frequency: the window's transform, filled in. */
export function dopplerEnvelope({ weights }: DopplerFilter): (difference: number) => number {
  const fourier = new Fourier(nextPowerOfTwo(4 * weights.length))
  const spectrum = zeroSignal(fourier.length)
  spectrum.re.set(weights)
  fourier.forward(spectrum)
  const values = new Float32Array(fourier.length / 2 + 1)
  for (let k = values.length - 1, most = LOWEST; k >= 0; k--) {
    most = Math.max(most, Math.hypot(spectrum.re[k], spectrum.im[k]))
    values[k] = most
  }
  return (difference) => values[Math.floor(Math.abs(wrapCycles(difference)) * fourier.length)]
}
