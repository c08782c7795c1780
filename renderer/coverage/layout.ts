// The settings, with all that follows the scenario filled in.
import { MOST_LINKS } from '../../core/coverage/request'
import type { Earth } from '../../core/earth/earth'
import { azimuthOf, directionOf, horizontalLength } from '../../core/geometry/angles'
import { lerp } from '../../core/math/scalar'
import { distance, subtract, type Vec3 } from '../../core/math/vector'
import { isTargetOf, type Link } from '../../core/scenario/links'
import type { TerrainGrid } from '../../core/terrain/grid'
import { extent, type Span } from '../plots/axis'
import { beneath, between, UP } from '../scene/geometry/curves'
import { roundLength, roundStep, snap, spread } from '../scene/geometry/steps'
import { reachOf } from '../scene/reach'
import { bodyOf, type MountedSensor, sensorOf, type World } from '../scene/world'
import type { CoverageSettings, Quantity } from './settings'
import { cornersOf, type Rectangle } from './slice'

type Followers = 'quantity' | 'slice' | 'height' | 'aboveGround' | 'azimuth' | 'reach' | 'beams' | 'ceiling' | 'top'

export type Layout = Required<Pick<CoverageSettings, Followers>> & {
  /** The chosen one is first. */
  links: readonly Link[]
  /** The chosen link's transmitter, under which a vertical slice starts. */
  site: Vec3
  whole: Rectangle
  /** Where the slice is led through. */
  target?: Vec3
  /** m between ground lobes at the target, or else half way out. Infinite where there are none. */
  lobeSpacing: number
  /** Whether the slice runs over an edge of the terrain where there is land, and so over a sea that is not there. */
  passesLand: boolean
}

/** m. Unless a target is higher, a chart ends above the highest airliners. */
const USUAL_TOP = 20_000

/** A slice takes in the whole terrain, unless that is this many times as far as its targets. */
const MOST_WIDENING = 10

export function isOffered(quantity: Quantity, earth: Earth, links: readonly Link[]): boolean {
  return quantity === 'lowest' ? earth.isRound : quantity !== 'count' || links.length > 1
}

/** The spans of x and y beyond which land is cut off by the terrain's edge. On a side that is mostly sea, there is no limit. */
function landOf(terrain: TerrainGrid): Span[] {
  const { west, east, south, north } = terrain
  // An imported tile's own edge is a little curved, and lies just inside.
  const inside = [0.02, 0.98]
  const isLand = (placeAt: (share: number) => readonly number[]): boolean =>
    spread(inside[0], inside[1], 20)
      .map(placeAt)
      .filter(([x, y]) => terrain.heightAt(lerp(west, east, x), lerp(south, north, y)) !== 0).length > 14
  const [left, right] = inside.map((x) => isLand((share) => [x, share]))
  const [near, far] = inside.map((y) => isLand((share) => [share, y]))
  return [
    [left ? west : -Infinity, right ? east : Infinity],
    [near ? south : -Infinity, far ? north : Infinity],
  ]
}

function isWithin(spans: readonly Span[], place: Vec3): boolean {
  return spans.every(([low, high], axis) => place[axis] >= low && place[axis] <= high)
}

/** The transmitter and the receiver, unless the scenario's errors leave one out. */
export function endsOf(world: World, link: Link): MountedSensor[] {
  return [link.transmitter, link.receiver].flatMap(({ sensor }) => sensorOf(world, sensor.id) ?? [])
}

export function layoutOf(
  world: World,
  all: readonly Link[],
  link: Link,
  settings: CoverageSettings,
): Layout | undefined {
  const { earth } = world
  const quantity = isOffered(settings.quantity, earth, all) ? settings.quantity : 'snr'
  const slice = quantity === 'lowest' ? 'horizontal' : settings.slice
  const together = settings.together || quantity === 'count'
  const links = [link, ...all.filter(({ id }) => together && id !== link.id)].slice(0, MOST_LINKS)
  const pairs = links.map((each) => endsOf(world, each))
  if (pairs.some((ends) => ends.length < 2)) return undefined
  const [[sending, receiving]] = pairs
  const site = sending.position
  const chosen = settings.through === undefined ? undefined : bodyOf(world, { kind: 'platform', id: settings.through })
  const target = (chosen ?? world.bodies.find((body) => isTargetOf(link, body.platform)))?.position
  const farthest = Math.max(
    ...pairs.map(([from, to]) => Math.max(reachOf(world.scenario, all, from), distance(from.position, to.position))),
  )
  const aboveGround = earth.terrain !== undefined && settings.aboveGround
  const clearanceOf = ([x, y, z]: Vec3): number => z - earth.heightAt(x, y)
  const { west = site[0], east = west, south = site[1], north = south } = earth.terrain ?? {}
  const toEdge = Math.max(site[0] - west, east - site[0], site[1] - south, north - site[1])
  const relief = earth.terrain?.highest ?? 0
  const heights = [site[2], target?.[2] ?? 0, relief].map((z) => 1.5 * z)
  const {
    reach = Number(Math.max(2 * farthest, toEdge < MOST_WIDENING * farthest ? toEdge : 0).toPrecision(2)),
    height = Number((aboveGround ? clearanceOf(target ?? site) : (target ?? site)[2]).toPrecision(4)),
    azimuth = snap(azimuthOf(target ? subtract(target, site) : sending.axes[0]), 0.01),
    beams = pairs.every(([from, to]) => from.body !== to.body) ? 'aimed' : 'scan',
    ceiling = roundLength(
      Math.max(earth.terrain ? relief * (aboveGround ? 0.25 : 1) : reach ** 2 / (2 * earth.radius), 10),
      'altitude',
    ),
    top = roundLength(Math.max(Math.min(reach / 25, USUAL_TOP), ...heights), 'altitude'),
  } = settings
  const middles = pairs.map(([from, to]) => between(from.position, to.position, 0.5))
  const land = earth.terrain && landOf(earth.terrain)
  const [x, y] = [0, 1].map((axis): Span => {
    const [low, high] = extent([middles.flatMap((at) => [at[axis] - reach, at[axis] + reach])])
    const isCut = land && settings.reach === undefined && middles.every((at) => isWithin(land, at))
    return isCut ? [Math.max(low, land[axis][0]), Math.min(high, land[axis][1])] : [low, high]
  })
  const step = roundStep(reach / 20)
  const whole: Rectangle =
    slice === 'horizontal'
      ? {
          origin: [0, 0, quantity === 'lowest' ? 0 : height],
          along: [1, 0, 0],
          across: [0, 1, 0],
          x,
          y,
        }
      : {
          origin: beneath(site),
          along: directionOf([azimuth, 0]),
          across: UP,
          x: [0, reach],
          y: [
            step * Math.floor(Math.min(0, ...heights) / step),
            step * Math.ceil(Math.max(reach / 3, ...heights) / step),
          ],
        }
  const range = target ? horizontalLength(subtract(target, site)) : reach / 2
  const mast = world.scenario.environment.ground ? Math.max(site[2], receiving.position[2]) : 0
  const lobeSpacing = (link.wavelength * range) / (2 * mast) || Infinity
  return {
    quantity,
    slice,
    links,
    site,
    whole,
    target,
    reach,
    height,
    aboveGround,
    azimuth,
    beams,
    ceiling,
    top,
    lobeSpacing,
    passesLand: land !== undefined && !cornersOf(whole).every((corner) => isWithin(land, corner)),
  }
}

/** Whether the picture lies on the terrain, as a map does. */
export function isDraped({ slice, aboveGround, quantity }: Layout): boolean {
  return slice === 'horizontal' && (aboveGround || quantity === 'lowest')
}
