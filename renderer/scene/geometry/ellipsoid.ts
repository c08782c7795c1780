// The surface of equal bistatic range: a prolate spheroid with the transmitter and the receiver at its foci.
import { directionOf } from '../../../core/geometry/angles'
import { type Axes, toParent } from '../../../core/geometry/axes'
import { addScaled, cross, distance, norm, normalize, scale, subtract, type Vec3 } from '../../../core/math/vector'
import { between, ellipse, squareTo, UP } from './curves'
import { sheet } from './mesh'
import { spread } from './steps'

/** `axes` are its three semi-axes, in metres: along the baseline, towards the target, and across both. */
export type Ellipsoid = { centre: Vec3; axes: Axes }

export const UNIT_SPHERE = sheet(spread(-90, 90, 36), spread(-180, 180, 72), (elevation, azimuth) => ({
  position: directionOf([azimuth, elevation]),
}))

export function ellipsoidThrough(transmitter: Vec3, receiver: Vec3, target: Vec3): Ellipsoid {
  const centre = between(transmitter, receiver, 0.5)
  const major = (distance(transmitter, target) + distance(receiver, target)) / 2
  const minor = Math.sqrt(Math.max(major ** 2 - distance(centre, receiver) ** 2, 0))
  const along = normalize(subtract(receiver, transmitter))
  const towards = squareTo(along, subtract(target, centre))
  return { centre, axes: [scale(along, major), scale(towards, minor), scale(cross(along, towards), minor)] }
}

/** Where it meets z = 0. On the unit sphere that it is stretched from, that is a circle. */
export function groundCut({ centre, axes }: Ellipsoid): Vec3[] {
  const heights: Vec3 = [axes[0][2], axes[1][2], axes[2][2]]
  const offset = -centre[2] / norm(heights)
  if (!(Math.abs(offset) < 1)) return []
  const normal = normalize(heights)
  const u = scale(squareTo(normal, UP), Math.sqrt(1 - offset ** 2))
  return ellipse(addScaled(centre, toParent(axes, normal), offset), toParent(axes, u), toParent(axes, cross(normal, u)))
}
