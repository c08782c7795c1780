// The one selection, shared by the scene, the outline, tables and plots.
import { create } from 'zustand'
import type { Scenario } from '../../core/schema'
import { isSamePath, type PathId } from '../../core/simulation/path-id'
import { type Item, keyOf, pathOf } from './items'
import { memoLast } from './memo'
import { useDocument } from './store'

export { isSamePath, type PathId }

/** As last asked for. `useLink` and `useChosenPath` say what that comes to in the scenario as it stands. */
export const useChoice = create<{ link?: string; path?: PathId }>(() => ({}))

const present = memoLast((scenario: Scenario, selection: readonly Item[]) => {
  const kept = selection.filter((item) => pathOf(scenario, item))
  return kept.length === selection.length ? selection : kept
})

/** The last is the one that was chosen last. */
export function getSelection(): readonly Item[] {
  const { scenario, selection } = useDocument.getState()
  return present(scenario, selection)
}

export function useSelection(): readonly Item[] {
  return useDocument(getSelection)
}

export function select(...selection: Item[]): void {
  selectAll(selection)
}

export function selectAll(selection: readonly Item[]): void {
  useDocument.setState({ selection })
  if (useChoice.getState().path) useChoice.setState({ path: undefined })
}

/** Adds the item to the selection, or takes it out. */
export function toggleSelected(item: Item): void {
  const selection = getSelection()
  const others = selection.filter((selected) => keyOf(selected) !== keyOf(item))
  selectAll(others.length < selection.length ? others : [...selection, item])
}

export function chooseLink(link: string): void {
  useChoice.setState({ link })
}

/** Also chooses the path's link, and selects its target. */
export function choosePath({ link, target, route }: PathId): void {
  useDocument.setState({ selection: target === null ? [] : [{ kind: 'platform', id: target }] })
  useChoice.setState({ link, path: { link, target, route } })
}

useDocument.subscribe((state, before) => {
  if (state.opened !== before.opened) useChoice.setState({}, true)
})
