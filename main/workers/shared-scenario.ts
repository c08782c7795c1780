import type { Scenario } from '../../core/schema'
import { type GivenHeights, splitHeights } from '../../core/terrain/apart'

/**
 * A checked scenario as JSON, with its terrain's `heights` apart. Pass the same object again, and a worker that has it
 * is not sent it twice. Nor is it sent the same heights twice in a row.
 */
export type SharedScenario = { readonly json: string; readonly heights?: GivenHeights }

const known = new WeakMap<Scenario, SharedScenario>()

/** A crowd's JSON takes a while to make, so it is made once. */
export function sharedOf(scenario: Scenario): SharedScenario {
  const [rest, heights] = splitHeights(scenario)
  const shared = known.get(scenario) ?? { json: JSON.stringify(rest), heights }
  known.set(scenario, shared)
  return shared
}
