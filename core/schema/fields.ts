import * as z from 'zod'
import { LIMITS } from './limits'

export type Unit =
  'm' | 'm/s' | 's' | 'Hz' | 'W' | '°' | '°/s' | 'dB' | 'dBi' | 'dBsm' | '°C' | 'Pa' | 'g/m³' | 'mm/h' | 'S/m'

/** What the inspector, the JSON Schema and the manual say of a field. */
export type FieldInfo = {
  title: string
  description: string
  /** Of every number within the field. */
  unit?: Unit
  /** The names of a tuple's members. */
  parts?: readonly string[]
}

/** Attaches a field's description; read it back with `schema.meta()`. */
export function field<T extends z.ZodType>(
  schema: T,
  title: string,
  description: string,
  unit?: Unit,
  parts?: readonly string[],
): T {
  const info: FieldInfo = { title, description, ...(unit && { unit }), ...(parts && { parts }) }
  return schema.meta(info)
}

export const XYZ = ['x', 'y', 'z'] as const
export const YAW_PITCH_ROLL = ['yaw', 'pitch', 'roll'] as const
export const AZ_EL = ['azimuth', 'elevation'] as const

export const number = z.number()
export const positive = z.number().positive()
export const nonNegative = z.number().min(0)
export const count = z.int().min(1)
/** Wide enough for any null or peak, and narrow enough that products stay finite. */
export const decibels = z.number().min(-1000).max(200)
export const frequency = z.number().min(1e-3).max(1e16)
export const distance = z.number().min(-LIMITS.distance).max(LIMITS.distance)
export const size = positive.max(1e6)
export const seconds = z.number().min(-LIMITS.seconds).max(LIMITS.seconds)
export const azimuth = z.number().min(-360).max(360)
export const elevation = z.number().min(-90).max(90)

export function pair<T extends z.ZodType>(member: T): z.ZodReadonly<z.ZodTuple<[T, T], null>> {
  return z.tuple([member, member]).readonly()
}

export const vector = z.tuple([distance, distance, distance]).readonly()
export const eulerAngles = z.tuple([number, number, number]).readonly()

export const id = z.string().regex(/^[A-Za-z0-9_-]{1,64}$/, 'wanted 1 to 64 of A-Z, a-z, 0-9, _ and -')

export const identity = {
  id: field(id, 'Id', 'Unique in the scenario, whatever the letter case. Links and files are named after it.'),
  name: field(z.string().optional(), 'Name', 'Free text, shown in place of the id.'),
}

/** Reports the first entry of `values` that is not above the one before (or level, if `ties`). */
export function checkRising(
  context: z.RefinementCtx,
  values: readonly number[],
  pathOf: (index: number) => (string | number)[],
  ties = false,
): void {
  const at = values.findIndex((value, i) => i > 0 && (ties ? value < values[i - 1] : value <= values[i - 1]))
  if (at < 0) return
  const message = `found ${values[at]} after ${values[at - 1]}, wanted values in rising order`
  context.addIssue({ code: 'custom', path: pathOf(at), message })
}

export function grid(member: z.ZodNumber): z.ZodArray<z.ZodNumber> {
  return z
    .array(member)
    .min(1)
    .superRefine((values, context) => checkRising(context, values, (index) => [index]))
}

export const angleGrids = {
  azimuth: field(grid(azimuth), 'Azimuths', 'The azimuth of each column, rising.', '°'),
  elevation: field(
    grid(elevation),
    'Elevations',
    'The elevation of each row, rising. One row holds at every elevation.',
    '°',
  ),
}

export function table(member: z.ZodNumber): z.ZodArray<z.ZodArray<z.ZodNumber>> {
  return z.array(z.array(member))
}

/** One dimension of a table: the field that sets its length, and that length. */
export type Dimension = readonly [name: string, length: number]

export function angleDimensions(grids: { azimuth: number[]; elevation: number[] }): Dimension[] {
  return [
    ['elevation', grids.elevation.length],
    ['azimuth', grids.azimuth.length],
  ]
}

/** Reports the first place where nested lists depart from `dimensions`. True if they fit. */
export function checkShape(
  context: z.RefinementCtx,
  path: (string | number)[],
  value: unknown,
  dimensions: readonly Dimension[],
): boolean {
  const refuse = (message: string): false => {
    context.addIssue({ code: 'custom', path, message })
    return false
  }
  if (dimensions.length === 0) return !Array.isArray(value) || refuse('found a list, wanted a number')
  const [[name, length], ...inner] = dimensions
  if (!Array.isArray(value) || value.length !== length) {
    const found = Array.isArray(value) ? `a list of ${value.length}` : 'a number'
    return refuse(`found ${found}, wanted a list of ${length}, one for each ${name}`)
  }
  const entries = inner.length === 0 ? value.slice(0, 1) : value
  return entries.every((entry, index) => checkShape(context, [...path, index], entry, inner))
}
