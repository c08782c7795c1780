// From the scene to the screen and back, in double precision, so that nothing jitters far from the origin.
import { type Axes, toParent } from '../../../core/geometry/axes'
import {
  add,
  addScaled,
  copy,
  dot,
  type MutableVec3,
  norm,
  normalize,
  scale,
  set,
  subtract,
  type Vec3,
  vec3,
} from '../../../core/math/vector'
import type { Sight } from '../../document/sight'

/** CSS pixels from the top left of the view. */
export type Pixel = readonly [x: number, y: number]

export type Size = { width: number; height: number }

export type Lens = {
  eye: Vec3
  /** Forward, left and up: a camera is oriented as a sensor is. */
  axes: Axes
  /** Pixels from the eye to the screen. */
  focalLength: number
  /** Metres from the eye to what it looks at. Without perspective, everything has the scale of this depth. */
  distance: number
  perspective: boolean
  /** How many times heights are exaggerated. `axes` and `distance` are those of the picture, after that. */
  stretch?: number
  /** From the eye of a sensor on a round Earth, which sees everything in its true direction. */
  sight?: Sight
  /** The z of the ground that is looked at. */
  floor?: number
}

/** As a share of the distance. */
const NEAR = 0.004

export class Projection {
  /** m. Nothing nearer to the eye is drawn. */
  readonly near: number
  readonly stretch: number
  private readonly seen = vec3()

  constructor(
    readonly lens: Lens,
    readonly size: Size,
  ) {
    this.near = lens.perspective ? NEAR * lens.distance : Number.NEGATIVE_INFINITY
    this.stretch = lens.stretch ?? 1
  }

  /** The way from the eye to a place, as the picture has it. */
  fromEye(point: Vec3, out: MutableVec3 = vec3()): MutableVec3 {
    const { eye, sight } = this.lens
    if (sight) return copy(sight.towards(point), out)
    return set(out, point[0] - eye[0], point[1] - eye[1], (point[2] - eye[2]) * this.stretch)
  }

  /** The inverse of `fromEye`. */
  placeAt(offset: Vec3): Vec3 {
    const { eye, sight } = this.lens
    return sight ? sight.placeAt(offset) : add(eye, stretched(offset, 1 / this.stretch))
  }

  /** The same view of `point`, with nothing exaggerated: for shapes about it that keep their form. */
  about(point: Vec3): Projection {
    if (this.stretch === 1) return this
    return new Projection({ ...this.lens, eye: subtract(point, this.fromEye(point)), stretch: 1 }, this.size)
  }

  /** Metres in front of the eye. */
  depthOf(point: Vec3): number {
    return dot(this.fromEye(point, this.seen), this.lens.axes[0])
  }

  /** Metres to a pixel, at a point. */
  scaleAt(point: Vec3): number {
    const { perspective, distance, focalLength } = this.lens
    return (perspective ? Math.max(this.depthOf(point), this.near) : distance) / focalLength
  }

  /** [x, y, depth]. The pixel means nothing if the depth is under `near`. */
  project(point: Vec3, out: MutableVec3 = vec3()): MutableVec3 {
    // Written out, since it runs for every corner of a crowd, and `dot` and `set` meet vectors of every kind.
    const { axes, eye, sight, perspective, distance, focalLength } = this.lens
    const seen = sight?.towards(point)
    const x = seen ? seen[0] : point[0] - eye[0]
    const y = seen ? seen[1] : point[1] - eye[1]
    const z = seen ? seen[2] : (point[2] - eye[2]) * this.stretch
    const depth = x * axes[0][0] + y * axes[0][1] + z * axes[0][2]
    const pixelsPerMetre = focalLength / (perspective ? depth : distance)
    out[0] = this.size.width / 2 - (x * axes[1][0] + y * axes[1][1] + z * axes[1][2]) * pixelsPerMetre
    out[1] = this.size.height / 2 - (x * axes[2][0] + y * axes[2][1] + z * axes[2][2]) * pixelsPerMetre
    out[2] = depth
    return out
  }

  /** Undefined behind the eye, or more than `margin` pixels outside the view. */
  pixelOf(point: Vec3, margin = 0): Pixel | undefined {
    const { width, height } = this.size
    const [x, y, depth] = this.project(point)
    return depth >= this.near && x >= -margin && x <= width + margin && y >= -margin && y <= height + margin
      ? [x, y]
      : undefined
  }

  /** The point that is `pixels` from `point` along a unit direction, at the scale of `point`. */
  offset(point: Vec3, direction: Vec3, pixels: number): Vec3 {
    return addScaled(point, direction, (pixels * this.scaleAt(point)) / norm(stretched(direction, this.stretch)))
  }

  rayThrough([x, y]: Pixel): { origin: Vec3; direction: Vec3 } {
    const { eye, axes, focalLength, distance, perspective } = this.lens
    const [left, up] = [this.size.width / 2 - x, this.size.height / 2 - y]
    const ahead = perspective ? toParent(axes, [focalLength, left, up]) : axes[0]
    const origin = perspective ? eye : this.placeAt(scale(toParent(axes, [0, left, up]), distance / focalLength))
    return { origin, direction: normalize(stretched(ahead, 1 / this.stretch)) }
  }

  /** Where a pixel falls on the plane through `point`. Undefined at and past the plane's horizon. */
  onPlane(pixel: Pixel, point: Vec3, normal: Vec3): Vec3 | undefined {
    const { origin, direction } = this.rayThrough(pixel)
    const slope = dot(direction, normal)
    const length = dot(subtract(point, origin), normal) / slope
    const slopeSeen = slope / norm(stretched(direction, this.stretch)) / norm(stretched(normal, 1 / this.stretch))
    const isEdgeOn = Math.abs(slopeSeen) * norm(normal) < 0.01
    return isEdgeOn || length < this.near ? undefined : addScaled(origin, direction, length)
  }
}

/** With its z multiplied. */
export function stretched([x, y, z]: Vec3, factor: number): Vec3 {
  return [x, y, z * factor]
}
