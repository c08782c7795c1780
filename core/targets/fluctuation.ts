import { deriveKey, type RandomKey, uniform } from '../math/random'
import type { Fluctuation } from '../schema'

/**
 * The factor on the RCS, with a mean of 1: exponential for Swerling 1 and 2, and chi-square with
 * four degrees of freedom for 3 and 4.
 */
export function swerlingDraw(fluctuation: Fluctuation, key: RandomKey): number {
  if (fluctuation === 'none') return 1
  if (fluctuation === 'swerling1' || fluctuation === 'swerling2') return -Math.log(uniform(key))
  return -Math.log(uniform(key) * uniform(deriveKey(key, 0))) / 2
}

/** The probability density of that factor, for a target that fluctuates (physics.md, equation 13). */
export function swerlingDensity(fluctuation: Fluctuation, factor: number): number {
  const isExponential = fluctuation === 'swerling1' || fluctuation === 'swerling2'
  return isExponential ? Math.exp(-factor) : 4 * factor * Math.exp(-2 * factor)
}

/** Swerling 2 and 4 change from pulse to pulse; 1 and 3 hold for a frame. */
export function changesEachPulse(fluctuation: Fluctuation): boolean {
  return fluctuation === 'swerling2' || fluctuation === 'swerling4'
}
