import type { ReactNode } from 'react'
import { type GratingLobe, gratingLobes } from '../../../core/antennas/grating-lobes'
import { directionOf } from '../../../core/geometry/angles'
import type { Antenna } from '../../../core/schema'
import { type LegendEntry, seriesColour } from '../../plots'
import { Caption } from '../../plots/Caption'
import { markerPath } from '../../plots/Markers'
import { useSize } from '../../plots/use-size'

const KINDS = {
  beam: { label: 'Beam', shape: 'ring', colour: seriesColour(0) },
  real: { label: 'Grating lobe', shape: 'diamond', colour: seriesColour(1) },
  outside: { label: 'Not radiated', shape: 'cross', colour: seriesColour(5) },
} as const satisfies Record<string, LegendEntry>

/** The least and the most sine that the drawing reaches. At half a wavelength the nearest repeats lie at 2. */
const REACH = { least: 1.15, most: 2.2 }
/** Pixels. */
const MARGIN = 20

/** The beam and its repeats by the sines of their angles, seen from in front. Those inside the circle are radiated. */
export function GratingDiagram({ antenna, wavelength }: { antenna: Antenna; wavelength: number }): ReactNode {
  const [body, { width, height }] = useSize()
  const lengthOf = ({ sines }: GratingLobe): number => Math.hypot(...sines)
  const repeats = gratingLobes(antenna, wavelength, undefined, REACH.most)
  // It reaches to the nearest repeat, to show how far the beam may be steered before that one comes in.
  const reach = Math.max(REACH.least, Math.min(REACH.most, ...repeats.map(lengthOf)))
  const [, ...beam] = directionOf(antenna.array?.steer ?? [0, 0])
  const marks = [
    ...repeats
      .filter((lobe) => lengthOf(lobe) <= reach + 1e-6)
      .map(({ sines, angles }) => ({ sines, kind: angles ? KINDS.real : KINDS.outside })),
    { sines: beam, kind: KINDS.beam },
  ]
  const half = Math.min(width, height - MARGIN) / 2 - MARGIN / 2
  const unit = half / reach
  const table = (): (string | number)[][] => [
    ['Lobe', 'sin(az)·cos(el)', 'sin(el)'],
    ...marks.map(({ sines, kind }) => [kind.label, ...sines]),
  ]
  const legend = Object.values(KINDS).filter((kind) => marks.some((mark) => mark.kind === kind))
  return (
    <figure className="plot" aria-label="Grating lobes">
      <Caption title="Grating lobes" legend={legend} table={table} />
      <div ref={body} className="plot-body">
        {unit > 0 && (
          <svg className="plot-layer" width={width} height={height} aria-hidden="true">
            <g transform={`translate(${width / 2} ${(height - MARGIN) / 2})`}>
              <circle className="real-directions" r={unit} />
              <path className="plot-rule" d={`M${-half} 0H${half}M0 ${-half}V${half}`} />
              <text x={half + 12} dy="0.35em">
                y
              </text>
              <text x={-12} y={-half} dy="0.35em" textAnchor="end">
                z
              </text>
              {marks.map(({ sines: [y, z], kind }) => (
                <path
                  key={`${y} ${z}`}
                  fill="none"
                  strokeWidth={1.5}
                  data-lobe={kind.label}
                  transform={`translate(${unit * y} ${-unit * z})`}
                  d={markerPath(kind.shape, marks.length > 60 ? 2 : 5)}
                  style={{ stroke: kind.colour }}
                />
              ))}
            </g>
            <text x={width / 2} y={height - 8} textAnchor="middle">
              Sines of angles; the rim is 90° off boresight
            </text>
          </svg>
        )}
      </div>
    </figure>
  )
}
