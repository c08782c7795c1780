// Reads the scenario's schema into what the inspector needs, so that a new field appears without more code.
import * as z from 'zod'
import type { FieldPath } from '../../core/errors'
import { type Scenario, scenarioSchema } from '../../core/schema'
import type { FieldInfo } from '../../core/schema/fields'
import { valueAt } from '../../core/text/field-path'

export type Spec = {
  /** Without its wrappers for defaults and optional values. */
  schema: z.ZodType
  /** Absent for keys that are not shown as fields: `type`, `version` and `$schema`. */
  info: FieldInfo | undefined
  /** It may be left out, and no default then takes its place. */
  optional: boolean
}

export function specOf(wrapped: z.ZodType): Spec {
  let schema = wrapped
  while (
    schema instanceof z.ZodOptional ||
    schema instanceof z.ZodDefault ||
    schema instanceof z.ZodPrefault ||
    schema instanceof z.ZodReadonly
  ) {
    schema = schema.unwrap() as z.ZodType
  }
  return { schema, info: wrapped.meta() as FieldInfo | undefined, optional: wrapped instanceof z.ZodOptional }
}

/** The forms that an object may take, by the name of each: its `type`, or else its first key. */
export function variantsOf(schema: z.ZodType): Map<string, z.ZodObject> {
  const options = schema instanceof z.ZodUnion ? schema.options : [schema]
  const objects = options.filter((option) => option instanceof z.ZodObject)
  return new Map(
    objects.map((object) => {
      const type = object.shape.type && specOf(object.shape.type).schema
      return [type instanceof z.ZodLiteral ? String(type.value) : Object.keys(object.shape)[0], object]
    }),
  )
}

export function variantNameOf(schema: z.ZodType, value: object): string {
  const names = [...variantsOf(schema).keys()]
  return names.find((name) => name === Reflect.get(value, 'type')) ?? names.find((name) => name in value) ?? names[0]
}

/** The keys of the form that `value` takes. */
export function shapeOf(schema: z.ZodType, value: object): Record<string, z.ZodType> {
  return variantsOf(schema).get(variantNameOf(schema, value))?.shape ?? {}
}

export function specAt(scenario: Scenario, path: FieldPath): Spec {
  return path.reduce<Spec>(({ schema }, key, depth) => {
    if (schema instanceof z.ZodArray) return specOf(schema.element as z.ZodType)
    return specOf(shapeOf(schema, valueAt(scenario, path.slice(0, depth)) as object)[key])
  }, specOf(scenarioSchema))
}

/** The bounds that a number may take. One that it may only approach is left to the schema to explain. */
export function limitsOf(schema: z.ZodNumber): { min?: number; max?: number; integer: boolean } {
  const reachable = (bound: number | null): number | undefined => schema.safeParse(bound).data
  return { min: reachable(schema.minValue), max: reachable(schema.maxValue), integer: schema.isInt }
}

const KINDS: Record<string, string> = {
  platforms: 'platform',
  sensors: 'sensor',
  waveforms: 'waveform',
  waypoints: 'waypoint',
  receiveAntenna: 'antenna',
}

/** What sits at `path`: "platform", "sensor", "antenna", "window" and so on. */
export function kindAt(path: FieldPath): string {
  const key = path.findLast((step) => typeof step === 'string') ?? 'scenario'
  return KINDS[key] ?? key
}

/** A field's name wherever it sits, such as "sensor.frequency". Special cases are listed under these. */
export function fieldNameAt(path: FieldPath): string {
  return `${kindAt(path.slice(0, -1))}.${path.at(-1)}`
}

/** The title of the innermost field on `path` that the scenario still has a place for. */
export function titleAt(scenario: Scenario, path: FieldPath): string | undefined {
  const field = path.slice(0, path.findLastIndex((key) => typeof key === 'string') + 1)
  const holder = valueAt(scenario, field.slice(0, -1))
  if (field.length === 0 || typeof holder !== 'object' || holder === null) return undefined
  return shapeOf(specAt(scenario, field.slice(0, -1)).schema, holder)[field[field.length - 1]]?.meta()?.title
}
