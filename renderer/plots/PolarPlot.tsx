import type { ReactElement } from 'react'
import { wrapDegrees } from '../../core/geometry/angles'
import { formatValue, type PlotAxis, roundSpan } from './axis'
import type { Readout } from './Cursor'
import { Curves, colourOf, type Series } from './Curves'
import { type CommonProps, Plot } from './Plot'
import { PolarAxes } from './PolarAxes'
import { type AngleAxis, PLANE, polarOf, polarPixel, polarPoint } from './polar'
import { peakOf, seriesTable } from './series'
import { nearestIndex, thin } from './thin'
import { useSeriesKeys } from './use-legend'
import type { PlotView, Point } from './view'

/** In its series and markers, x is the angle and y the radial value. */
export type PolarPlotProps = CommonProps & {
  angle: AngleAxis
  /** Its span runs from the centre to the rim. */
  radius: PlotAxis
  series: readonly Omit<Series, 'kind'>[]
}

/** Thinning keeps the highest and lowest point in each of these parts of a degree. */
const PARTS = 4

export function PolarPlot({ angle, radius, series: all, legend, ...common }: PolarPlotProps): ReactElement {
  const [series, keys] = useSeriesKeys(all, legend)

  const span = roundSpan(
    radius,
    series.map(({ y }) => y),
  )
  const polar = polarOf(angle.zero, span)
  const angleAxis = { label: angle.label, unit: '°' }
  const peak = series[0] && peakOf(series[0])

  function pixelsOf(view: PlotView, { x, y }: Series): Point[] {
    const kept = thin({ x, y }, (at) => (at - x[0]) * PARTS, 361 * PARTS)
    return kept.map((i) => (Number.isNaN(y[i]) ? { x: 0, y: NaN } : polarPixel(view, polar, { x: x[i], y: y[i] })))
  }

  function read(view: PlotView, pixel: Point): Readout | null {
    const at = polarPoint(view, polar, pixel).x
    const points = series.map(({ x, y }) => {
      const i = nearestIndex(x.length, (each) => Math.abs(wrapDegrees(x[each] - at)))
      return { x: x[i], y: y[i] }
    })
    if (points[0]?.x === undefined) return null
    const rows = series.map(({ label }, i) => ({
      label,
      text: formatValue(radius, span, points[i].y),
      colour: colourOf(series, i),
    }))
    return {
      at: Number.isNaN(points[0].y) ? pixel : polarPixel(view, polar, points[0]),
      rows: [{ label: angle.label, text: formatValue(angleAxis, [0, 90], points[0].x) }, ...rows],
    }
  }

  return (
    <Plot
      {...common}
      x={PLANE}
      y={PLANE}
      polar={polar}
      legend={keys}
      peak={peak}
      draw={(view) => (
        <>
          <PolarAxes view={view} polar={polar} angle={angle} radius={{ ...radius, span }} />
          <Curves
            width={view.width}
            height={view.height}
            series={series}
            pixels={series.map((each) => pixelsOf(view, each))}
          />
        </>
      )}
      read={read}
      findPeak={(view) => (peak ? polarPixel(view, polar, peak) : null)}
      table={() => seriesTable(series, angleAxis, radius)}
    />
  )
}
