import { type ReactNode, useState } from 'react'
import type { FieldPath, Problem } from '../../core/errors'
import { getScenario, inWords, useProblems } from '../document'
import { counted, ToneIcon, Tooltip } from '../ui'

/** Several links may each find fault with one field; the Problems tab has them all. */
const MOST_SHOWN = 3

/** Whether `inner` leads to the field at `path`, or to something inside it. */
export function isWithin(inner: FieldPath, path: FieldPath): boolean {
  return path.every((key, i) => key === inner[i])
}

function linesOf(problems: readonly Problem[]): ReactNode {
  return problems.slice(0, MOST_SHOWN).map(({ severity, path, message }) => (
    <p key={`${path} ${message}`} className="row-problem" data-tone={severity}>
      <ToneIcon tone={severity} label={severity} />
      {inWords(getScenario(), message)}
    </p>
  ))
}

/**
 * The problems of the fields at `paths`, and unless `exact` those of anything inside them. Errors are written out.
 * Warnings are one mark beside the label until it is pressed, so that they push no field out of sight.
 */
export function FieldProblems({ paths, exact }: { paths: readonly FieldPath[]; exact?: boolean }): ReactNode {
  const [open, setOpen] = useState(false)
  const problems = useProblems().filter((problem) =>
    paths.some((path) => isWithin(problem.path, path) && (!exact || path.length === problem.path.length)),
  )
  if (problems.length === 0 || problems[0].severity === 'error') return linesOf(problems)
  const first = inWords(getScenario(), problems[0].message)
  const unlisted = problems.length - MOST_SHOWN
  return (
    <>
      <Tooltip content={problems.length > 1 ? `${first}\nAnd ${problems.length - 1} more.` : first} side="left">
        <button
          type="button"
          className="warning-mark"
          aria-label={counted(problems.length, 'warning')}
          aria-expanded={open}
          onClick={() => setOpen(!open)}
        >
          <ToneIcon tone="warning" />
        </button>
      </Tooltip>
      {open && linesOf(problems)}
      {open && unlisted > 0 && <p className="row-problem">The Problems tab lists {unlisted} more.</p>}
    </>
  )
}
