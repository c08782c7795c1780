// A terrain's heights outweigh the rest of its scenario and seldom change, so they are often stored or sent apart.
import type { Terrain } from '../schema'

export type GivenHeights = Terrain['heights']

/** What stands in their place. It is never in a file, where it would be refused. */
const APART = 'kept apart'

/** A scenario, checked or not. */
type Holder = { environment?: { terrain?: { heights?: GivenHeights } } }

/** A copy that shares all else. */
export function withHeights<S extends Holder>(scenario: S, heights: GivenHeights): S {
  const { environment } = scenario
  return { ...scenario, environment: { ...environment, terrain: { ...environment?.terrain, heights } } }
}

export function splitHeights<S extends Holder>(scenario: S): [rest: S, heights?: GivenHeights] {
  const heights = scenario.environment?.terrain?.heights
  return heights ? [withHeights(scenario, APART), heights] : [scenario]
}

/** Undoes `splitHeights`. The heights are asked for only if they were taken out. */
export function joinHeights<S extends Holder>(rest: S, heights: () => GivenHeights): S {
  return rest.environment?.terrain?.heights === APART ? withHeights(rest, heights()) : rest
}
