import { FLAT_EARTH } from '../../core/earth/earth'
import { liftedTrajectoryOf } from '../../core/earth/motion'
import { InputError } from '../../core/errors'
import { anglesOf } from '../../core/geometry/angles'
import { toLocal } from '../../core/geometry/axes'
import { mountedState } from '../../core/geometry/mount'
import { norm, subtract, type Vec3 } from '../../core/math/vector'
import type { Platform, Sensor } from '../../core/schema'
import { nameOf } from './items'

/** The mounting angles that put the boresight, before any scan, on `target` at `time` (s). Roll is kept. */
export function anglesAimedAt(
  carrier: Platform,
  sensor: Sensor,
  target: Platform,
  time: number,
  earth = FLAT_EARTH,
): Vec3 {
  const body = liftedTrajectoryOf(carrier, earth).at(time)
  const sight = subtract(liftedTrajectoryOf(target, earth).at(time).position, mountedState(body, sensor, time).position)
  if (norm(sight) === 0) throw new InputError(`“${nameOf(target)}” is at the sensor itself, so it has no direction`)
  const [azimuth, elevation] = anglesOf(toLocal(body.axes, sight)).map((angle) => Number(angle.toFixed(4)))
  // Positive pitch tilts the boresight down.
  return [azimuth + 0, 0 - elevation, sensor.mountingAngles[2]]
}
