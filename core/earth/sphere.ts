// Straight rays over a sphere of radius `a`, or over a plane when that is infinite. Lengths are in metres, angles in radians.
import { clamp } from '../math/scalar'

/** The length of the ray that touches the sphere from `height`. */
export function horizonRange(height: number, a: number): number {
  return Math.sqrt(height * (2 * a + height))
}

/** The distance along the surface to where that ray touches. */
export function horizonArc(height: number, a: number): number {
  return a * Math.atan2(horizonRange(height, a), a)
}

/** ((a + h)² − a²)/2a. Along a straight ray this is exactly a parabola. It is h itself over a plane. */
export function squaredHeight(height: number, a: number): number {
  return height * (1 + height / (2 * a))
}

export function heightOfSquared(squared: number, a: number): number {
  return (2 * squared) / (1 + Math.sqrt(Math.max(1 + (2 * squared) / a, 0)))
}

/** The height reached at `range` by a ray that leaves `startHeight` at `elevation`. */
export function heightAtRange(range: number, elevation: number, startHeight: number, a: number): number {
  const climb = range * Math.sin(elevation) * (1 + startHeight / a)
  return heightOfSquared(squaredHeight(startHeight, a) + climb + (range * range) / (2 * a), a)
}

/** The sine of the elevation at `startHeight` of a point at `height` and `range`. Past ±1 there is no such point. */
export function elevationSine(range: number, height: number, startHeight: number, a: number): number {
  const climb = squaredHeight(height, a) - squaredHeight(startHeight, a) - (range * range) / (2 * a)
  return climb / (range * (1 + startHeight / a))
}

/** The range at which a ray that leaves `startHeight` at `elevation` first comes to `height`; NaN if it never does. */
export function rangeToHeight(height: number, elevation: number, startHeight: number, a: number): number {
  const s = (a + startHeight) * Math.sin(elevation)
  const root = Math.sqrt(s * s + (height - startHeight) * (2 * a + height + startHeight))
  const range = height < startHeight ? -root - s : root - s
  return range >= 0 ? range : Number.NaN
}

/** The distance along the surface to the place under that ray at `range`. */
export function groundRange(range: number, elevation: number, startHeight: number, a: number): number {
  return a * Math.atan2(range * Math.cos(elevation), a + startHeight + range * Math.sin(elevation))
}

/**
 * The distance along the surface between two heights that a straight line of `length` joins.
 * It is 0 for a line shorter than the difference of the heights.
 */
export function groundOfChord(length: number, first: number, second: number, a: number): number {
  const squared = (length * length - (first - second) ** 2) / (4 * (a + first) * (a + second))
  return 2 * a * Math.asin(Math.sqrt(clamp(squared, 0, 1)))
}

/** Blake's cubic: the distance along the surface from the first end to the bounce, for small angles. */
export function blakeBounce(ground: number, first: number, second: number, a: number): number {
  const p = (2 / Math.sqrt(3)) * Math.sqrt(a * (first + second) + (ground * ground) / 4)
  const angle = Math.asin(clamp((2 * a * ground * (second - first)) / (p * p * p), -1, 1))
  return clamp(ground / 2 - p * Math.sin(angle / 3), 0, ground)
}

/** The field factor by which the sphere spreads a ray that bounces with legs r₁ and r₂ at a grazing angle of this sine. */
export function divergence(r1: number, r2: number, sine: number, a: number): number {
  const q = (2 * r1 * r2) / (a * (r1 + r2))
  return q > 0 ? Math.sqrt(sine / ((sine + q) * (1 + q * sine))) : 1
}
