// The round Earth's geometry. Lengths are in metres, heights above the sea, and angles in degrees from the local level.
import * as z from 'zod'
import { Earth } from '../earth/earth'
import * as sphere from '../earth/sphere'
import { DEGREE, EARTH_RADIUS, STANDARD_K_FACTOR } from '../math/constants'
import { clamp } from '../math/scalar'
import { ZERO } from '../math/vector'
import { distance, elevation as elevationAngle, positive } from '../schema/fields'
import { checked, refuse } from './arguments'

const STANDARD_RADIUS = STANDARD_K_FACTOR * EARTH_RADIUS

export const earthRadiusSchema = positive.min(1e3).max(1e18).default(STANDARD_RADIUS)

const length = distance.min(0)

function radiusOf(earthRadius: number | undefined): number {
  return checked('earthRadius', earthRadiusSchema, earthRadius)
}

function radians(elevation: number): number {
  return checked('elevation', elevationAngle, elevation) * DEGREE
}

/** The radius over which rays are straight, for a `gradient` of the refractive index in 1/m, such as −39e-9. */
export function effectiveEarthRadius(gradient: number, radius = EARTH_RADIUS): number {
  const bending = 1 + checked('radius', positive, radius) * checked('gradient', z.number(), gradient)
  if (!(bending > 0)) refuse('gradient', gradient, `over ${-1 / radius}, below which a duct traps the rays`)
  return radius / bending
}

/** The slant range to the horizon. Here and below, `earthRadius` is the effective one: 4/3 of 6,371 km if not given. */
export function horizonRange(height: number, earthRadius?: number): number {
  return sphere.horizonRange(checked('height', length, height), radiusOf(earthRadius))
}

function beamOf(range: number, elevation: number, antennaHeight: number): [number, number, number] {
  return [checked('range', length, range), radians(elevation), checked('antennaHeight', length, antennaHeight)]
}

/** The height of a target at a slant `range` and `elevation` from an antenna. */
export function targetHeight(range: number, elevation: number, antennaHeight = 0, earthRadius?: number): number {
  return sphere.heightAtRange(...beamOf(range, elevation, antennaHeight), radiusOf(earthRadius))
}

/** The distance along the surface to the place under that target. */
export function groundRange(range: number, elevation: number, antennaHeight = 0, earthRadius?: number): number {
  return sphere.groundRange(...beamOf(range, elevation, antennaHeight), radiusOf(earthRadius))
}

/** The elevation at which an antenna sees a target at a slant `range` and `height`. Its negative is the depression angle. */
export function targetElevation(range: number, height: number, antennaHeight = 0, earthRadius?: number): number {
  const heights = [checked('height', length, height), checked('antennaHeight', length, antennaHeight)] as const
  const radius = radiusOf(earthRadius)
  const sine = sphere.elevationSine(checked('range', length.positive(), range), ...heights, radius)
  if (Math.abs(sine) > 1 + 1e-9)
    refuse(
      'range',
      range,
      `${Math.abs(height - antennaHeight)} to ${2 * radius + height + antennaHeight}, for these heights`,
    )
  return Math.asin(clamp(sine, -1, 1)) / DEGREE
}

/** The slant range at which a beam at `elevation` first reaches `height`. */
export function slantRange(height: number, elevation: number, antennaHeight = 0, earthRadius?: number): number {
  const [to, from] = [checked('height', length, height), checked('antennaHeight', length, antennaHeight)]
  const range = sphere.rangeToHeight(to, radians(elevation), from, radiusOf(earthRadius))
  return Number.isNaN(range)
    ? refuse('elevation', elevation, `a lower one, as this beam never falls to ${height} m`)
    : range
}

/** The angle at which a ray from `antennaHeight` meets the surface, at a slant `range` inside the horizon. */
export function grazingAngle(range: number, antennaHeight: number, earthRadius?: number): number {
  const horizon = sphere.horizonRange(checked('antennaHeight', length, antennaHeight), radiusOf(earthRadius))
  if (checked('range', length, range) > horizon * (1 + 1e-12))
    refuse('range', range, `at most the horizon's ${horizon}`)
  return targetElevation(range, antennaHeight, 0, earthRadius)
}

export type SphereBounce = {
  /** From the first end to the bounce, along the surface. */
  groundRange: number
  grazingAngle: number
  /** By which the bounce is longer than the straight ray. */
  excessLength: number
  /** The field factor by which the sphere spreads it. */
  divergence: number
}

/** The bounce between two heights that are `groundRange` apart along the surface; null past the horizon. */
export function sphereBounce(
  groundRange: number,
  firstHeight: number,
  secondHeight: number,
  earthRadius?: number,
): SphereBounce | null {
  const earth = new Earth(radiusOf(earthRadius))
  const first = earth.lift([0, 0, checked('firstHeight', length.positive(), firstHeight)])
  const apart = checked('groundRange', length.max(Math.PI * earth.radius), groundRange)
  const second = earth.lift([apart, 0, checked('secondHeight', length.positive(), secondHeight)])
  const ray = earth.ray(true).join({ position: first, velocity: ZERO }, { position: second, velocity: ZERO })
  if (ray.toBounce === 0) return null
  return {
    groundRange: earth.lower(ray.corners(first)[1])[0],
    grazingAngle: Math.asin(ray.sine) / DEGREE,
    excessLength: ray.excess,
    divergence: ray.divergence,
  }
}
