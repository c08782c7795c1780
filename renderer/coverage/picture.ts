// A coverage as colours and contours.
import { contours } from 'd3-contour'
import { clamp, lerp } from '../../core/math/scalar'
import type { Vec3 } from '../../core/math/vector'
import type { Grid } from '../../core/scoring/results'
import type { Span } from '../plots/axis'
import { pixelOf } from '../plots/colours'
import type { Bitmap } from '../scene/draw/sketch'
import { pointOn, type Rectangle } from './slice'

/** The share of the colour bar over which its low end fades in, so that the scene shows where nothing is seen. */
const FADE = 0.12
/** Contours with more points than this are a thicket of lobes, which the colours show better. */
const MOST_POINTS = 2500
/** Stands for a cell with no level, under every contour. */
const NOTHING = -1000

export function opacityAt(share: number): number {
  return clamp(share / FADE, 0, 1)
}

/** Clear at the span's first value, which may be the greater. */
export function bitmapOf({ x, y, values }: Grid, span: Span, opacity = 1): Bitmap {
  const pixels = new Uint32Array(values.length).map((_, at) => {
    const level = Number.isNaN(values[at]) ? span[0] : values[at]
    return (
      (pixelOf(level, span) & 0xffffff) |
      (Math.round(255 * opacity * opacityAt((level - span[0]) / (span[1] - span[0]))) << 24)
    )
  })
  return { width: x.count, height: y.count, data: new Uint8Array(pixels.buffer) }
}

/** The lines in the scene along which `grid`, which covers `part`, is at `level`. */
export function contourOf({ x, y, values }: Grid, part: Rectangle, level: number, most = MOST_POINTS): Vec3[][] {
  const levels = Array.from(values, (value) => (Number.isFinite(value) ? value : NOTHING))
  const rings = contours().size([x.count, y.count]).contour(levels, level).coordinates.flat()
  if (rings.reduce((sum, ring) => sum + ring.length, 0) > most + 2 * (x.count + y.count)) return []
  return rings.flatMap((ring) => {
    const runs: Vec3[][] = [[]]
    for (const [column, row] of ring) {
      // A ring is closed along the grid's edge, which is no part of the contour.
      if (column <= 0 || row <= 0 || column >= x.count || row >= y.count) runs.push([])
      else runs[runs.length - 1].push(pointOn(part, lerp(...part.x, column / x.count), lerp(...part.y, row / y.count)))
    }
    return runs.filter((run) => run.length > 1)
  })
}

/** The value in the cell that holds a place on `part`. Undefined outside it. */
export function valueAt({ x, y, values }: Grid, part: Rectangle, place: readonly number[]): number | undefined {
  const [column, row] = [part.x, part.y].map(([low, high], i) =>
    Math.floor(([x, y][i].count * (place[i] - low)) / (high - low)),
  )
  return column >= 0 && column < x.count && row >= 0 && row < y.count ? values[row * x.count + column] : undefined
}
