// The arithmetic of moving and turning a platform.
import { angleBetween, wrapDegrees } from '../../../core/geometry/angles'
import { axesFromAngles } from '../../../core/geometry/axes'
import { trajectoryOf } from '../../../core/geometry/trajectory'
import { copy, norm, scale, type Vec3 } from '../../../core/math/vector'
import type { Platform } from '../../../core/schema'
import { startingAt, tidy } from '../../document/waypoints'
import { snap } from '../geometry/steps'

/** The move nearest to `wanted` that leaves `anchor` on multiples of `step`. A coordinate that hardly moves is left be. */
export function snappedMove(anchor: Vec3, wanted: Vec3, step: number): Vec3 {
  const along = (i: number): number =>
    Math.abs(wanted[i]) < 1e-6 * step ? 0 : snap(anchor[i] + wanted[i], step) - anchor[i]
  return [along(0), along(1), along(2)]
}

/** The points that a move shifts: one waypoint, every waypoint, or the position. */
export function pointsOf({ waypoints, position }: Platform, waypoint?: number): Vec3[] {
  if (!waypoints) return position ? [position] : []
  return (waypoint === undefined ? waypoints : [waypoints[waypoint]]).map((at) => at.position)
}

/** `angles` with one of yaw, pitch and roll turned by `degrees`, to a multiple of `step`. */
export function turnedAngles(angles: Vec3, which: number, degrees: number, step: number): Vec3 {
  const turned = copy(angles)
  turned[which] = snap(-wrapDegrees(-snap(angles[which] + degrees, step)), step)
  return turned
}

/** A platform that flies nose first goes on doing so, from where it is at `time`. */
export function orient(draft: Platform, platform: Platform, orientation: Vec3, time: number): void {
  const { position, velocity, axes } = trajectoryOf(platform).at(time)
  const nose = axesFromAngles(orientation)[0]
  const fliesNoseFirst = !platform.waypoints && norm(velocity) > 0 && angleBetween(velocity, axes[0]) < 1
  // "velocity" holds the wings level, so it lasts until the platform is rolled.
  const staysLevel = fliesNoseFirst && platform.orientation === 'velocity' && Math.abs(orientation[2]) < 1e-3
  if (!staysLevel) draft.orientation = orientation
  if (!fliesNoseFirst || angleBetween(nose, axes[0]) < 1e-6) return
  draft.velocity = tidy(scale(nose, norm(velocity)))
  draft.position = startingAt(position, draft.velocity, time)
}
