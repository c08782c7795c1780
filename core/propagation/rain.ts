// Loss in rain: ITU-R P.838-3 for 1 to 1000 GHz, over the whole length or that of ITU-R P.530-17.
import { DEGREE } from '../math/constants'
import { clamp } from '../math/scalar'
import type { RainModel } from '../schema'

/** Σ a·exp(−((x − b)/c)²) + slope·x + offset, in x = log₁₀(f / GHz). */
type Fit = { terms: readonly (readonly [a: number, b: number, c: number])[]; slope: number; offset: number }

const LOG_K_H: Fit = {
  terms: [
    [-5.3398, -0.10008, 1.13098],
    [-0.35351, 1.2697, 0.454],
    [-0.23789, 0.86036, 0.15354],
    [-0.94158, 0.64552, 0.16817],
  ],
  slope: -0.18961,
  offset: 0.71147,
}
const LOG_K_V: Fit = {
  terms: [
    [-3.80595, 0.56934, 0.81061],
    [-3.44965, -0.22911, 0.51059],
    [-0.39902, 0.73042, 0.11899],
    [0.50167, 1.07319, 0.27195],
  ],
  slope: -0.16398,
  offset: 0.63297,
}
const ALPHA_H: Fit = {
  terms: [
    [-0.14318, 1.82442, -0.55187],
    [0.29591, 0.77564, 0.19822],
    [0.32177, 0.63773, 0.13164],
    [-5.3761, -0.9623, 1.47828],
    [16.1721, -3.2998, 3.4399],
  ],
  slope: 0.67849,
  offset: -1.95537,
}
const ALPHA_V: Fit = {
  terms: [
    [-0.07771, 2.3384, -0.76284],
    [0.56727, 0.95545, 0.54039],
    [-0.20238, 1.1452, 0.26809],
    [-48.2991, 0.791669, 0.116226],
    [48.5833, 0.791459, 0.116479],
  ],
  slope: -0.053739,
  offset: 0.83433,
}

function evaluate({ terms, slope, offset }: Fit, x: number): number {
  return terms.reduce((sum, [a, b, c]) => sum + a * Math.exp(-(((x - b) / c) ** 2)), slope * x + offset)
}

/** `rainRate` in mm/h; `tilt` of the polarization in degrees: 0 horizontal, 45 circular, 90 vertical. */
export type Rainfall = { rainRate: number; rainModel: RainModel; tilt: number }

/** Rain at one frequency (physics.md, equations 8 and 9). Rays are given by cos²(elevation), which needs no trigonometry. */
export class Rain {
  private readonly kH: number
  private readonly kV: number
  private readonly alphaH: number
  private readonly alphaV: number
  private readonly tiltFactor: number
  private readonly logRate: number
  private readonly logFrequency: number

  /** Outside the model's range, its nearest frequency is used. */
  constructor(
    frequency: number,
    private readonly rainfall: Rainfall,
  ) {
    const gigahertz = clamp(frequency / 1e9, 1, 1000)
    const x = Math.log10(gigahertz)
    this.kH = 10 ** evaluate(LOG_K_H, x)
    this.kV = 10 ** evaluate(LOG_K_V, x)
    this.alphaH = evaluate(ALPHA_H, x)
    this.alphaV = evaluate(ALPHA_V, x)
    this.tiltFactor = Math.cos(2 * rainfall.tilt * DEGREE)
    this.logRate = Math.log(rainfall.rainRate)
    this.logFrequency = Math.log(gigahertz)
  }

  /** k of γ = k·R^α, in dB/km. */
  k(cosSquaredElevation: number): number {
    return this.blend(this.kH, this.kV, cosSquaredElevation)
  }

  /** α of γ = k·R^α. */
  alpha(cosSquaredElevation: number): number {
    return this.blend(this.kH * this.alphaH, this.kV * this.alphaV, cosSquaredElevation) / this.k(cosSquaredElevation)
  }

  /** dB over `length` metres. */
  loss(length: number, cosSquaredElevation: number): number {
    if (this.rainfall.rainRate === 0) return 0
    const kilometres = length / 1000
    const logRatePower = this.alpha(cosSquaredElevation) * this.logRate
    const uniform = this.k(cosSquaredElevation) * Math.exp(logRatePower) * kilometres
    if (this.rainfall.rainModel === 'uniform') return uniform
    // P.530: 0.477·d^0.633·R^(0.073α)·f^0.123 − 10.579·(1 − exp(−0.024d)), and at least 0.4.
    const powers = Math.exp(0.633 * Math.log(kilometres) + 0.073 * logRatePower + 0.123 * this.logFrequency)
    return uniform / Math.max(0.477 * powers - 10.579 * (1 - Math.exp(-0.024 * kilometres)), 0.4)
  }

  private blend(horizontal: number, vertical: number, cosSquaredElevation: number): number {
    return (horizontal + vertical + (horizontal - vertical) * cosSquaredElevation * this.tiltFactor) / 2
  }
}
