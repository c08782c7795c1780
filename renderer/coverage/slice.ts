// Where the slice lies in the scene, and which part of it is worth computing for the view.

import type { CoverageViewInput } from '../../core/coverage/request'
import { azimuthOf } from '../../core/geometry/angles'
import { clamp } from '../../core/math/scalar'
import { addScaled, cross, dot, subtract, type Vec3 } from '../../core/math/vector'
import type { Span } from '../plots/axis'
import type { Pixel, Projection } from '../scene/camera/projection'
import { roundStep } from '../scene/geometry/steps'

/** The points `origin` + x·`along` + y·`across`, for x and y (m) within their spans. */
export type Rectangle = { origin: Vec3; along: Vec3; across: Vec3; x: Span; y: Span }

/** Pixels on a cell's side, unless that would make too many cells. Shadows on terrain need more of them. */
const CELL_SIZE = 2
const MOST_CELLS = { smooth: 60_000, terrain: 250_000 }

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

/**
 * The part that is in view, out to round figures, so that a small move of the camera asks for nothing new. All, if none is.
 * A slice that is draped may lie at any of the `levels` (m).
 */
export function partInView(
  whole: Rectangle,
  view: Projection,
  levels: readonly number[] = [whole.origin[2]],
): Rectangle {
  const { width, height } = view.size
  const corners: Pixel[] = [
    [0, 0],
    [width, 0],
    [0, height],
    [width, height],
  ]
  const places = levels.flatMap((level) =>
    corners.map((pixel) => placeOf({ ...whole, origin: [whole.origin[0], whole.origin[1], level] }, view, pixel)),
  )
  // The horizon is in view, or the slice is edge on.
  if (!places.every((place) => place !== undefined)) return whole
  const [x, y] = [whole.x, whole.y].map((limits, i): Span => {
    const seen = places.map((place) => clamp(place[i], ...limits))
    const [low, high] = [Math.min(...seen), Math.max(...seen)]
    const step = roundStep((high - low) / 16)
    return [clamp(step * Math.floor(low / step), ...limits), clamp(step * Math.ceil(high / step), ...limits)]
  })
  return x[1] > x[0] && y[1] > y[0] ? { ...whole, x, y } : whole
}

function middleOf(part: Rectangle): Vec3 {
  return pointOn(part, (part.x[0] + part.x[1]) / 2, (part.y[0] + part.y[1]) / 2)
}

function sizeOf({ x, y }: Rectangle): readonly [number, number] {
  return [x[1] - x[0], y[1] - y[0]]
}

/** The part as the server takes it. */
export function sliceOf(part: Rectangle, aboveGround: boolean): CoverageViewInput['slice'] {
  const size = sizeOf(part)
  return part.across[2] === 0
    ? { type: 'horizontal', centre: middleOf(part), size, aboveGround }
    : { type: 'vertical', start: pointOn(part, part.x[0], part.y[0]), azimuth: azimuthOf(part.along), size }
}

/** How many cells of a few pixels the part has. */
export function cellsFor(part: Rectangle, view: Projection, hasTerrain = false): { width: number; height: number } {
  const size = sizeOf(part)
  const least = Math.sqrt((size[0] * size[1]) / MOST_CELLS[hasTerrain ? 'terrain' : 'smooth'])
  const cell = Math.max(roundStep(CELL_SIZE * view.scaleAt(middleOf(part))) / (hasTerrain ? 4 : 2), least)
  const [width, height] = size.map((side) => clamp(Math.round(side / cell), 48, 1024))
  return { width, height }
}
