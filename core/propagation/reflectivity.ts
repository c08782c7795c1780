// How strongly land, sea and rain echo, and how they move (clutter.md).
import { DEGREE } from '../math/constants'
import { clamp } from '../math/scalar'
import { waveHeight, windOver } from './surfaces'

/** c₁ … c₅ of the Naval Research Laboratory's fit, for horizontal and for vertical fields. */
const NRL = {
  H: [-73.0, 20.781, 7.351, 25.65, 0.0054],
  V: [-50.796, 25.93, 0.7093, 21.588, 0.00211],
} as const

/** What that fit was made for. Past the steepest grazing angle it runs away, and is held. */
export const SEA_MODEL = { frequency: [0.5e9, 35e9], grazingAngle: [0.1, 60], seaState: [0, 6] } as const

/** σ⁰ in dB, for a frequency in Hz and a grazing angle in degrees. */
export function seaReflectivityDb(
  frequency: number,
  seaState: number,
  grazingAngle: number,
  horizontal: boolean,
): number {
  const [c1, c2, c3, c4, c5] = NRL[horizontal ? 'H' : 'V']
  const psi = Math.min(grazingAngle, SEA_MODEL.grazingAngle[1])
  return (
    c1 +
    c2 * Math.log10(Math.sin(psi * DEGREE)) +
    ((27.5 + c3 * psi) * Math.log10(frequency / 1e9)) / (1 + 0.95 * psi) +
    c4 * (1 + seaState) ** (1 / (2 + 0.085 * psi + 0.033 * seaState)) +
    c5 * psi * psi
  )
}

/** m/s: the mean speed of the sea's scatterers along the wind, and the standard deviation about it. */
export function seaMotion(seaState: number, horizontal: boolean): { drift: number; spread: number } {
  const wind = windOver(waveHeight(seaState))
  return { drift: 0.25 + (horizontal ? 0.2 : 0.18) * wind, spread: 0.1 * wind }
}

/** Ward's law for the K distribution's ν in a cell of `area` m². It is for grazing angles of 0.1° to 10°, and is held to those. */
export function wardShape(grazingAngle: number, area: number, horizontal: boolean): number {
  return clamp(grazingAngle, 0.1, 10) ** (2 / 3) * area ** (5 / 8) * 10 ** (horizontal ? -2.09 : -1.39)
}

const MILE_AN_HOUR = 0.44704

/** Billingsley's land in a wind (m/s): the share of its power that is steady, and 1/β (m/s) of the rest's exponential spectrum. */
export function landMotion(windSpeed: number, frequency: number): { steady: number; decay: number } {
  const mph = windSpeed / MILE_AN_HOUR
  if (mph < 1) return { steady: 1, decay: 0 }
  const ratio = 489.8 * mph ** -1.55 * (frequency / 1e9) ** -1.21
  return { steady: ratio / (ratio + 1), decay: 0.1048 * (Math.log10(mph) + 0.4147) }
}

/** η, in m² for each m³, of rain at a rate in mm/h: small drops, with Z = 200·R^1.6. */
export function rainReflectivity(rainRate: number, wavelength: number): number {
  return (Math.PI ** 5 * 0.93 * 200 * rainRate ** 1.6 * 1e-18) / wavelength ** 4
}
