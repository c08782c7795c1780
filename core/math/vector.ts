export type Vec3 = readonly [number, number, number]

/** Functions take an `out` of this type so that the path loop allocates nothing. */
export type MutableVec3 = [number, number, number]

export const ZERO: Vec3 = [0, 0, 0]

export function vec3(): MutableVec3 {
  // −0 makes the engine store doubles from the start, which keeps hot code monomorphic.
  return set([-0, -0, -0], 0, 0, 0)
}

export function set(out: MutableVec3, x: number, y: number, z: number): MutableVec3 {
  out[0] = x
  out[1] = y
  out[2] = z
  return out
}

export function copy(a: Vec3, out: MutableVec3 = vec3()): MutableVec3 {
  return set(out, a[0], a[1], a[2])
}

/** a + factor·b */
export function addScaled(a: Vec3, b: Vec3, factor: number, out: MutableVec3 = vec3()): MutableVec3 {
  return set(out, a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2])
}

export function add(a: Vec3, b: Vec3, out: MutableVec3 = vec3()): MutableVec3 {
  return addScaled(a, b, 1, out)
}

export function subtract(a: Vec3, b: Vec3, out: MutableVec3 = vec3()): MutableVec3 {
  return addScaled(a, b, -1, out)
}

export function scale(a: Vec3, factor: number, out: MutableVec3 = vec3()): MutableVec3 {
  return set(out, a[0] * factor, a[1] * factor, a[2] * factor)
}

export function dot(a: Vec3, b: Vec3): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

export function cross(a: Vec3, b: Vec3, out: MutableVec3 = vec3()): MutableVec3 {
  return set(out, a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0])
}

export function norm(a: Vec3): number {
  return Math.sqrt(dot(a, a))
}

export function distance(a: Vec3, b: Vec3): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2)
}

/** The unit vector along `a`; +x for a vector of no length. */
export function normalize(a: Vec3, out: MutableVec3 = vec3()): MutableVec3 {
  const length = norm(a)
  return length > 0 ? scale(a, 1 / length, out) : set(out, 1, 0, 0)
}
