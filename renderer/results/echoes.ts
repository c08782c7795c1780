// The true echoes of a frame, and the one of them that is explained.
import { create } from 'zustand'
import type { TruthMark } from '../../core/scoring/results'
import { byRank, type Route } from '../../core/simulation/path-id'
import { getChosenPath, getSelection, memoLast, subscribeToDocument, useChoice, useDocument } from '../document'

/** A null target is the direct path. */
export type Echo = { target: string | null; route?: Route }

export function echoKey({ target, route }: Echo): string {
  return `${target ?? ''} ${route ?? ''}`
}

export function isEcho(mark: { target: string | null; route: Route | null }, echo: Echo | undefined): boolean {
  return mark.route !== null && mark.target === echo?.target && mark.route === (echo.route ?? mark.route)
}

/** Every detected route, and the best route of each target that was missed. */
export const rankEchoes = memoLast((truth: readonly TruthMark[] | undefined): readonly TruthMark[] => {
  const seen = new Set<string | null>()
  return (truth ?? []).toSorted(byRank).filter(({ target, detected }) => {
    const first = !seen.has(target)
    seen.add(target)
    return first || detected
  })
})

/** The last that was selected. It stays while a sensor is selected, so that its budget can be watched as that is edited. */
export const usePicked = create<{ echo?: Echo }>(() => ({}))

function selectedEcho(): Echo | undefined {
  const { path } = useChoice.getState()
  if (path) return { target: path.target, route: path.route }
  const chosen = getSelection().length > 0 ? getChosenPath() : undefined
  return chosen && { target: chosen.target }
}

let pickedIn = 0

subscribeToDocument(() => {
  const { opened } = useDocument.getState()
  const last = usePicked.getState().echo
  const echo = selectedEcho() ?? (opened === pickedIn ? last : undefined)
  pickedIn = opened
  if ((echo && echoKey(echo)) !== (last && echoKey(last))) usePicked.setState({ echo })
})
