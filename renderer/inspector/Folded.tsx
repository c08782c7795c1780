import { ChevronRight } from 'lucide-react'
import { type ReactNode, useEffect, useRef, useState } from 'react'
import type { FieldPath } from '../../core/errors'
import { useProblems } from '../document'
import { isWithin } from './FieldProblems'
import { focusField, useWantedField } from './reveal'

/** A field that most scenarios leave alone. */
export type Foldable = { path: FieldPath; title: string; isUsed: boolean; field: ReactNode }

/** Shows those that are used or have a problem, and one line that names the rest and unfolds them. */
export function Folded({ fields }: { fields: readonly Foldable[] }): ReactNode {
  const problems = useProblems()
  const wanted = useWantedField((state) => state.path)
  // What has been shown stays, or a field would vanish on being set back to its default.
  const [shown, setShown] = useState<readonly string[]>([])
  const asked = [...problems.map(({ path }) => path), wanted ?? []]
  const needed = fields.filter(({ path, isUsed }) => isUsed || asked.some((inner) => isWithin(inner, path)))
  const missing = needed.map(({ title }) => title).filter((title) => !shown.includes(title))
  if (missing.length > 0) setShown([...shown, ...missing])

  // The button goes when it is pressed, and hands the focus to the first field that it held.
  const unfolded = useRef<FieldPath>(undefined)
  useEffect(() => {
    if (unfolded.current) focusField(document.body, unfolded.current, 'nearest')
    unfolded.current = undefined
  })
  const folded = fields.filter(({ title }) => !shown.includes(title))
  const unfold = (): void => {
    unfolded.current = folded[0].path
    setShown(fields.map(({ title }) => title))
  }
  return (
    <>
      {fields.filter(({ title }) => shown.includes(title)).map(({ field }) => field)}
      {folded.length > 0 && (
        <button type="button" className="unfold" aria-expanded={false} onClick={unfold}>
          <ChevronRight />
          <span className="truncate">
            {folded.map(({ title }, i) => (i === 0 ? title : title.toLowerCase())).join(', ')}
          </span>
        </button>
      )}
    </>
  )
}
