// What the mouse does in the view.

import type { PointerEvent as ReactPointerEvent } from 'react'
import {
  beginGesture,
  cancelGesture,
  choosePath,
  DEFAULT_TOOL,
  endGesture,
  getSelection,
  type Item,
  keyOf,
  PRESETS,
  placePreset,
  select,
  setTool,
  toggleSelected,
  updateGesture,
  useTool,
} from '../../document'
import { attempt } from '../../ui'
import { orbit, pan, zoom } from '../camera/camera'
import { groundAt } from '../camera/ground-at'
import type { Pixel } from '../camera/projection'
import { getProjection, getWorld, moveCamera, useCamera } from '../camera/store'
import type { Hit } from '../draw/sketch'
import { isSnapping } from '../settings'
import { usePicture, usePointer } from '../state'
import { bodyOf } from '../world'
import { easyWay, placeAt } from './constraints'
import { type Drag, moveDrag } from './drags'
import type { Handle } from './handles'
import { pick } from './pick'

type Press = ReactPointerEvent<Element>
type Keys = Pick<MouseEvent, 'ctrlKey' | 'metaKey' | 'shiftKey'>

/** Pixels that a click may wander. */
const CLICK_SLACK = 4

function pixelOf({ clientX, clientY }: Pick<MouseEvent, 'clientX' | 'clientY'>, view: Element): Pixel {
  const { left, top } = view.getBoundingClientRect()
  return [clientX - left, clientY - top]
}

function hitAt(pixel: Pixel): Hit | undefined {
  const { sketch, labels } = usePicture.getState()
  return sketch && pick(sketch, labels, pixel)
}

/** Ctrl or Cmd turns snapping the other way. */
function snaps(keys: Keys): boolean {
  return isSnapping() !== (keys.ctrlKey || keys.metaKey)
}

/** Follows a press until it is let go. `move` is called once it has left the spot; otherwise it was a click. */
function follow(
  press: Press,
  view: Element,
  { move, click, end }: { move: (pixel: Pixel, keys: Keys) => void; click: () => void; end?: (kept: boolean) => void },
): void {
  const start = pixelOf(press, view)
  const listening = new AbortController()
  const listen = (type: 'pointermove' | 'pointerup' | 'pointercancel', act: (event: PointerEvent) => void): void =>
    addEventListener(type, (event) => event.pointerId === press.pointerId && act(event), { signal: listening.signal })
  let moved = false
  view.setPointerCapture(press.pointerId)
  listen('pointermove', (event) => {
    const pixel = pixelOf(event, view)
    moved ||= Math.hypot(pixel[0] - start[0], pixel[1] - start[1]) > CLICK_SLACK
    if (moved) move(pixel, event)
  })
  for (const type of ['pointerup', 'pointercancel'] as const) {
    listen(type, () => {
      listening.abort()
      if (moved) end?.(type === 'pointerup')
      else if (type === 'pointerup') void attempt(click)
    })
  }
}

/** `begin` runs when the pointer first moves, and `item` is selected once the edit has been made. */
function followEdit(press: Press, view: Element, begin: () => Drag, click: () => void, item?: Item): void {
  const start = pixelOf(press, view)
  let drag: Drag | undefined
  follow(press, view, {
    click,
    move(pixel, keys) {
      if (!drag) {
        drag = begin()
        beginGesture(drag.label)
      }
      const change = drag.to(start, pixel, snaps(keys))
      if (!change) return
      const made = updateGesture(change.recipe)
      if (made && item && getSelection().at(-1) !== item) select(item)
      usePointer.setState({ note: made ? change.note : undefined })
    },
    end(kept) {
      if (kept) endGesture()
      else cancelGesture()
      usePointer.setState({ note: undefined })
    },
  })
}

export function pressHandle(press: Press, view: Element, { shape, item, drag }: Handle): void {
  if (press.button !== 0) return
  press.stopPropagation()
  const click = (): void => {
    if (shape === 'insert') {
      const { label, to } = drag()
      const here = pixelOf(press, view)
      const change = to(here, here, false)
      beginGesture(label)
      if (change) updateGesture(change.recipe)
      endGesture()
    }
    if (item) select(item)
  }
  followEdit(press, view, drag, click, item)
}

/** A click on a platform that is selected already goes on to each of its sensors in turn. */
function nextOf(item: Item): Item {
  const [only, ...others] = getSelection()
  const platform = bodyOf(getWorld(), item)?.platform
  if (item.kind !== 'platform' || !platform || !only || others.length > 0) return item
  const round: Item[] = [item, ...platform.sensors.map(({ id }): Item => ({ kind: 'sensor', id }))]
  return round[(round.findIndex((each) => keyOf(each) === keyOf(only)) + 1) % round.length]
}

function clickAt(pixel: Pixel, hit: Hit | undefined, keys: Keys): void {
  const { tool } = useTool.getState()
  const adds = keys.shiftKey || keys.ctrlKey || keys.metaKey
  if (tool.kind === 'place') {
    const position = placeAt(getProjection(), pixel, PRESETS[tool.preset].height, snaps(keys), getWorld().earth)
    if (!position) return
    placePreset(tool.preset, position)
    setTool(DEFAULT_TOOL)
  } else if (tool.kind === 'measure') {
    const begun = getSelection().length === 1 && bodyOf(getWorld(), getSelection()[0])
    if (!hit?.item) select()
    else if (begun) toggleSelected(hit.item)
    else select(hit.item)
  } else if (hit?.path) choosePath(hit.path)
  else if (hit && adds) toggleSelected(hit.item)
  else if (hit) select(nextOf(hit.item))
  else if (!adds) select()
}

export function pressView(press: Press, view: Element): void {
  let last = pixelOf(press, view)
  const hit = hitAt(last)
  const click = (): void => {
    if (press.button === 0) clickAt(last, hit, press)
  }
  if (
    press.button === 0 &&
    !press.shiftKey &&
    hit?.item &&
    hit.item.kind === 'platform' &&
    useTool.getState().tool.kind === 'move'
  ) {
    const [item, at] = [hit.item, hit.at]
    const begin = (): Drag => {
      if (!getSelection().some((selected) => keyOf(selected) === keyOf(item))) select(item)
      const projection = getProjection()
      const world = getWorld()
      const platform = bodyOf(world, item)?.platform ?? {}
      const items = [item, ...getSelection()]
      return moveDrag(world, projection, items, at, easyWay(projection, world.earth, platform, at))
    }
    followEdit(press, view, begin, click)
    return
  }
  const steer = press.button === 0 && !press.shiftKey ? orbit : pan
  follow(press, view, {
    click,
    move(pixel) {
      moveCamera((camera, size) => steer(camera, size, pixel[0] - last[0], pixel[1] - last[1]))
      last = pixel
    },
  })
}

export function hoverView(event: Press, view: Element): void {
  if (event.buttons !== 0) return
  const pixel = pixelOf(event, view)
  const { tool } = useTool.getState()
  if (tool.kind === 'place') {
    usePointer.setState({
      placing: placeAt(getProjection(), pixel, PRESETS[tool.preset].height, snaps(event), getWorld().earth),
    })
    return
  }
  const hit = hitAt(pixel)
  const { hovered, overRay } = usePointer.getState()
  const changed = (hit?.item && keyOf(hit.item)) !== (hovered && keyOf(hovered)) || overRay !== Boolean(hit?.path)
  if (changed) usePointer.setState({ hovered: hit?.item, overRay: Boolean(hit?.path), placing: undefined })
}

export function leaveView(): void {
  usePointer.setState({ hovered: undefined, overRay: false, placing: undefined })
}

/** Zooms about what is under the pointer: a platform, else the ground if it is near, else the depth of the focus. */
export function wheelView(event: WheelEvent, view: Element): void {
  event.preventDefault()
  const pixel = pixelOf(event, view)
  const projection = getProjection()
  const { focus, distance } = useCamera.getState().camera
  const hit = hitAt(pixel)
  const ground = groundAt(projection, getWorld().earth, pixel)
  const isNear = ground && projection.depthOf(ground) < 3 * distance
  const anchor = hit?.item ? hit.at : isNear ? ground : projection.onPlane(pixel, focus, projection.lens.axes[0])
  const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30)
  // A pinch on a trackpad arrives as a small turn of the wheel with Ctrl held.
  moveCamera((camera) => zoom(camera, Math.exp(pixels * (event.ctrlKey ? 0.01 : 0.002)), anchor))
}
