// Heights above the sea and above the ground, and keeping platforms out of the hills.
import { type Earth, earthOf, FLAT_EARTH } from '../../core/earth/earth'
import { placesOf } from '../../core/earth/motion'
import { InputError } from '../../core/errors'
import { clamp, lerp } from '../../core/math/scalar'
import { copy, distance, type Vec3 } from '../../core/math/vector'
import { frameStart } from '../../core/scenario/links'
import type { Environment, Platform, Scenario } from '../../core/schema'
import { tidy } from './waypoints'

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

/** The least and the greatest of a platform's heights (m) above the ground, through the run and along its waypoints. */
export function clearancesOf(platform: Platform, earth: Earth, timing: Scenario['timing']): [number, number] {
  const places = placesOf(platform, earth)
  const stops = platform.waypoints?.map(({ time }) => time) ?? [timing.start, frameStart(timing, timing.frames - 1)]
  const step = earth.terrain ? Math.min(...earth.terrain.spacing) / 2 : Number.POSITIVE_INFINITY
  let [least, greatest] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY]
  for (let leg = 1; leg < stops.length; leg++) {
    const length = distance(copy(places.at(stops[leg - 1]).position), places.at(stops[leg]).position)
    const steps = Math.ceil(clamp(length / step, 1, Math.max(MOST_STEPS / stops.length, 1)))
    for (let i = 0; i <= steps; i++) {
      const [x, y, z] = places.at(lerp(stops[leg - 1], stops[leg], i / steps)).position
      const clearance = z - earth.heightAt(x, y)
      least = Math.min(least, clearance)
      greatest = Math.max(greatest, clearance)
    }
  }
  return [least, greatest]
}

/** m left between an aircraft and a hill that it is lifted over: about 500 ft, the usual least height of flight. */
export const SAFE_HEIGHT = 150

/** The whole metres by which a platform must rise to be out of the ground, with `room` (m) to spare; 0 if it is out. */
export function riseNeeded(platform: Platform, earth: Earth, timing: Scenario['timing'], room = SAFE_HEIGHT): number {
  const [least] = clearancesOf(platform, earth, timing)
  return least < -1e-3 ? Math.ceil(room - least) : 0
}
