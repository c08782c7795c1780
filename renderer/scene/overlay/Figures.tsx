// What stands in the view's corners to help read it.
import type { ReactNode } from 'react'
import { nameOf } from '../../document'
import { fixed } from '../../ui'
import type { Projection } from '../camera/projection'
import { getViewpoint } from '../camera/store'
import { spread } from '../geometry/steps'
import { usePicture, usePointer } from '../state'
import { exaggerationOf, scaleBarOf } from './scale'

export function Readouts(): ReactNode {
  const readouts = usePicture((state) => state.sketch?.readouts)
  const note = usePointer((state) => state.note)
  return (
    <>
      {note && <div className="scene-card">{note}</div>}
      {readouts?.map(({ title, rows, note: remark }) => (
        <section key={title} className="scene-card" aria-label={title}>
          <h2 className="truncate">{title}</h2>
          {remark && <p className="muted">{remark}</p>}
          {rows.length > 0 && (
            <dl>
              {rows.map(([name, value]) => (
                <div key={name}>
                  <dt>{name}</dt>
                  <dd>{value}</dd>
                </div>
              ))}
            </dl>
          )}
        </section>
      ))}
    </>
  )
}

export function Legends(): ReactNode {
  const legends = usePicture((state) => state.sketch?.legends)
  return legends?.map(({ title, lowest, highest, decimals = 1, colourAt, notes, warning }) => (
    <figure key={title} className="scene-card scene-legend">
      <figcaption className="truncate">{title}</figcaption>
      <div
        className="scene-legend-bar"
        style={{ background: `linear-gradient(90deg, ${spread(0, 1, 12).map((share) => colourAt(share))})` }}
      />
      <div className="scene-legend-ticks">
        {spread(lowest, highest, 2).map((value) => (
          <span key={value}>{fixed(value, decimals)}</span>
        ))}
      </div>
      {notes?.map((note) => (
        <p key={note} className="muted">
          {note}
        </p>
      ))}
      {warning && (
        <p className="tone-warning" role="status">
          {warning}
        </p>
      )}
    </figure>
  ))
}

const COMPASS_POINTS = ['E', 'N', 'up']

function Compass({ view }: { view: Projection }): ReactNode {
  const [, left, up] = view.lens.axes
  return (
    <svg
      className="scene-compass"
      viewBox="-26 -26 52 52"
      role="img"
      aria-label="Directions of x (east), y (north) and z (up)"
    >
      {[...'xyz'].map((name, i) => {
        const length = Math.hypot(left[i], up[i])
        const reach = 14 + 6 / length
        return (
          length > 0.1 && (
            <g key={name} color={`var(--axis-${name})`}>
              <line x2={-14 * left[i]} y2={-14 * up[i]} />
              <text x={-reach * left[i]} y={-reach * up[i]}>
                {COMPASS_POINTS[i]}
              </text>
            </g>
          )
        )
      })}
    </svg>
  )
}

export function Bearings(): ReactNode {
  const view = usePicture((state) => state.sketch?.view)
  if (!view) return null
  const through = getViewpoint()
  if (through) return <div className="scene-card">Through {nameOf(through.sensor)}</div>
  const { pixels, text } = scaleBarOf(view)
  const exaggeration = exaggerationOf(view)
  return (
    <div className="scene-bearings">
      <Compass view={view} />
      <div className="scene-scale" style={{ width: pixels }} role="img" aria-label={`Scale: ${text}`}>
        {text}
      </div>
      {exaggeration && <div className="scene-card scene-exaggeration">{exaggeration}</div>}
    </div>
  )
}
