import type { ReactNode } from 'react'
import { horizontalLength } from '../../../core/geometry/angles'
import { extent } from '../../../core/import/table/guesses'
import type { PlatformInput } from '../../../core/import/tracks/platforms'
import { type Vec3, ZERO } from '../../../core/math/vector'
import { LinePlot, type Marker, type PlotAxis, type Series, type Span, usePlotView } from '../../plots'

type Pair = readonly [x: number, y: number]

/** Points that are drawn; of more, every so many is. */
const MOST_POINTS = 20_000
/** Waypoints that can be told apart along their paths. */
const MOST_DOTS = 300
const MOST_LABELS = 12

/** Two spans of one length, so that the plan is not stretched. */
function squareSpans(points: readonly Vec3[]): Span[] {
  const extents = [0, 1].map((axis) => extent(points.map((point) => point[axis])))
  const half = 0.58 * Math.max(...extents.map(([least, greatest]) => greatest - least), 10)
  return extents.map(([least, greatest]) => [(least + greatest) / 2 - half, (least + greatest) / 2 + half])
}

/** A path of one point is a dot. */
function Paths({ paths }: { paths: readonly Pair[][] }): ReactNode {
  const { x, y } = usePlotView()
  const pixel = ([a, b]: Pair): string => `${x(a).toFixed(1)} ${y(b).toFixed(1)}`
  const dots = paths.flat().length > MOST_DOTS ? paths.map(([start]) => start) : paths.flat()
  return (
    <>
      <path className="import-path" d={paths.map((path) => `M${path.map(pixel).join('L')}`).join('')} />
      <path className="import-path" strokeWidth={5} d={dots.map((dot) => `M${pixel(dot)}h0`).join('')} />
    </>
  )
}

type PathPlotProps = { title: string; x: PlotAxis; y: PlotAxis; paths: Pair[][]; markers?: Marker[] }

/** A series cannot turn back in x, so the paths are drawn over one that serves only the cursor and the CSV. */
function PathPlot({ paths, ...plot }: PathPlotProps): ReactNode {
  const points = paths.flat().sort((a, b) => a[0] - b[0])
  const series: Series = {
    label: plot.y.label,
    colour: 'transparent',
    x: points.map(([x]) => x),
    y: points.map(([, y]) => y),
  }
  return (
    <LinePlot {...plot} series={[series]}>
      <Paths paths={paths} />
    </LinePlot>
  )
}

export function PlanPreview({ platforms }: { platforms: readonly PlatformInput[] }): ReactNode {
  const total = platforms.reduce((sum, { waypoints }) => sum + (waypoints?.length ?? 1), 0)
  const isDrawn = (_: unknown, i: number, all: readonly unknown[]): boolean =>
    i % Math.ceil(total / MOST_POINTS) === 0 || i === all.length - 1
  const isMoving = platforms[0].waypoints !== undefined
  const tracks = (isMoving ? platforms : platforms.filter(isDrawn)).map(
    ({ waypoints, position = ZERO }) => waypoints?.filter(isDrawn) ?? [{ time: 0, position }],
  )
  const positions = tracks.flat().map(({ position }) => position)
  // The origin is kept in view, unless that would shrink a track to a dot.
  const [own, withOrigin] = [positions, [...positions, ZERO]].map(squareSpans)
  const width = ([[west, east]]: Span[]): number => east - west
  const [east, north] = isMoving && width(withOrigin) > 4 * width(own) ? own : withOrigin
  const labels = (platforms.length > MOST_LABELS ? [] : platforms).map(({ id, name }, i): Marker => {
    const [x, y] = tracks[i][0].position
    return { id, x, y, label: name ?? id, colour: 'var(--target)' }
  })
  const origin: Marker = { id: ' origin', x: 0, y: 0, label: 'Origin', shape: 'cross', colour: 'var(--text-muted)' }
  const side = tracks.map((track) =>
    track.map(({ time, position }): Pair => [isMoving ? time : horizontalLength(position), position[2]]),
  )
  const reach = extent(side.flat().map(([range]) => range))[1]
  return (
    <>
      <PathPlot
        title="Plan"
        x={{ label: 'East', unit: 'm', span: east }}
        y={{ label: 'North', unit: 'm', span: north }}
        paths={tracks.map((track) => track.map(({ position: [x, y] }): Pair => [x, y]))}
        markers={[...labels, origin]}
      />
      <PathPlot
        title="Height"
        x={isMoving ? { label: 'Time', unit: 's' } : { label: 'Ground range', unit: 'm', span: [0, 1.1 * reach || 1] }}
        y={{ label: 'Height', unit: 'm' }}
        paths={side}
      />
    </>
  )
}
