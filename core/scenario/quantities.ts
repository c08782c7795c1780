// Where a scenario file has text such as "10 GHz" in place of a number, the field's unit says what number that is.
import type * as z from 'zod'
import { type FieldPath, InputError, type Problem } from '../errors'
import { scenarioSchema } from '../schema'
import type { FieldInfo, Unit } from '../schema/fields'
import { parseQuantity } from '../text/quantity'

/** The start of a value that is text and begins like a number. A file with none needs no search. */
const QUOTED_NUMBER = /[:[,/\n][ \t]*"[ \t]*[-+−–.]?[ ]?\p{Nd}/u

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

/** Changes lists and objects in place, and gives the value that should stand where `value` does. */
function convert(
  value: unknown,
  schema: z.core.$ZodType,
  inherited: Unit | undefined,
  path: FieldPath,
  problems: Problem[],
): unknown {
  if (typeof value !== 'string' && (typeof value !== 'object' || value === null)) return value
  const unit = ((schema as z.ZodType).meta() as FieldInfo | undefined)?.unit ?? inherited
  const { def } = (schema as z.core.$ZodTypes)._zod
  const convertEntry = (key: string | number, entrySchema: z.core.$ZodType | undefined): void => {
    const entry: unknown = Reflect.get(value as object, key)
    if (entrySchema && typeof entry !== 'number')
      Reflect.set(value as object, key, convert(entry, entrySchema, unit, [...path, key], problems))
  }
  if ('innerType' in def) return convert(value, def.innerType, unit, path, problems)
  if (def.type === 'union') {
    const fitsType = (option: z.core.$ZodType): boolean =>
      (option as z.ZodObject).shape?.type?.safeParse(isObject(value) ? value.type : null).success ?? true
    for (const option of def.options.filter(fitsType)) convert(value, option, unit, path, problems)
  } else if (def.type === 'object' && isObject(value)) {
    for (const key of Object.keys(value)) if (Object.hasOwn(def.shape, key)) convertEntry(key, def.shape[key])
  } else if ((def.type === 'array' || def.type === 'tuple') && Array.isArray(value)) {
    for (const index of value.keys()) convertEntry(index, def.type === 'array' ? def.element : def.items[index])
  } else if (
    typeof value === 'string' &&
    (def.type === 'number' || (def.type === 'literal' && typeof def.values[0] === 'number'))
  ) {
    try {
      return parseQuantity(value, unit)
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      problems.push({ severity: 'error', path, message: error.message })
    }
  }
  return value
}

/** Turns the quantities in `json`, which was parsed from `text`, into numbers in place. Gives those that it cannot. */
export function convertQuantities(json: unknown, text: string): Problem[] {
  const problems: Problem[] = []
  if (QUOTED_NUMBER.test(text)) convert(json, scenarioSchema, undefined, [], problems)
  return problems
}
