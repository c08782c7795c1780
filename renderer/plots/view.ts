import { createContext, useContext } from 'react'
import { clamp } from '../../core/math/scalar'
import { type PlotAxis, type Scale, type Span, scaleOf, spanOf } from './axis'

export type Point = { x: number; y: number }

/** The part of each axis that is shown. An axis left out is shown whole. */
export type Zoom = { x?: Span; y?: Span }

export type FullAxis = PlotAxis & { span: Span }

/** The data area. Its scales give pixels from its top left corner. */
export type PlotView = { width: number; height: number; x: Scale; y: Scale; xAxis: FullAxis; yAxis: FullAxis }

export const PlotViewContext = createContext<PlotView | null>(null)

/** For what is drawn as a plot's children. */
export function usePlotView(): PlotView {
  const view = useContext(PlotViewContext)
  if (!view) throw new Error('usePlotView was called outside a plot')
  return view
}

/** With `square`, the shorter side sets one scale for both axes. */
export function viewOf(
  [xAxis, yAxis]: readonly FullAxis[],
  zoom: Zoom,
  [width, height]: readonly number[],
  square: boolean,
): PlotView {
  let spans = [zoom.x ?? xAxis.span, zoom.y ?? yAxis.span]
  if (square) {
    const sides = [width, height]
    const perPixel = Math.max(...spans.map(([low, high], i) => (high - low) / sides[i]))
    spans = spans.map(([low, high], i) => [
      (low + high - perPixel * sides[i]) / 2,
      (low + high + perPixel * sides[i]) / 2,
    ])
  }
  const [x, y] = [scaleOf(xAxis, spans[0], [0, width]), scaleOf(yAxis, spans[1], [height, 0])]
  return { width, height, x, y, xAxis, yAxis }
}

const DEEPEST_ZOOM = 1e-6

/** What lies between two pixels, slid back inside the axis. Undefined when that is all of it. */
export function spanBetween(scale: Scale, axis: FullAxis, from: number, to: number): Span | undefined {
  const fraction = scaleOf(axis, axis.span, [0, 1])
  const [a, b] = [fraction(scale.invert(from)), fraction(scale.invert(to))]
  const length = Math.abs(b - a)
  if (!(length < 1 - 1e-9)) return undefined
  if (length < DEEPEST_ZOOM) return spanOf(scale)
  const low = clamp(Math.min(a, b), 0, 1 - length)
  return [fraction.invert(low), fraction.invert(low + length)]
}

/** Magnified by `factor` about the pixel `about`, then moved by `shift` pixels. */
export function moved(view: PlotView, factor: number, about: Point, shift: Point = { x: 0, y: 0 }): Zoom {
  const along = (scale: Scale, axis: FullAxis, side: number, at: number, by: number): Span | undefined =>
    spanBetween(scale, axis, at - at / factor + by, at + (side - at) / factor + by)
  return {
    x: along(view.x, view.xAxis, view.width, about.x, shift.x),
    y: along(view.y, view.yAxis, view.height, about.y, shift.y),
  }
}

export function isInside({ width, height }: PlotView, { x, y }: Point): boolean {
  return x >= -0.5 && x <= width + 0.5 && y >= -0.5 && y <= height + 0.5
}

/** Where a pointer is, in pixels of the data area that holds `element`. */
export function pointerIn(element: Element, { clientX, clientY }: { clientX: number; clientY: number }): Point {
  const { left, top } = (element.closest('.plot-area') ?? element).getBoundingClientRect()
  return { x: clientX - left, y: clientY - top }
}
