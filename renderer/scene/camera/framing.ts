// What a camera should take in.

import { azimuthOf, horizontalLength } from '../../../core/geometry/angles'
import { GLOBAL_AXES, toParent } from '../../../core/geometry/axes'
import { clamp } from '../../../core/math/scalar'
import { add, addScaled, copy, distance, scale, subtract, type Vec3, ZERO } from '../../../core/math/vector'
import { frameStart, type Link } from '../../../core/scenario/links'
import { Sight } from '../../document/sight'
import { beamShapeOf } from '../geometry/beam'
import { onGround } from '../geometry/ground'
import { reachOf } from '../reach'
import { type Body, type MountedSensor, trajectoryFor, type World, waypointPlaces } from '../world'
import { type Camera, DEFAULT_CAMERA, SENSOR_FIELDS_OF_VIEW } from './camera'

/** Degrees from where the sensors point to where the camera does: nearly side on. */
const OBLIQUE = 56
/** Degrees. Taking in a wider beam would leave the platforms small. */
const WIDEST_BEAM = 45
const MOST_BEAMS = 12

/** The bodies now and through the run, and the ground beneath them. */
function platformExtentOf({ scenario: { timing }, earth, bodies }: World): Vec3[] {
  const last = frameStart(timing, timing.frames - 1)
  return bodies.flatMap(({ platform, position }): Vec3[] => {
    const steps = platform.waypoints ? 8 : 1
    const through = Array.from({ length: steps + 1 }, (_, step) =>
      copy(trajectoryFor(platform, earth).at(timing.start + ((last - timing.start) * step) / steps).position),
    )
    return [position, onGround(earth, position), ...through]
  })
}

/** The corners of the terrain, and the air over its middle up to its highest point. */
export function terrainExtentOf({ earth }: World): Vec3[] {
  if (!earth.terrain) return []
  const { west, east, south, north, highest } = earth.terrain
  const corners = [west, east].flatMap((x) => [south, north].map((y) => onGround(earth, [x, y, 0])))
  return [...corners, [(west + east) / 2, (south + north) / 2, highest]]
}

/** Every platform, and the far end of each of `sensors`' beams. If that is all one place, the terrain too. */
export function wholeExtentOf(world: World, links: readonly Link[], sensors = world.sensors): Vec3[] {
  const ends = sensors.slice(0, MOST_BEAMS).flatMap((mounted) => {
    const { position, axes, pattern } = mounted
    const { cone, widths } = beamShapeOf(pattern)
    if (!cone || Math.max(...widths) > WIDEST_BEAM) return []
    const reach = reachOf(world.scenario, links, mounted)
    const sight = new Sight(world.earth, position)
    return cone.contour.map((direction) => sight.placeAt(scale(toParent(axes, direction), reach)))
  })
  const points = [...platformExtentOf(world), ...ends.filter((end) => end[2] >= 0)]
  const isOnePlace = points.every((point) => horizontalLength(subtract(point, points[0])) === 0)
  return isOnePlace ? [...points, ...terrainExtentOf(world)] : points
}

/** The bodies with their waypoints. One point alone gets room about it: a quarter of the way to its nearest neighbour. */
export function extentOf(world: World, bodies: readonly Body[]): Vec3[] {
  const points = bodies.flatMap(({ position, platform }) => [position, ...waypointPlaces(platform, world.earth)])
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
