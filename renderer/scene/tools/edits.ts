// What a drag does to a platform. Each function changes a draft, given the platform as it stood.
import { angleBetween, wrapDegrees } from '../../../core/geometry/angles'
import { axesFromAngles } from '../../../core/geometry/axes'
import { add, addScaled, copy, norm, scale, subtract, type Vec3 } from '../../../core/math/vector'
import type { Platform } from '../../../core/scenario/schema'
import { snap } from '../geometry/steps'
import { trajectoryFor } from '../world'

function tidy(vector: Vec3, step = 1e-6): Vec3 {
  return [snap(vector[0], step), snap(vector[1], step), snap(vector[2], step)]
}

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

export function shift(draft: Platform, { position, waypoints }: Platform, move: Vec3, waypoint?: number): void {
  const moved = (point: Vec3): Vec3 => tidy(add(point, move))
  if (position) draft.position = moved(position)
  else if (waypoints) {
    draft.waypoints = waypoints.map((at, i) => ((waypoint ?? i) === i ? { ...at, position: moved(at.position) } : at))
  }
}

/** `angles` with one of yaw, pitch and roll turned by `degrees`, to a multiple of `step`. */
export function turnedAngles(angles: Vec3, which: number, degrees: number, step: number): Vec3 {
  const turned = copy(tidy(angles))
  turned[which] = snap(-wrapDegrees(-snap(angles[which] + degrees, step)), step)
  return turned
}

/** A platform that flies nose first goes on doing so, from where it is at `time`. */
export function orient(draft: Platform, platform: Platform, orientation: Vec3, time: number): void {
  const { position, velocity, axes } = trajectoryFor(platform).at(time)
  draft.orientation = orientation
  const nose = axesFromAngles(orientation)[0]
  const fliesNoseFirst = !platform.waypoints && norm(velocity) > 0 && angleBetween(velocity, axes[0]) < 1
  if (!fliesNoseFirst || angleBetween(nose, axes[0]) < 1e-6) return
  draft.velocity = tidy(scale(nose, norm(velocity)), 1e-3)
  draft.position = tidy(addScaled(position, draft.velocity, -time))
}

/** The waypoint that would go in at `index`: on the path halfway between its neighbours, or one more leg past the end. */
export function newWaypoint(platform: Platform, index: number): { time: number; position: Vec3 } {
  const times = (platform.waypoints ?? []).map(({ time }) => time)
  const exact = index < times.length ? (times[index - 1] + times[index]) / 2 : 2 * times[index - 1] - times[index - 2]
  const time = Number(exact.toPrecision(15))
  const [x, y, z] = tidy(trajectoryFor(platform).at(time).position, 0.01)
  return { time, position: [x, y, index < times.length ? z : pointsOf(platform, index - 1)[0][2]] }
}

/**
 * Gives a platform with a position two waypoints, at `first` and `last` seconds, on the course it has.
 * One at rest is sent `stride` metres along its nose.
 */
export function startRoute(draft: Platform, platform: Platform, first: number, last: number, stride: number): void {
  const trajectory = trajectoryFor(platform)
  const [start, end] = [first, last].map((time) => copy(trajectory.at(time).position))
  const { axes } = trajectory.at(first)
  const course = subtract(end, start)
  const finish = norm(course) > 0 ? end : addScaled(start, [axes[0][0], axes[0][1], 0], stride)
  draft.waypoints = [
    { time: first, position: tidy(start) },
    { time: last, position: tidy(finish, 0.01) },
  ]
  delete draft.position
  delete draft.velocity
  if (norm(course) === 0 || angleBetween(course, axes[0]) < 1) delete draft.orientation
}
