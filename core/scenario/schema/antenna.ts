import * as z from 'zod'
import { LIMITS } from '../limits'
import {
  AZ_EL,
  angleDimensions,
  angleGrids,
  azimuth,
  checkShape,
  count,
  decibels,
  elevation,
  field,
  nonNegative,
  pair,
  size,
  table,
} from './fields'

const array = z
  .strictObject({
    columns: field(count.max(LIMITS.channels).default(1), 'Columns', "Elements along the mount's y axis."),
    rows: field(count.max(LIMITS.channels).default(1), 'Rows', "Elements along the mount's z axis."),
    spacing: field(pair(size).optional(), 'Spacing', 'Between elements. Half a wavelength if not given.', 'm', [
      'y',
      'z',
    ]),
    steer: field(
      z.tuple([azimuth, elevation]).readonly().default([0, 0]),
      'Steer',
      'Where the transmitted beam points, in the mounting frame.',
      '°',
      AZ_EL,
    ),
  })
  .superRefine(({ columns, rows }, context) => {
    if (columns * rows <= LIMITS.channels) return
    context.addIssue(`found ${columns} × ${rows} elements, wanted at most ${LIMITS.channels}`)
  })

const polarization = z.enum(['V', 'H', 'RHCP', 'LHCP'])

const common = {
  polarization: field(
    polarization.default('V'),
    'Polarization',
    "Sets the ground's reflection and the loss in rain; in a polarized scenario, mismatch too.",
  ),
  array: field(
    array.optional(),
    'Array',
    "A grid of these elements in the mount's y-z plane. Each receives on its own channel.",
  ),
}

const peakGain = field(
  decibels.optional(),
  'Peak gain',
  "Power gain on boresight. The pattern's directivity if not given.",
  'dBi',
)

function beamwidth(widest: number): z.ZodReadonly<z.ZodTuple<[z.ZodNumber, z.ZodNumber], null>> {
  return field(pair(z.number().min(0.001).max(widest)), 'Beamwidth', 'Between the half-power points.', '°', AZ_EL)
}

export const antennaSchema = z.discriminatedUnion('type', [
  z.strictObject({
    type: z.literal('isotropic').optional().default('isotropic'),
    gainDbi: field(decibels.default(0), 'Gain', 'Power gain in every direction.', 'dBi'),
    ...common,
  }),
  z.strictObject({ type: z.literal('gaussian'), beamwidth: beamwidth(360), gainDbi: peakGain, ...common }),
  z.strictObject({ type: z.literal('sinc'), beamwidth: beamwidth(180), gainDbi: peakGain, ...common }),
  z.strictObject({
    type: z.literal('cosine'),
    exponent: field(
      pair(nonNegative.max(1e6)).default([1.5, 1.5]),
      'Exponent',
      'The field falls as these powers of the cosines.',
      undefined,
      AZ_EL,
    ),
    gainDbi: peakGain,
    ...common,
  }),
  z.strictObject({ type: z.literal('dipole'), ...common }),
  z.strictObject({
    type: z.literal('crossed-dipole'),
    ...common,
    polarization: field(polarization.default('RHCP'), 'Polarization', 'The circular sense along the boresight.'),
  }),
  z
    .strictObject({
      type: z.literal('table'),
      ...angleGrids,
      gainDbi: field(
        table(decibels),
        'Gain',
        'A row for each elevation. Nothing is sent or heard outside the grid.',
        'dBi',
      ),
      ...common,
    })
    .superRefine((antenna, context) => {
      checkShape(context, ['gainDbi'], antenna.gainDbi, angleDimensions(antenna))
    }),
])

export type Antenna = z.output<typeof antennaSchema>
export type AntennaInput = z.input<typeof antennaSchema>
export type Polarization = z.output<typeof polarization>
