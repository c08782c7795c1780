import * as z from 'zod'
import { checkRising, eulerAngles, field, identity, seconds, vector, XYZ, YAW_PITCH_ROLL } from './fields'
import { sensorSchema } from './sensor'
import { targetSchema } from './target'

const waypoints = z
  .array(
    z.strictObject({
      time: field(seconds, 'Time', 'When the platform is here.', 's'),
      position: field(vector, 'Position', 'East, north and height.', 'm', XYZ),
    }),
  )
  .min(2)
  .superRefine((points, context) => {
    const times = points.map((point) => point.time)
    checkRising(context, times, (index) => [index, 'time'])
  })

const glyph = z.enum(['aircraft', 'helicopter', 'drone', 'bird', 'ship', 'car', 'cyclist', 'person', 'point'])

export const platformSchema = z
  .strictObject({
    ...identity,
    glyph: field(glyph.optional(), 'Glyph', 'Its shape in the 3D view. It changes no echo.'),
    position: field(vector.optional(), 'Position', 'East, north and height at time 0.', 'm', XYZ),
    aboveGround: field(
      z.boolean().optional(),
      'Above the ground',
      'Count its heights from the terrain under it, and not from the sea. It keeps them as it moves.',
    ),
    velocity: field(vector.optional(), 'Velocity', 'Constant. Still if not given.', 'm/s', XYZ),
    orientation: field(
      z.union([eulerAngles, z.literal('velocity')]).optional(),
      'Orientation',
      'Angles, or "velocity" to face where it goes. Positive pitch tilts the nose down. If not given, the nose follows the waypoints, or points along +x.',
      '°',
      YAW_PITCH_ROLL,
    ),
    waypoints: field(
      waypoints.optional(),
      'Waypoints',
      'A smooth path, in place of position and velocity. A target gives no echo outside their times.',
    ),
    banks: field(z.boolean().optional(), 'Banks', 'Roll into turns between waypoints, as an aircraft does.'),
    sensors: field(
      z.array(sensorSchema).default([]),
      'Sensors',
      'The radars, transmitters and receivers that it carries.',
    ),
    target: field(targetSchema.optional(), 'Target', 'Makes the platform reflect.'),
  })
  .superRefine((platform, context) => {
    const refuse = (key: string, message: string): void => context.addIssue({ code: 'custom', path: [key], message })
    if (!platform.waypoints) {
      if (!platform.position) refuse('position', 'is missing, wanted [x, y, z] in metres, or waypoints')
      if (platform.banks) refuse('banks', 'found true without waypoints, wanted a path to bank along')
      return
    }
    for (const key of ['position', 'velocity'] as const) {
      if (platform[key]) refuse(key, 'found beside waypoints, wanted one or the other')
    }
  })

export type Glyph = z.output<typeof glyph>
export type Platform = z.output<typeof platformSchema>
