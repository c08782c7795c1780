// What a ground is made of, and how rough it is (earth.md, "The ground").
import { besselI0Scaled } from '../math/bessel'
import { type Complex, complex } from '../math/complex'
import type { Ground } from '../schema'

/** For the inspector. The first is also the land beside a sea. Loam's two are fitted at 10 GHz. */
export const GROUNDS = {
  'Average ground': { relativePermittivity: 15, conductivity: 0.005, roughness: 0.1 },
  'Dry soil': { relativePermittivity: 5.01, conductivity: 0.27, roughness: 0.02 },
  'Wet soil': { relativePermittivity: 12.52, conductivity: 1.96, roughness: 0.02 },
  Lake: { relativePermittivity: 80, conductivity: 0.01, roughness: 0.01 },
  Sea: { seaState: 3 },
  Mirror: { reflectionCoefficient: [-1, 0], roughness: 0 },
} as const satisfies Record<string, Ground>

/** m: the significant wave height of a fully risen sea. */
export function waveHeight(seaState: number): number {
  return 0.04 + 0.1 * seaState ** 2.1
}

/** m/s: the wind that raises waves of this significant height (m), given time and room. */
export function windOver(waveHeight: number): number {
  return 7.18 * waveHeight ** 0.4
}

/** m, root mean square. */
export function roughnessOf(ground: Ground): number {
  return 'seaState' in ground ? waveHeight(ground.seaState) / 4 : ground.roughness
}

/** Miller-Brown's field factor, e^(−x)·I₀(x), for a `roughness` in wavelengths. */
export function roughnessFactor(roughness: number, grazingSine: number): number {
  return besselI0Scaled(2 * (2 * Math.PI * roughness * grazingSine) ** 2)
}

/** ε of salt water by ITU-R P.527-4, for a frequency in Hz, a temperature in °C and a salinity in g/kg. */
export function seaPermittivity(frequency: number, t = 20, s = 35): Complex {
  const f = frequency / 1e9
  const theta = 300 / (t + 273.15) - 1
  const pure = 77.66 + 103.3 * theta
  const relaxation = 20.2 - 146.4 * theta + 316 * theta * theta
  const still = pure * Math.exp(-3.56417e-3 * s + 4.74868e-6 * s * s + 1.15574e-5 * t * s)
  const middle = 0.0671 * pure * Math.exp(-6.28908e-3 * s + 1.76032e-4 * s * s - 9.22144e-5 * t * s)
  const optical = (3.52 - 7.52 * theta) * (1 + s * (-2.04265e-3 + 1.57883e-4 * t))
  const first = f / (relaxation * (1 + s * (2.39357e-3 - 3.1353e-5 * t + 2.52477e-7 * t * t)))
  const second = f / (39.8 * relaxation * (1 + s * (-1.99723e-2 + 1.81176e-4 * t)))
  const at35 = 2.903602 + 8.607e-2 * t + 4.738817e-4 * t ** 2 - 2.991e-6 * t ** 3 + 4.3047e-9 * t ** 4
  const ratio = (s * (37.5109 + 5.45216 * s + 1.4409e-2 * s * s)) / (1004.75 + 182.283 * s + s * s)
  const alpha0 = (6.9431 + 3.2841 * s - 9.9486e-2 * s * s) / (84.85 + 69.024 * s + s * s)
  const alpha1 = 49.843 - 0.2276 * s + 0.00198 * s * s
  const conductivity = at35 * ratio * (1 + (alpha0 * (t - 15)) / (alpha1 + t))
  const [slow, fast] = [(still - middle) / (1 + first * first), (middle - optical) / (1 + second * second)]
  return complex(optical + slow + fast, -(first * slow + second * fast + (18 * conductivity) / f))
}
