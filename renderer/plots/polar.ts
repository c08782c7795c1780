import { wrapDegrees } from '../../core/geometry/angles'
import { DEGREE } from '../../core/math/constants'
import type { Span } from './axis'
import type { FullAxis, PlotView, Point } from './view'

/** Angles are in degrees. They run anticlockwise from `zero`, or from the right; from `north`, they are bearings. */
export type AngleAxis = {
  label: string
  zero?: 'right' | 'top' | 'north'
  /** Written in place of the angles that they stand for, such as `{ 0: 'Nose' }`. */
  names?: Record<number, string>
}

/** Between polar data, whose x is the angle and y the radial value, and a plane where the rim is the unit circle. */
export type Polar = { clockwise: boolean; toPlane: (point: Point) => Point; fromPlane: (point: Point) => Point }

/** Both axes of that plane, with room for the angles about the rim. */
export const PLANE: FullAxis = { label: '', span: [-1.18, 1.18] }

export function polarOf(zero: AngleAxis['zero'], [low, high]: Span): Polar {
  const turn = zero === 'top' || zero === 'north' ? 90 : 0
  const clockwise = zero === 'north'
  const sense = clockwise ? -1 : 1
  return {
    clockwise,
    toPlane({ x: angle, y: value }) {
      const radius = Math.max((value - low) / (high - low), 0)
      const fromRight = (sense * angle + turn) * DEGREE
      return { x: radius * Math.cos(fromRight), y: radius * Math.sin(fromRight) }
    },
    fromPlane: ({ x, y }) => ({
      x: wrapDegrees(sense * (Math.atan2(y, x) / DEGREE - turn)),
      y: low + Math.sqrt(x * x + y * y) * (high - low),
    }),
  }
}

export function polarPixel(view: PlotView, polar: Polar, point: Point): Point {
  const { x, y } = polar.toPlane(point)
  return { x: view.x(x), y: view.y(y) }
}

export function polarPoint(view: PlotView, polar: Polar, pixel: Point): Point {
  return polar.fromPlane({ x: view.x.invert(pixel.x), y: view.y.invert(pixel.y) })
}

/** Degrees between the spokes of a sector, whose edges are multiples of it. */
export const SECTOR_STEP = 10

export function spokesOf(sector?: Span): number[] {
  if (!sector) return Array.from({ length: 12 }, (_, i) => 180 - 30 * i)
  return Array.from({ length: (sector[1] - sector[0]) / SECTOR_STEP + 1 }, (_, i) => sector[0] + i * SECTOR_STEP)
}

/** The SVG path of the ring at a radial value, in two halves, since one arc cannot close a circle. */
export function ringPath(view: PlotView, polar: Polar, value: number, [from, to]: Span = [0, 360]): string {
  const [start, ...ends] = [from, (from + to) / 2, to].map((x) => polarPixel(view, polar, { x, y: value }))
  const r = Math.hypot(start.x - view.x(0), start.y - view.y(0))
  return `M${start.x} ${start.y}${ends.map(({ x, y }) => `A${r} ${r} 0 0 ${Number(polar.clockwise)} ${x} ${y}`).join('')}`
}
