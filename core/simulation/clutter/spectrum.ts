// How one patch's echo spreads in Doppler about its mean shift (clutter.md, "Motion").
import { landMotion, seaMotion } from '../../propagation/reflectivity'
import type { ClutterKind } from '../../schema'
import type { ClutterSetting } from './setting'

/** A `share` of the power: a Gaussian of this standard `deviation`, convolved with e^(−|f|/decay). Both are in Hz, and may be 0. */
export type SpectrumPart = { share: number; deviation: number; decay: number }

/** `steady` is the share that stays on the ground from frame to frame: calm land's, for ends that stand still. */
export type ClutterSpectrum = { steady: SpectrumPart; diffuse: SpectrumPart[] }

export function spectrumOf(
  { clutter, medium, scanRates, isStill }: ClutterSetting,
  kind: ClutterKind,
): ClutterSpectrum {
  const perSpeed = 2 / medium.wavelength
  // A scan sweeps the beams over each patch. Gaussian beams make a Gaussian spectrum of that.
  const scan = (Math.sqrt(2 * Math.LN2) * Math.hypot(...scanRates)) / (2 * Math.PI)
  const part = (share: number, spread = 0, decay = 0): SpectrumPart => ({
    share,
    deviation: Math.hypot(scan, perSpeed * spread),
    decay: perSpeed * decay,
  })
  if (kind === 'rain') return { steady: part(0), diffuse: [part(1, clutter.rain?.spread)] }
  if (kind === 'sea')
    return { steady: part(0), diffuse: [part(1, seaMotion(clutter.sea?.seaState ?? 0, medium.horizontal).spread)] }
  const { steady, decay } = landMotion(clutter.land?.windSpeed ?? 0, medium.frequency)
  const diffuse = [part(isStill ? 0 : steady), part(1 - steady, 0, decay)].filter(({ share }) => share > 0)
  return { steady: part(isStill ? steady : 0), diffuse }
}
