// The numbers of a scenario that a sweep can vary, found by walking the schema beside the scenario,
// so that a number which the file leaves out can be varied too.
import type * as z from 'zod'
import { type FieldPath, InputError } from '../errors'
import { stationsOf } from '../scenario/links'
import { type Scenario, scenarioSchema } from '../schema'
import type { FieldInfo, Unit } from '../schema/fields'
import { describeChoices } from '../text/explain'
import { valueAt } from '../text/field-path'

/** A number in a scenario. */
export type Field = {
  /** As typed: `aircraft.position.0`. */
  name: string
  /** "Position x" */
  title: string
  unit?: Unit
  whole: boolean
  /** Undefined where the scenario leaves it out and there is no default. */
  value: number | undefined
  /** Each step down from the scenario, with what stands there if the scenario leaves it out. */
  steps: readonly { key: string | number; blank?: unknown }[]
}

/** `schemas` has several members only where the scenario does not say which of a union is meant. */
type Node = { schemas: z.ZodType[]; value: unknown; info: Partial<FieldInfo>; titles: string[]; steps: Field['steps'] }

type Definition = {
  innerType?: z.ZodType
  options?: z.ZodType[]
  shape?: Record<string, z.ZodType>
  items?: z.ZodType[]
  element?: z.ZodType
  format?: string
}

function definitionOf(schema: z.ZodType): Definition {
  return schema.def as Definition
}

function unwrap(schema: z.ZodType, value: unknown): z.ZodType[] {
  const { innerType, options } = definitionOf(schema)
  if (innerType) return unwrap(innerType, value)
  if (!options) return [schema]
  const fitting = options.filter((option) => value === undefined || option.safeParse(value).success)
  return fitting.flatMap((option) => unwrap(option, value))
}

/** A missing list of numbers, such as a velocity, is zeros if that is allowed. */
function blankOf(schema: z.ZodType): unknown {
  const { items, shape } = definitionOf(unwrap(schema, undefined)[0])
  const zeros = items?.map(() => 0)
  return schema.safeParse(undefined).data ?? (shape ? {} : schema.safeParse(zeros).data)
}

function keysOf({ schemas, value }: Node): (string | number)[] {
  if (Array.isArray(value)) return [...value.keys()]
  return [...new Set(schemas.flatMap((schema) => Object.keys(definitionOf(schema).shape ?? {})))]
}

function childOf(node: Node, key: string | number): Node {
  const [schema] = node.schemas.flatMap((parent) => {
    const { shape, items, element } = definitionOf(parent)
    return (typeof key === 'number' ? (items?.[key] ?? element) : shape?.[key]) ?? []
  })
  const given = valueAt(node.value, [key])
  const blank = given === undefined ? blankOf(schema) : undefined
  const info: Partial<FieldInfo> = { unit: node.info.unit, ...schema.meta() }
  const title = typeof key === 'number' ? (node.info.parts?.[key] ?? String(key)) : (info.title ?? key)
  const value = given ?? blank
  const titles = valueAt(value, ['id']) ? [] : [...node.titles, title]
  return { schemas: unwrap(schema, given), value, info, titles, steps: [...node.steps, { key, blank }] }
}

function isNumber({ schemas }: Node): boolean {
  return schemas[0].type === 'number'
}

function fieldOf(name: string, { schemas, value, info, titles, steps }: Node): Field {
  const title = titles
    .map((word, i) => (i === 0 || /^[A-Z]{2}/.test(word) ? word : word.toLowerCase()))
    .join(' ')
    .replace('sea sea', 'sea')
  const whole = definitionOf(schemas[0]).format === 'safeint'
  return { name, title, unit: info.unit, whole, value: value as number | undefined, steps }
}

/** Where each word that may begin a field's name leads. */
function ownersOf(scenario: Scenario): Map<string, FieldPath> {
  return new Map<string, FieldPath>([
    ...stationsOf(scenario).map(({ sensor, path }) => [sensor.id, path] as const),
    ...scenario.platforms.map(({ id }, index) => [id, ['platforms', index]] as const),
    ...scenario.waveforms.map(({ id }, index) => [id, ['waveforms', index]] as const),
    ...Object.keys(scenarioSchema.shape).map((key) => [key, [key]] as const),
  ])
}

function ownerNode(scenario: Scenario, owner: string): Node {
  const owners = ownersOf(scenario)
  const path = owners.get(owner)
  if (!path) {
    throw new InputError(
      `found "${owner}", wanted an id or a top-level key: ${describeChoices(owner, [...owners.keys()])}`,
    )
  }
  return path.reduce(childOf, { schemas: [scenarioSchema], value: scenario, info: {}, titles: [], steps: [] })
}

function describeParts(node: Node, word: string): string {
  const keys = keysOf(node)
  if (typeof keys[0] === 'number') return `an index from 0 to ${keys.length - 1}`
  return describeChoices(word, keys)
}

const HEIGHTS = 'environment.terrain.heights'

/** `name` is an id or a top-level key, then fields or indices, between full stops. */
export function findField(scenario: Scenario, name: string): Field {
  const [owner, ...words] = name.split('.')
  let node = ownerNode(scenario, owner)
  let reached = owner
  const refuse = (found: string, word = ''): never => {
    if (keysOf(node).length > 0) throw new InputError(`found ${found}, wanted ${describeParts(node, word)}`)
    if (['array', 'tuple'].includes(node.schemas[0].type)) {
      throw new InputError(`found no values for "${reached}" in the scenario; write them there first`)
    }
    throw new InputError(isNumber(node) ? `found ${found}, wanted nothing more` : `"${reached}" is not a number`)
  }
  for (const word of words) {
    const key = keysOf(node).find((known) => String(known) === word || valueAt(node.value, [known, 'id']) === word)
    node = childOf(node, key ?? refuse(`"${word}" after "${reached}"`, word))
    reached += `.${word}`
    if (reached === HEIGHTS) throw new InputError("a terrain's heights cannot be varied, as all the cases share them")
  }
  return isNumber(node) ? fieldOf(name, node) : refuse(`nothing after "${reached}"`)
}

/** Lists longer than this are tables, whose entries are too many to offer. */
const LONGEST_OFFERED = 8

/** Parts that one number cannot bring into a scenario. */
const NEVER_ADDED = /^environment\.(terrain|clutter\.(land|sea|rain))$/

/** The numbers to offer for an id or a top-level key. A platform's sensors have ids of their own. */
export function fieldsOf(scenario: Scenario, owner: string): Field[] {
  const within = (name: string, node: Node): Field[] => {
    if (name === HEIGHTS || (NEVER_ADDED.test(name) && node.steps.at(-1)?.blank)) return []
    if (isNumber(node)) return [fieldOf(name, node)]
    const keys = keysOf(node).filter((key) => key !== 'sensors')
    if (Array.isArray(node.value) && keys.length > LONGEST_OFFERED) return []
    return keys.flatMap((key) => within(`${name}.${key}`, childOf(node, key)))
  }
  return within(owner, ownerNode(scenario, owner))
}

/** A copy of `root` with the field set. It shares all that is not on the way there. */
export function withValue<T extends object>(root: T, steps: Field['steps'], value: number): T {
  const [{ key, blank }, ...rest] = steps
  const copy: object = Array.isArray(root) ? [...root] : { ...root }
  Reflect.set(copy, key, rest.length === 0 ? value : withValue((valueAt(root, [key]) ?? blank) as object, rest, value))
  return copy as T
}
