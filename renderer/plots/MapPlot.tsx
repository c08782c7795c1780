import { type ReactElement, useMemo } from 'react'
import type { Axis, Grid } from '../../core/scoring/results'
import { formatValue, type PlotAxis, roundSpan, type Scale, type Span, spanOf } from './axis'
import type { Readout } from './Cursor'
import { type Cells, cellsBetween, edgesOf, gridPeak, gridTable, strongestValue } from './grid'
import { type Reference, ReferenceMark } from './Markers'
import { type CommonProps, Plot } from './Plot'
import { Raster } from './Raster'
import type { PlotView, Point } from './view'

export type MapPlotProps = CommonProps & {
  x: PlotAxis
  y: PlotAxis
  /** The colour bar. */
  value: PlotAxis
  /** Its steps must be positive. */
  grid: Grid
  references?: readonly Reference[]
}

/** Pixels. The cursor snaps to the strongest cell this near. */
const SNAP = 2.5

function cellsOfPixels(axis: Axis, scale: Scale, count: number): Cells[] {
  return Array.from({ length: count }, (_, pixel) => cellsBetween(axis, scale.invert(pixel), scale.invert(pixel + 1)))
}

/** A pixel that covers several cells shows the strongest, so that no peak is lost. */
function Cartesian({ view, grid, span }: { view: PlotView; grid: Grid; span: Span }): ReactElement {
  const valueAt = useMemo(() => {
    const [columns, rows] = [cellsOfPixels(grid.x, view.x, view.width), cellsOfPixels(grid.y, view.y, view.height)]
    return (column: number, row: number) => strongestValue(grid, columns[column], rows[row])
  }, [view, grid])
  return <Raster width={view.width} height={view.height} span={span} valueAt={valueAt} />
}

export function MapPlot({ x, y, value, grid, references = [], children, ...common }: MapPlotProps): ReactElement {
  const span = roundSpan(value, [grid.values])
  const peak = useMemo(() => gridPeak(grid), [grid])

  function read(view: PlotView, pixel: Point): Readout | null {
    const about = (scale: Scale, at: number): Span => [scale.invert(at - SNAP), scale.invert(at + SNAP)]
    const cell = gridPeak(grid, about(view.x, pixel.x), about(view.y, pixel.y))
    if (!cell) return null
    return {
      at: { x: view.x(cell.x), y: view.y(cell.y) },
      rows: [
        { label: x.label, text: formatValue(x, spanOf(view.x), cell.x) },
        { label: y.label, text: formatValue(y, spanOf(view.y), cell.y) },
        { label: value.label, text: formatValue(value, span, cell.value) },
      ],
    }
  }

  function findPeak(view: PlotView): Point | null {
    const cell = gridPeak(grid, spanOf(view.x), spanOf(view.y))
    return cell ? { x: view.x(cell.x), y: view.y(cell.y) } : null
  }

  return (
    <Plot
      {...common}
      x={{ ...x, span: x.span ?? edgesOf(grid.x) }}
      y={{ ...y, span: y.span ?? edgesOf(grid.y) }}
      colour={{ ...value, span }}
      peak={peak}
      draw={(view) => <Cartesian view={view} grid={grid} span={span} />}
      read={read}
      findPeak={findPeak}
      table={() => gridTable(grid, [x, y, value])}
    >
      {references.map((reference) => (
        <ReferenceMark key={`${reference.label} ${reference.x} ${reference.y}`} {...reference} />
      ))}
      {children}
    </Plot>
  )
}
