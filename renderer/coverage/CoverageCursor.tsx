import { type ReactNode, type RefObject, useEffect, useState } from 'react'
import { groundAt } from '../scene/camera/ground-at'
import type { Pixel, Projection } from '../scene/camera/projection'
import { getWorld } from '../scene/camera/store'
import { usePicture } from '../scene/state'
import { formatAltitude, formatRange } from '../ui/units'
import { type Answer, coverageFeed } from './feed'
import { isDraped } from './layout'
import { lookOf } from './looks'
import { valueAt } from './picture'
import { useCoverageSettings } from './settings'
import { placeOf } from './slice'

/** Pixels from the pointer, and those that the card needs beside it. */
const OFFSET = 14
const ROOM = { x: 180, y: 94 }

type Row = [name: string, text: string]

function rowsOf(answer: Answer, view: Projection, pixel: Pixel): Row[] | undefined {
  const { layout, part } = answer
  const { earth } = getWorld()
  const place = isDraped(layout) ? groundAt(view, earth, pixel) : placeOf(part, view, pixel)
  const value = place && valueAt(answer, part, place)
  if (!place || value === undefined || Number.isNaN(value)) return undefined
  const [x, y] = place
  const reading = lookOf(answer, useCoverageSettings.getState()).reading(value)
  if (layout.slice === 'vertical') return [reading, ['Out', formatRange(x)], ['Height', formatAltitude(y)]]
  const ground: Row[] = earth.terrain ? [['Ground', formatAltitude(Math.round(earth.heightAt(x, y)))]] : []
  return [reading, ['x', formatRange(x)], ['y', formatRange(y)], ...ground]
}

/** What the coverage is under the pointer; or, while the keyboard steers the view, at its middle. */
export function CoverageCursor({ over }: { over: RefObject<HTMLElement | null> }): ReactNode {
  const [cursor, setCursor] = useState<Pixel | 'middle'>()
  const sketch = usePicture((state) => state.sketch)
  const answer = coverageFeed.useState((state) => state.answer)
  const isDrawn = sketch !== undefined && sketch.pictures.length > 0
  useEffect(() => {
    const element = over.current
    if (!element || !isDrawn) return undefined
    const listening = new AbortController()
    const { signal } = listening
    const follow = ({ buttons, clientX, clientY }: PointerEvent): void => {
      const { left, top } = element.getBoundingClientRect()
      setCursor(buttons === 0 ? [clientX - left, clientY - top] : undefined)
    }
    element.addEventListener('pointermove', follow, { signal })
    element.addEventListener('keydown', ({ key }) => key.startsWith('Arrow') && setCursor('middle'), { signal })
    for (const type of ['pointerleave', 'blur']) element.addEventListener(type, () => setCursor(undefined), { signal })
    return () => listening.abort()
  }, [over, isDrawn])
  if (!isDrawn || !answer || !cursor) return null
  const { width, height } = sketch.view.size
  const [x, y] = cursor === 'middle' ? [width / 2, height / 2] : cursor
  const rows = rowsOf(answer, sketch.view, [x, y])
  if (!rows) return null
  const position = {
    ...(x < width - ROOM.x ? { left: x + OFFSET } : { right: width - x + OFFSET }),
    ...(y < height - ROOM.y ? { top: y + OFFSET } : { bottom: height - y + OFFSET }),
  }
  return (
    <>
      {cursor === 'middle' && <span className="coverage-spot" style={{ left: x, top: y }} />}
      <output className="scene-card coverage-cursor" aria-label="Coverage here" style={position}>
        {rows.map(([name, text]) => (
          <span key={name}>
            <span className="muted">{name}</span> <span data-reading={name}>{text}</span>{' '}
          </span>
        ))}
      </output>
    </>
  )
}
