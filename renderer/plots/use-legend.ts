// A click on a legend's key hides what it stands for, and shows it again.
import { useMemo, useState } from 'react'
import type { LegendEntry } from './Caption'
import { colourOf, type Series } from './Curves'
import type { Marker } from './Markers'
import { peakOf } from './series'

function useHidden(): [hidden: readonly string[], toggleOf: (label: string) => LegendEntry['toggle']] {
  const [hidden, setHidden] = useState<readonly string[]>([])
  const toggleOf = (label: string): LegendEntry['toggle'] => {
    const shown = !hidden.includes(label)
    return { shown, onClick: () => setHidden(shown ? [...hidden, label] : hidden.filter((each) => each !== label)) }
  }
  return [hidden, toggleOf]
}

/** The series that are shown, and the legend. A lone series cannot be hidden, and needs no key. */
export function useSeriesKeys(all: readonly Series[], more: readonly LegendEntry[] = []): [Series[], LegendEntry[]] {
  const [hidden, toggleOf] = useHidden()
  const shown = useMemo(
    () =>
      all
        .map((each, i) => ({ ...each, colour: colourOf(all, i) }))
        .filter(({ label }) => all.length < 2 || !hidden.includes(label)),
    [all, hidden],
  )
  const entries = all.map((each, i): LegendEntry => {
    const { label, kind, dashed } = each
    const shape = kind === 'points' ? 'ring' : kind === 'bars' ? 'square' : undefined
    const toggle = all.length > 1 ? toggleOf(label) : undefined
    return { label, colour: colourOf(all, i), dashed, shape, peak: peakOf(each), toggle }
  })
  return [shown, all.length + more.length < 2 ? [...more] : [...entries, ...more]]
}

function standsFor(key: LegendEntry, { shape = 'ring', colour }: Marker): boolean {
  return !key.toggle && key.shape === shape && key.colour === colour
}

/** The markers that are shown, and the legend. A key stands for the markers of its shape and colour. */
export function useMarkerKeys(
  all: readonly Marker[] = [],
  legend: readonly LegendEntry[] = [],
): [Marker[], LegendEntry[]] {
  const [hidden, toggleOf] = useHidden()
  const off = legend.filter(({ label }) => hidden.includes(label))
  return [
    all.filter((marker) => !off.some((key) => standsFor(key, marker))),
    legend.map((key) => (all.some((marker) => standsFor(key, marker)) ? { ...key, toggle: toggleOf(key.label) } : key)),
  ]
}
