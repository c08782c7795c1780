import * as z from 'zod'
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
  frequency,
  nonNegative,
  pair,
  size,
  table,
} from './fields'
import { LIMITS } from './limits'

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
  "Power gain at the peak of the beam. The pattern's directivity if not given.",
  'dBi',
)

function beamwidth(widest: number): z.ZodReadonly<z.ZodTuple<[z.ZodNumber, z.ZodNumber], null>> {
  return field(pair(z.number().min(0.001).max(widest)), 'Beamwidth', 'Between the half-power points.', '°', AZ_EL)
}

const cosecantSquared = z
  .strictObject({
    type: z.literal('cosecant-squared'),
    beamwidth: beamwidth(360),
    peakElevation: field(
      nonNegative.max(90).default(2.5),
      'Peak elevation',
      'Where the main beam points. Raise it here and leave the mount level, since the shaping is in the mounting frame.',
      '°',
    ),
    maximumElevation: field(
      nonNegative.max(90).default(40),
      'Shaped up to',
      'From the top of the main beam to this elevation, a target at one height gives one echo power at every range.',
      '°',
    ),
    gainDbi: peakGain,
    ...common,
  })
  .superRefine(({ beamwidth, peakElevation, maximumElevation }, context) => {
    const start = peakElevation + beamwidth[1] / 2
    if (maximumElevation >= start) return
    const message = `found ${maximumElevation}, wanted at least ${start}, the top of the main beam: peakElevation plus half the elevation beamwidth`
    context.addIssue({ code: 'custom', path: ['maximumElevation'], message })
  })

const source = z.strictObject({
  file: field(z.string().optional(), 'File', 'The file that the table came from. It is not read again.'),
  frequency: field(
    frequency.optional(),
    'Frequency',
    'At which the table was measured or computed. A carrier far from it gives a warning.',
    'Hz',
  ),
})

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
  cosecantSquared,
  z.strictObject({
    type: z.literal('omnidirectional'),
    elevationBeamwidth: field(
      z.number().min(0.001).max(360).default(30),
      'Beamwidth',
      'In elevation, between the half-power points. The gain is the same at every azimuth.',
      '°',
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
      source: field(source.optional(), 'Source', 'Where an imported table came from.'),
      ...common,
    })
    .superRefine((antenna, context) => {
      checkShape(context, ['gainDbi'], antenna.gainDbi, angleDimensions(antenna))
    }),
])

export type Antenna = z.output<typeof antennaSchema>
export type AntennaInput = z.input<typeof antennaSchema>
export type Polarization = z.output<typeof polarization>
