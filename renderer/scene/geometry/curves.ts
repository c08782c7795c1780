import { angleBetween } from '../../../core/geometry/angles'
import { DEGREE } from '../../../core/math/constants'
import { addScaled, cross, dot, norm, normalize, scale, subtract, type Vec3 } from '../../../core/math/vector'
import { spread } from './steps'

export const UP: Vec3 = [0, 0, 1]

export function beneath([x, y]: Vec3): Vec3 {
  return [x, y, 0]
}

export function between(from: Vec3, to: Vec3, share: number): Vec3 {
  return addScaled(from, subtract(to, from), share)
}

/** centre + u·cos θ + v·sin θ, for θ from 0 to `degrees`. */
export function ellipse(centre: Vec3, u: Vec3, v: Vec3, segments = 128, degrees = 360): Vec3[] {
  return spread(0, degrees * DEGREE, segments).map((angle) =>
    addScaled(addScaled(centre, u, Math.cos(angle)), v, Math.sin(angle)),
  )
}

/** The unit vector square to the unit `axis` that leans towards `hint`, or any one if `hint` lies along it. */
export function squareTo(axis: Vec3, hint: Vec3): Vec3 {
  const rest = addScaled(hint, axis, -dot(hint, axis))
  if (norm(rest) > 1e-9 * norm(hint)) return normalize(rest)
  return normalize(cross(Math.abs(axis[2]) < 0.9 ? UP : [1, 0, 0], axis))
}

/** The arc of `radius` about `corner`, from the direction of one point to that of another. */
export function arcBetween(corner: Vec3, from: Vec3, to: Vec3, radius: number): Vec3[] {
  const first = normalize(subtract(from, corner))
  const last = subtract(to, corner)
  return ellipse(corner, scale(first, radius), scale(squareTo(first, last), radius), 24, angleBetween(first, last))
}

/** The stretches of a line that are not under z = 0, each ending where it meets that plane. */
export function aboveGround(points: readonly Vec3[]): Vec3[][] {
  const runs: Vec3[][] = [[]]
  for (const [i, point] of points.entries()) {
    const before = points[i - 1]
    if (before && before[2] < 0 !== point[2] < 0) {
      runs[runs.length - 1].push(beneath(between(before, point, before[2] / (before[2] - point[2]))))
      if (point[2] < 0) runs.push([])
    }
    if (point[2] >= 0) runs[runs.length - 1].push(point)
  }
  return runs.filter((run) => run.length > 1)
}
