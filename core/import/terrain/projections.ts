// From a file's coordinates to latitude and longitude, and back.
import proj4 from 'proj4'
import { describeValue } from '../../text/explain'
import { OptionNeeded, type Reading } from '../reading'

export type Projection = {
  name: string
  toPlace(x: number, y: number): readonly [latitude: number, longitude: number]
  fromPlace(latitude: number, longitude: number): readonly [x: number, y: number]
}

export const DEGREES: Projection = {
  name: 'degrees',
  toPlace: (x, y) => [y, x],
  fromPlace: (latitude, longitude) => [longitude, latitude],
}

export const BY_GDALWARP = 'convert it with "gdalwarp -t_srs EPSG:4326 IN OUT.tif"'
/** m, of WGS 84 and GRS 80. */
export const EQUATORIAL_RADIUS = 6378137

/** The EPSG codes of latitude and longitude on datums that lie within about 2 m of WGS 84. */
const IN_DEGREES = [
  4326, 4979, 4269, 4152, 4759, 6318, 4617, 4258, 4937, 4171, 4619, 4283, 7844, 4167, 4674, 4612, 6668, 4490,
]

/** Runs of EPSG codes for UTM on such datums. */
const UTM_CODES: readonly [firstCode: number, firstZone: number, lastZone: number, side: 'N' | 'S'][] = [
  [32601, 1, 60, 'N'], // WGS 84
  [32701, 1, 60, 'S'],
  [26901, 1, 23, 'N'], // NAD83, and its later adjustments
  [3708, 1, 19, 'N'],
  [6330, 1, 19, 'N'],
  [3154, 7, 10, 'N'],
  [3158, 14, 16, 'N'],
  [2955, 11, 13, 'N'],
  [2958, 17, 21, 'N'],
  [25828, 28, 38, 'N'], // ETRS89, and Sweden's and Finland's grids
  [3040, 28, 37, 'N'],
  [3006, 33, 33, 'N'],
  [3067, 35, 35, 'N'],
  [28348, 48, 58, 'S'], // GDA94 and GDA2020
  [7846, 46, 59, 'S'],
  [31965, 11, 22, 'N'], // SIRGAS 2000
  [31977, 17, 25, 'S'],
]

function projected(name: string, definition: string): Projection {
  const { forward, inverse } = proj4('EPSG:4326', definition)
  return {
    name,
    toPlace: (x, y) => {
      const [longitude, latitude] = inverse([x, y])
      return [latitude, longitude]
    },
    fromPlace: (latitude, longitude) => {
      const [x, y] = forward([longitude, latitude])
      return [x, y]
    },
  }
}

export function utm(zone: number, side: string): Projection {
  return projected(`UTM ${zone}${side}`, `+proj=utm +zone=${zone} ${side === 'S' ? '+south ' : ''}+datum=WGS84`)
}

export function projectionOfCode(code: number): Projection | undefined {
  if (IN_DEGREES.includes(code)) return DEGREES
  if (code === 3857) return projected('Web Mercator', 'EPSG:3857')
  const run = UTM_CODES.find(([first, from, to]) => code >= first && code <= first + to - from)
  return run && utm(run[1] + code - run[0], run[3])
}

/** proj4's numbers for a datum that comes with its shift from WGS 84. */
const SHIFTED = [1, 2]

/** From a PROJ string or well-known text. Undefined also if its datum cannot be shifted, which proj4 would pass over. */
export function projectionOfText(text: string): Projection | undefined {
  try {
    const { a, datum } = new proj4.Proj(text) as unknown as { a: number; datum: { datum_type: number } }
    if (Math.abs(a - EQUATORIAL_RADIUS) > 0.5 && !SHIFTED.includes(datum.datum_type)) return undefined
    const projection = projected(/"([^"]{1,60})"/.exec(text)?.[1] ?? /proj=(\w+)/.exec(text)?.[1] ?? text, text)
    const [latitude, longitude] = projection.toPlace(10, 20)
    return Math.hypot(latitude - 20, longitude - 10) < 1e-4 ? DEGREES : projection
  } catch {
    return undefined
  }
}

function projectionOfTyped(typed: string): Projection | undefined {
  if (/^deg(rees)?$/i.test(typed)) return DEGREES
  const [, zone, side] = /^(?:utm)? ?([1-9]|[1-5]\d|60) ?([NS])$/i.exec(typed) ?? []
  if (zone) return utm(Number(zone), side.toUpperCase())
  const [, code] = /^(?:epsg:? ?)?(\d+)$/i.exec(typed) ?? []
  return code ? projectionOfCode(Number(code)) : projectionOfText(typed)
}

/** The user's, which overrules the file's. */
export function givenProjection(reading: Reading): Projection | undefined {
  const typed = reading.has('projection') && reading.given('projection')
  if (!typed) return undefined
  const projection = projectionOfTyped(typed)
  if (projection) return projection
  const wanted = 'degrees, a UTM zone such as 32N, or a PROJ string whose datum is WGS 84 or has +towgs84'
  throw new OptionNeeded(`found ${describeValue(typed)}, wanted ${wanted}`, 'projection')
}

export function refuseProjection(found: string): never {
  throw new OptionNeeded(
    `found ${found}, wanted degrees or UTM on WGS 84, NAD83 or ETRS89; ${BY_GDALWARP}, or give its PROJ string`,
    'projection',
  )
}
