import * as z from 'zod'
import {
  angleDimensions,
  angleGrids,
  azimuth,
  checkShape,
  type Dimension,
  decibels,
  elevation,
  field,
  frequency,
  grid,
  pair,
  size,
  table,
} from './fields'

const amplitudes = table(z.number().min(-1e10).max(1e10))

type Term = { re: number[][]; im: number[][] }

/** A part that was left out is zeros. */
function withBothParts({ re, im }: Term): Term {
  const orZeros = (part: number[][], other: number[][]): number[][] =>
    part.length > 0 ? part : other.map((row) => row.map(() => 0))
  return { re: orZeros(re, im), im: orZeros(im, re) }
}

const scatteringTerm = z.union([
  z
    .strictObject({
      re: field(amplitudes.default([]), 'Real part', 'A row for each elevation. Zeros if not given.', 'm'),
      im: field(amplitudes.default([]), 'Imaginary part', 'A row for each elevation. Zeros if not given.', 'm'),
    })
    .overwrite(withBothParts),
  field(amplitudes, 'Real table', 'A row for each elevation.', 'm').transform((re) => withBothParts({ re, im: [] })),
])

const DEFAULT_RCS_DBSM = 10

const pattern = z
  .strictObject({
    type: z.literal('pattern'),
    ...angleGrids,
    frequency: field(grid(frequency).optional(), 'Frequencies', 'If given, the RCS has one table for each.', 'Hz'),
    rcsDbsm: field(
      z.union([table(decibels), z.array(table(decibels))]),
      'RCS',
      "A row for each elevation, in the target's own axes. Nothing returns outside the grid.",
      'dBsm',
    ),
  })
  .superRefine((signature, context) => {
    const perFrequency: Dimension[] = signature.frequency ? [['frequency', signature.frequency.length]] : []
    checkShape(context, ['rcsDbsm'], signature.rcsDbsm, [...perFrequency, ...angleDimensions(signature)])
  })

/** One number is made a table by `bistatic`, so nothing after the schema sees it. */
const tablesOrLevel = z.union([z.array(table(decibels)), decibels]).default(DEFAULT_RCS_DBSM) as z.ZodType as z.ZodType<
  number[][][],
  number[][][] | number | undefined
> & { _zod: { optin: 'optional' } }

const bistatic = z
  .strictObject({
    type: z.literal('bistatic'),
    transmitAzimuth: field(
      grid(azimuth).default([0]),
      'Transmit azimuths',
      'Of the transmitter, seen from the target.',
      '°',
    ),
    receiveAzimuth: field(
      grid(azimuth).default([0]),
      'Receive azimuths',
      'Of the receiver, seen from the target.',
      '°',
    ),
    elevationPairs: field(
      z
        .array(pair(elevation))
        .min(1)
        .default([[0, 0]]),
      'Elevation pairs',
      'The two elevations of each table. The nearest pair is used.',
      '°',
      ['transmit', 'receive'],
    ),
    rcsDbsm: field(
      tablesOrLevel,
      'RCS',
      'A table for each pair, with a row for each transmit azimuth; or one number for every pair of directions.',
      'dBsm',
    ),
    interpolation: field(
      z.enum(['nearest', 'linear']).default('nearest'),
      'Interpolation',
      'Take the nearest azimuths, or interpolate between them in m².',
    ),
  })
  .overwrite((signature) => {
    const level: unknown = signature.rcsDbsm
    if (typeof level !== 'number') return signature
    const elevationPairs = [[0, 0] as const]
    return { ...signature, transmitAzimuth: [0], receiveAzimuth: [0], elevationPairs, rcsDbsm: [[[level]]] }
  })
  .superRefine((signature, context) => {
    checkShape(context, ['rcsDbsm'], signature.rcsDbsm, [
      ['elevation pair', signature.elevationPairs.length],
      ['transmit azimuth', signature.transmitAzimuth.length],
      ['receive azimuth', signature.receiveAzimuth.length],
    ])
  })

const scattering = z
  .strictObject({
    type: z.literal('scattering'),
    ...angleGrids,
    shh: field(scatteringTerm, 'HH', 'Horizontal in, horizontal out. Its square is the RCS.'),
    shv: field(scatteringTerm, 'HV', 'Vertical in, horizontal out, and the reverse.'),
    svv: field(scatteringTerm, 'VV', 'Vertical in, vertical out.'),
  })
  .superRefine((signature, context) => {
    for (const term of ['shh', 'shv', 'svv'] as const) {
      for (const part of ['re', 'im'] as const) {
        checkShape(context, [term, part], signature[term][part], angleDimensions(signature))
      }
    }
  })

const radius = field(size, 'Radius', 'Large against the wavelength, for the formula to hold.', 'm')

export const signatureSchema = z.discriminatedUnion('type', [
  z.strictObject({
    type: z.literal('constant').optional().default('constant'),
    rcsDbsm: field(decibels.default(DEFAULT_RCS_DBSM), 'RCS', 'The same from every direction.', 'dBsm'),
  }),
  pattern,
  bistatic,
  scattering,
  z.strictObject({ type: z.literal('sphere'), radius }),
  z.strictObject({
    type: z.literal('plate'),
    width: field(size, 'Width', "Along the target's y axis. The plate faces +x.", 'm'),
    height: field(size, 'Height', "Along the target's z axis.", 'm'),
  }),
  z.strictObject({
    type: z.literal('cylinder'),
    radius,
    length: field(size, 'Length', "Along the target's z axis.", 'm'),
  }),
  z.strictObject({
    type: z.literal('trihedral'),
    edge: field(size, 'Edge', 'From the corner to a tip of the triangular faces. It opens towards +x.', 'm'),
  }),
])

export const fluctuationSchema = z.enum(['none', 'swerling1', 'swerling2', 'swerling3', 'swerling4'])

export const targetSchema = z.strictObject({
  signature: field(signatureSchema.prefault({}), 'Signature', 'How the radar cross section depends on aspect.'),
  fluctuation: field(
    fluctuationSchema.default('none'),
    'Fluctuation',
    'Swerling 1 and 3 are drawn anew each frame, 2 and 4 each pulse.',
  ),
})

export type Signature = z.output<typeof signatureSchema>
/** In any form that a file allows. */
export type WrittenSignature = z.input<typeof signatureSchema>
/** With its tables written out, as an import gives it. */
export type SignatureInput =
  | Exclude<WrittenSignature, { type: 'bistatic' }>
  | (z.input<typeof bistatic> & Omit<z.output<typeof bistatic>, 'interpolation'>)
export type Fluctuation = z.output<typeof fluctuationSchema>
export type Target = z.output<typeof targetSchema>
