import type { FieldPath, Problem } from '../errors'
import type { Platform } from '../schema'

/** A platform with its place in the scenario's list. */
export type Placed = { platform: Platform; index: number }

/** Up to this many alike get a warning each. */
const MOST_ALIKE = 3

export function warning(path: FieldPath, message: string): Problem {
  return { severity: 'warning', path, message }
}

/** A warning for each of a few platforms. For many, the first one's, which counts the others. */
export function warnOfEach<T extends Placed>(found: readonly T[], describe: (entry: T) => Problem): Problem[] {
  if (found.length <= MOST_ALIKE) return found.map(describe)
  const { path, message } = describe(found[0])
  const named = found.slice(1, MOST_ALIKE).map(({ platform }) => `"${platform.id}"`)
  return [warning(path, `${message} (likewise ${named.join(', ')} and ${found.length - MOST_ALIKE} more)`)]
}
