// Places and motions as people give them: bearings and courses run clockwise from north, which is +y.
import { InputError } from '../errors'
import { modulo } from '../math/scalar'
import { addScaled, distance, subtract, type Vec3 } from '../math/vector'
import { azimuthOf, directionOf, horizontalLength } from './angles'

/** As seen from a site. `range` is the slant range (m), `bearing` is in degrees, and `height` is z (m). */
export type Placement = { range: number; bearing: number; height: number }

/** `speed` is over the ground and `climb` is upwards, both in m/s. `course` is in degrees. */
export type Travel = { speed: number; course: number; climb: number }

/** Turns an azimuth from east into a bearing from north, in [0, 360), and a bearing back into an azimuth. */
export function compassAngle(degrees: number): number {
  return modulo(90 - degrees, 360)
}

/** Degrees. Straight up or down counts as north. */
export function bearingOf(direction: Vec3): number {
  return horizontalLength(direction) > 0 ? compassAngle(azimuthOf(direction)) : 0
}

function along(bearing: number, length: number, from: Vec3): Vec3 {
  return addScaled(from, directionOf([compassAngle(bearing), 0]), length)
}

export function placementOf(position: Vec3, site: Vec3): Placement {
  return { range: distance(position, site), bearing: bearingOf(subtract(position, site)), height: position[2] }
}

/** The inverse of `placementOf`. `describe` words the lengths of a refusal. */
export function positionAt(
  { range, bearing, height }: Placement,
  site: Vec3,
  describe = (metres: number): string => `${metres} m`,
): Vec3 {
  const rise = height - site[2]
  if (range < Math.abs(rise)) {
    const where = `${describe(Math.abs(rise))} ${rise > 0 ? 'above' : 'below'} the site`
    throw new InputError(`a range of ${describe(range)} cannot reach ${where}; wanted more range, or another altitude`)
  }
  return along(bearing, Math.sqrt(range ** 2 - rise ** 2), [site[0], site[1], height])
}

export function travelOf(velocity: Vec3): Travel {
  return { speed: horizontalLength(velocity), course: bearingOf(velocity), climb: velocity[2] }
}

export function velocityOf({ speed, course, climb }: Travel): Vec3 {
  return along(course, speed, [0, 0, climb])
}
