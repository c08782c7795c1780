// Clutter's power in a cell is its mean, times a gamma texture, times exponential speckle. With noise, that is "K plus noise".
import type { CellClutter } from './expected-clutter'

const STEPS = 48
/** The logarithm of a texture that is as good as 0. */
const FAINTEST = -14
/** Clutter is the cause of a peak that it makes this many times as likely as noise alone does, if that is likely at all. */
const ODDS = 10
const UNLIKELY = 1e-12

/** The mean of `value` over a gamma texture of mean 1, by the trapezoid rule in its logarithm. */
export function overTexture(shape: number, value: (texture: number) => number): number {
  if (shape > 1e3) return value(1)
  const low = Math.max(-6 / Math.sqrt(shape) - 8 / shape, FAINTEST)
  const step = (Math.log(1 + 7 / Math.sqrt(shape) + 25 / shape) - low) / STEPS
  let [sum, total] = [0, 0]
  for (let i = 0; i <= STEPS; i++) {
    const x = low + i * step
    // The first point stands for the geometric tail below it too.
    const weight = Math.exp(shape * (x + 1 - Math.exp(x))) / (i > 0 ? 1 : -Math.expm1(shape * Math.expm1(low) * step))
    sum += weight * value(Math.exp(x))
    total += weight
  }
  return sum / total
}

/** The chance that clutter and noise together exceed a power (W). */
export function chanceOver(
  level: number,
  { power, shape }: Pick<CellClutter, 'power' | 'shape'>,
  noise: number,
): number {
  return overTexture(shape, (texture) => Math.exp(-level / (noise + texture * power)))
}

/** Whether clutter, rather than noise, made a peak of this power (W). */
export function isCauseOf(peak: number, clutter: CellClutter, noise: number): boolean {
  return clutter.power > noise || chanceOver(peak, clutter, noise) > Math.max(ODDS * Math.exp(-peak / noise), UNLIKELY)
}
