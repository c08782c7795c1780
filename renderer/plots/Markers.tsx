import type { ReactElement } from 'react'
import { counted } from '../ui'
import { LETTER_WIDTH } from './axis'
import { nearestIndex } from './thin'
import { isInside, type PlotView, type Point, usePlotView } from './view'

export type MarkerShape = 'ring' | 'cross' | 'diamond' | 'square' | 'triangle'

export type Marker = Point & {
  id: string
  label?: string
  /** A ring if not given. */
  shape?: MarkerShape
  colour?: string
  selected?: boolean
  /** Pixels. A wide, thin mark stands about a small echo and leaves it in sight. */
  radius?: number
}

/** A line across the plot at `x` or at `y`. With `to`, the band from there to `to`. */
export type Reference = { x?: number; y?: number; to?: number; label?: string; colour?: string }

const RADIUS = 5
const PICK_RADIUS = 14
const LABEL = { gap: 5, height: 13, most: 24 }
/** Among more markers than `count` in view, one is drawn in each `spacing` pixels, and few are labelled. */
const CROWD = { count: 60, spacing: 26, labels: 3 }

export function markerPath(shape: MarkerShape, r: number): string {
  const paths: Record<MarkerShape, string> = {
    ring: `M${-r} 0a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`,
    // It reaches past the others, which it often lies under.
    cross: `M${-1.4 * r} ${-1.4 * r}l${2.8 * r} ${2.8 * r}m0 ${-2.8 * r}l${-2.8 * r} ${2.8 * r}`,
    diamond: `M0 ${-1.3 * r}L${1.3 * r} 0L0 ${1.3 * r}L${-1.3 * r} 0Z`,
    square: `M${-r} ${-r}H${r}V${r}H${-r}Z`,
    triangle: `M${-r} ${-r}H${r}L0 ${r}Z`,
  }
  return paths[shape]
}

export function markerNear(view: PlotView, markers: readonly Marker[], pixel: Point): Marker | undefined {
  const distance = ({ x, y }: Point): number => Math.hypot(view.x(x) - pixel.x, view.y(y) - pixel.y)
  const nearest: Marker | undefined = markers[nearestIndex(markers.length, (i) => distance(markers[i]))]
  return nearest && distance(nearest) <= PICK_RADIUS ? nearest : undefined
}

type Placed = Point & { marker: Marker }
type Label = Point & { id: string; text: string; width: number }

function spacedOut(placed: readonly Placed[]): Placed[] {
  const kept: Placed[] = []
  for (const each of placed) {
    if (kept.every(({ x, y }) => Math.abs(x - each.x) > CROWD.spacing || Math.abs(y - each.y) > CROWD.spacing))
      kept.push(each)
  }
  return kept
}

/** Each label goes on a side of its marker that is free, or is left out. Earlier markers choose first. */
function placeLabels(view: PlotView, placed: readonly Placed[], most: number): Label[] {
  const labels: Label[] = []
  for (const { x, y: level, marker } of placed) {
    if (!marker.label || labels.length === most) continue
    const width = marker.label.length * LETTER_WIDTH
    const y = Math.min(Math.max(level - 7, 8), view.height - 8)
    const isFree = (left: number): boolean =>
      left >= 0 &&
      left + width <= view.width &&
      labels.every((each) => Math.abs(each.y - y) > LABEL.height || left > each.x + each.width || left + width < each.x)
    const offset = (marker.radius ?? RADIUS) + LABEL.gap
    const sides = [x + offset, x - offset - width].filter(isFree)
    const coversMark = (left: number): boolean =>
      placed.some(
        (each) =>
          each.marker.label &&
          Math.abs(each.y - y) < LABEL.height &&
          each.x > left &&
          each.x < left + width + offset &&
          each.marker !== marker,
      )
    const left = sides.find((side) => !coversMark(side)) ?? sides.at(0)
    if (left !== undefined) labels.push({ id: marker.id, text: marker.label, x: left, y, width })
  }
  return labels
}

function thinningNote(drawn: number, inView: number, unlisted: number): string {
  const thinned = drawn < inView && `${drawn} of ${counted(inView, 'mark')}: zoom for more.`
  return [thinned, unlisted > 0 && `Weaker targets not marked: ${unlisted.toLocaleString('en')} or more.`]
    .filter(Boolean)
    .join(' ')
}

/** `place` takes a marker to the plot's own coordinates, where those are not the marker's. */
export function Markers({
  markers,
  unlisted = 0,
  place = (point) => point,
}: {
  markers: readonly Marker[]
  /** How many more there are than were given. */
  unlisted?: number
  place?: (point: Point) => Point
}): ReactElement {
  const view = usePlotView()
  const inView = markers
    .map((marker) => ({ marker, x: view.x(place(marker).x), y: view.y(place(marker).y) }))
    .filter((pixel) => isInside(view, pixel))
    .sort((a, b) => Number(b.marker.selected ?? false) - Number(a.marker.selected ?? false))
  const crowded = inView.length > CROWD.count
  const placed = crowded ? spacedOut(inView) : inView
  return (
    <g>
      {placed.toReversed().map(({ marker, x, y }) => {
        const path = markerPath(marker.shape ?? 'ring', (marker.radius ?? RADIUS) + (marker.selected ? 2 : 0))
        return (
          <g
            key={marker.id}
            className="plot-marker"
            transform={`translate(${x} ${y})`}
            data-marker={marker.label ?? marker.id}
            data-shape={marker.shape ?? 'ring'}
            data-x={marker.x}
            data-y={marker.y}
            data-selected={marker.selected ?? false}
          >
            {!marker.radius && <path className="plot-halo" d={path} />}
            <path className="plot-glyph" d={path} style={{ stroke: marker.colour }} />
          </g>
        )
      })}
      {placeLabels(view, placed, crowded ? CROWD.labels : LABEL.most).map(({ id, text, x, y }) => (
        <text key={id} className="plot-label" x={x} y={y} dy="0.35em">
          {text}
        </text>
      ))}
      {(placed.length < inView.length || unlisted > 0) && (
        <text className="plot-label plot-thinned" x={view.width - 6} y={view.height - 6} textAnchor="end">
          {thinningNote(placed.length, inView.length, unlisted)}
        </text>
      )}
    </g>
  )
}

export function ReferenceMark({ x, y = 0, to, label, colour }: Reference): ReactElement | null {
  const view = usePlotView()
  const upright = x !== undefined
  const [scale, side] = upright ? [view.x, view.width] : [view.y, view.height]
  const [low, high] = [x ?? y, to ?? x ?? y].map((value) => scale(value)).sort((a, b) => a - b)
  if (!(high >= 0 && low <= side)) return null
  const [from, until] = [Math.max(low, 0), Math.min(high, side)]
  const edge = upright ? `M${from} 0V${view.height}` : `M0 ${from}H${view.width}`
  const flipped = upright && from > view.width - (label?.length ?? 0) * LETTER_WIDTH - 8
  return (
    <g data-reference={label} data-x={x} data-y={upright ? undefined : y}>
      {to === undefined ? (
        <path className="plot-reference" d={edge} style={{ stroke: colour }} />
      ) : (
        <path className="plot-band" d={edge + (upright ? `H${until}V0` : `V${until}H0`)} style={{ fill: colour }} />
      )}
      <text
        className="plot-label plot-note"
        x={upright ? from + (flipped ? -4 : 4) : view.width - 4}
        y={upright ? 12 : Math.max(from - 4, 12)}
        textAnchor={upright && !flipped ? 'start' : 'end'}
      >
        {label}
      </text>
    </g>
  )
}
