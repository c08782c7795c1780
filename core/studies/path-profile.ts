// A leg's side view, drawn as link planners do: the ray is straight, and the ground rides on the Earth's bulge.

import { describeBlockage } from '../budget/shadow'
import { blockageBetween, profileBetween } from '../earth/blockage'
import type { Earth } from '../earth/earth'
import { lerp } from '../math/scalar'
import type { Vec3 } from '../math/vector'
import type { Line } from '../scoring/results'

/** Lines of metres above the chord at sea level, against metres along the surface from the sensor. */
export type PathProfile = {
  sea: Line
  /** Absent where it is all sea. */
  ground?: Line
  ray: Line
  /** The edges of the first Fresnel zone. */
  upper: Line
  lower: Line
  /** Where the ground comes nearest to the ray, or rises most through it, with its clearance in Fresnel radii. */
  tightest: { x: number; y: number; clearance: number }
  /** Such as "behind the ridge at 12.4 km". */
  shadow?: string
}

const CURVE_POINTS = 200

/** Between two lifted points. Undefined if one is straight above the other. */
export function pathProfile(earth: Earth, from: Vec3, to: Vec3, wavelength: number): PathProfile | undefined {
  const blockage = blockageBetween(earth, from, to)
  const { count, distance, height, length, start, end, isSmooth } = profileBetween(earth, from, to)
  if (!(length > wavelength)) return undefined
  const bulge = (x: number): number => (x * (length - x)) / (2 * earth.radius)
  const ray = (x: number): number => lerp(start, end, x / length)
  const fresnel = (x: number): number => Math.sqrt((wavelength * Math.max(x * (length - x), 0)) / length)
  // The points crowd at the ends, where the zone is blunt.
  const xs = Float32Array.from(
    { length: CURVE_POINTS + 1 },
    (_, i) => length * Math.sin((Math.PI * i) / (2 * CURVE_POINTS)) ** 2,
  )
  const curve = (y: (x: number) => number): Line => ({ x: xs, y: xs.map(y) })
  const x = Float32Array.from(distance.subarray(0, count))
  const ground = isSmooth ? undefined : { x, y: x.map((at, i) => height[i] + bulge(at)) }
  const surface = ground ?? curve(bulge)
  const clearances = Array.from(surface.x, (at, i) => ({
    x: at,
    y: surface.y[i],
    clearance: (ray(at) - surface.y[i]) / fresnel(at),
  }))
  return {
    sea: curve(bulge),
    ground,
    ray: curve(ray),
    upper: curve((at) => ray(at) + fresnel(at)),
    lower: curve((at) => ray(at) - fresnel(at)),
    tightest: clearances.slice(1, -1).reduce((least, point) => (point.clearance < least.clearance ? point : least)),
    shadow: blockage && describeBlockage(blockage),
  }
}
