// Heights above the sea and above the ground, and keeping platforms out of the hills.

import { type Earth, earthOf, FLAT_EARTH } from '../../core/earth/earth'
import { type PlatformMotion, placesOf } from '../../core/earth/motion'
import { InputError } from '../../core/errors'
import type { Trajectory } from '../../core/geometry/trajectory'
import { clamp, lerp } from '../../core/math/scalar'
import { copy, distance, type Vec3, ZERO } from '../../core/math/vector'
import { frameStart } from '../../core/scenario/links'
import type { Environment, Platform, Scenario } from '../../core/schema'
import { shiftPlatform, tidy } from './waypoints'

const earths = new WeakMap<Environment, Earth>()

function usableEarth(environment: Environment): Earth {
  if (!environment.earth) return FLAT_EARTH
  try {
    return earthOf(environment)
  } catch (error) {
    if (error instanceof InputError) return earthOf({ earth: environment.earth })
    throw error
  }
}

/** The scenario's Earth, less any terrain that is in error. Not for a draft. */
export function earthIn({ environment }: Pick<Scenario, 'environment'>): Earth {
  const earth = earths.get(environment) ?? usableEarth(environment)
  earths.set(environment, earth)
  return earth
}

/** Whether there is a surface that nothing may be under. */
export function hasSurface({ environment }: Pick<Scenario, 'environment'>): boolean {
  return Boolean(environment.earth ?? environment.ground)
}

/** The true place of a position as `platform` writes it. */
export function placeOfWritten({ aboveGround }: Pick<Platform, 'aboveGround'>, earth: Earth, [x, y, z]: Vec3): Vec3 {
  return [x, y, aboveGround ? z + earth.heightAt(x, y) : z]
}

/** How `platform` writes a true place. */
export function writtenPlace({ aboveGround }: Pick<Platform, 'aboveGround'>, earth: Earth, [x, y, z]: Vec3): Vec3 {
  return tidy([x, y, aboveGround ? z - earth.heightAt(x, y) : z])
}

/** Counts a draft's heights from the ground or from the sea. It stays where it is at `time` (s), or at each waypoint. */
export function countHeightsFrom(platform: Platform, earth: Earth, aboveGround: boolean, time: number): void {
  if (Boolean(platform.aboveGround) === aboveGround) return
  const moved = ([x, y, z]: Vec3, over: Vec3): Vec3 =>
    tidy([x, y, z + (aboveGround ? -1 : 1) * earth.heightAt(over[0], over[1])])
  if (platform.position) platform.position = moved(platform.position, placesOf(platform, earth).at(time).position)
  for (const waypoint of platform.waypoints ?? []) waypoint.position = moved(waypoint.position, waypoint.position)
  if (aboveGround) platform.aboveGround = true
  else delete platform.aboveGround
}

const MOST_STEPS = 4000

type Timing = Scenario['timing']

/** The least and the greatest height (m) above the ground from one time (s) to another, after a `shift`. */
function clearancesOver(
  places: Trajectory,
  earth: Earth,
  times: readonly number[],
  mostSteps: number,
  shift = ZERO,
): number[] {
  const step = earth.terrain ? Math.min(...earth.terrain.spacing) / 2 : Number.POSITIVE_INFINITY
  const length = distance(copy(places.at(times[0]).position), places.at(times[1]).position)
  const steps = Math.ceil(clamp(length / step, 1, mostSteps))
  const clearanceAt = (share: number): number => {
    const [x, y, z] = places.at(lerp(times[0], times[1], clamp(share, 0, 1))).position
    return z + shift[2] - earth.heightAt(x + shift[0], y + shift[1])
  }
  let [least, greatest, lowestAt] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY, 0]
  const tryAt = (share: number): void => {
    const clearance = clearanceAt(share)
    if (clearance < least) [least, lowestAt] = [clearance, share]
    greatest = Math.max(greatest, clearance)
  }
  for (let i = 0; i <= steps; i++) tryAt(i / steps)
  // The crest may lie between two steps.
  for (let reach = 0.5 / steps; earth.terrain && reach * length > 0.01; reach /= 2)
    for (const share of [lowestAt - reach, lowestAt + reach]) tryAt(share)
  return [least, greatest]
}

/** For each leg between waypoints, or for a straight path through the run. */
function legClearances(motion: PlatformMotion, earth: Earth, timing: Timing, shift?: Vec3): number[][] {
  const places = placesOf(motion, earth)
  // The last frame lasts until the next would start.
  const stops = motion.waypoints?.map(({ time }) => time) ?? [timing.start, frameStart(timing, timing.frames)]
  const mostSteps = Math.max(MOST_STEPS / stops.length, 4)
  return stops.slice(1).map((time, leg) => clearancesOver(places, earth, [stops[leg], time], mostSteps, shift))
}

/** The least and the greatest of a path's heights (m) above the ground, if it were moved by `shift`. */
export function clearancesOf(motion: PlatformMotion, earth: Earth, timing: Timing, shift?: Vec3): number[] {
  return legClearances(motion, earth, timing, shift).reduce((a, b) => [Math.min(a[0], b[0]), Math.max(a[1], b[1])])
}

/** m, by which rounding may put a path under the ground. */
const SLACK = 1e-3

export function goesUnderground(motion: PlatformMotion, earth: Earth, timing: Timing): boolean {
  return clearancesOf(motion, earth, timing)[0] < -SLACK
}

/** m left between an aircraft and a hill that it is lifted over: about 500 ft, the usual least height of flight. */
export const SAFE_HEIGHT = 150
/** m left under what may be meant to touch the ground: a recorded track, or a thing at rest. */
const SKIMMING_HEIGHT = 10
const MOST_PASSES = 8

/** Raises a draft out of the ground: a straight path as a whole, and waypoints only where they need it. */
export function liftOut(platform: Platform, earth: Earth, timing: Timing): void {
  const { waypoints, velocity } = platform
  if (!waypoints) {
    const [least] = clearancesOf(platform, earth, timing)
    const room = velocity?.some(Boolean) && !platform.aboveGround ? SAFE_HEIGHT : SKIMMING_HEIGHT
    if (least < -SLACK) shiftPlatform(platform, [0, 0, Math.ceil(room - least)])
    return
  }
  const raise = (index: number, clearance: number): void => {
    const [x, y, z] = waypoints[index].position
    if (clearance < -SLACK) waypoints[index].position = tidy([x, y, z + Math.ceil(SKIMMING_HEIGHT - clearance)])
  }
  for (const [index, { position }] of waypoints.entries())
    raise(index, placeOfWritten(platform, earth, position)[2] - earth.heightAt(position[0], position[1]))
  // Raising both ends of a leg changes the slopes at its neighbours too.
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const least = legClearances(platform, earth, timing).map(([lowest]) => lowest)
    if (least.every((clearance) => clearance >= -SLACK)) return
    for (const index of waypoints.keys()) raise(index, Math.min(least[index - 1] ?? 0, least[index] ?? 0))
  }
}
