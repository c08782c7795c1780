import * as z from 'zod'
import { environmentSchema } from './environment'
import { count, distance, elevation, field, positive, seconds } from './fields'
import { LIMITS } from './limits'
import { platformSchema } from './platform'
import { waveformSchema } from './waveform'

export const SCENARIO_VERSION = 1

const origin = z.strictObject({
  latitude: field(elevation, 'Latitude', 'WGS 84, north positive.', '°'),
  longitude: field(z.number().min(-180).max(180), 'Longitude', 'WGS 84, east positive.', '°'),
  altitude: field(distance.default(0), 'Altitude', 'Of the plane z = 0, above sea level.', 'm'),
})

const timing = z.strictObject({
  start: field(seconds.default(0), 'Start', 'When the first frame begins.', 's'),
  frames: field(count.max(LIMITS.frames).default(1), 'Frames', 'Each is one burst of pulses from every transmitter.'),
  frameInterval: field(
    positive.max(1e10).default(1),
    'Frame interval',
    'From the start of one frame to the next.',
    's',
  ),
})

export const scenarioSchema = z.strictObject({
  $schema: z.string().optional(),
  version: z.literal(SCENARIO_VERSION),
  name: field(z.string().optional(), 'Name', 'Also the name of its runs.'),
  description: field(z.string().optional(), 'Description', 'Free text.'),
  seed: field(z.int().min(0).default(0), 'Seed', 'The same seed gives the same noise and fluctuation.'),
  origin: field(
    origin.optional(),
    'Origin',
    'Where the axes sit on the Earth, so that things can be placed, imported and exported by latitude and longitude.',
  ),
  timing: field(timing.prefault({}), 'Timing', 'When frames are taken.'),
  environment: field(environmentSchema.prefault({}), 'Environment', 'What the rays pass through.'),
  waveforms: field(z.array(waveformSchema).default([]), 'Waveforms', 'The pulses that transmitters may send.'),
  platforms: field(
    z.array(platformSchema).max(LIMITS.platforms).default([]),
    'Platforms',
    'Everything that has a position.',
  ),
})

/** A checked scenario with its defaults filled in. It is itself a valid scenario file. */
export type Scenario = z.output<typeof scenarioSchema>
/** A scenario as people write it. */
export type ScenarioInput = z.input<typeof scenarioSchema>
export type Timing = Scenario['timing']
