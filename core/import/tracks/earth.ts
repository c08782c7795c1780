// Places on the Earth, laid on the scenario's flat world so that each keeps its distance and bearing from the origin.
import { directionOf, horizontalLength } from '../../geometry/angles'
import { type Origin, type Place, placeOfPosition, positionOfPlace } from '../../geometry/geodetic'
import { add, addScaled, scale, subtract, type Vec3 } from '../../math/vector'
import { formatSi } from '../../text/si'
import { OptionNeeded, type Reading } from '../reading'
import { extent } from '../table/guesses'

export type { Origin }

/** What the scenario has that bears on where places are laid: its origin, and where its sensors stand. */
export type Site = { origin?: Origin; sensors?: readonly Vec3[] }

/** m. A track is kept half its own size from a sensor, within these bounds. */
const CLEARANCE = [200, 10_000]
/** m. At this distance from the origin, the flat world stretches cross-range lengths by 0.4 %. */
const FAR = 1e6

function describeOrigin({ latitude, longitude, altitude }: Origin): string {
  return `${Number(latitude.toFixed(8))}, ${Number(longitude.toFixed(8))}, ${altitude}`
}

export function parseOrigin(typed: string): Origin {
  const [latitude, longitude, altitude = 0, ...more] = typed
    .split(/[\s,;]+/)
    .filter(Boolean)
    .map(Number)
  if (Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180 && Number.isFinite(altitude) && more.length === 0) {
    return { latitude, longitude, altitude }
  }
  throw new OptionNeeded(
    `found "${typed}", wanted latitude, longitude and altitude, such as 51.47, -0.45, 25`,
    'origin',
  )
}

/** Sea level under the first of `places`, unless they would then pass over a sensor. */
function usualOrigin(places: readonly Place[], sensors: readonly Vec3[]): [origin: Origin, assumption: string] {
  const [[latitude, longitude]] = places
  const first = { latitude, longitude: longitude > 180 ? longitude - 360 : longitude, altitude: 0 }
  const positions = places.map((place) => positionOfPlace(place, first))
  const size = extent(positions.map((position) => horizontalLength(position)))[1]
  const clearance = Number(Math.min(CLEARANCE[1], Math.max(CLEARANCE[0], size / 2)).toPrecision(1))
  const nearest = (start: Vec3): number =>
    extent(
      sensors.flatMap((sensor) =>
        positions.map((position) => horizontalLength(subtract(add(start, position), sensor))),
      ),
    )[0]
  if (nearest([0, 0, 0]) >= clearance) return [first, 'the origin is at sea level under the first position']
  const starts = [0, 90, 180, 270].map((azimuth) => addScaled(sensors[0], directionOf([azimuth, 0]), clearance))
  const start = starts.reduce((best, each) => (nearest(each) > nearest(best) + 1 ? each : best))
  const [north, east] = placeOfPosition(scale(start, -1), first).map((degrees) => Number(degrees.toFixed(6)))
  const side = ['east', 'north', 'west', 'south'][starts.indexOf(start)]
  const assumption = `the scenario has no origin; the track starts ${formatSi(clearance, 'm')} ${side} of the first sensor, so as not to lie over it`
  return [{ latitude: north, longitude: east, altitude: 0 }, assumption]
}

/** The user's origin, else the scenario's, else one near the first of `places`, which show where the data lies. */
export function chooseOrigin(
  places: readonly Place[],
  { origin: existing, sensors = [] }: Site,
  reading: Reading,
): Origin {
  const typed = reading.given('origin')
  const [usual, assumption] = existing ? [existing] : usualOrigin(places, sensors)
  reading.offer('origin', describeOrigin(usual))
  if (!typed && assumption) reading.assume(assumption, 'origin')
  const origin = typed ? parseOrigin(typed) : usual
  if (existing && describeOrigin(origin) !== describeOrigin(existing))
    reading.warn("this replaces the scenario's origin; its platforms and any terrain keep their x, y and z", 'origin')
  reading.fact('Origin', describeOrigin(origin))
  return origin
}

/** East, north and height in metres. */
export function flatten(place: Place, origin: Origin, reading: Reading): Vec3 {
  const position = positionOfPlace(place, origin)
  if (horizontalLength(position) > FAR)
    reading.warn('some positions are over 1000 km from the origin, where the flat world distorts them', 'origin')
  return position
}

export function isOnEarth([latitude, longitude]: Place): boolean {
  return Math.abs(latitude) <= 90 && longitude >= -180 && longitude <= 360
}

/** To a micrometre, which sheds the noise of conversion and nothing else. */
export function tidyVector(vector: Vec3): [number, number, number] {
  const [x, y, z] = vector.map((value) => Math.round(value * 1e6) / 1e6 + 0)
  return [x, y, z]
}
