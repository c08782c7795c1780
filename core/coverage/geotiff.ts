// A map as GeoTIFF, in the scenario's own projection, so that no value is resampled.
// The `geotiff` package writes only big-endian files, uncompressed and with no band name, and cannot read those back.
import { zlibSync } from 'fflate'
import { bytesOf, doubles, joinBytes, padded, unsigned, utf8 } from '../formats/bytes'
import type { Origin } from '../geometry/geodetic'
import type { Grid } from '../scoring/results'
import { escapedXml } from './xml'

/** Stands for NaN and +Infinity. Lower values than `LEAST_VALUE`, such as the SNR of no echo, are raised to it. */
export const NO_DATA = -9999
const LEAST_VALUE = -999

const HEADER_BYTES = 8

/** A TIFF field's type, count and content. */
type Field = readonly [type: number, count: number, bytes: Uint8Array]

const shorts = (...values: number[]): Field => [3, values.length, unsigned(2, ...values)]
const long = (value: number): Field => [4, 1, unsigned(4, value)]
const reals = (...values: number[]): Field => [12, values.length, doubles(values)]

function text(words: string): Field {
  const bytes = utf8(`${words}\0`)
  return [2, bytes.length, bytes]
}

const USER_DEFINED = 32767
const DOUBLES_TAG = 34736

/** Each is a key, where its value is, a count, and the value or its index. */
const GEO_KEYS = [
  [1024, 0, 1, 1], // Projected
  [1025, 0, 1, 1], // The tie point is a pixel's corner
  [2048, 0, 1, 4326], // WGS 84
  [3072, 0, 1, USER_DEFINED],
  [3074, 0, 1, USER_DEFINED],
  [3075, 0, 1, 12], // Azimuthal equidistant
  [3076, 0, 1, 9001], // Metres
  [3082, DOUBLES_TAG, 1, 0], // False easting
  [3083, DOUBLES_TAG, 1, 0], // False northing
  [3088, DOUBLES_TAG, 1, 1], // The centre's longitude
  [3089, DOUBLES_TAG, 1, 2], // and latitude
]

/** `name` and `unit` are those of the band. */
export type MapWords = { name: string; unit: string; description: string }

/** The grid's x and y are metres east and north of `origin`. */
export function geoTiffOf({ x, y, values }: Grid, origin: Origin, words: MapWords): Uint8Array {
  const fromNorth = values.map((_, at) => {
    const value = values[(y.count - 1 - Math.floor(at / x.count)) * x.count + (at % x.count)]
    return value < Number.POSITIVE_INFINITY ? Math.max(value, LEAST_VALUE) : NO_DATA
  })
  const strip = zlibSync(bytesOf(fromNorth))
  const item = (role: string, content: string): string =>
    `<Item name="${role.toUpperCase()}" sample="0" role="${role}">${escapedXml(content)}</Item>`
  const fields: [tag: number, Field][] = [
    [256, long(x.count)],
    [257, long(y.count)],
    [258, shorts(32)], // Bits
    [259, shorts(8)], // Deflate
    [262, shorts(1)], // Black is zero
    [270, text(words.description)],
    [273, long(HEADER_BYTES)], // Where the one strip starts
    [277, shorts(1)], // Bands
    [278, long(y.count)], // The strip's rows
    [279, long(strip.length)],
    [339, shorts(3)], // Floating point
    [33550, reals(x.step, y.step, 0)],
    [33922, reals(0, 0, 0, x.first - x.step / 2, y.first + (y.count - 0.5) * y.step, 0)],
    [34735, shorts(1, 1, 0, GEO_KEYS.length, ...GEO_KEYS.flat())],
    [DOUBLES_TAG, reals(0, origin.longitude, origin.latitude)],
    [42112, text(`<GDALMetadata>${item('description', words.name)}${item('unittype', words.unit)}</GDALMetadata>`)],
    [42113, text(String(NO_DATA))],
  ]
  // Content of over four bytes follows the strip, and the directory comes last.
  const body = [padded(strip)]
  let end = HEADER_BYTES + body[0].length
  const entries = fields.map(([tag, [type, count, bytes]]) => {
    const head = joinBytes(unsigned(2, tag, type), unsigned(4, count))
    if (bytes.length <= 4) return joinBytes(head, bytes, new Uint8Array(4 - bytes.length))
    const entry = joinBytes(head, unsigned(4, end))
    body.push(padded(bytes))
    end += body[body.length - 1].length
    return entry
  })
  const directory = joinBytes(unsigned(2, entries.length), ...entries, unsigned(4, 0))
  return joinBytes(utf8('II'), unsigned(2, 42), unsigned(4, end), ...body, directory)
}
