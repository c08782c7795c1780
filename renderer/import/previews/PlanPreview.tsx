import type { ReactNode } from 'react'
import { extent } from '../../../core/import/table/guesses'
import type { PlatformInput } from '../../../core/import/tracks/platforms'
import type { Vec3 } from '../../../core/math/vector'
import { LinePlot, type Marker, type Series, type Span, usePlotView } from '../../plots'

/** Points that are drawn; of more, every so many is. */
const MOST_POINTS = 20_000
const MOST_LABELS = 12
const HEIGHT = { label: 'Height', unit: 'm' }

function pointSeries(label: string, points: (readonly [number, number])[]): Series[] {
  const sorted = points.sort((a, b) => a[0] - b[0])
  return [{ label, kind: 'points', colour: 'var(--target)', x: sorted.map(([x]) => x), y: sorted.map(([, y]) => y) }]
}

/** Two spans of one length, so that the plan is not stretched. */
function squareSpans(points: readonly Vec3[]): Span[] {
  const extents = [0, 1].map((axis) => extent(points.map((point) => point[axis])))
  const half = 0.58 * Math.max(...extents.map(([least, greatest]) => greatest - least), 10)
  return extents.map(([least, greatest]) => [(least + greatest) / 2 - half, (least + greatest) / 2 + half])
}

/** Joins each list of [x, y] with a line, which a series cannot do where x turns back. */
function Paths({ paths }: { paths: readonly (readonly (readonly number[])[])[] }): ReactNode {
  const { x, y } = usePlotView()
  const outline = paths
    .map((path) => `M${path.map(([a, b]) => `${x(a).toFixed(1)} ${y(b).toFixed(1)}`).join('L')}`)
    .join('')
  return <path className="import-path" d={outline} />
}

export function PlanPreview({ platforms }: { platforms: readonly PlatformInput[] }): ReactNode {
  const total = platforms.reduce((sum, { waypoints }) => sum + (waypoints?.length ?? 1), 0)
  const isDrawn = (_: unknown, i: number, all: readonly unknown[]): boolean =>
    i % Math.ceil(total / MOST_POINTS) === 0 || i === all.length - 1
  const tracks = platforms.flatMap(({ waypoints }) => (waypoints ? [waypoints.filter(isDrawn)] : []))
  const positions =
    tracks.length > 0
      ? tracks.flat().map(({ position }) => position)
      : platforms.filter(isDrawn).flatMap(({ position }) => (position ? [position] : []))
  const [east, north] = squareSpans(tracks.length > 0 ? positions : [...positions, [0, 0, 0]])
  const starts = platforms
    .slice(0, platforms.length > MOST_LABELS ? 0 : undefined)
    .map(({ id, name, position, waypoints }): Marker => {
      const [x, y] = position ?? waypoints?.[0].position ?? [0, 0]
      return { id, x, y, label: name ?? id, colour: 'var(--target)' }
    })
  const origin: Marker = { id: ' origin', x: 0, y: 0, label: 'Origin', shape: 'cross', colour: 'var(--text-muted)' }
  const climbs = tracks.map((track) => track.map(({ time, position }) => [time, position[2]] as const))
  return (
    <>
      <LinePlot
        title="Plan"
        x={{ label: 'East', unit: 'm', span: east }}
        y={{ label: 'North', unit: 'm', span: north }}
        series={pointSeries(
          'North',
          positions.map(([x, y]) => [x, y]),
        )}
        markers={[...starts, origin]}
      >
        <Paths paths={tracks.map((track) => track.map(({ position }) => position))} />
      </LinePlot>
      {tracks.length > 0 ? (
        <LinePlot
          title="Height"
          x={{ label: 'Time', unit: 's' }}
          y={HEIGHT}
          series={pointSeries('Height', climbs.flat())}
        >
          <Paths paths={climbs} />
        </LinePlot>
      ) : (
        <LinePlot
          title="Height"
          x={{
            label: 'Ground range',
            unit: 'm',
            span: [0, 1.1 * extent(positions.map(([x, y]) => Math.hypot(x, y)))[1] || 1],
          }}
          y={HEIGHT}
          series={pointSeries(
            'Height',
            positions.map(([x, y, z]) => [Math.hypot(x, y), z]),
          )}
        />
      )}
    </>
  )
}
