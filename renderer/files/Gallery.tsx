import { type ReactNode, useState } from 'react'
import { openScenario, titleOf } from '../document'
import { attempt, Dialog } from '../ui'
import { examples } from './examples'
import { PlanSketch } from './PlanSketch'

export function Gallery({ onClose }: { onClose: () => void }): ReactNode {
  const [scenarios] = useState(examples)
  return (
    <Dialog title="Examples" description="Each is ready to run, and yours to change." width={1040} onClose={onClose}>
      <ul className="gallery">
        {scenarios.map((scenario) => (
          <li key={scenario.name}>
            <button type="button" onClick={() => attempt(async () => (await openScenario(scenario)) && onClose())}>
              <PlanSketch scenario={scenario} />
              <span>
                <strong>{titleOf(scenario)}</strong>
                <span className="muted prose">{scenario.description}</span>
              </span>
            </button>
          </li>
        ))}
      </ul>
    </Dialog>
  )
}
