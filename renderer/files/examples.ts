import { parseScenario } from '../../core/scenario/parse'
import type { Scenario } from '../../core/schema'
import { EXAMPLES } from '../../resources/examples'

export function examples(): Scenario[] {
  return Object.values(EXAMPLES).map((example) => parseScenario(example))
}
