import { type KeyboardEvent, type PointerEvent, type ReactElement, useRef } from 'react'
import { clamp } from '../../core/math/scalar'
import { formatValue, spanOf } from './axis'
import { ARROWS } from './use-gestures'
import { isInside, type Point, pointerIn, usePlotView } from './view'

type HandleProps = Point & {
  label: string
  /** The one axis that it moves along. Both if not given. */
  along?: 'x' | 'y'
  colour?: string
  /** A gesture is a drag, or an arrow key from press to release. */
  onStart?: () => void
  onMove: (point: Point) => void
  onEnd?: () => void
}

/** A point that is dragged, or moved with the arrow keys, in a plot's data coordinates. Give it as a plot's child. */
export function Handle({ x, y, label, along, colour, onStart, onMove, onEnd }: HandleProps): ReactElement | null {
  const view = usePlotView()
  const moving = useRef(false)
  const pixel = { x: view.x(x), y: view.y(y) }
  if (!isInside(view, pixel) && !moving.current) return null

  function moveTo(to: Point): void {
    if (!moving.current) onStart?.()
    moving.current = true
    onMove({
      x: along === 'y' ? x : view.x.invert(clamp(to.x, 0, view.width)),
      y: along === 'x' ? y : view.y.invert(clamp(to.y, 0, view.height)),
    })
  }

  function end(): void {
    if (moving.current) onEnd?.()
    moving.current = false
  }

  function drag(event: PointerEvent): void {
    if (event.currentTarget.hasPointerCapture(event.pointerId)) moveTo(pointerIn(event.currentTarget, event))
  }

  function nudge(event: KeyboardEvent): void {
    const arrow = ARROWS[event.key]
    if (!arrow) return
    event.preventDefault()
    event.stopPropagation()
    const step = event.shiftKey ? 20 : 2
    moveTo({ x: pixel.x + arrow.x * step, y: pixel.y + arrow.y * step })
  }

  const readings = { x: formatValue(view.xAxis, spanOf(view.x), x), y: formatValue(view.yAxis, spanOf(view.y), y) }
  return (
    <circle
      className="plot-handle"
      role="slider"
      tabIndex={0}
      aria-label={label}
      aria-valuenow={along === 'y' ? y : x}
      aria-valuetext={along ? readings[along] : `${readings.x}, ${readings.y}`}
      data-along={along}
      cx={pixel.x}
      cy={pixel.y}
      r={6}
      style={{ stroke: colour }}
      onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
      onPointerMove={drag}
      onLostPointerCapture={end}
      onKeyDown={nudge}
      onKeyUp={end}
      onBlur={end}
    />
  )
}
