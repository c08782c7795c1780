import * as z from 'zod'
import { DEGREE, SPEED_OF_LIGHT } from '../math/constants'
import { amplitudeToDb } from '../math/decibels'
import { fogAttenuation } from '../propagation/fog'
import { spreadingGain } from '../propagation/free-space'
import { gasAttenuation } from '../propagation/gas'
import { Rain } from '../propagation/rain'
import {
  type Atmosphere,
  atmosphereSchema,
  type GasModel,
  gasModelSchema,
  type RainModel,
  rainModelSchema,
  propagationSpeed as speed,
} from '../schema'
import { elevation, frequency as hertz, nonNegative } from '../schema/fields'
import { checked } from './arguments'

/** One object may serve `gasLoss`, `fogLoss`, `rainLoss` and the channels: each reads the keys that concern it. */
export type AtmosphereOptions = {
  /** °C; 15 if not given. */
  temperature?: number
  /** Pa; 101325 if not given. */
  dryAirPressure?: number
  /** g/m³; 7.5 if not given. */
  waterVapourDensity?: number
  /** g/m³ of fog or cloud; none if not given. */
  liquidWaterDensity?: number
  /** mm/h; none if not given. */
  rainRate?: number
  /** `p676-10` if not given. */
  gasModel?: GasModel
  /** `p530` if not given. */
  rainModel?: RainModel
  /** Of the polarization in rain, in degrees: 0 is horizontal (the default), 45 circular and 90 vertical. */
  tilt?: number
}

const atmosphere = atmosphereSchema.extend({
  gasModel: gasModelSchema.default('p676-10'),
  rainModel: rainModelSchema.default('p530'),
  // So that a scenario's uniform atmosphere can be passed on as it is.
  profile: z.literal('uniform').optional(),
  tilt: z.number().min(-180).max(180).default(0),
})

/** A scenario's atmosphere, with the library's own defaults for the models. */
export const atmosphereOptions: z.ZodType<Atmosphere & { tilt: number }> = atmosphere

const fogOptions = atmosphere.extend({ liquidWaterDensity: required(atmosphere.shape.liquidWaterDensity) })
const rainOptions = atmosphere.extend({
  rainRate: required(atmosphere.shape.rainRate),
  elevation: elevation.default(0),
})

/** The field without its default. */
function required(field: z.ZodDefault<z.ZodNumber>): z.ZodNumber {
  return field.unwrap().meta({ ...field.meta() })
}

function readRay(range: number, frequency: number): [metres: number, hertz: number] {
  return [checked('range', nonNegative, range), checked('frequency', hertz, frequency)]
}

/** dB of spreading over `range` metres, one way: 20·log₁₀(4πR/λ), and never less than 0. */
export function freeSpaceLoss(range: number, frequency: number, propagationSpeed = SPEED_OF_LIGHT): number {
  const [length, carrier] = readRay(range, frequency)
  return 0 - amplitudeToDb(spreadingGain(length, checked('propagationSpeed', speed, propagationSpeed) / carrier))
}

/** dB by oxygen and water vapour (ITU-R P.676), with the frequency held to 1–1000 GHz. */
export function gasLoss(range: number, frequency: number, options: AtmosphereOptions = {}): number {
  const [length, carrier] = readRay(range, frequency)
  const { dry, wet } = gasAttenuation(carrier, checked('options', atmosphere, options))
  return ((dry + wet) * length) / 1000
}

/** dB by fog or cloud (ITU-R P.840), with the frequency held to 10–1000 GHz. */
export function fogLoss(
  range: number,
  frequency: number,
  options: AtmosphereOptions & { liquidWaterDensity: number },
): number {
  const [length, carrier] = readRay(range, frequency)
  return (fogAttenuation(carrier, checked('options', fogOptions, options)) * length) / 1000
}

/** dB by rain (ITU-R P.838) on a ray at `elevation` degrees, with the frequency held to 1–1000 GHz. */
export function rainLoss(
  range: number,
  frequency: number,
  options: AtmosphereOptions & { rainRate: number; elevation?: number },
): number {
  const [length, carrier] = readRay(range, frequency)
  const rainfall = checked('options', rainOptions, options)
  return new Rain(carrier, rainfall).loss(length, Math.cos(rainfall.elevation * DEGREE) ** 2)
}
