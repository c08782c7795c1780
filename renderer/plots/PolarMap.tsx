import { type ReactElement, useMemo } from 'react'
import { modulo } from '../../core/math/scalar'
import type { Grid } from '../../core/scoring/results'
import { extent, formatValue, type PlotAxis, roundSpan, type Span } from './axis'
import type { Readout } from './Cursor'
import { cellsBetween, edgesOf, gridPeak, gridTable, pointAt, strongestIndex } from './grid'
import { type CommonProps, Plot } from './Plot'
import { PolarAxes } from './PolarAxes'
import {
  type AngleAxis,
  PLANE,
  type Polar,
  polarOf,
  polarPixel,
  ringPath,
  SECTOR_STEP,
  spokesOf,
  wrapDegrees,
} from './polar'
import { Raster } from './Raster'
import type { FullAxis, PlotView, Point } from './view'

/** In its markers, x is the angle and y the radial value. */
export type PolarMapProps = CommonProps & {
  angle: AngleAxis
  /** Its span runs from the centre to the rim: from zero to the grid's edge if not given. */
  radius: PlotAxis
  value: PlotAxis
  /** Its x is the radial value and its y the angle. */
  grid: Grid
}

/** Gives the index of the strongest cell within `reach` pixels of a pixel, or −1. */
function cellFinder(view: PlotView, polar: Polar, grid: Grid, reach: number): (column: number, row: number) => number {
  const centre = { x: view.x(0), y: view.y(0) }
  const rim = view.x(1) - centre.x
  const depth = polar.fromPlane({ x: reach / rim, y: 0 }).y - polar.fromPlane({ x: 0, y: 0 }).y
  const [start] = edgesOf(grid.y)
  return (column, row) => {
    const plane = { x: (column - centre.x) / rim, y: (centre.y - row) / rim }
    const out = Math.sqrt(plane.x * plane.x + plane.y * plane.y)
    if (out > 1) return -1
    const { x, y: radial } = polar.fromPlane(plane)
    const angle = start + modulo(x - start, 360)
    const arc = Math.min((reach * 180) / (Math.PI * out * rim), 10)
    const columns = cellsBetween(grid.x, radial - depth, radial + depth)
    return strongestIndex(grid, columns, cellsBetween(grid.y, angle - arc, angle + arc))
  }
}

function Disc({ view, polar, grid, span }: { view: PlotView; polar: Polar; grid: Grid; span: Span }): ReactElement {
  const valueAt = useMemo(() => {
    const cellAt = cellFinder(view, polar, grid, Math.SQRT1_2)
    return (column: number, row: number) => grid.values[cellAt(column + 0.5, row + 0.5)] ?? NaN
  }, [view, polar, grid])
  return <Raster width={view.width} height={view.height} span={span} valueAt={valueAt} />
}

/** Of the rim's radius, left about a sector. */
const ROOM = 0.07

/** The angles of the rows with data and of the markers, if they lie within half a turn. */
function sectorOf(grid: Grid, markers: readonly Point[]): Span | undefined {
  const angles = Array.from({ length: grid.y.count }, (_, row) => row)
    .filter((row) => !Number.isNaN(grid.values[row * grid.x.count]))
    .map((row) => grid.y.first + row * grid.y.step)
  const [first] = angles
  const [low, high] = extent([[...angles, ...markers.map(({ x }) => x)].map((x) => first + wrapDegrees(x - first))])
  if (angles.length === 0 || high - low > 180) return undefined
  return [SECTOR_STEP * Math.floor((low - 1) / SECTOR_STEP), SECTOR_STEP * Math.ceil((high + 1) / SECTOR_STEP)]
}

/** The part of the plane that holds a sector. */
function planeAbout(sector: Span | undefined, polar: Polar, rim: number): { x: FullAxis; y: FullAxis } {
  if (!sector) return { x: PLANE, y: PLANE }
  const corners = spokesOf(sector).map((x) => polar.toPlane({ x, y: rim }))
  const around = (values: number[]): FullAxis => ({
    ...PLANE,
    span: [Math.min(0, ...values) - ROOM, Math.max(0, ...values) + ROOM],
  })
  return { x: around(corners.map(({ x }) => x)), y: around(corners.map(({ y }) => y)) }
}

export function PolarMap({ angle, radius, value, grid, ...common }: PolarMapProps): ReactElement {
  const span = roundSpan(value, [grid.values])
  const [low, high] = radius.span ?? [0, edgesOf(grid.x)[1]]
  const polar = useMemo(() => polarOf(angle.zero, [low, high]), [angle.zero, low, high])
  const sector = sectorOf(grid, common.markers ?? [])
  const angleAxis = { label: angle.label, unit: '°' }
  const strongest = useMemo(() => gridPeak(grid), [grid])
  const peak = strongest && { x: wrapDegrees(strongest.y), y: strongest.x, value: strongest.value }

  function read(view: PlotView, pixel: Point): Readout | null {
    const cell = pointAt(grid, cellFinder(view, polar, grid, 2.5)(pixel.x, pixel.y))
    if (!cell) return null
    return {
      at: polarPixel(view, polar, { x: cell.y, y: cell.x }),
      rows: [
        { label: radius.label, text: formatValue(radius, [low, high], cell.x) },
        { label: angle.label, text: formatValue(angleAxis, [0, 90], wrapDegrees(cell.y)) },
        { label: value.label, text: formatValue(value, span, cell.value) },
      ],
    }
  }

  return (
    <Plot
      {...common}
      {...planeAbout(sector, polar, high)}
      polar={polar}
      colour={{ ...value, span }}
      peak={peak}
      draw={(view) => (
        <>
          <svg className="plot-layer plot-polar" width={view.width} height={view.height} aria-hidden="true">
            <path className="plot-blank" d={`${ringPath(view, polar, high, sector)}L${view.x(0)} ${view.y(0)}`} />
          </svg>
          <Disc view={view} polar={polar} grid={grid} span={span} />
          <PolarAxes
            view={view}
            polar={polar}
            angle={angle}
            radius={{ ...radius, span: [low, high] }}
            sector={sector}
          />
        </>
      )}
      read={read}
      findPeak={(view) => (peak ? polarPixel(view, polar, peak) : null)}
      table={() => gridTable(grid, [radius, angleAxis, value])}
    />
  )
}
