import { clamp } from '../../core/math/scalar'

const STEPS: Record<string, number> = {
  ArrowDown: 1,
  ArrowUp: -1,
  PageDown: 10,
  PageUp: -10,
  End: Number.POSITIVE_INFINITY,
  Home: Number.NEGATIVE_INFINITY,
}

/** The row that a key leads to from row `index` (−1 for none), if it is a key that moves through a list. */
export function indexAfterKey(key: string, index: number, count: number): number | undefined {
  return key in STEPS && count > 0 ? clamp(index + STEPS[key], 0, count - 1) : undefined
}
