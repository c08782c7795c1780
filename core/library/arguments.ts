// The library checks its arguments once, here at the edge. Every error starts with the argument's name.
import * as z from 'zod'
import { InputError } from '../errors'
import { clamp } from '../math/scalar'
import { checkAgainst, listProblems } from '../scenario/parse'
import { convertQuantitiesOfParts } from '../scenario/quantities'
import { describeValue } from '../text/explain'
import { formatPath } from '../text/field-path'

/** One value, or a list of them. */
export type OneOrMany<T> = T | readonly T[]

/** As in a scenario file, where a number may be text with its unit, such as "10 GHz". A list may be a typed array. */
export type Written<T> = T extends number
  ? T | string
  : T extends object
    ? { [K in keyof T]: Written<T[K]> } | (number[] extends T ? Float32Array | Float64Array : never)
    : T

/** The deepest argument is a scenario, with a table in an antenna or a signature. */
const DEEPEST = 10

export function refuse(name: string, found: string | number, wanted: string): never {
  throw new InputError(`${name}: found ${found}, wanted ${wanted}`)
}

export function refuseValue(name: string, value: unknown, wanted: string): never {
  if (value === undefined) throw new InputError(`${name}: is missing, wanted ${wanted}`)
  return refuse(name, describeValue(value), wanted)
}

/** A plain or a typed array. */
export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value)
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !isList(value)
}

/** A copy in which typed arrays are plain ones, which is what the schemas take. */
export function plain(value: unknown, depth = 0): unknown {
  if (typeof value !== 'object' || value === null || depth > DEEPEST) return value
  if (isList(value)) return Array.from(value, (entry) => plain(entry, depth + 1))
  return Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, plain(entry, depth + 1)]))
}

/** A checked copy of `value`, with its defaults filled in. The parts of a scenario in it may hold quantities. */
export function checked<S extends z.ZodType>(name: string, schema: S, value: unknown): z.output<S> {
  const copy = plain(value)
  const unread = convertQuantitiesOfParts(copy, schema)
  const result = unread.length > 0 ? { problems: unread } : checkAgainst(schema, copy)
  if (!result.problems) return result.value
  const lines = listProblems(result.problems, ({ path, message }) => `${formatPath([name, ...path])}: ${message}`)
  throw new InputError(lines.join('\n'))
}

/** How many lists deep the first entry of `value` lies. */
export function depthOf(value: unknown): number {
  let depth = 0
  for (let entry = value; isList(entry) && depth <= DEEPEST; entry = entry[0]) depth++
  return depth
}

/** Reads one entry or a list of them. `depth` is how many lists deep one entry is itself. */
export function readEach<T>(name: string, value: unknown, read: (name: string, entry: unknown) => T, depth = 0): T[] {
  const many = isList(value) && (value.length === 0 || depthOf(value) > depth)
  return many ? Array.from(value, (entry, i) => read(`${name}[${i}]`, entry)) : [read(name, value)]
}

/** An entry for each of `count` things, from a list that has one for all or one for each. */
export function spread<T>(name: string, entries: readonly T[], count: number, thing: string): readonly T[] {
  if (entries.length === count) return entries
  if (entries.length === 1) return Array.from({ length: count }, () => entries[0])
  return refuse(
    name,
    entries.length,
    count === 1 ? `1, as there is one ${thing}` : `1, or ${count}: one for each ${thing}`,
  )
}

/** A schema for one value or a list of them, that gives a list. */
export function oneOrMany<S extends z.ZodType>(member: S): z.ZodType<z.output<S>[]> {
  return z.union([z.array(member).min(1), member.transform((value) => [value])])
}

/** Reads an infinity as the largest finite number of its sign, so that `member` may take it. */
export function orInfinite(member: z.ZodNumber): z.ZodType<number> {
  const finite = (value: unknown): unknown =>
    typeof value === 'number' ? clamp(value, -Number.MAX_VALUE, Number.MAX_VALUE) : value
  return z.preprocess(finite, member)
}
