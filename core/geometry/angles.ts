import { DEGREE } from '../math/constants'
import { modulo } from '../math/scalar'
import { cross, dot, type MutableVec3, norm, set, type Vec3, vec3 } from '../math/vector'

/** Degrees. Azimuth runs from +x towards +y; elevation from the x-y plane towards +z. */
export type AzEl = readonly [azimuth: number, elevation: number]

export function azimuthOf(direction: Vec3): number {
  // Adding 0 turns −0 into 0, so that straight behind is 180° and straight up has azimuth 0.
  return Math.atan2(direction[1] + 0, direction[0] + 0) / DEGREE
}

export function elevationOf(direction: Vec3): number {
  return Math.atan2(direction[2] + 0, horizontalLength(direction)) / DEGREE
}

export function anglesOf(direction: Vec3): AzEl {
  return [azimuthOf(direction), elevationOf(direction)]
}

export function directionOf([azimuth, elevation]: AzEl): Vec3 {
  const level = Math.cos(elevation * DEGREE)
  return [level * Math.cos(azimuth * DEGREE), level * Math.sin(azimuth * DEGREE), Math.sin(elevation * DEGREE)]
}

export function horizontalLength(vector: Vec3): number {
  return Math.sqrt(vector[0] * vector[0] + vector[1] * vector[1])
}

/** Degrees, 0 to 180. */
export function angleBetween(a: Vec3, b: Vec3): number {
  return Math.atan2(norm(cross(a, b)), dot(a, b)) / DEGREE
}

/** Degrees, into [−180, 180). */
export function wrapDegrees(angle: number): number {
  return modulo(angle + 180, 360) - 180
}

/** H = (−sin az, cos az, 0) for a unit direction; at the poles, az is 0. */
export function horizontalBasis(direction: Vec3, out: MutableVec3 = vec3()): MutableVec3 {
  const level = horizontalLength(direction)
  return level > 0 ? set(out, -direction[1] / level, direction[0] / level, 0) : set(out, 0, 1, 0)
}

/** V = (−sin el cos az, −sin el sin az, cos el). H, V and the direction are right-handed. */
export function verticalBasis(direction: Vec3, out: MutableVec3 = vec3()): MutableVec3 {
  return cross(direction, horizontalBasis(direction, out), out)
}
