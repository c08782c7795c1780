// Edits of a platform's motion. Each takes the draft of a platform.
import { angleBetween, azimuthOf, directionOf } from '../../core/geometry/angles'
import { bearingOf, type Travel, travelOf, velocityOf } from '../../core/geometry/placement'
import { trajectoryOf, type Waypoint } from '../../core/geometry/trajectory'
import { addScaled, copy, norm, subtract, type Vec3 } from '../../core/math/vector'
import type { Platform } from '../../core/schema'

/** m/s, given to a platform at rest so that its first waypoints do not coincide. */
const STARTING_VELOCITY: Vec3 = [50, 0, 0]

/** Drops the digits that arithmetic leaves behind. */
export function tidy([x, y, z]: Vec3): Vec3 {
  return [Number(x.toFixed(3)) + 0, Number(y.toFixed(3)) + 0, Number(z.toFixed(3)) + 0]
}

/** The file's position, which is at time 0, for a platform that is to be at `position` at `time` (s). */
export function startingAt(position: Vec3, velocity: Vec3, time: number): Vec3 {
  return tidy(addScaled(position, velocity, -time))
}

/** Degrees within which a nose counts as pointing along the velocity. */
const NOSE_FIRST = 1

/**
 * Changes the speed, course or climb of a platform on a straight line, from where it is at `time` (s). One at rest
 * sets off the way that it faces, and one that went nose first with its wings level goes on doing so.
 */
export function setTravel(platform: Platform, change: Partial<Travel>, time: number): void {
  const { position, velocity, axes } = trajectoryOf(platform).at(time)
  const old = travelOf(velocity)
  const ahead = norm(velocity) > 0 ? velocity : directionOf([azimuthOf(axes[0]), 0])
  const follows = angleBetween(ahead, axes[0]) < NOSE_FIRST && Math.abs(axes[1][2]) < 1e-6
  const travel = { ...old, course: old.speed > 0 ? old.course : bearingOf(axes[0]), ...change }
  platform.velocity = tidy(velocityOf(travel))
  platform.position = startingAt(position, platform.velocity, time)
  // With no speed over the ground there is no course to follow, so the last heading is written down.
  if (follows) platform.orientation = travel.speed > 0 ? 'velocity' : tidy([azimuthOf(axes[0]), 0, 0])
}

/** Three waypoints along the platform's present line, from `first` to `last` (s). */
export function followWaypoints(platform: Platform, first: number, last: number): void {
  const { position, velocity } = trajectoryOf(platform).at(first)
  const heading = norm(velocity) > 0 ? velocity : STARTING_VELOCITY
  const times = [first, (first + last) / 2, last]
  platform.waypoints = times.map((time) => ({ time, position: tidy(addScaled(position, heading, time - first)) }))
  delete platform.position
  delete platform.velocity
  delete platform.orientation
}

/** The straight line that touches the platform's path at `time` (s). */
export function goStraight(platform: Platform, time: number): void {
  const { position, velocity } = trajectoryOf(platform).at(time)
  platform.position = startingAt(position, velocity, time)
  platform.velocity = tidy(velocity)
  platform.orientation ??= 'velocity'
  delete platform.waypoints
  delete platform.banks
}

/** Halfway to the next waypoint; after the last, one more leg like the one before. */
export function waypointAfter(waypoints: readonly Waypoint[], index: number): Waypoint {
  const [before, here, next] = [waypoints[index - 1], waypoints[index], waypoints.at(index + 1)]
  if (!next) {
    const position = addScaled(here.position, subtract(here.position, before.position), 1)
    return { time: 2 * here.time - before.time, position: tidy(position) }
  }
  const time = (here.time + next.time) / 2
  return { time, position: tidy(trajectoryOf({ waypoints }).at(time).position) }
}

/** With fewer than two left there is no path, and the platform comes to rest. */
export function removeWaypoints(platform: Platform, indices: readonly number[]): void {
  const all = platform.waypoints ?? []
  const kept = all.filter((_, index) => !indices.includes(index))
  if (kept.length >= 2) {
    platform.waypoints = kept
    return
  }
  platform.position = copy((kept[0] ?? all[0]).position)
  delete platform.waypoints
  delete platform.banks
}

/** Moves the whole of its path by `offset` (m). */
export function shiftPlatform(platform: Platform, offset: Vec3): void {
  if (platform.position) platform.position = tidy(addScaled(platform.position, offset, 1))
  for (const waypoint of platform.waypoints ?? []) waypoint.position = tidy(addScaled(waypoint.position, offset, 1))
}
