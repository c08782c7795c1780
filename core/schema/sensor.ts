import * as z from 'zod'
import { antennaSchema } from './antenna'
import {
  azimuth,
  count,
  eulerAngles,
  field,
  frequency,
  id,
  identity,
  nonNegative,
  pair,
  positive,
  seconds,
  vector,
  XYZ,
  YAW_PITCH_ROLL,
} from './fields'
import { LIMITS } from './limits'

const scan = z.strictObject({
  rate: field(
    z.number().min(-1e9).max(1e9),
    'Rate',
    'Positive turns from +x towards +y, which is anticlockwise from above.',
    '°/s',
  ),
  axis: field(
    z.enum(['mount', 'platform']).default('mount'),
    'Turns about',
    "Whose z axis. About the platform's, as on a pedestal, a tilted antenna keeps its tilt all the way round.",
  ),
  sector: field(
    pair(azimuth).optional(),
    'Sector',
    'Sweep to and fro from the first angle. Round and round if not given.',
    '°',
    ['from', 'to'],
  ),
})

const mounted = {
  ...identity,
  mountingLocation: field(
    vector.default([0, 0, 0]),
    'Mounting location',
    "From the platform's origin, in its body axes.",
    'm',
    XYZ,
  ),
  mountingAngles: field(
    eulerAngles.default([0, 0, 0]),
    'Mounting angles',
    'From the body axes, turned in this order. Positive pitch tilts the boresight down.',
    '°',
    YAW_PITCH_ROLL,
  ),
  antenna: field(antennaSchema.prefault({}), 'Antenna', "The gain pattern, with its boresight along the mount's +x."),
  scan: field(scan.optional(), 'Scan', 'Turns the mount as time passes.'),
}

const loss = nonNegative.max(200).default(0)

const transmitting = {
  frequency: field(frequency, 'Carrier', 'The centre frequency.', 'Hz'),
  waveform: field(id, 'Waveform', 'The id of the pulse that it sends.'),
  peakPower: field(positive.max(1e15), 'Peak power', 'During the pulse, before the transmit loss.', 'W'),
  pulses: field(count.max(LIMITS.pulses).default(1), 'Pulses', 'In each frame. More give finer Doppler cells.'),
  fillPulses: field(
    z.int().min(0).max(LIMITS.pulses).default(0),
    'Fill pulses',
    "Sent before each frame and not recorded, so that far echoes are in the frame's first window too.",
  ),
  startDelay: field(seconds.default(0), 'Start delay', "From a frame's start to its first recorded pulse.", 's'),
  transmitLossDb: field(loss, 'Transmit loss', 'In the feed and the radome, between the peak power and the air.', 'dB'),
}

export const windowSchema = z.strictObject({
  start: field(seconds.default(0), 'Start', 'After each pulse leaves.', 's'),
  duration: field(positive.optional(), 'Duration', 'The shortest pulse interval if not given.', 's'),
})

const receiving = {
  includeDirectPath: field(
    z.boolean().default(true),
    'Direct path',
    'Also hear other transmitters with no target between.',
  ),
  noise: field(z.boolean().default(true), 'Noise', 'Add thermal noise of k·290 K·F·sample rate to each sample.'),
  noiseFigureDb: field(
    nonNegative.max(200).default(0),
    'Noise figure',
    'F, the noise above that of a 290 K source.',
    'dB',
  ),
  receiveLossDb: field(
    loss,
    'Receive loss',
    'Weakens every signal that is heard, and leaves the noise as it is.',
    'dB',
  ),
  window: field(windowSchema.prefault({}), 'Receive window', 'The span that is sampled for each pulse.'),
}

export const sensorSchema = z.discriminatedUnion('type', [
  z.strictObject({
    type: z.literal('radar'),
    ...mounted,
    ...transmitting,
    receiveAntenna: field(antennaSchema.optional(), 'Receive antenna', 'The transmitting antenna if not given.'),
    transmitters: field(
      z.array(id).default([]),
      'Also hears',
      'Other transmitters and radars, each as a link of its own.',
    ),
    ...receiving,
    blanking: field(z.boolean().default(false), 'Blanking', 'Hear nothing while a pulse is being sent.'),
  }),
  z.strictObject({ type: z.literal('transmitter'), ...mounted, ...transmitting }),
  z.strictObject({
    type: z.literal('receiver'),
    ...mounted,
    transmitters: field(z.array(id), 'Hears', 'Transmitters and radars, each as a link of its own.'),
    ...receiving,
  }),
])

export type Sensor = z.output<typeof sensorSchema>
export type Radar = Extract<Sensor, { type: 'radar' }>
export type TransmittingSensor = Exclude<Sensor, { type: 'receiver' }>
export type ReceivingSensor = Exclude<Sensor, { type: 'transmitter' }>
