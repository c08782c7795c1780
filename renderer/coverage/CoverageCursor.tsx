import { type ReactNode, type RefObject, useEffect, useState } from 'react'
import type { Pixel } from '../scene/camera/projection'
import { usePicture } from '../scene/state'
import { fixed } from '../ui'
import { formatAltitude, formatRange } from '../ui/units'
import { type Answer, coverageFeed } from './feed'
import { percent } from './layer'
import { valueAt } from './picture'
import { placeOf } from './slice'

/** Pixels from the pointer, and those that the card needs beside it. */
const OFFSET = 14
const ROOM = { x: 150, y: 76 }

function rowsOf(answer: Answer, place: readonly number[]): [name: string, text: string][] | undefined {
  const value = valueAt(answer, answer.part, place)
  if (value === undefined || Number.isNaN(value)) return undefined
  const names = answer.view.slice.type === 'horizontal' ? ['x', 'y'] : ['Out', 'Height']
  return [
    answer.view.quantity === 'snr'
      ? ['SNR', Number.isFinite(value) ? `${fixed(value, 1)} dB` : 'No echo']
      : ['Pd', percent(value, 1)],
    [names[0], formatRange(place[0])],
    [names[1], (answer.view.slice.type === 'horizontal' ? formatRange : formatAltitude)(place[1])],
  ]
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
  const place = placeOf(answer.part, sketch.view, [x, y])
  const rows = place && rowsOf(answer, place)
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
