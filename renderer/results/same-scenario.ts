import type { Scenario } from '../../core/schema'

/** They change nothing in the I/Q. */
const WORDS = new Set(['name', 'description', 'glyph'])

function isSame(a: unknown, b: unknown): boolean {
  if (a === b) return true
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false
  if (Array.isArray(a) && Array.isArray(b)) return a.length === b.length && a.every((each, i) => isSame(each, b[i]))
  return Object.keys({ ...a, ...b }).every((key) => WORDS.has(key) || isSame(Reflect.get(a, key), Reflect.get(b, key)))
}

/** Whether the two differ in nothing but names, descriptions, glyphs and the order of their fields. */
export function isSameScenario(a: Scenario, b: Scenario): boolean {
  return isSame(a, b)
}
