// Turns the pointer's place on the screen into a move along a line or a plane, or a turn about an axis.
import { horizontalLength } from '../../../core/geometry/angles'
import { DEGREE } from '../../../core/math/constants'
import { cross, dot, normalize, scale, subtract, type Vec3, ZERO } from '../../../core/math/vector'
import type { Pixel, Projection } from '../camera/projection'
import { beneath, squareTo, UP } from '../geometry/curves'
import { roundStep, snap } from '../geometry/steps'
import { gridOf } from '../layers/grid'

/** Where the pointer is, on a line or a plane. Undefined past its horizon. */
export type Constraint = (pixel: Pixel) => Vec3 | undefined

/** Whether the camera is too near level for a drag over level ground to be steady. */
function looksLevel({ lens }: Projection): boolean {
  return horizontalLength(lens.axes[0]) > 0.99
}

/** Level; or upright and facing the eye, where the view is level. */
export function onEasyPlane(view: Projection, point: Vec3): Constraint {
  const normal = looksLevel(view) ? normalize(beneath(view.lens.axes[0])) : UP
  return (pixel) => view.onPlane(pixel, point, normal)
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
export function sightTo({ lens }: Projection, point: Vec3): Vec3 {
  return lens.perspective ? normalize(subtract(point, lens.eye)) : lens.axes[0]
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

/** Where a click puts something of its own `height`: over the ground that is clicked, or in a level view at the click. */
export function placeAt(view: Projection, pixel: Pixel, height: number, snapping: boolean): Vec3 | undefined {
  const { eye, axes, distance } = view.lens
  const level = looksLevel(view)
  const hit = onEasyPlane(view, level ? subtract(eye, scale(axes[0], -distance)) : ZERO)(pixel)
  if (!hit) return undefined
  const [x, y, z] = hit.map((part) => snap(part, lengthStep(view, hit, snapping)))
  return [x, y, level ? Math.max(z, 0) : height]
}
