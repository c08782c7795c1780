import { create } from 'zustand'
import type { FieldPath } from '../../core/errors'
import { getScenario, itemAt, select } from '../document'
import { SCENE_PAGE, showPage } from '../frame/view'
import { markOf } from './Row'

/** A field that the inspector is to bring into view. */
export const useWantedField = create<{ path?: FieldPath }>(() => ({}))

/** Selects what holds the field, and puts the cursor in it. */
export function revealField(path: FieldPath): void {
  showPage(SCENE_PAGE)
  select(itemAt(getScenario(), path))
  useWantedField.setState({ path })
}

/** Focuses the control for `path`, or else for the nearest thing that holds it. */
export function focusField(within: Element, path: FieldPath, block: ScrollLogicalPosition = 'center'): void {
  for (let depth = path.length; depth > 0; depth--) {
    const rows = [...within.querySelectorAll(`[data-field~="${markOf(path.slice(0, depth))}"]`)]
    // A place has two rows. The whole of it is best mended as range and bearing, and one coordinate as x, y or z.
    const row = rows.at(depth < path.length ? -1 : 0)
    if (!row) continue
    const controls = row.querySelectorAll<HTMLElement>('.row-control :is(input, textarea, button, [role=grid])')
    const part = path[depth]
    const control = (typeof part === 'number' && controls[part]) || controls[0] || row.querySelector('button')
    row.scrollIntoView({ block })
    control?.focus({ preventScroll: true })
    return
  }
}
