import { ImageDown, Sheet, ZoomOut } from 'lucide-react'
import type { MouseEvent, ReactElement, ReactNode } from 'react'
import type { Cell } from '../../core/formats/csv'
import { attempt, Button, IconButton } from '../ui'
import { type MarkerShape, markerPath } from './Markers'
import { saveCsv, savePng } from './save'
import type { Point } from './view'

export type LegendEntry = {
  label: string
  colour: string
  /** A line if not given. */
  shape?: MarkerShape
  dashed?: boolean
  /** Of the series that it names. */
  peak?: Point
  /** Lets a click hide the series, and show it again. */
  toggle?: { shown: boolean; onClick: () => void }
}

export const DASHES = '5 3'

function Key({ label, colour, shape, dashed, peak, toggle }: LegendEntry): ReactElement {
  const key = (
    <>
      <svg width={16} height={14} aria-hidden="true">
        <path
          transform="translate(8 7)"
          d={shape ? markerPath(shape, 4.5) : 'M-8 0H8'}
          style={{ stroke: colour, fill: 'none' }}
          strokeWidth={shape ? 1.5 : 2}
          strokeDasharray={dashed ? DASHES : undefined}
        />
      </svg>
      <span className="plot-words">{label}</span>
    </>
  )
  return (
    <li data-series={label} data-peak-x={peak?.x} data-peak-y={peak?.y}>
      {toggle ? (
        <button type="button" title="Hide or show" aria-pressed={toggle.shown} onClick={toggle.onClick}>
          {key}
        </button>
      ) : (
        key
      )}
    </li>
  )
}

type CaptionProps = {
  title: string
  legend?: readonly LegendEntry[]
  controls?: ReactNode
  table: () => Iterable<Cell[]>
  /** Given while the plot is zoomed. */
  onReset?: () => void
}

/** The line above a figure: its title, legend and tools. */
export function Caption({ title, legend = [], controls, table, onReset }: CaptionProps): ReactElement {
  const picture = ({ currentTarget }: MouseEvent): Promise<void> =>
    attempt(() => savePng(title, currentTarget.closest('figure') as HTMLElement))
  return (
    <figcaption className="plot-caption">
      <span className="plot-title plot-words">{title}</span>
      <ul className="plot-legend">
        {legend.map((entry) => (
          <Key key={entry.label} {...entry} />
        ))}
      </ul>
      <div className="plot-tools">
        {onReset && (
          <Button
            variant="ghost"
            icon={ZoomOut}
            className="tone-info"
            title="Or double-click the plot"
            onClick={onReset}
          >
            Reset zoom
          </Button>
        )}
        {controls}
        <IconButton icon={ImageDown} label="Save as PNG" onClick={picture} />
        <IconButton icon={Sheet} label="Save as CSV" onClick={() => saveCsv(title, table())} />
      </div>
    </figcaption>
  )
}
