// What a camera should take in.

import { azimuthOf, directionOf, horizontalLength } from '../../../core/geometry/angles'
import { toParent } from '../../../core/geometry/axes'
import { clamp } from '../../../core/math/scalar'
import { add, addScaled, copy, scale, subtract, type Vec3, ZERO } from '../../../core/math/vector'
import { frameStart, type Link } from '../../../core/scenario/links'
import { beamShapeOf } from '../geometry/beam'
import { reachOf } from '../layers/antennas'
import { type MountedSensor, trajectoryFor, type World } from '../world'
import { type Camera, DEFAULT_CAMERA, SENSOR_FIELDS_OF_VIEW } from './camera'

/** Degrees from the line of sight between sensors and targets to the camera's: nearly side on. */
const OBLIQUE = 48

/** The bodies now and through the run, and the ground beneath them. */
function platformExtentOf({ scenario: { timing }, bodies }: World): Vec3[] {
  const last = frameStart(timing, timing.frames - 1)
  return bodies.flatMap(({ platform, position }): Vec3[] => {
    const steps = platform.waypoints ? 8 : 1
    const through = Array.from({ length: steps + 1 }, (_, step) =>
      copy(trajectoryFor(platform).at(timing.start + ((last - timing.start) * step) / steps).position),
    )
    return [position, [position[0], position[1], 0], ...through]
  })
}

/** Every platform, and the far end of each beam. */
export function wholeExtentOf(world: World, links: readonly Link[]): Vec3[] {
  const ends = world.sensors.map((mounted) => {
    const reach = beamShapeOf(mounted.pattern).cone ? reachOf(world.scenario, links, mounted) : 0
    return addScaled(mounted.position, toParent(mounted.axes, directionOf(mounted.pattern.pointing)), reach)
  })
  return [...platformExtentOf(world), ...ends.map(([x, y, z]): Vec3 => [x, y, Math.max(z, 0)])]
}

function centreOf(things: readonly { position: Vec3 }[]): Vec3 {
  return scale(
    things.reduce((sum, { position }) => add(sum, position), ZERO),
    1 / (things.length || 1),
  )
}

/** Looks across the beams, with the sensors on the left and the targets on the right. */
export function openingCamera({ sensors, bodies }: World): Camera {
  const targets = bodies.filter(({ platform }) => platform.target)
  const sight = subtract(centreOf(targets), centreOf(sensors))
  if (targets.length === 0 || horizontalLength(sight) === 0) return DEFAULT_CAMERA
  return { ...DEFAULT_CAMERA, heading: [azimuthOf(sight) + OBLIQUE, DEFAULT_CAMERA.heading[1]] }
}

/** Along the beam, with room about it. */
export function viewThrough({ sensor, pattern }: MountedSensor): Camera['sensor'] {
  const [width, height] = beamShapeOf(pattern).widths
  const fieldOfView = clamp(Math.max(1.3 * width, 2.2 * height), SENSOR_FIELDS_OF_VIEW[0], 70)
  return { id: sensor.id, gaze: pattern.pointing, fieldOfView }
}
