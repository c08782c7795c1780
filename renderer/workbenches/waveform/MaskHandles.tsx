import { type ReactNode, useRef } from 'react'
import { clamp } from '../../../core/math/scalar'
import type { MaskPoint } from '../../../core/schema'
import { beginGesture, endGesture, nameOf, updateGesture } from '../../document'
import { Handle, type Point, usePlotView } from '../../plots'
import { roundStep, snap } from '../../scene/geometry/steps'
import { type Shaped, withMask } from './edits'
import { isNarrow, type Mask, type Notch, notchesOf, roomFor, withNotchAt, withPointAt } from './mask'

/** A mask of more points than this has handles only on its notches. */
export const MOST_HANDLES = 32

type Grip = Point & { label: string; along?: 'x'; colour?: string; to: (point: Point) => MaskPoint[] }

function notchGrips(mask: Mask, notch: Notch, name: string, sampleRate: number): Grip[] {
  const { centre, width, floorDb, shoulderDb } = notch
  const [from, to] = [centre - width / 2, centre + width / 2]
  const [least, most] = roomFor(mask, notch, sampleRate)
  const placed = (start: number, end: number, level: number): MaskPoint[] =>
    withNotchAt(mask, notch, [start, end], level, sampleRate)
  const colour = 'var(--series-2)'
  const edges: Grip[] = [
    { label: `${name}, lower edge`, x: from, y: floorDb, colour, to: ({ x, y }) => placed(clamp(x, least, to), to, y) },
    {
      label: `${name}, upper edge`,
      x: to,
      y: floorDb,
      colour,
      to: ({ x, y }) => placed(from, clamp(x, from, most), y),
    },
  ]
  const middle = (floorDb + shoulderDb) / 2
  return [
    {
      label: name,
      x: centre,
      y: middle,
      along: 'x',
      colour,
      to: ({ x }) => placed(x - width / 2, x + width / 2, floorDb),
    },
    ...(notch.last > notch.first
      ? edges
      : [{ label: `${name}, tip`, x: centre, y: floorDb, colour, to: ({ x, y }: Point) => placed(x, x, y) }]),
  ]
}

function gripsOf({ spectrum: mask, sampleRate }: Shaped): Grip[] {
  const notches = notchesOf(mask).slice(0, MOST_HANDLES)
  const points = (mask.length > MOST_HANDLES ? [] : mask).flatMap((point, index) => {
    if (notches.some(({ first, last }) => index >= first && index <= last)) return []
    const grip = (bound: 'lowerDb' | 'upperDb', label: string): Grip => ({
      label,
      x: point.frequency,
      y: point[bound],
      colour: 'var(--series-3)',
      to: ({ x, y }) => withPointAt(mask, index, bound, x, y),
    })
    const name = `Mask point ${index + 1}`
    return [grip('upperDb', name), ...(isNarrow(point) ? [] : [grip('lowerDb', `${name}, lower bound`)])]
  })
  return [...points, ...notches.flatMap((notch, i) => notchGrips(mask, notch, `Notch ${i + 1}`, sampleRate))]
}

/** The mask's handles, as a plot's child. A drag, or an arrow key held down, is one step of undo. */
export function MaskHandles({ waveform }: { waveform: Shaped }): ReactNode {
  const view = usePlotView()
  /** A gesture works from the mask that it began with, and keeps its handle whatever becomes of that point. */
  const held = useRef<{ grip: Grip; waveform: Shaped; at: Point }>(undefined)
  const steps = {
    x: roundStep((view.x.invert(1) - view.x.invert(0)) / 2),
    y: roundStep((view.y.invert(0) - view.y.invert(1)) / 2),
  }
  const grips = gripsOf(waveform)
  const inHand = held.current
  if (inHand && !grips.some(({ label }) => label === inHand.grip.label)) grips.push({ ...inHand.grip, ...inHand.at })

  const start = (grip: Grip): void => {
    held.current = { grip, waveform, at: { x: grip.x, y: grip.y } }
    beginGesture(`Change the mask of ${nameOf(waveform)}`)
  }
  const move = ({ x, y }: Point): void => {
    if (!held.current) return
    const { grip, waveform: before } = held.current
    // A value that has hardly moved is left as it was typed.
    const kept = (value: number, old: number, step: number): number =>
      Math.abs(value - old) < step ? old : snap(value, step)
    held.current.at = { x: kept(x, grip.x, steps.x), y: kept(y, grip.y, steps.y) }
    updateGesture(withMask(before, grip.to(held.current.at)))
  }
  const end = (): void => {
    held.current = undefined
    endGesture()
  }
  return grips.map((grip) => {
    const { label, x, y, along, colour } = grip
    return (
      <Handle key={label} {...{ label, x, y, along, colour }} onStart={() => start(grip)} onMove={move} onEnd={end} />
    )
  })
}
