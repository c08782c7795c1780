import type { ReactElement } from 'react'
import { wrapDegrees } from '../../core/geometry/angles'
import { DEGREE } from '../../core/math/constants'
import { fixed, formatBearing } from '../ui'
import { axisTitle, LETTER_WIDTH, type Span, tickCount, ticksOf, titled } from './axis'
import { type AngleAxis, type Polar, polarPixel, ringPath, spokesOf } from './polar'
import { type FullAxis, isInside, type PlotView } from './view'

const MOST_RINGS = 60
/** Pixels. */
const RING_LABEL_GAP = 10
/** Rings are labelled between two spokes, just right of straight down. */
const RING_LABEL_ANGLES = { right: -75, top: -165, north: 165 }

type PolarAxesProps = {
  view: PlotView
  polar: Polar
  angle: AngleAxis
  radius: FullAxis
  /** The angles that are drawn, if not all. */
  sector?: Span
}

/** Rings and spokes, with their values. */
export function PolarAxes({ view, polar, angle, radius, sector }: PolarAxesProps): ReactElement {
  const [low, high] = radius.span
  const centre = { x: view.x(0), y: view.y(0) }
  const rim = view.x(1) - centre.x
  const rings = ticksOf(radius, radius.span, Math.min(tickCount(rim), MOST_RINGS)).filter(({ value }) => value > low)
  // In a narrow plot, or beside a sector, the longer title would cover the label at the top.
  const titles = [
    titled(angle.label, '°'),
    axisTitle(radius, radius.span) + (view.width > (sector ? 800 : 440) ? ' on the rings' : ''),
  ]
  return (
    <svg className="plot-layer plot-polar" width={view.width} height={view.height} aria-hidden="true">
      {spokesOf(sector).map((spoke) => {
        const end = polarPixel(view, polar, { x: spoke, y: high })
        const out = (along: 'x' | 'y', pixels: number): number =>
          end[along] + ((end[along] - centre[along]) / rim) * pixels
        const named = -wrapDegrees(-spoke) + 0
        const label = { x: out('x', 19), y: out('y', 9) }
        return (
          <g key={spoke}>
            <path className="plot-grid" d={`M${centre.x} ${centre.y}L${end.x} ${end.y}`} />
            {isInside(view, label) && ((sector && rim > 200) || spoke % (rim > 70 ? 30 : 90) === 0) && (
              <text {...label} dy="0.35em" textAnchor="middle">
                {angle.zero === 'north' ? formatBearing(spoke, 0) : (angle.names?.[named] ?? `${fixed(named, 0)}°`)}
              </text>
            )}
          </g>
        )
      })}
      <path className="plot-rule" d={ringPath(view, polar, high, sector)} />
      {rings.map(({ value, text }) => {
        // A sector's rings are labelled just outside its first edge, which the paint overhangs a little.
        const outside = (RING_LABEL_GAP * (high - low)) / (rim * (value - low)) / DEGREE
        const at = sector ? sector[0] - outside - 1.5 : RING_LABEL_ANGLES[angle.zero ?? 'right']
        const label = polarPixel(view, polar, { x: at, y: value })
        return (
          <g key={value}>
            <path className="plot-grid" d={ringPath(view, polar, value, sector)} />
            {isInside(view, label) && (
              <text
                className={sector ? undefined : 'plot-label plot-note'}
                {...label}
                dy={sector ? '0.35em' : '-0.2em'}
                textAnchor="middle"
              >
                {text}
              </text>
            )}
          </g>
        )
      })}
      {titles.map((title, i) => (
        <g key={title} transform={`translate(0 ${16 * i})`}>
          <rect className="plot-backing" width={10 + LETTER_WIDTH * title.length} height={16} />
          <text className="plot-axis-title" x={6} y={10}>
            {title}
          </text>
        </g>
      ))}
    </svg>
  )
}
