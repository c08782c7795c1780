// Lines are projected and clipped here, in double precision. The GPU only fills them in.
import { lerp } from '../../../core/math/scalar'
import { type Vec3, vec3 } from '../../../core/math/vector'
import type { Pixel, Projection } from '../camera/projection'
import { between } from '../geometry/curves'
import { rgbaOf } from '../geometry/mesh'

export type Stroke = {
  /** `#rrggbb` */
  colour: string
  opacity?: number
  /** At the end of each segment, for a line that fades. */
  endOpacity?: number
  /** Pixels. */
  width?: number
  /** Pixels from one dash to the next. */
  dash?: number
}

/** x0, y0, x1, y1; red, green, blue, width; both opacities, the dash, and the pixels of line before this segment. */
export const STROKE_FLOATS = 12

/** Pixels past the view's edge at which a line is cut. */
const OVERHANG = 8

export class StrokeList {
  data = new Float32Array(1024 * STROKE_FLOATS)
  count = 0
  private readonly start = vec3()
  private readonly end = vec3()

  constructor(private readonly view: Projection) {}

  /** `travelled` is the pixels of line before this segment; the same after it is returned. */
  segment(from: Vec3, to: Vec3, stroke: Stroke, travelled = 0): number {
    const { view, start, end } = this
    const first = view.project(from, start)[2] - view.near
    const last = view.project(to, end)[2] - view.near
    if (first < 0 && last < 0) return travelled
    if (first < 0 || last < 0) view.project(between(from, to, first / (first - last)), first < 0 ? start : end)
    return this.onScreen(start, end, stroke, travelled)
  }

  onScreen(from: Pixel | Vec3, to: Pixel | Vec3, stroke: Stroke, travelled = 0): number {
    const { width, height } = this.view.size
    const dx = to[0] - from[0]
    const dy = to[1] - from[1]
    const length = Math.sqrt(dx * dx + dy * dy)
    // Liang and Barsky's clip: the shares of the way at which the line meets each edge.
    const left = (-OVERHANG - from[0]) / dx
    const right = (width + OVERHANG - from[0]) / dx
    const top = (-OVERHANG - from[1]) / dy
    const bottom = (height + OVERHANG - from[1]) / dy
    const enters = Math.max(0, Math.min(left, right), Math.min(top, bottom))
    const leaves = Math.min(1, Math.max(left, right), Math.max(top, bottom))
    if (!(enters < leaves && length > 1e-3)) return travelled + (length || 0)

    const { opacity = 1, endOpacity = opacity, dash = 0 } = stroke
    const colour = rgbaOf(stroke.colour)
    let at = this.reserve()
    const { data } = this
    data[at++] = from[0] + enters * dx
    data[at++] = from[1] + enters * dy
    data[at++] = from[0] + leaves * dx
    data[at++] = from[1] + leaves * dy
    data[at++] = colour[0]
    data[at++] = colour[1]
    data[at++] = colour[2]
    data[at++] = stroke.width ?? 1
    data[at++] = lerp(opacity, endOpacity, enters)
    data[at++] = lerp(opacity, endOpacity, leaves)
    data[at++] = dash
    data[at] = dash && (travelled + enters * length) % dash
    return travelled + length
  }

  private reserve(): number {
    const at = this.count++ * STROKE_FLOATS
    if (at === this.data.length) {
      const larger = new Float32Array(2 * at)
      larger.set(this.data)
      this.data = larger
    }
    return at
  }
}
