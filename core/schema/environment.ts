import * as z from 'zod'
import { SPEED_OF_LIGHT } from '../math/constants'
import { count, field, nonNegative, number, pair, positive } from './fields'
import { LIMITS } from './limits'

export const propagationSpeed = field(
  z.number().min(1e-3).max(1e12).default(SPEED_OF_LIGHT),
  'Propagation speed',
  'That of light, unless the scene is acoustic.',
  'm/s',
)

/** Refuses a ground that would give back more than it was sent. */
export function checkPassive(re: number, im: number, context: z.RefinementCtx): void {
  const size = Math.hypot(re, im)
  if (size > 1 + 1e-12) context.addIssue(`found a magnitude of ${size}, wanted at most 1`)
}

export const groundSchema = z.union([
  z.strictObject({
    reflectionCoefficient: field(
      pair(number).superRefine(([re, im], context) => checkPassive(re, im, context)),
      'Reflection coefficient',
      'Multiplies each bounce, at any angle. −1 is a perfect mirror.',
      undefined,
      ['re', 'im'],
    ),
  }),
  z.strictObject({
    relativePermittivity: field(
      positive.max(1e30),
      'Relative permittivity',
      'About 4 for dry soil, 15 for average ground and 80 for water.',
    ),
    conductivity: field(
      nonNegative.max(1e30).default(0),
      'Conductivity',
      'About 0.005 for average ground and 4 for the sea.',
      'S/m',
    ),
  }),
])

export const gasModelSchema = z.enum(['p676-10', 'p676-13'])
export const rainModelSchema = z.enum(['p530', 'uniform'])

export const atmosphereSchema = z.strictObject({
  temperature: field(z.number().min(-200).max(1000).default(15), 'Temperature', 'Of the air and of any fog.', '°C'),
  dryAirPressure: field(positive.max(1e8).default(101_325), 'Dry air pressure', 'Without the water vapour.', 'Pa'),
  waterVapourDensity: field(
    nonNegative.max(1e3).default(7.5),
    'Water vapour',
    '7.5 is the standard atmosphere at sea level.',
    'g/m³',
  ),
  liquidWaterDensity: field(
    nonNegative.max(1e3).default(0),
    'Fog or cloud',
    'Liquid water: 0.05 is medium fog, 0.5 thick.',
    'g/m³',
  ),
  rainRate: field(nonNegative.max(1e4).default(0), 'Rain rate', '4 is moderate rain, 16 heavy.', 'mm/h'),
  gasModel: field(gasModelSchema.default('p676-13'), 'Gas model', 'The edition of ITU-R P.676.'),
  rainModel: field(
    rainModelSchema.default('uniform'),
    'Rain model',
    'Rain over the whole length, or over the effective length of ITU-R P.530.',
  ),
})

export const environmentSchema = z.strictObject({
  propagationSpeed,
  polarized: field(
    z.boolean().default(false),
    'Polarized',
    'Follow the field vector through antennas, ground and targets.',
  ),
  subbands: field(
    count.max(LIMITS.subbands).default(1),
    'Subbands',
    'Above 1, every loss and signature is taken at this many frequencies across the band.',
  ),
  ground: field(groundSchema.optional(), 'Ground', 'A flat reflector at z = 0. Free space if not given.'),
  atmosphere: field(atmosphereSchema.optional(), 'Atmosphere', 'Loss by gases, fog and rain. A vacuum if not given.'),
})

export type Ground = z.output<typeof groundSchema>
export type Atmosphere = z.output<typeof atmosphereSchema>
export type GasModel = z.output<typeof gasModelSchema>
export type RainModel = z.output<typeof rainModelSchema>
export type Environment = z.output<typeof environmentSchema>
