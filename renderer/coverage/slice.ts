// Where the slice lies in the scene, and which part of it is worth computing for the view.

import type { CoverageViewInput } from '../../core/coverage/request'
import { azimuthOf, directionOf, horizontalLength } from '../../core/geometry/angles'
import { clamp } from '../../core/math/scalar'
import { addScaled, cross, distance, dot, subtract, type Vec3 } from '../../core/math/vector'
import { isTargetOf, type Link } from '../../core/scenario/links'
import type { Span } from '../plots/axis'
import type { Pixel, Projection } from '../scene/camera/projection'
import { beneath, between, UP } from '../scene/geometry/curves'
import { roundStep, snap } from '../scene/geometry/steps'
import { reachOf } from '../scene/reach'
import { bodyOf, sensorOf, type World } from '../scene/world'
import type { Beams, CoverageSettings } from './settings'

/** The points `origin` + x·`along` + y·`across`, for x and y (m) within their spans. */
export type Rectangle = { origin: Vec3; along: Vec3; across: Vec3; x: Span; y: Span }

/** The settings, with all that follows the scenario filled in. `target` is where the slice is led through. */
export type Layout = Required<Pick<CoverageSettings, 'height' | 'azimuth' | 'reach' | 'beams'>> & {
  whole: Rectangle
  target?: Vec3
  /** m between ground lobes at the target, or else half way out. Infinite where there are none. */
  lobeSpacing: number
}

/** Pixels on a cell's side, unless that would make too many cells. */
const CELL_SIZE = 2
const MOST_CELLS = 60_000

export function pointOn({ origin, along, across }: Rectangle, x: number, y: number): Vec3 {
  return addScaled(addScaled(origin, along, x), across, y)
}

export function cornersOf(rectangle: Rectangle): Vec3[] {
  const { x, y } = rectangle
  return [
    pointOn(rectangle, x[0], y[0]),
    pointOn(rectangle, x[1], y[0]),
    pointOn(rectangle, x[1], y[1]),
    pointOn(rectangle, x[0], y[1]),
  ]
}

/** Where a pixel falls on the rectangle's plane, in its own x and y. */
export function placeOf(
  { origin, along, across }: Rectangle,
  view: Projection,
  pixel: Pixel,
): [x: number, y: number] | undefined {
  const point = view.onPlane(pixel, origin, cross(along, across))
  return point && [dot(subtract(point, origin), along), dot(subtract(point, origin), across)]
}

export function layoutOf(
  world: World,
  links: readonly Link[],
  link: Link,
  settings: CoverageSettings,
): Layout | undefined {
  const [sending, receiving] = [link.transmitter, link.receiver].map(({ sensor }) => sensorOf(world, sensor.id))
  if (!sending || !receiving) return undefined
  const chosen = settings.through === undefined ? undefined : bodyOf(world, { kind: 'platform', id: settings.through })
  const target = (chosen ?? world.bodies.find((body) => isTargetOf(link, body.platform)))?.position
  const extent = Math.max(reachOf(world.scenario, links, sending), distance(sending.position, receiving.position))
  const apart = sending.body !== receiving.body
  const {
    reach = Number((2 * extent).toPrecision(2)),
    height = Number((target ?? sending.position)[2].toPrecision(4)),
    azimuth = snap(azimuthOf(target ? subtract(target, sending.position) : sending.axes[0]), 0.01),
    beams = (apart ? 'aimed' : 'scan') satisfies Beams,
  } = settings
  const [east, north] = between(sending.position, receiving.position, 0.5)
  const heights = [sending.position[2], target?.[2] ?? 0].map((z) => 1.5 * z)
  const step = roundStep(reach / 20)
  const whole: Rectangle =
    settings.slice === 'horizontal'
      ? {
          origin: [0, 0, height],
          along: [1, 0, 0],
          across: [0, 1, 0],
          x: [east - reach, east + reach],
          y: [north - reach, north + reach],
        }
      : {
          origin: beneath(sending.position),
          along: directionOf([azimuth, 0]),
          across: UP,
          x: [0, reach],
          y: [
            step * Math.floor(Math.min(0, ...heights) / step),
            step * Math.ceil(Math.max(reach / 3, ...heights) / step),
          ],
        }
  const range = target ? horizontalLength(subtract(target, sending.position)) : reach / 2
  const mast = world.scenario.environment.ground ? Math.max(sending.position[2], receiving.position[2]) : 0
  return {
    whole,
    target,
    reach,
    height,
    azimuth,
    beams,
    lobeSpacing: (link.wavelength * range) / (2 * mast) || Infinity,
  }
}

/** The part that is in view, out to round figures, so that a small move of the camera asks for nothing new. All, if none is. */
export function partInView(whole: Rectangle, view: Projection): Rectangle {
  const { width, height } = view.size
  const corners: Pixel[] = [
    [0, 0],
    [width, 0],
    [0, height],
    [width, height],
  ]
  const places = corners.flatMap((pixel) => [placeOf(whole, view, pixel)].filter((place) => place !== undefined))
  // The horizon is in view, or the slice is edge on.
  if (places.length < corners.length) return whole
  const [x, y] = [whole.x, whole.y].map((limits, i): Span => {
    const seen = places.map((place) => clamp(place[i], ...limits))
    const [low, high] = [Math.min(...seen), Math.max(...seen)]
    const step = roundStep((high - low) / 16)
    return [clamp(step * Math.floor(low / step), ...limits), clamp(step * Math.ceil(high / step), ...limits)]
  })
  return x[1] > x[0] && y[1] > y[0] ? { ...whole, x, y } : whole
}

/** The part as the server takes it, with cells of a few pixels. */
export function gridFor(part: Rectangle, view: Projection): Pick<CoverageViewInput, 'slice' | 'width' | 'height'> {
  const { x, y } = part
  const centre = pointOn(part, (x[0] + x[1]) / 2, (y[0] + y[1]) / 2)
  const size = [x[1] - x[0], y[1] - y[0]] as const
  const cell = Math.max(roundStep(CELL_SIZE * view.scaleAt(centre)) / 2, Math.sqrt((size[0] * size[1]) / MOST_CELLS))
  const [width, height] = size.map((side) => clamp(Math.round(side / cell), 48, 1024))
  return part.across[2] === 0
    ? { width, height, slice: { type: 'horizontal', centre, size } }
    : {
        width,
        height,
        slice: { type: 'vertical', start: pointOn(part, x[0], y[0]), azimuth: azimuthOf(part.along), size },
      }
}
