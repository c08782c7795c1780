// Errors in the shape of the world, and platforms that are under its surface.
import { type Earth, earthOf } from '../earth/earth'
import { placesOf } from '../earth/motion'
import { describeUnderground, isBuried, isUnderground } from '../earth/underground'
import { type FieldPath, InputError, type Problem } from '../errors'
import { horizontalLength } from '../geometry/angles'
import { mountedState } from '../geometry/mount'
import { lerp } from '../math/scalar'
import type { Vec3 } from '../math/vector'
import type { Platform, Scenario } from '../schema'
import { gridOf } from '../terrain/grid'
import { formatSi } from '../text/si'

type Span = readonly [first: number, last: number]

/** The most instants at which a platform is held against the terrain here. The tracer checks every pulse. */
const MOST_INSTANTS = 200

function error(path: FieldPath, message: string): Problem {
  return { severity: 'error', path, message }
}

/** What stops `earthOf` from giving the scenario's Earth. */
export function earthErrors({ environment: { earth, terrain }, origin }: Scenario): Problem[] {
  if (earth && origin?.altitude) {
    const message = `found ${formatSi(origin.altitude, 'm')}, wanted 0: on a round Earth z is height above the sea, so add this to every z`
    return [error(['origin', 'altitude'], message)]
  }
  if (!terrain) return []
  if (!earth) return [error(['environment', 'terrain'], 'found without a round Earth, wanted "earth": {} beside it')]
  try {
    gridOf(terrain)
    return []
  } catch (thrown) {
    if (!(thrown instanceof InputError)) throw thrown
    return [error(['environment', 'terrain', 'heights'], thrown.message)]
  }
}

/** Over level ground, a straight path is lowest at one end of the run, and a waypoint path at a waypoint or an end. */
function instantsOf(platform: Platform, { terrain }: Earth, { timing }: Scenario, [first, last]: Span): number[] {
  const { position, velocity, waypoints, aboveGround } = platform
  if (!terrain || aboveGround) return [first, last]
  if (position) {
    const lowest = position[2] + Math.min(first * (velocity?.[2] ?? 0), last * (velocity?.[2] ?? 0))
    if (!velocity || horizontalLength(velocity) === 0 || lowest > terrain.highest) return [first, last]
  } else if (waypoints?.every((point) => point.position[2] > terrain.highest)) return [first, last]
  const count = Math.min(timing.frames, MOST_INSTANTS)
  const frameOf = (i: number): number => Math.round(lerp(0, timing.frames - 1, i / Math.max(count - 1, 1)))
  return [first, ...Array.from({ length: count }, (_, i) => timing.start + frameOf(i) * timing.frameInterval), last]
}

function undergroundError(platform: Platform, earth: Earth, times: readonly number[]): Problem | undefined {
  const below = (path: FieldPath, what: string, place: Vec3, time: number): Problem =>
    error(path, `${what} ${describeUnderground(earth, place, time)}`)
  const places = placesOf(platform, earth)
  for (const [i, { position, time }] of (platform.waypoints ?? []).entries()) {
    const place = platform.aboveGround ? places.at(time).position : position
    if (isUnderground(earth, place)) return below(['waypoints', i, 'position'], `"${platform.id}"`, place, time)
  }
  const lifted = platform.sensors.length > 0 ? earth.carry(places) : undefined
  for (const time of times) {
    if (isUnderground(earth, places.at(time).position) && (places.covers(time) || lifted)) {
      const cause = platform.waypoints
        ? 'waypoints'
        : isUnderground(earth, places.at(0).position)
          ? 'position'
          : 'velocity'
      return below([cause], `"${platform.id}"`, places.at(time).position, time)
    }
    for (const [i, sensor] of platform.sensors.entries()) {
      const point = lifted && mountedState(lifted.at(time), sensor, time).position
      if (point && isBuried(earth, point))
        return below(['sensors', i, 'mountingLocation'], `"${sensor.id}" on "${platform.id}"`, earth.lower(point), time)
    }
  }
  return undefined
}

/** Where the Earth is round or there is a ground, nothing may be under the surface during `span` (s). */
export function surfaceError(scenario: Scenario, index: number, span: Span): Problem | undefined {
  const { environment, platforms } = scenario
  if (!environment.ground && !environment.earth) return undefined
  const earth = earthOf(environment)
  const found = undergroundError(platforms[index], earth, instantsOf(platforms[index], earth, scenario, span))
  return found && error(['platforms', index, ...found.path], found.message)
}
