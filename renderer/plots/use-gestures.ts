import { type ComponentProps, type KeyboardEvent, type PointerEvent, useEffect, useRef, useState } from 'react'
import { clamp } from '../../core/math/scalar'
import { moved, type PlotView, type Point, pointerIn, spanBetween, type Zoom } from './view'

export const ARROWS: Partial<Record<string, Point>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
}

/** Pixels. A shorter drag is a click, and a flatter or narrower box zooms one axis alone. */
const LEAST_DRAG = 5
const LEAST_SIDE = 14
const CURSOR_STEP = 4
const KEY_ZOOM = 1.6

export type Box = { from: Point; to: Point }

export type Gestures = {
  view: PlotView
  onZoom: (zoom: Zoom) => void
  /** Whether the wheel and the keys leave the y axis alone. */
  keepY: boolean
  onPick?: (pixel: Point) => void
  /** The pixel of the highest value in view. */
  findPeak: () => Point | null
}

function isInScroller(element: Element | null): boolean {
  if (!element) return false
  const scrolls =
    element.scrollHeight > element.clientHeight + 1 && /auto|scroll/.test(getComputedStyle(element).overflowY)
  return scrolls || isInScroller(element.parentElement)
}

function boxBetween({ width, height }: PlotView, from: Point, to: Point): Box {
  const flat = Math.abs(to.y - from.y) < LEAST_SIDE
  const narrow = !flat && Math.abs(to.x - from.x) < LEAST_SIDE
  return {
    from: { x: narrow ? 0 : from.x, y: flat ? 0 : from.y },
    to: { x: narrow ? width : to.x, y: flat ? height : to.y },
  }
}

/** The pointer and the keys on a plot's data area: the cursor, picking, zooming and panning. */
export function useGestures({ view, onZoom, keepY, onPick, findPeak }: Gestures): {
  cursor: Point | null
  box: Box | null
  props: ComponentProps<'div'>
} {
  const ref = useRef<HTMLDivElement>(null)
  const [cursor, setCursor] = useState<Point | null>(null)
  const [box, setBox] = useState<Box | null>(null)
  const press = useRef<{ at: Point; view: PlotView; pans: boolean } | null>(null)
  const inside = ({ x, y }: Point): Point => ({ x: clamp(x, 0, view.width), y: clamp(y, 0, view.height) })

  function magnify(factor: number, about: Point): void {
    onZoom({ x: moved(view, factor, about).x, y: moved(view, keepY ? 1 : factor, about).y })
  }

  // React's wheel listeners are passive, so they cannot hold the page still.
  useEffect(() => {
    const element = ref.current
    function onWheel(event: WheelEvent): void {
      if (!element || (!event.ctrlKey && document.activeElement !== element && isInScroller(element))) return
      event.preventDefault()
      magnify(2 ** clamp(-event.deltaY / 300, -1, 1), pointerIn(element, event))
    }
    element?.addEventListener('wheel', onWheel, { passive: false })
    return () => element?.removeEventListener('wheel', onWheel)
  })

  function onPointerDown(event: PointerEvent): void {
    event.currentTarget.setPointerCapture(event.pointerId)
    press.current = { at: pointerIn(event.currentTarget, event), view, pans: event.shiftKey || event.button !== 0 }
  }

  function onPointerMove(event: PointerEvent): void {
    const to = inside(pointerIn(event.currentTarget, event))
    setCursor(to)
    if (!press.current) return
    const { at, pans } = press.current
    if (pans) onZoom(moved(press.current.view, 1, at, { x: at.x - to.x, y: at.y - to.y }))
    else setBox(Math.hypot(to.x - at.x, to.y - at.y) < LEAST_DRAG ? null : boxBetween(view, at, to))
  }

  function onPointerUp(): void {
    if (box) {
      onZoom({
        x: spanBetween(view.x, view.xAxis, box.from.x, box.to.x),
        y: spanBetween(view.y, view.yAxis, box.from.y, box.to.y),
      })
    } else if (press.current?.pans === false) onPick?.(press.current.at)
  }

  function onLostPointerCapture(): void {
    press.current = null
    setBox(null)
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return
    const at = cursor ?? { x: view.width / 2, y: view.height / 2 }
    const arrow = ARROWS[event.key]
    if (arrow && event.shiftKey)
      onZoom(moved(view, 1, at, { x: (arrow.x * view.width) / 8, y: (arrow.y * view.height) / 8 }))
    else if (arrow) setCursor(inside({ x: at.x + arrow.x * CURSOR_STEP, y: at.y + arrow.y * CURSOR_STEP }))
    else if (event.key === '+' || event.key === '=') magnify(KEY_ZOOM, at)
    else if (event.key === '-') magnify(1 / KEY_ZOOM, at)
    else if (event.key === '0') onZoom({})
    else if (event.key === 'p') setCursor(findPeak())
    else if (event.key === 'Enter') onPick?.(at)
    else return
    event.preventDefault()
    event.stopPropagation()
  }

  const hide = (): void => setCursor(null)
  const props: ComponentProps<'div'> = {
    ref,
    onPointerDown,
    onPointerMove,
    onPointerUp,
    onLostPointerCapture,
    onKeyDown,
    onPointerLeave: hide,
    onBlur: hide,
    onDoubleClick: () => onZoom({}),
    onContextMenu: (event) => event.preventDefault(),
  }
  return { cursor, box, props }
}
