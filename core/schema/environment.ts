import * as z from 'zod'
import { EARTH_RADIUS, SPEED_OF_LIGHT, STANDARD_K_FACTOR } from '../math/constants'
import { clutterSchema, seaState } from './clutter'
import { count, field, nonNegative, number, pair, positive } from './fields'
import { LIMITS } from './limits'
import { terrainSchema } from './terrain'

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

export const earthSchema = z.strictObject({
  kFactor: field(
    z.number().min(0.1).max(1e6).default(STANDARD_K_FACTOR),
    'k factor',
    'Rays are straight over a sphere this many times the Earth. 4/3 is standard air, and 1 is none.',
  ),
  radius: field(z.number().min(1e3).max(1e9).default(EARTH_RADIUS), 'Radius', 'Of the Earth itself.', 'm'),
})

const roughness = field(
  nonNegative.max(1e3).default(0),
  'Roughness',
  'The root mean square height of its bumps, which weaken the bounce.',
  'm',
)

export const groundSchema = z.union([
  z.strictObject({
    reflectionCoefficient: field(
      pair(number).superRefine(([re, im], context) => checkPassive(re, im, context)),
      'Reflection coefficient',
      'Multiplies each bounce, at any angle. −1 is a perfect mirror.',
      undefined,
      ['re', 'im'],
    ),
    roughness,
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
    roughness,
  }),
  z.strictObject({
    seaState: field(seaState, 'Sea state', 'Sea water, with waves 0.04 m high at 0, 1 m at 3 and 4.4 m at 6.'),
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

/** A scenario's air also knows of height. */
export const layeredAtmosphereSchema = atmosphereSchema.extend({
  profile: field(
    z.enum(['uniform', 'standard']).default('uniform'),
    'Profile',
    'The same air at every height, or air that thins from these values at sea level as in ITU-R P.835.',
  ),
  rainTop: field(
    nonNegative.max(1e6).optional(),
    'Rain top',
    'The height at which rain and fog end. They reach every height if not given.',
    'm',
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
  earth: field(
    earthSchema.optional(),
    'Round Earth',
    'With a horizon, and z as height above the sea. Flat if not given.',
  ),
  terrain: field(terrainSchema.optional(), 'Terrain', 'Heights on a grid, and 0 outside it. It needs the round Earth.'),
  ground: field(
    groundSchema.optional(),
    'Ground',
    'The surface reflects, and each leg gains a bounce. None if not given.',
  ),
  atmosphere: field(
    layeredAtmosphereSchema.optional(),
    'Atmosphere',
    'Loss by gases, fog and rain. A vacuum if not given.',
  ),
  clutter: field(clutterSchema.optional(), 'Clutter', 'Echoes from land, sea and rain. It needs the round Earth.'),
})

export type Ground = z.output<typeof groundSchema>
export type Atmosphere = z.output<typeof atmosphereSchema>
export type LayeredAtmosphere = z.output<typeof layeredAtmosphereSchema>
export type GasModel = z.output<typeof gasModelSchema>
export type RainModel = z.output<typeof rainModelSchema>
export type Environment = z.output<typeof environmentSchema>
