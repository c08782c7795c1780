import { CircleCheck } from 'lucide-react'
import type { ReactNode } from 'react'
import { inWords, itemAt, labelOf, useProblems, useScenario } from '../document'
import type { Feature } from '../frame'
import { revealField } from '../inspector'
import { titleAt } from '../inspector/spec'
import { counted, EmptyState, ToneIcon } from '../ui'
import './problems.css'

/** One fault can repeat for every platform of a crowd; mending the first usually mends the rest. */
const MOST_SHOWN = 100

function ProblemList(): ReactNode {
  const scenario = useScenario()
  const problems = useProblems()
  if (problems.length === 0) {
    return (
      <EmptyState icon={CircleCheck} title="No problems">
        Errors stop a run. Warnings, such as a target outside the beam, are listed here as you edit.
      </EmptyState>
    )
  }
  return (
    <ul className="problems" aria-label="Problems">
      {problems.slice(0, MOST_SHOWN).map(({ severity, path, message }) => (
        <li key={`${path} ${message}`}>
          <button type="button" onClick={() => revealField(path)}>
            <ToneIcon tone={severity} label={severity} />
            <span className="truncate">
              <strong>{labelOf(scenario, itemAt(scenario, path))}</strong>{' '}
              <span className="muted">{titleAt(scenario, path)}</span>
            </span>
            <span className="prose">{inWords(scenario, message)}</span>
          </button>
        </li>
      ))}
      {problems.length > MOST_SHOWN && (
        <li className="muted">And {counted(problems.length - MOST_SHOWN, 'more problem')}.</li>
      )}
    </ul>
  )
}

function ProblemCount(): ReactNode {
  const problems = useProblems()
  return problems.length > 0 && <span className={`badge tone-${problems[0].severity}`}>{problems.length}</span>
}

export const problems: Feature = {
  tabs: [{ id: 'problems', label: 'Problems', component: ProblemList, badge: ProblemCount }],
}
