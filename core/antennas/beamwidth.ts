// Measuring a beam from its pattern.
import { type AzEl, directionOf } from '../geometry/angles'
import { bisect } from '../math/search'
import type { BeamPattern } from './beam'

/** Degrees from 0, on the `side` ±1, at which `gainAt` first falls under `level`. Infinite if it never does. */
export function edgeOf(gainAt: (offset: number) => number, level: number, side: number): number {
  const isUnder = (offset: number): boolean => gainAt(side * offset) < level
  for (let inside = 0, offset = 1e-4; inside < 180; inside = offset, offset *= 1.1) {
    if (isUnder(offset)) return bisect(isUnder, inside, offset)
  }
  return Number.POSITIVE_INFINITY
}

/** Degrees between the half-power points of the lobe at 0. */
export function halfPowerWidth(gainAt: (offset: number) => number): number {
  const level = gainAt(0) * Math.SQRT1_2
  return edgeOf(gainAt, level, -1) + edgeOf(gainAt, level, 1)
}

/** Where a beam points. A table that is as strong on the horizon as at its first peak is taken there. */
export function aimOf({ gain, pointing }: BeamPattern): AzEl {
  const level: AzEl = [pointing[0], 0]
  return gain(directionOf(level)) >= gain(directionOf(pointing)) * (1 - 1e-9) ? level : pointing
}

/** Degrees of azimuth between the half-power points. Infinite for a pattern that has none. */
export function azimuthWidth(pattern: BeamPattern): number {
  const [azimuth, elevation] = aimOf(pattern)
  return halfPowerWidth((offset) => pattern.gain(directionOf([azimuth + offset, elevation])))
}
