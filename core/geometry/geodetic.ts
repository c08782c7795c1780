// Latitude and longitude in the scenario's axes: each place keeps its distance and bearing from the origin
// (the azimuthal equidistant projection).
import geodesic from 'geographiclib-geodesic'
import { DEGREE } from '../math/constants'
import type { Vec3 } from '../math/vector'

/** Degrees of WGS 84, and the metres above sea level of the plane z = 0. */
export type Origin = { latitude: number; longitude: number; altitude: number }

/** Degrees of WGS 84 latitude and longitude, and metres above sea level. */
export type Place = readonly [latitude: number, longitude: number, altitude: number]

/** East, north and height in metres. */
export function positionOfPlace([latitude, longitude, altitude]: Place, origin: Origin): Vec3 {
  const { s12: range = 0, azi1: bearing = 0 } = geodesic.Geodesic.WGS84.Inverse(
    origin.latitude,
    origin.longitude,
    latitude,
    longitude,
  )
  return [range * Math.sin(bearing * DEGREE), range * Math.cos(bearing * DEGREE), altitude - origin.altitude]
}

export function placeOfPosition([east, north, height]: Vec3, origin: Origin): Place {
  const { lat2 = 0, lon2 = 0 } = geodesic.Geodesic.WGS84.Direct(
    origin.latitude,
    origin.longitude,
    Math.atan2(east, north) / DEGREE,
    Math.hypot(east, north),
  )
  return [lat2, lon2, origin.altitude + height]
}
