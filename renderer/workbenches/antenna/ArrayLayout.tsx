import type { ReactNode } from 'react'
import { elementPositions, spacingOf } from '../../../core/antennas/array'
import type { Antenna } from '../../../core/schema'
import { Caption } from '../../plots/Caption'
import { useSize } from '../../plots/use-size'
import { counted } from '../../ui'
import { si } from '../format'

/** Pixels: about the drawing, under it for each line of text, and the least step at which an element is numbered. */
const ROOM = { side: 16, line: 16, numbered: 20, widestStep: 44 }

/** The elements to scale, seen from in front, each with the number of its channel. */
export function ArrayLayout({ antenna, wavelength }: { antenna: Antenna; wavelength: number }): ReactNode {
  const [body, { width, height }] = useSize()
  const { columns = 1, rows = 1 } = antenna.array ?? {}
  const positions = elementPositions(antenna, wavelength)
  const spacing = spacingOf(antenna, wavelength)
  const axes = [
    { count: columns, noun: 'column', spacing: spacing[0], pixels: width - 2 * ROOM.side },
    { count: rows, noun: 'row', spacing: spacing[1], pixels: height - 2 * ROOM.side - 3 * ROOM.line },
  ].filter(({ count }) => count > 1)
  const closest = Math.min(...axes.map((axis) => axis.spacing))
  const scale = Math.min(ROOM.widestStep / closest, ...axes.map((axis) => axis.pixels / (axis.count * axis.spacing)))
  const step = scale * closest
  const lines = [
    ...axes.map(
      (axis) =>
        `${counted(axis.count, axis.noun)}, ${si(axis.spacing, 'm')} (${Number((axis.spacing / wavelength).toPrecision(3))} λ) apart`,
    ),
    'From in front: +y is right, +z is up',
  ]
  const top = height - lines.length * ROOM.line
  const table = (): (string | number)[][] => [
    ['Channel', 'y (m)', 'z (m)'],
    ...positions.map((position, channel) => [channel, ...position]),
  ]
  return (
    <figure className="plot" aria-label="Array layout">
      <Caption title="Array layout" table={table} />
      <div ref={body} className="plot-body">
        {scale > 0 && (
          <svg className="plot-layer" width={width} height={height} role="img" aria-label={lines.join('. ')}>
            {positions.map(([y, z], channel) => (
              <g key={`${y} ${z}`} transform={`translate(${width / 2 + scale * y} ${top / 2 - scale * z})`}>
                <circle className="array-element" r={Math.max(0.42 * step, 0.5)} />
                {step >= ROOM.numbered && (
                  <text className="plot-axis-title" dy="0.35em" textAnchor="middle">
                    {channel}
                  </text>
                )}
              </g>
            ))}
            {lines.map((line, i) => (
              <text key={line} x={width / 2} y={top + (i + 0.5) * ROOM.line} textAnchor="middle">
                {line}
              </text>
            ))}
          </svg>
        )}
      </div>
    </figure>
  )
}
