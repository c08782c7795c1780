// Places on the Earth, laid on the scenario's flat world so that each keeps its distance and bearing from the origin.
import geodesic from 'geographiclib-geodesic'
import { DEGREE } from '../../math/constants'
import type { Vec3 } from '../../math/vector'
import type { Scenario } from '../../schema'
import { OptionNeeded, type Reading } from '../reading'

export type Origin = NonNullable<Scenario['origin']>

/** Degrees of WGS 84 latitude and longitude, and metres above sea level. */
export type Place = readonly [latitude: number, longitude: number, altitude: number]

/** m. At this distance from the origin, the flat world stretches cross-range lengths by 0.4 %. */
const FAR = 1e6

export function describeOrigin({ latitude, longitude, altitude }: Origin): string {
  return `${Number(latitude.toFixed(8))}, ${Number(longitude.toFixed(8))}, ${altitude}`
}

function parseOrigin(typed: string): Origin {
  const [latitude, longitude, altitude = 0, ...more] = typed.split(/[\s,;]+/).map(Number)
  if (Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180 && Number.isFinite(altitude) && more.length === 0) {
    return { latitude, longitude, altitude }
  }
  throw new OptionNeeded(
    `found "${typed}", wanted latitude, longitude and altitude, such as 51.47, -0.45, 25`,
    'origin',
  )
}

/** The user's origin, else the scenario's, else sea level under `first`. */
export function chooseOrigin(first: Place, existing: Origin | undefined, reading: Reading): Origin {
  const typed = reading.given('origin')
  const usual = existing ?? { latitude: first[0], longitude: first[1] > 180 ? first[1] - 360 : first[1], altitude: 0 }
  reading.offer('origin', describeOrigin(usual))
  if (!typed && !existing) reading.assume('the origin is at sea level under the first position', 'origin')
  const origin = typed ? parseOrigin(typed) : usual
  if (existing && describeOrigin(origin) !== describeOrigin(existing))
    reading.warn("this replaces the scenario's origin; the platforms that it has keep their x, y and z", 'origin')
  reading.fact('Origin', describeOrigin(origin))
  return origin
}

/** East, north and height in metres: the azimuthal equidistant projection about `origin`. */
export function flatten([latitude, longitude, altitude]: Place, origin: Origin, reading: Reading): Vec3 {
  const { s12: range = 0, azi1: bearing = 0 } = geodesic.Geodesic.WGS84.Inverse(
    origin.latitude,
    origin.longitude,
    latitude,
    longitude,
  )
  if (range > FAR)
    reading.warn('some positions are over 1000 km from the origin, where the flat world distorts them', 'origin')
  return [range * Math.sin(bearing * DEGREE), range * Math.cos(bearing * DEGREE), altitude - origin.altitude]
}

/** The place that `flatten` lays at this position. */
export function unflatten([east, north, height]: Vec3, origin: Origin): Place {
  const { lat2 = 0, lon2 = 0 } = geodesic.Geodesic.WGS84.Direct(
    origin.latitude,
    origin.longitude,
    Math.atan2(east, north) / DEGREE,
    Math.hypot(east, north),
  )
  return [lat2, lon2, origin.altitude + height]
}

export function isOnEarth([latitude, longitude]: Place): boolean {
  return Math.abs(latitude) <= 90 && longitude >= -180 && longitude <= 360
}

/** To a micrometre, which sheds the noise of conversion and nothing else. */
export function tidyVector(vector: Vec3): [number, number, number] {
  const [x, y, z] = vector.map((value) => Math.round(value * 1e6) / 1e6 + 0)
  return [x, y, z]
}
