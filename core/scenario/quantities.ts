// Where a scenario has text such as "10 GHz" in place of a number, the field's unit says what number that is.
import type * as z from 'zod'
import { type FieldPath, InputError, type Problem } from '../errors'
import { scenarioSchema } from '../schema'
import type { FieldInfo } from '../schema/fields'
import { parseQuantity } from '../text/quantity'

const LIKE_A_NUMBER = /[ \t]*[-+−–.]?[ ]?\p{Nd}/u.source
const QUANTITY = new RegExp(`^${LIKE_A_NUMBER}`, 'u')
/** The start of a value in a file that is text and begins like a number. */
const QUOTED_QUANTITY = new RegExp(`[:[,/\\n][ \\t]*"${LIKE_A_NUMBER}`, 'u')
/** Deeper than any scenario. It ends the search of an object that holds itself. */
const DEEPEST = 12

/** Known within a scenario's field. Outside one, text is never read as a number. */
type Within = Pick<FieldInfo, 'unit'> | undefined

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

/** Far quicker than following the schema, which most scenarios do not need. */
function holdsQuantity(value: unknown, depth = 0): boolean {
  if (typeof value === 'string') return QUANTITY.test(value)
  if (typeof value !== 'object' || value === null || depth > DEEPEST) return false
  return (Array.isArray(value) ? value : Object.values(value)).some((entry) => holdsQuantity(entry, depth + 1))
}

/** Changes lists and objects in place, and gives the value that should stand where `value` does. */
function convert(
  value: unknown,
  schema: z.core.$ZodType,
  outer: Within,
  path: FieldPath,
  problems: Problem[],
): unknown {
  if (typeof value !== 'string' && (typeof value !== 'object' || value === null)) return value
  const info = (schema as z.ZodType).meta() as FieldInfo | undefined
  const within = info ? { unit: info.unit ?? outer?.unit } : outer
  const { def } = (schema as z.core.$ZodTypes)._zod
  const convertEntry = (key: string | number, entrySchema: z.core.$ZodType | undefined): void => {
    const entry: unknown = Reflect.get(value as object, key)
    if (entrySchema && typeof entry !== 'number')
      Reflect.set(value as object, key, convert(entry, entrySchema, within, [...path, key], problems))
  }
  if ('innerType' in def) return convert(value, def.innerType, within, path, problems)
  if (def.type === 'pipe') return convert(value, def.in, within, path, problems)
  if (def.type === 'union') {
    const fitsType = (option: z.core.$ZodType): boolean =>
      (option as z.ZodObject).shape?.type?.safeParse(isObject(value) ? value.type : null).success ?? true
    return def.options
      .filter(fitsType)
      .reduce<unknown>((read, option) => convert(read, option, within, path, problems), value)
  }
  if (def.type === 'object' && isObject(value)) {
    for (const key of Object.keys(value)) if (Object.hasOwn(def.shape, key)) convertEntry(key, def.shape[key])
  } else if ((def.type === 'array' || def.type === 'tuple') && Array.isArray(value)) {
    for (const index of value.keys()) convertEntry(index, def.type === 'array' ? def.element : def.items[index])
  } else if (
    within &&
    typeof value === 'string' &&
    (def.type === 'number' || (def.type === 'literal' && typeof def.values[0] === 'number'))
  ) {
    try {
      return parseQuantity(value, within.unit)
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      problems.push({ severity: 'error', path, message: error.message })
    }
  }
  return value
}

/**
 * Turns the quantities in a scenario's `json` into numbers in place, and gives those that it cannot. If it was parsed
 * from a `text`, a look at that says soonest whether there are any.
 */
export function convertScenarioQuantities(json: unknown, text?: string): Problem[] {
  const problems: Problem[] = []
  if (text === undefined ? holdsQuantity(json) : QUOTED_QUANTITY.test(text))
    convert(json, scenarioSchema, {}, [], problems)
  return problems
}

/** The same for the parts of a scenario, such as an antenna, that lie inside a `value` of any `schema`. */
export function convertQuantitiesOfParts(value: unknown, schema: z.ZodType): Problem[] {
  const problems: Problem[] = []
  if (typeof value === 'object' && holdsQuantity(value)) convert(value, schema, undefined, [], problems)
  return problems
}
