// A pulse canceller's notch on the maps.
import type { ReactNode } from 'react'
import type { Reference } from '../../plots'
import { fixed, Segmented } from '../../ui'
import { useDisplay } from '../display'
import type { Frame } from '../frame-feed'

const NOTCH_VIEWS = [
  { value: 'notched', label: 'Notched' },
  { value: 'levelled', label: 'Levelled' },
] as const

/** A line where the canceller's notch folds to. `scale` takes hertz to the axis's unit. */
export function notchLine({ info: { notch }, link }: Frame, scale: number): Reference[] {
  if (!notch) return []
  const { dopplerShift, by } = notch
  const at = `${fixed(dopplerShift, 0)} Hz`
  const label = {
    setting: `Notch, ${at}`,
    clutter: `Notch on the clutter, ${at}`,
    none: `Notch, ${at}: no clutter found`,
  }
  return [{ y: link.schedule.foldDoppler(dopplerShift) * scale, label: label[by] }]
}

export function NotchView(): ReactNode {
  return (
    <Segmented
      label="Canceller's output"
      value={useDisplay((display) => display.notch)}
      options={NOTCH_VIEWS}
      onChange={(notch) => useDisplay.setState({ notch })}
    />
  )
}
