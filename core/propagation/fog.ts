// Rayleigh absorption by fog and cloud: ITU-R P.840-6, used from 10 to 1000 GHz.
import { ZERO_CELSIUS } from '../math/constants'
import { clamp } from '../math/scalar'
import type { Atmosphere } from '../schema'

export type Fog = Pick<Atmosphere, 'temperature' | 'liquidWaterDensity'>

/** Hz */
export const LOWEST_FOG_FREQUENCY = 10e9

/** dB/km. Outside the model's range, its nearest frequency is used. */
export function fogAttenuation(frequency: number, { temperature, liquidWaterDensity }: Fog): number {
  const f = clamp(frequency / 1e9, LOWEST_FOG_FREQUENCY / 1e9, 1000)
  const coldness = 300 / (temperature + ZERO_CELSIUS) - 1
  // The permittivity of water, as two Debye relaxations.
  const staticPermittivity = 77.66 + 103.3 * coldness
  const middlePermittivity = 0.0671 * staticPermittivity
  const opticalPermittivity = 3.52
  const principal = f / (20.2 - 146 * coldness + 316 * coldness ** 2)
  const secondary = principal / 39.8
  const first = (staticPermittivity - middlePermittivity) / (1 + principal ** 2)
  const second = (middlePermittivity - opticalPermittivity) / (1 + secondary ** 2)
  const real = first + second + opticalPermittivity
  const imaginary = principal * first + secondary * second
  const eta = (2 + real) / imaginary
  // Far past the boiling point, the fit would give a gain.
  return imaginary > 0 ? (liquidWaterDensity * 0.819 * f) / (imaginary * (1 + eta ** 2)) : 0
}
