import type { ReactElement } from 'react'
import { type Gestures, useGestures } from './use-gestures'
import type { Point } from './view'

/** What stands under the cursor, and the pixel that the cursor snaps to. */
export type Readout = { at: Point; rows: { label: string; text: string; colour?: string }[] }

const KEYS = 'Arrows move the cursor, P finds the peak, Enter picks, + and − zoom, Shift with arrows pans, 0 resets.'

type CursorProps = Gestures & { title: string; read: (pixel: Point) => Readout | null }

/** The layer that takes the pointer and the keys. It keeps its own state, so that hovering redraws no data. */
export function Cursor({ title, read, ...gestures }: CursorProps): ReactElement {
  const { cursor, box, props } = useGestures(gestures)
  const { width, height } = gestures.view
  const readout = cursor && !box ? read(cursor) : null
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: an application takes its own keys
    <div className="plot-cursor" role="application" tabIndex={0} aria-label={`${title}. ${KEYS}`} {...props}>
      <svg width={width} height={height} aria-hidden="true">
        {box && <path className="plot-box" d={`M${box.from.x} ${box.from.y}H${box.to.x}V${box.to.y}H${box.from.x}Z`} />}
        {readout && (
          <>
            <path className="plot-crosshair" d={`M${readout.at.x} 0V${height}M0 ${readout.at.y}H${width}`} />
            <circle className="plot-crosshair" cx={readout.at.x} cy={readout.at.y} r={3} />
          </>
        )}
      </svg>
      <output className="plot-readout" data-side={readout && readout.at.x > width / 2 ? 'left' : 'right'}>
        {readout?.rows.map(({ label, text, colour }) => (
          <span key={label}>
            <span style={{ borderColor: colour }}>{label}</span> <b>{text}</b>{' '}
          </span>
        ))}
      </output>
    </div>
  )
}
