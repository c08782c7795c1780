// The site from which ranges and bearings are given, and what they come to in the scenario's axes.
import { create } from 'zustand'
import { InputError } from '../../core/errors'
import { elevationOf, horizontalLength } from '../../core/geometry/angles'
import { positionOfPlace } from '../../core/geometry/geodetic'
import { mountedState } from '../../core/geometry/mount'
import { bearingOf, type Placement, placementOf, positionAt, travelOf, velocityOf } from '../../core/geometry/placement'
import { trajectoryOf } from '../../core/geometry/trajectory'
import { subtract, type Vec3, ZERO } from '../../core/math/vector'
import type { Platform, Scenario } from '../../core/schema'
import type { TypedPlacement } from '../../core/text/placement'
import { formatAltitude, formatBearing, formatRange } from '../ui/units'
import { getLink } from './derived'
import { memoLast } from './memo'
import type { Preset } from './presets'
import { useDocument } from './store'
import { tidy } from './waypoints'

/** Stands for the origin among the sites' ids. No id has a space. */
export const ORIGIN = 'the origin'

/** As last asked for: a platform's id, or `ORIGIN`. */
export const useSiteChoice = create<{ id?: string }>(() => ({}))

useDocument.subscribe((state, before) => {
  if (state.opened !== before.opened) useSiteChoice.setState({}, true)
})

/** The platforms that carry a sensor. */
export const sitesIn = memoLast((scenario: Scenario) => scenario.platforms.filter(({ sensors }) => sensors.length > 0))

/** The chosen site, else the chosen link's transmitter, else the first. Undefined for the origin: nothing is its own site. */
export function siteFor(scenario: Scenario, subject?: Platform): Platform | undefined {
  const asked = useSiteChoice.getState().id
  if (asked === ORIGIN) return undefined
  const sites = sitesIn(scenario)
  const others = sites.filter(({ id }) => id !== subject?.id)
  const usual = sites.find(({ id }) => id === getLink()?.transmitter.platform.id) ?? sites[0]
  return others.find(({ id }) => id === asked) ?? others.find((site) => site === usual)
}

/** Where a range starts: at the site's first sensor, or level with `height` over the origin. */
function antennaOf(site: Platform | undefined, time: number, height: number): Vec3 {
  return site ? mountedState(trajectoryOf(site).at(time), site.sensors[0], time).position : [0, 0, height]
}

export function placementFrom(site: Platform | undefined, time: number, position: Vec3): Placement {
  return placementOf(position, antennaOf(site, time, position[2]))
}

export function positionFrom(site: Platform | undefined, time: number, placement: Placement): Vec3 {
  return tidy(positionAt(placement, antennaOf(site, time, placement.height), formatRange))
}

/** Whether `position` is straight above or below the site, where it has no bearing. */
export function isOverhead(site: Platform | undefined, time: number, position: Vec3): boolean {
  return horizontalLength(subtract(position, antennaOf(site, time, position[2]))) < 1e-3
}

/** `position` at another height (m) and the same range; or straight above or below where it was, if no such place exists. */
export function atHeight(site: Platform | undefined, time: number, position: Vec3, height: number): Vec3 {
  const placement = placementFrom(site, time, position)
  const reaches = placement.range > Math.abs(height - antennaOf(site, time, height)[2])
  if (!site || !reaches || isOverhead(site, time, position)) return [position[0], position[1], height]
  return positionFrom(site, time, { ...placement, height })
}

/** Metres above sea level of the plane z = 0. An altitude is z plus this. */
export function groundAltitude({ origin }: Scenario): number {
  return origin?.altitude ?? 0
}

/** "50 km, 090°, altitude 10058 m". */
export function describePlace(scenario: Scenario, site: Platform | undefined, time: number, position: Vec3): string {
  const { range, bearing, height } = placementFrom(site, time, position)
  return `${formatRange(range)}, ${formatBearing(bearing)}, altitude ${formatAltitude(height + groundAltitude(scenario))}`
}

/** "bearing 090°, 2.5° up". */
export function describeDirection(direction: Vec3): string {
  const elevation = elevationOf(direction)
  const tilt =
    Math.abs(elevation) < 0.05 ? 'level' : `${Math.abs(elevation).toFixed(1)}° ${elevation > 0 ? 'up' : 'down'}`
  return `bearing ${formatBearing(bearingOf(direction))}, ${tilt}`
}

/** Where a typed line puts a preset when the run starts, and how it moves. The preset fills in what was left out. */
export function motionOfTyped(
  scenario: Scenario,
  preset: Pick<Preset, 'height' | 'velocity'>,
  { place, altitude, speed, course }: TypedPlacement,
): { position: Vec3; velocity: Vec3 } {
  const { origin, timing } = scenario
  const height = altitude === undefined ? preset.height : altitude - groundAltitude(scenario)
  const usual = travelOf(preset.velocity ?? ZERO)
  const velocity = tidy(velocityOf({ ...usual, speed: speed ?? usual.speed, course: course ?? usual.course }))
  if ('range' in place)
    return { position: positionFrom(siteFor(scenario), timing.start, { ...place, height }), velocity }
  if (!origin) throw new InputError("a latitude needs an origin: switch on Origin in the scenario's own fields")
  const position = positionOfPlace([place.latitude, place.longitude, height + origin.altitude], origin)
  return { position: tidy(position), velocity }
}
