// The site from which ranges and bearings are given, and what they come to in the scenario's axes.

import { create } from 'zustand'
import type { Earth } from '../../core/earth/earth'
import { placesOf } from '../../core/earth/motion'
import { isUnderground } from '../../core/earth/underground'
import { InputError } from '../../core/errors'
import { directionOf, elevationOf, horizontalLength } from '../../core/geometry/angles'
import { positionOfPlace } from '../../core/geometry/geodetic'
import { mountedState } from '../../core/geometry/mount'
import {
  bearingOf,
  compassAngle,
  type Placement,
  placementOf,
  positionAt,
  travelOf,
  velocityOf,
} from '../../core/geometry/placement'
import { scale, type Vec3, ZERO } from '../../core/math/vector'
import type { Platform, Scenario } from '../../core/schema'
import type { TypedPlacement } from '../../core/text/placement'
import { formatAltitude, formatBearing, formatRange } from '../ui/units'
import { getLink } from './derived'
import { earthIn, placeOfWritten } from './heights'
import { memoLast } from './memo'
import type { Preset } from './presets'
import { Sight } from './sight'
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

/** Where ranges start at `time` (s): at the site's first sensor; or over the origin, level with whatever is measured. */
export class Vantage {
  private readonly earth: Earth
  private readonly sight: Sight | undefined

  constructor(scenario: Scenario, site: Platform | undefined, time: number) {
    const earth = earthIn(scenario)
    this.earth = earth
    this.sight = site && new Sight(earth, mountedState(placesOf(site, earth).at(time), site.sensors[0], time).position)
  }

  private towards(place: Vec3): Vec3 {
    return this.sight?.towards(place) ?? [place[0], place[1], 0]
  }

  placementOf(place: Vec3): Placement {
    return { ...placementOf(this.towards(place), ZERO), height: place[2] }
  }

  /** Whether `place` is straight above or below, where it has no bearing. */
  isOverhead(place: Vec3): boolean {
    return horizontalLength(this.towards(place)) < 1e-3
  }

  /** The inverse of `placementOf`. With `aboveGround`, the placement's height counts from the ground where it ends up. */
  placeAt(placement: Placement, aboveGround = false): Vec3 {
    const { earth, sight } = this
    const { range, bearing, height } = placement
    const settled = ([x, y]: Vec3): Vec3 => placeOfWritten({ aboveGround }, earth, tidy([x, y, height]))
    if (!sight || !earth.isRound) return settled(positionAt(placement, sight?.from ?? [0, 0, height], formatRange))
    // Straight up or down, the round Earth is as the flat one, which words the refusal.
    positionAt({ ...placement, height: settled(sight.from)[2] }, sight.from, formatRange)
    const at = (elevation: number): Vec3 => sight.placeAt(scale(directionOf([compassAngle(bearing), elevation]), range))
    let [low, high] = [-90, 90]
    for (let pass = 0; pass < 56; pass++) {
      const middle = (low + high) / 2
      if (at(middle)[2] < settled(at(middle))[2]) low = middle
      else high = middle
    }
    return settled(at(high))
  }

  /** `place` at another z (m) and the same range; or straight above or below where it was, if no such place exists. */
  atHeight(place: Vec3, height: number): Vec3 {
    const placement = this.placementOf(place)
    const reaches = this.sight && placement.range > Math.abs(height - this.sight.from[2])
    return reaches && !this.isOverhead(place) ? this.placeAt({ ...placement, height }) : [place[0], place[1], height]
  }
}

/** Metres above sea level of the plane z = 0. An altitude is z plus this. */
export function groundAltitude({ origin }: Scenario): number {
  return origin?.altitude ?? 0
}

/** "20 m above the ground". */
export function describeClearance(earth: Earth, [x, y, z]: Vec3): string {
  const clearance = Number((z - earth.heightAt(x, y)).toFixed(2))
  return `${formatAltitude(Math.abs(clearance))} ${clearance < 0 ? 'under' : 'above'} the ground`
}

/** "50 km, 090°, altitude 10058 m", and over land its height above that. */
export function describePlace(scenario: Scenario, site: Platform | undefined, time: number, place: Vec3): string {
  const { range, bearing, height } = new Vantage(scenario, site, time).placementOf(place)
  const earth = earthIn(scenario)
  const clearance = earth.heightAt(place[0], place[1]) === 0 ? '' : ` (${describeClearance(earth, place)})`
  const altitude = formatAltitude(height + groundAltitude(scenario))
  return `${formatRange(range)}, ${formatBearing(bearing)}, altitude ${altitude}${clearance}`
}

/** Throws if `place` is inside a hill. */
export function checkOutOfHills(earth: Earth, place: Vec3): void {
  if (!earth.terrain || !isUnderground(earth, place)) return
  const ground = formatAltitude(earth.heightAt(place[0], place[1]))
  throw new InputError(`that is ${describeClearance(earth, place)}, which is at ${ground} there; wanted more height`)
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
  { place, altitude, aboveGround, speed, course }: TypedPlacement,
): { position: Vec3; velocity: Vec3 } {
  const { origin, timing } = scenario
  const earth = earthIn(scenario)
  const fromGround = altitude === undefined || aboveGround === true
  const height = fromGround ? (altitude ?? preset.height) : altitude - groundAltitude(scenario)
  const usual = travelOf(preset.velocity ?? ZERO)
  const velocity = tidy(velocityOf({ ...usual, speed: speed ?? usual.speed, course: course ?? usual.course }))
  const locate = (): Vec3 => {
    if ('range' in place)
      return new Vantage(scenario, siteFor(scenario), timing.start).placeAt({ ...place, height }, fromGround)
    if (!origin) throw new InputError("a latitude needs an origin: switch on Origin in the scenario's own fields")
    const position = tidy(positionOfPlace([place.latitude, place.longitude, height + origin.altitude], origin))
    return placeOfWritten({ aboveGround: fromGround }, earth, position)
  }
  const position = locate()
  checkOutOfHills(earth, position)
  return { position, velocity }
}
