import { create } from 'zustand'
import { getScenario, getSelection, platformOf, useDocument } from '../document'
import { rowKeyOf } from './rows'

type OutlineState = {
  /** The keys of the lines that are folded shut. */
  closed: ReadonlySet<string>
  search: string
  /** The key of the line that the keyboard is on, and of the one whose name is being typed. */
  cursor?: string
  renaming?: string
}

const FRESH: OutlineState = { closed: new Set(), search: '' }

export const useOutline = create<OutlineState>(() => FRESH)

export function setExpanded(key: string, expanded: boolean): void {
  const closed = new Set(useOutline.getState().closed)
  if (expanded) closed.delete(key)
  else closed.add(key)
  useOutline.setState({ closed })
}

export function startRenaming(): void {
  useOutline.setState({ renaming: rowKeyOf(getSelection()[0]), search: '', closed: new Set() })
}

// Whatever is selected elsewhere is unfolded here.
useDocument.subscribe(({ selection, opened }, before) => {
  if (opened !== before.opened) useOutline.setState(FRESH, true)
  const item = selection.at(-1)
  if (selection === before.selection || !item) return
  const platform = platformOf(getScenario(), item)
  const holders = [platform && 'Platforms', item.kind === 'waveform' && 'Waveforms']
  if (platform && item.kind === 'sensor') holders.push(rowKeyOf({ kind: 'platform', id: platform.id }))
  for (const key of holders) if (key && useOutline.getState().closed.has(key)) setExpanded(key, true)
  useOutline.setState({ cursor: rowKeyOf(item) })
})
