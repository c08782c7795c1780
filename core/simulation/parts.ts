// A link's I/Q taken apart by where it comes from. The parts add up to the whole, to rounding.
import type { Link } from '../scenario/links'
import type { Scenario } from '../schema'
import { blankingStage } from './receiver-stages'
import { type Reception, receptionOf } from './reception'

export type Part = 'targets' | 'clutter' | 'noise' | 'direct'

/** The first three are always there, even if they hold nothing, so that every dataset has the same files. */
export function partsOf(link: Link): Part[] {
  return ['targets', 'clutter', 'noise', ...(link.hasDirectPath ? (['direct'] as const) : [])]
}

/** Each part is blanked as the whole is. */
export function partOf(scenario: Scenario, link: Link, part: Part): Reception {
  const whole = receptionOf(scenario, link)
  const blanking = [blankingStage(scenario, link)].filter((stage) => stage !== undefined)
  const [direct, echoes] = [whole.emissions.slice(0, -1), whole.emissions.slice(-1)]
  return {
    ...whole,
    emissions: part === 'targets' ? echoes : part === 'direct' ? direct : [],
    scatterers: part === 'clutter' ? whole.scatterers : [],
    stages: part === 'noise' ? whole.stages : blanking,
  }
}
