import type { ReactNode } from 'react'
import { getLink, getTime, type PresetId, placePreset, suggestedPlace } from '../document'
import { attempt, Button } from '../ui'

/** The way out of an empty workbench. */
export function AddPreset({ id, children }: { id: PresetId; children: ReactNode }): ReactNode {
  return (
    <Button onClick={() => attempt(() => placePreset(id, suggestedPlace(id, getLink(), getTime())))}>{children}</Button>
  )
}
