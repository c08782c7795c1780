// Turns the pointer's place on the screen into a move along a line or a plane, or a turn about an axis.
import { type Earth, FLAT_EARTH } from '../../../core/earth/earth'
import { horizontalLength } from '../../../core/geometry/angles'
import { DEGREE } from '../../../core/math/constants'
import { cross, dot, normalize, scale, subtract, type Vec3 } from '../../../core/math/vector'
import type { Platform } from '../../../core/schema'
import { groundAt } from '../camera/ground-at'
import type { Pixel, Projection } from '../camera/projection'
import { beneath, squareTo, UP } from '../geometry/curves'
import { onGround } from '../geometry/ground'
import { roundStep, snap } from '../geometry/steps'
import { gridOf } from '../layers/grid'

/** Where the pointer is, on a line, a plane or the ground, in a drag that began at `from`. Undefined past its horizon. */
export type Constraint = (pixel: Pixel, from: Pixel) => Vec3 | undefined

/** Whether the camera is too near level for a drag over level ground to be steady. */
function looksLevel({ lens }: Projection): boolean {
  return horizontalLength(lens.axes[0]) > 0.99
}

/** Level; or upright and facing the eye, where the view is level. */
export function onEasyPlane(view: Projection, point: Vec3): Constraint {
  const normal = looksLevel(view) ? normalize(beneath(view.lens.axes[0])) : UP
  return (pixel) => view.onPlane(pixel, point, normal)
}

/** As `onEasyPlane`, but what keeps its height above the terrain slides over it. The move found is then level. */
export function easyWay(
  view: Projection,
  earth: Earth,
  { aboveGround }: Pick<Platform, 'aboveGround'>,
  point: Vec3,
): Constraint {
  if (!aboveGround || !earth.terrain || looksLevel(view)) return onEasyPlane(view, point)
  const [x, y] = view.project(point)
  const height = point[2] - earth.heightAt(point[0], point[1])
  return (pixel, from) => {
    const hit = groundAt(view, earth, [x + pixel[0] - from[0], y + pixel[1] - from[1]], height)
    return hit && beneath(hit)
  }
}

/** Measured from `point`, so only differences mean anything. */
export function alongAxis(view: Projection, point: Vec3, axis: Vec3): Constraint {
  const normal = squareTo(axis, sightTo(view, point))
  return (pixel) => {
    const hit = view.onPlane(pixel, point, normal)
    return hit && scale(axis, dot(subtract(hit, point), axis))
  }
}

/** The unit direction in which the eye sees a point. */
export function sightTo(view: Projection, point: Vec3): Vec3 {
  return view.lens.perspective ? normalize(view.fromEye(point)) : view.lens.axes[0]
}

/** Degrees, right-handed about `axis`, from one pixel to another. */
export function turnBetween(view: Projection, centre: Vec3, axis: Vec3, from: Pixel, to: Pixel): number | undefined {
  const [first, last] = [from, to].map((pixel) => view.onPlane(pixel, centre, axis))
  if (!first || !last) return undefined
  const [a, b] = [subtract(first, centre), subtract(last, centre)]
  return Math.atan2(dot(cross(a, b), axis), dot(a, b)) / DEGREE
}

/** Metres to round to: half a square of the grid when snapping, else the power of ten just under a pixel. */
export function lengthStep(view: Projection, point: Vec3, snapping: boolean): number {
  return snapping ? gridOf(view).step / 2 : 10 ** Math.floor(Math.log10(roundStep(view.scaleAt(point) / 2)))
}

/**
 * Where a click puts something that is `height` (m) above the ground: over the ground that is clicked, or in a level view
 * at the click, unless that is under the ground.
 */
export function placeAt(
  view: Projection,
  pixel: Pixel,
  height: number,
  snapping: boolean,
  earth = FLAT_EARTH,
): Vec3 | undefined {
  const { axes, distance, perspective } = view.lens
  const level = looksLevel(view)
  const land = !level || (perspective && earth.terrain) ? groundAt(view, earth, pixel) : undefined
  const hit = land ?? (level ? onEasyPlane(view, view.placeAt(scale(axes[0], distance)))(pixel, pixel) : undefined)
  if (!hit) return undefined
  const step = lengthStep(view, hit, snapping)
  const [x, y, z] = hit.map((part) => snap(part, step))
  return land || z < earth.heightAt(x, y) ? onGround(earth, [x, y, 0], height) : [x, y, z]
}
