// The shapes in which a backscatter target's patterns may be given, brought down to one.
import * as z from 'zod'
import { checkShape, type Dimension } from '../schema/fields'
import type { ComplexTable, Table } from '../targets/tables'
import { checked, depthOf, isList, isRecord, type OneOrMany, readEach, refuse } from './arguments'

type Row = ArrayLike<number>

/**
 * One value everywhere; a row over azimuth; a table, [elevation][azimuth]; or a list of tables, one
 * for each signal. With a single elevation, each row of a table is a pattern of its own.
 */
export type Pattern = number | Row | readonly Row[] | readonly (readonly Row[])[]

/** A real pattern needs no wrapping, and a part that is left out is 0. */
export type ComplexPattern = OneOrMany<Pattern | { re?: Pattern; im?: Pattern }>

/** The lengths of the grids. Where the caller gave no elevations, rows may be patterns over azimuth. */
export type GridSize = { columns: number; rows: number; rowsAreOptional: boolean }

/** A list of tables that each fill the grid. */
export function readPatterns(name: string, pattern: unknown, member: z.ZodNumber, size: GridSize): Table[] {
  const { columns, rows } = size
  const everyElevation = (row: readonly number[]): Table => Array.from({ length: rows }, () => row)
  const shaped = <S extends z.ZodType>(schema: S, ...outer: Dimension[]): z.output<S> => {
    const values = checked(name, schema, pattern)
    const fits = z.unknown().superRefine((_, context) => {
      checkShape(context, [], values, [...outer, ['azimuth', columns]])
    })
    checked(name, fits, undefined)
    return values
  }
  const row = z.array(member)
  if (!isList(pattern)) return [everyElevation(new Array(columns).fill(checked(name, member, pattern)))]
  const each: Dimension = ['pattern', pattern.length]
  const hasOwnRows = (table: unknown): boolean =>
    rows === 1 || (size.rowsAreOptional && isList(table) && table.length !== rows)
  switch (depthOf(pattern)) {
    case 1:
      return [everyElevation(shaped(row))]
    case 2:
      if (hasOwnRows(pattern)) return shaped(z.array(row), each).map(everyElevation)
      return [shaped(z.array(row), ['elevation', rows])]
    default: {
      const tables = z.array(z.array(row))
      if (hasOwnRows(pattern[0])) return shaped(tables, each, ['elevation', 1]).map(([only]) => everyElevation(only))
      return shaped(tables, each, ['elevation', rows])
    }
  }
}

const parts = z.strictObject({ re: z.unknown().default(0), im: z.unknown().default(0) })
const amplitude = z.number()

export function readComplexPatterns(name: string, pattern: unknown, size: GridSize): ComplexTable[] {
  const read = (at: string, entry: unknown): ComplexTable[] => {
    const given = isRecord(entry) ? checked(at, parts, entry) : { re: entry, im: 0 }
    const re = readPatterns(isRecord(entry) ? `${at}.re` : at, given.re, amplitude, size)
    const im = readPatterns(`${at}.im`, given.im, amplitude, size)
    // A part that is a single number serves every pattern of the other.
    if (isList(given.re) && isList(given.im) && re.length !== im.length) {
      refuse(`${at}.im`, im.length, `as many patterns as re has, ${re.length}`)
    }
    return (re.length > im.length ? re : im).map((_, i) => ({ re: re[i % re.length], im: im[i % im.length] }))
  }
  if (isList(pattern) && pattern.length === 0) refuse(name, 'an empty list', 'at least one pattern')
  // Lists with no { re, im } among them are one real pattern, in any of its shapes.
  return Array.isArray(pattern) && pattern.some(isRecord) ? readEach(name, pattern, read).flat() : read(name, pattern)
}
