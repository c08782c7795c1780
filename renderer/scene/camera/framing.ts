// What a camera should take in.

import { azimuthOf, horizontalLength } from '../../../core/geometry/angles'
import { GLOBAL_AXES, toParent } from '../../../core/geometry/axes'
import { clamp } from '../../../core/math/scalar'
import { add, addScaled, copy, distance, type Vec3, ZERO } from '../../../core/math/vector'
import { frameStart, type Link } from '../../../core/scenario/links'
import { beamShapeOf } from '../geometry/beam'
import { reachOf } from '../reach'
import { type Body, type MountedSensor, trajectoryFor, type World } from '../world'
import { type Camera, DEFAULT_CAMERA, SENSOR_FIELDS_OF_VIEW } from './camera'

/** Degrees from where the sensors point to where the camera does: nearly side on. */
const OBLIQUE = 56
/** Degrees. Taking in a wider beam would leave the platforms small. */
const WIDEST_BEAM = 45
const MOST_BEAMS = 12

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
  const ends = world.sensors.slice(0, MOST_BEAMS).flatMap((mounted) => {
    const { position, axes, pattern } = mounted
    const { cone, widths } = beamShapeOf(pattern)
    if (!cone || Math.max(...widths) > WIDEST_BEAM) return []
    const reach = reachOf(world.scenario, links, mounted)
    return cone.contour.map((direction) => addScaled(position, toParent(axes, direction), reach))
  })
  return [...platformExtentOf(world), ...ends.filter((end) => end[2] >= 0)]
}

/** The bodies with their waypoints. One point alone gets room about it: a quarter of the way to its nearest neighbour. */
export function extentOf(world: World, bodies: readonly Body[]): Vec3[] {
  const points = bodies.flatMap(({ position, platform }) => [
    position,
    ...(platform.waypoints ?? []).map((at) => at.position),
  ])
  if (points.length > 1) return points
  const nearest = world.bodies.reduce(
    (least, { position }) => Math.min(least, distance(position, points[0]) || least),
    Number.POSITIVE_INFINITY,
  )
  if (!Number.isFinite(nearest)) return points
  return GLOBAL_AXES.flatMap((axis) => [-0.25, 0.25].map((share) => addScaled(points[0], axis, share * nearest)))
}

/** Looks across the beams, with the sensors on the left and the targets on the right. A beam that goes right round has no side. */
export function openingCamera({ sensors }: World): Camera {
  const aimed = sensors.filter(({ sensor: { scan } }) => !scan?.rate || scan.sector)
  const sight = aimed.reduce((sum, { axes }) => add(sum, axes[0]), ZERO)
  if (horizontalLength(sight) < 0.1) return DEFAULT_CAMERA
  return { ...DEFAULT_CAMERA, heading: [azimuthOf(sight) + OBLIQUE, DEFAULT_CAMERA.heading[1]] }
}

/** Along the beam, with room about it. */
export function viewThrough({ sensor, pattern }: MountedSensor): Camera['sensor'] {
  const [width, height] = beamShapeOf(pattern).widths
  const fieldOfView = clamp(Math.max(1.3 * width, 2.2 * height), SENSOR_FIELDS_OF_VIEW[0], 70)
  return { id: sensor.id, gaze: pattern.pointing, fieldOfView }
}
