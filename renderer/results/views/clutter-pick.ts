// The point of a map whose clutter is traced back to the ground.
import { useEffect } from 'react'
import { create } from 'zustand'
import type { ClutterSources } from '../../../core/views/clutter-view'
import type { FrameViewsInput } from '../../../core/views/requests'
import type { Marker, Point, Span } from '../../plots'
import { sentence } from '../../ui'
import { type Frame, useFrameResults } from '../frame-feed'
import type { MarkProps } from './marks'

/** A click takes the strongest cell within this share of the ranges in view. */
const REACH = 0.004

const LOBES = { main: 'Main-lobe clutter', side: 'Sidelobe clutter', altitude: 'Altitude line' }

export const usePickedClutter = create<{ spot?: FrameViewsInput['clutter'] }>(() => ({}))

export function clutterName({ kind, lobe }: ClutterSources): string {
  return lobe ? LOBES[lobe] : sentence(`${kind} clutter`)
}

type View = {
  /** m, of the ranges in view. */
  span: Span
  /** Hz at a height of the plot, if that is a Doppler shift. */
  shiftAt?: (y: number) => number
  heightOf: (sources: ClutterSources) => number
}

/** Adds to a plot's marks: a click that is not on an echo picks the clutter there. It lasts as long as the plot is shown. */
export function useClutterPick(
  frame: Frame,
  marks: MarkProps,
  { span, shiftAt, heightOf }: View,
): Pick<MarkProps, 'markers'> & { onPick: (marker: Marker | undefined, point: Point) => void } {
  const spot = usePickedClutter((state) => state.spot)
  useFrameResults({ clutter: spot })
  useEffect(() => () => usePickedClutter.setState({ spot: undefined }), [])
  const found = spot && frame.clutter
  const kind = { label: 'Clutter that is lit in the scene', shape: 'cross', colour: 'var(--ink)' } as const
  const mark = found && { ...kind, id: 'clutter', label: clutterName(found), x: found.range, y: heightOf(found), kind }
  return {
    markers: mark ? [...marks.markers, { ...mark, selected: true }] : marks.markers,
    onPick(marker, point) {
      marks.onPick(marker)
      const isEcho = marks.markers.some(({ id, echo }) => id === marker?.id && echo)
      const reach = REACH * (span[1] - span[0])
      const { x, y } = marker ?? point
      const picks = frame.scenario.environment.clutter && !isEcho && marker?.id !== 'clutter'
      usePickedClutter.setState({
        spot: picks ? { range: [x - reach, x + reach], dopplerShift: shiftAt?.(y) } : undefined,
      })
    },
  }
}
