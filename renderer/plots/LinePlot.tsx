import { type ReactElement, useMemo } from 'react'
import { extent, formatValue, type PlotAxis, roundSpan, spanOf } from './axis'
import type { Readout } from './Cursor'
import { Curves, colourOf, type Series } from './Curves'
import { type Reference, ReferenceMark } from './Markers'
import { type CommonProps, Plot } from './Plot'
import { peakOf, seriesTable } from './series'
import { nearestIndex, peakIndex, thin } from './thin'
import { useSeriesKeys } from './use-legend'
import type { PlotView, Point } from './view'

export type LinePlotProps = CommonProps & {
  x: PlotAxis
  y: PlotAxis
  /** The x of each must rise. NaN in y leaves a gap. */
  series: readonly Series[]
  references?: readonly Reference[]
}

/** Pixels. The cursor snaps to the highest point this near, so that a narrow peak is easy to hit. */
const SNAP = 2.5

function pixelsOf(view: PlotView, series: Series): Point[] {
  // A logarithmic scale has no place for zero or less: those lie beyond its low end.
  const column = (x: number): number => (view.xAxis.log && x <= 0 ? -1 : view.x(x))
  const row = (y: number): number => (y === -Infinity || (view.yAxis.log && y <= 0) ? Infinity : view.y(y))
  return thin(series, column, view.width).map((i) => ({ x: column(series.x[i]), y: row(series.y[i]) ?? NaN }))
}

function Lines({ view, series }: { view: PlotView; series: readonly Series[] }): ReactElement {
  const pixels = useMemo(() => series.map((each) => pixelsOf(view, each)), [view, series])
  return <Curves width={view.width} height={view.height} series={series} pixels={pixels} />
}

function indexAt(view: PlotView, series: Series, column: number): number {
  const peak = peakIndex(series, view.x.invert(column - SNAP), view.x.invert(column + SNAP))
  return peak >= 0 ? peak : nearestIndex(series.x.length, (i) => Math.abs(view.x(series.x[i]) - column))
}

function read(view: PlotView, series: readonly Series[], pixel: Point): Readout | null {
  const lead = series.find(({ x }) => x.length > 0)
  if (!lead) return null
  const at = indexAt(view, lead, pixel.x)
  if (at < 0) return null
  const rows = series.flatMap((each, i) => {
    const index = each.x === lead.x ? at : indexAt(view, each, pixel.x)
    if (index < 0) return []
    const text = formatValue(view.yAxis, spanOf(view.y), each.y[index])
    return series.length > 1
      ? { label: each.label, text, colour: colourOf(series, i) }
      : { label: view.yAxis.label, text }
  })
  return {
    at: { x: view.x(lead.x[at]), y: Number.isFinite(view.y(lead.y[at])) ? view.y(lead.y[at]) : pixel.y },
    rows: [{ label: view.xAxis.label, text: formatValue(view.xAxis, spanOf(view.x), lead.x[at]) }, ...rows],
  }
}

export function LinePlot({
  x,
  y,
  series: all,
  references = [],
  legend,
  children,
  ...common
}: LinePlotProps): ReactElement {
  const [series, keys] = useSeriesKeys(all, legend)

  const floor = series.some(({ kind }) => kind === 'bars') ? [[0]] : []
  const xSpan =
    x.span ??
    extent(
      all.map((each) => each.x),
      x.log,
    )
  const ySpan = roundSpan(y, [...series.map((each) => each.y), ...floor])

  function findPeak(view: PlotView): Point | null {
    const peak = series[0] && peakOf(series[0], ...spanOf(view.x))
    return peak ? { x: view.x(peak.x), y: view.y(peak.y) } : null
  }

  return (
    <Plot
      {...common}
      x={{ ...x, span: xSpan }}
      y={{ ...y, span: ySpan }}
      legend={keys}
      peak={series[0] && peakOf(series[0])}
      draw={(view) => <Lines view={view} series={series} />}
      read={(view, pixel) => read(view, series, pixel)}
      findPeak={findPeak}
      table={() => seriesTable(series, x, y)}
    >
      {references.map((reference) => (
        <ReferenceMark key={`${reference.label} ${reference.x} ${reference.y}`} {...reference} />
      ))}
      {children}
    </Plot>
  )
}
