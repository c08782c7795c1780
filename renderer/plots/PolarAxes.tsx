import type { ReactElement } from 'react'
import { fixed } from '../ui'
import { axisTitle, LETTER_WIDTH, tickCount, ticksOf, titled } from './axis'
import { type AngleAxis, type Polar, polarPixel } from './polar'
import { type FullAxis, isInside, type PlotView } from './view'

const SPOKES = Array.from({ length: 12 }, (_, i) => 180 - 30 * i)

const MOST_RINGS = 60

type PolarAxesProps = {
  view: PlotView
  polar: Polar
  angle: AngleAxis
  radius: FullAxis
  /** The angle along which the rings are labelled. */
  ringsAt?: number
}

/** Rings and spokes, with their values. */
export function PolarAxes({ view, polar, angle, radius, ringsAt }: PolarAxesProps): ReactElement {
  const [low, high] = radius.span
  const centre = { x: view.x(0), y: view.y(0) }
  const rim = view.x(1) - centre.x
  const rings = ticksOf(radius, radius.span, Math.min(tickCount(rim), MOST_RINGS)).filter(({ value }) => value > low)
  const titles = [titled(angle.label, '°'), `${axisTitle(radius, radius.span)} on the rings`]
  return (
    <svg className="plot-layer plot-polar" width={view.width} height={view.height} aria-hidden="true">
      {SPOKES.map((spoke) => {
        const end = polarPixel(view, polar, { x: spoke, y: high })
        const out = (along: 'x' | 'y', pixels: number): number =>
          end[along] + ((end[along] - centre[along]) / rim) * pixels
        const label = { x: out('x', 17), y: out('y', 9) }
        return (
          <g key={spoke}>
            <path className="plot-grid" d={`M${centre.x} ${centre.y}L${end.x} ${end.y}`} />
            {isInside(view, label) && (rim > 70 || spoke % 90 === 0) && (
              <text {...label} dy="0.35em" textAnchor="middle">
                {angle.names?.[spoke] ?? `${fixed(spoke, 0)}°`}
              </text>
            )}
          </g>
        )
      })}
      <circle className="plot-rule" cx={centre.x} cy={centre.y} r={rim} />
      {rings.map(({ value, text }) => {
        const r = (rim * (value - low)) / (high - low)
        const label = polarPixel(view, polar, { x: ringsAt ?? (angle.zero === 'top' ? -165 : -75), y: value })
        return (
          <g key={value}>
            <circle className="plot-grid" cx={centre.x} cy={centre.y} r={r} />
            {isInside(view, label) && (
              <text
                className="plot-label plot-note"
                {...label}
                dy={ringsAt === undefined ? '-0.2em' : '1.1em'}
                textAnchor="middle"
              >
                {text}
              </text>
            )}
          </g>
        )
      })}
      <rect
        className="plot-backing"
        width={12 + LETTER_WIDTH * Math.max(...titles.map(({ length }) => length))}
        height={32}
      />
      {titles.map((title, i) => (
        <text key={title} className="plot-axis-title" x={6} y={10 + 15 * i}>
          {title}
        </text>
      ))}
    </svg>
  )
}
