// From the scene to the screen and back, in double precision, so that nothing jitters far from the origin.
import { type Axes, toParent } from '../../../core/geometry/axes'
import { addScaled, dot, type MutableVec3, normalize, set, subtract, type Vec3, vec3 } from '../../../core/math/vector'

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
}

/** As a share of the distance. */
const NEAR = 0.004

export class Projection {
  /** m. Nothing nearer to the eye is drawn. */
  readonly near: number

  constructor(
    readonly lens: Lens,
    readonly size: Size,
  ) {
    this.near = lens.perspective ? NEAR * lens.distance : Number.NEGATIVE_INFINITY
  }

  /** Metres in front of the eye. */
  depthOf(point: Vec3): number {
    return this.along(0, point)
  }

  /** Metres to a pixel, at a point. */
  scaleAt(point: Vec3): number {
    const { perspective, distance, focalLength } = this.lens
    return (perspective ? Math.max(this.depthOf(point), this.near) : distance) / focalLength
  }

  /** [x, y, depth]. The pixel means nothing if the depth is under `near`. */
  project(point: Vec3, out: MutableVec3 = vec3()): MutableVec3 {
    const { perspective, distance, focalLength } = this.lens
    const depth = this.depthOf(point)
    const pixelsPerMetre = focalLength / (perspective ? depth : distance)
    const x = this.size.width / 2 - this.along(1, point) * pixelsPerMetre
    return set(out, x, this.size.height / 2 - this.along(2, point) * pixelsPerMetre, depth)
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
    return addScaled(point, direction, pixels * this.scaleAt(point))
  }

  rayThrough([x, y]: Pixel): { origin: Vec3; direction: Vec3 } {
    const { eye, axes, focalLength, distance, perspective } = this.lens
    const [left, up] = [this.size.width / 2 - x, this.size.height / 2 - y]
    if (perspective) return { origin: eye, direction: normalize(toParent(axes, [focalLength, left, up])) }
    return { origin: addScaled(eye, toParent(axes, [0, left, up]), distance / focalLength), direction: axes[0] }
  }

  /** Where a pixel falls on the plane through `point`. Undefined at and past the plane's horizon. */
  onPlane(pixel: Pixel, point: Vec3, normal: Vec3): Vec3 | undefined {
    const { origin, direction } = this.rayThrough(pixel)
    const slope = dot(direction, normal)
    const length = dot(subtract(point, origin), normal) / slope
    return Math.abs(slope) < 0.01 || length < this.near ? undefined : addScaled(origin, direction, length)
  }

  private along(axis: number, point: Vec3): number {
    const { eye, axes } = this.lens
    const unit = axes[axis]
    return (point[0] - eye[0]) * unit[0] + (point[1] - eye[1]) * unit[1] + (point[2] - eye[2]) * unit[2]
  }
}
