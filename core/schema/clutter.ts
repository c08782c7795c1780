import * as z from 'zod'
import { azimuth, decibels, field, nonNegative, vector, XYZ } from './fields'

export const seaState = z.number().min(0).max(9)

const shape = z.number().min(0.01).max(1e6).optional()

const land = z.strictObject({
  gammaDb: field(
    decibels,
    'Reflectivity γ',
    'The RCS of a square metre is γ times the sine of the grazing angle. −15 is typical of farmland.',
    'dB',
  ),
  windSpeed: field(
    nonNegative.max(100).default(0),
    'Wind',
    'Moves the leaves, which spreads the Doppler shift.',
    'm/s',
  ),
  shape: field(shape, 'Shape ν', 'Of the K distribution: the lower, the spikier. Rayleigh if not given.'),
})

const sea = z.strictObject({
  seaState: field(seaState, 'Sea state', 'Waves are 0.04 m high at 0, 1 m at 3 and 4.4 m at 6.'),
  windDirection: field(azimuth.default(0), 'Wind towards', 'The azimuth, from east, to which the waves drift.', '°'),
  shape: field(shape, 'Shape ν', "Of the K distribution: the lower, the spikier. By Ward's law if not given."),
})

const rain = z.strictObject({
  velocity: field(vector.default([0, 0, 0]), 'Velocity', 'Of the drops: the wind, and their fall.', 'm/s', XYZ),
  spread: field(nonNegative.max(100).default(1), 'Spread', 'The standard deviation of their speeds.', 'm/s'),
})

export const clutterSchema = z.strictObject({
  land: field(land.optional(), 'Land', 'Echoes from the ground.'),
  sea: field(sea.optional(), 'Sea', 'Echoes from the waves. Beside land, it is where the terrain is at 0 or under.'),
  rain: field(rain.optional(), 'Rain', "Echoes from the atmosphere's rain, up to its top."),
})

export type Clutter = z.output<typeof clutterSchema>
export type ClutterKind = keyof Clutter
