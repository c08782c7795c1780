import { type ReactElement, useMemo } from 'react'
import { wrapDegrees } from '../../core/geometry/angles'
import { modulo } from '../../core/math/scalar'
import type { Axis, Grid } from '../../core/scoring/results'
import { formatBearing } from '../ui'
import { extent, formatValue, type PlotAxis, type Span } from './axis'
import type { Readout } from './Cursor'
import { type Cells, cellsBetween, edgesOf, gridPeak, gridTable, pointAt, strongestIndex } from './grid'
import { type CommonProps, Plot } from './Plot'
import { PolarAxes } from './PolarAxes'
import { type Polar, polarOf, polarPixel, ringPath, SECTOR_STEP, spokesOf } from './polar'
import { Raster } from './Raster'
import { type FullAxis, type PlotView, type Point, usePlotView } from './view'

/** A map with north up. In its markers, x is the bearing and y the range. */
export type PolarMapProps = CommonProps & {
  /** It runs from zero at the centre to the grid's edge. */
  radius: PlotAxis
  value: FullAxis
  /** Its x is the range and its y the bearing, all the way round. */
  grid: Grid
  /** The bearings that are drawn, if not all. */
  sector?: Span
  /** Where the beam points, and whether it is moving to greater bearings (1) or to lesser ones (−1). */
  sweep: { bearing: number; sense: number }
}

const BEARING = { label: 'Bearing', unit: '°', zero: 'north' } as const
/** Pixels. Each shows the strongest cell this near, so that an echo in one cell is still seen; the cursor snaps further. */
const SPOT = 1.6
const SNAP = 3
/** Degrees behind the sweep that each of the glow's layers covers. */
const AFTERGLOW = [2, 4, 7, 11, 16, 22]
/** Of the rim's radius, left about the disc for its bearings. */
const ROOM = 0.1

/** Degrees by which paint may reach past the edge of a sector. */
const OVERHANG = 3

/** The cells within `reach` pixels of a pixel. Undefined outside the rim. */
function cellFinder(
  view: PlotView,
  polar: Polar,
  [ranges, bearings]: readonly Axis[],
  reach: number,
): (column: number, row: number) => [columns: Cells, rows: Cells] | undefined {
  const centre = { x: view.x(0), y: view.y(0) }
  const rim = view.x(1) - centre.x
  const depth = polar.fromPlane({ x: reach / rim, y: 0 }).y
  const [start] = edgesOf(bearings)
  return (column, row) => {
    const plane = { x: (column - centre.x) / rim, y: (centre.y - row) / rim }
    const out = Math.sqrt(plane.x * plane.x + plane.y * plane.y)
    if (out > 1) return undefined
    const { x, y: range } = polar.fromPlane(plane)
    const bearing = start + modulo(x - start, 360)
    const arc = Math.min((reach * 180) / (Math.PI * out * rim), 10)
    return [cellsBetween(ranges, range - depth, range + depth), cellsBetween(bearings, bearing - arc, bearing + arc)]
  }
}

function Disc({ view, polar, grid, span }: { view: PlotView; polar: Polar; grid: Grid; span: Span }): ReactElement {
  const { x, y, values } = grid
  // The paint changes with every tick of the clock, but the cells under each pixel do not.
  const blocks = useMemo(() => {
    const cellsAt = cellFinder(view, polar, [x, y], SPOT)
    const found = new Int16Array(4 * view.width * view.height)
    for (let at = 0; at < view.width * view.height; at++) {
      const [columns, rows] = cellsAt((at % view.width) + 0.5, Math.floor(at / view.width) + 0.5) ?? []
      found.set(columns && rows ? [columns[0], columns[1], rows[0], rows[1]] : [0, -1, 0, -1], 4 * at)
    }
    return found
  }, [view, polar, x, y])
  const valueAt = useMemo(
    () => (column: number, row: number) => {
      const at = 4 * (row * view.width + column)
      let most = NaN
      for (let spoke = blocks[at + 2]; spoke <= blocks[at + 3]; spoke++) {
        for (let i = spoke * x.count + blocks[at], last = spoke * x.count + blocks[at + 1]; i <= last; i++) {
          if (values[i] > most || Number.isNaN(most)) most = values[i]
        }
      }
      return most
    },
    [view, blocks, x, values],
  )
  return <Raster width={view.width} height={view.height} span={span} valueAt={valueAt} />
}

type SweepProps = PolarMapProps['sweep'] & { polar: Polar; rim: number; sector?: Span }

function Sweep({ polar, rim, sector, bearing, sense }: SweepProps): ReactElement {
  const view = usePlotView()
  const end = polarPixel(view, polar, { x: bearing, y: rim })
  const toCentre = `L${view.x(0)} ${view.y(0)}`
  const room = sector ? modulo(sense * (bearing - sector[sense > 0 ? 0 : 1]), 360) : 360
  return (
    <svg className="plot-layer plot-polar" width={view.width} height={view.height} aria-hidden="true">
      {AFTERGLOW.map((degrees) => {
        const behind = bearing - sense * Math.min(degrees, room)
        const wedge: Span = [Math.min(bearing, behind), Math.max(bearing, behind)]
        return <path key={degrees} className="plot-afterglow" d={ringPath(view, polar, rim, wedge) + toCentre} />
      })}
      <path className="plot-sweep" d={`M${end.x} ${end.y}${toCentre}`} data-bearing={bearing} />
    </svg>
  )
}

/** The sector that holds these bearings, if they lie within half a turn. */
export function sectorOf(bearings: readonly number[]): Span | undefined {
  const [low, high] = extent([bearings.map((bearing) => bearings[0] + wrapDegrees(bearing - bearings[0]))])
  if (bearings.length === 0 || high - low > 180) return undefined
  const first = SECTOR_STEP * Math.floor((low + OVERHANG) / SECTOR_STEP)
  return [first, Math.max(SECTOR_STEP * Math.ceil((high - OVERHANG) / SECTOR_STEP), first + SECTOR_STEP)]
}

/** The part of the plane that holds a sector, or the whole disc. */
function planeAbout(sector: Span | undefined, polar: Polar, rim: number): { x: FullAxis; y: FullAxis } {
  const corners = spokesOf(sector).map((x) => polar.toPlane({ x, y: rim }))
  const around = (values: number[], room: number): FullAxis => ({
    label: '',
    span: [Math.min(0, ...values) - room, Math.max(0, ...values) + room],
  })
  return {
    x: around(
      corners.map(({ x }) => x),
      2 * ROOM,
    ),
    y: around(
      corners.map(({ y }) => y),
      sector ? ROOM / 2 : ROOM,
    ),
  }
}

export function PolarMap({ radius, value, grid, sector, sweep, ...common }: PolarMapProps): ReactElement {
  const [, rim] = edgesOf(grid.x)
  const polar = useMemo(() => polarOf(BEARING.zero, [0, rim]), [rim])
  const strongest = useMemo(() => gridPeak(grid), [grid])
  const peak = strongest && { x: strongest.y, y: strongest.x, value: strongest.value }

  function read(view: PlotView, pixel: Point): Readout | null {
    const cells = cellFinder(view, polar, [grid.x, grid.y], SNAP)(pixel.x, pixel.y)
    const cell = cells && pointAt(grid, strongestIndex(grid, ...cells))
    if (!cell) return null
    return {
      at: polarPixel(view, polar, { x: cell.y, y: cell.x }),
      rows: [
        { label: radius.label, text: formatValue(radius, [0, rim], cell.x) },
        { label: BEARING.label, text: formatBearing(cell.y) },
        { label: value.label, text: formatValue(value, value.span, cell.value) },
      ],
    }
  }

  return (
    <Plot
      {...common}
      {...planeAbout(sector, polar, rim)}
      polar={polar}
      colour={value}
      peak={peak}
      draw={(view) => (
        <>
          <svg className="plot-layer plot-polar" width={view.width} height={view.height} aria-hidden="true">
            <path className="plot-blank" d={`${ringPath(view, polar, rim, sector)}L${view.x(0)} ${view.y(0)}`} />
          </svg>
          <Disc view={view} polar={polar} grid={grid} span={value.span} />
          <Sweep polar={polar} rim={rim} sector={sector} {...sweep} />
          <PolarAxes view={view} polar={polar} angle={BEARING} radius={{ ...radius, span: [0, rim] }} sector={sector} />
        </>
      )}
      read={read}
      findPeak={(view) => (peak ? polarPixel(view, polar, peak) : null)}
      table={() => gridTable(grid, [radius, BEARING, value])}
    />
  )
}
