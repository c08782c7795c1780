// GeoJSON (RFC 7946). Longitude comes first. The standard has no times, so they are looked for where programs put them.
import { InputError } from '../../errors'
import type { Reading } from '../reading'
import { numberIn } from '../table/cells'
import { secondsIn } from '../table/dates'
import { cellOf, isRecord, type JsonRecord, sheetOfRecords } from '../table/from-json'
import type { Sheet } from '../table/sheet'
import { unixSeconds } from '../table/times'
import { type Fix, spreadOver, type Track } from './fixes'
import type { TrackFile } from './track-file'

type Feature = { type: unknown; coordinates: unknown[]; properties: JsonRecord }

const TYPES = /^(Feature(Collection)?|GeometryCollection|(Multi)?(Point|LineString|Polygon))$/
const TIMES = /^(coord_?times|times?|timestamps?|datetimes|AbsoluteUtcMicroSec)$/i
const LABEL = /^(name|title|callsign|label|id|mmsi)$/i
const [BEGIN, END] = [/^(begin|start)(_?(time|t|date))?$/i, /^(end|stop)(_?(time|t|date))?$/i]

export function isGeoJson(json: unknown): boolean {
  const first = Array.isArray(json) ? json[0] : json
  return (
    isRecord(first) &&
    TYPES.test(cellOf(first.type)) &&
    ['features', 'geometry', 'geometries', 'coordinates'].some((key) => key in first)
  )
}

function featuresOf(json: unknown, outer: JsonRecord = {}): Feature[] {
  if (Array.isArray(json)) return json.flatMap((each) => featuresOf(each, outer))
  if (!isRecord(json)) return []
  const system = isRecord(json.crs) && JSON.stringify(json.crs.properties ?? {})
  if (system && !/CRS84|4326|4979|4269|4258/.test(system))
    throw new InputError(
      `found GeoJSON in the coordinate system ${system.slice(0, 100)}; save it in WGS 84 (EPSG:4326)`,
    )
  const own = isRecord(json.properties) ? json.properties : outer
  const properties = json.id === undefined ? own : { id: json.id, ...own }
  const { type, coordinates } = json
  if (Array.isArray(coordinates)) return [{ type, coordinates, properties }]
  return featuresOf(
    json.features ?? json.geometries ?? json.geometry,
    json.type === 'FeatureCollection' ? {} : properties,
  )
}

function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : []
}

function timeIn(value: unknown): number {
  return secondsIn(cellOf(value)) || unixSeconds(numberIn(cellOf(value)))
}

function tracksOf({ type, coordinates, properties }: Feature, unused: Set<string>, reading: Reading): Track[] {
  const { coordinateProperties: perPoint, ...rest } = properties
  const entries = Object.entries({ ...rest, ...(isRecord(perPoint) && perPoint) })
  const used = new Set<string>()
  const take = (name: RegExp, fits: (value: unknown) => unknown): unknown => {
    const [key, value] = entries.find((entry) => name.test(entry[0]) && fits(entry[1])) ?? []
    if (key) used.add(key)
    return value
  }
  const lines = type === 'MultiLineString' ? coordinates.map(listOf) : [coordinates]
  const times = listOf(take(TIMES, Array.isArray)).flat()
  const count = lines.reduce((sum, line) => sum + line.length, 0)
  if (times.length > 0 && times.length !== count)
    throw new InputError(`found a line with ${times.length} times and ${count} positions, wanted as many of each`)
  let index = 0
  const label = cellOf(take(/^name$/i, cellOf) ?? take(LABEL, cellOf)) || undefined
  const tracks = lines.map((line) => ({
    label,
    fixes: line.map((point): Fix => {
      const [longitude, latitude, height, fourth] = listOf(point).map(cellOf)
      // A fourth number is a time only if it is a date; it may also be a distance along the line.
      const time = times.length > 0 ? timeIn(times[index++]) : timeIn(fourth) > 1e8 ? timeIn(fourth) : Number.NaN
      if (fourth && (times.length > 0 || Number.isNaN(time))) unused.add('fourth coordinate')
      return { time, position: [numberIn(latitude), numberIn(longitude), numberIn(height)] }
    }),
  }))
  const fixes = tracks.flatMap((track) => track.fixes)
  if (fixes.every(({ time }) => Number.isNaN(time))) {
    const [begin, end] = [BEGIN, END].map((name) => timeIn(take(name, timeIn)))
    if (end > begin) spreadOver(fixes, begin, end, reading)
  }
  for (const [key] of entries) if (!used.has(key)) unused.add(key)
  return tracks
}

/** Lines are tracks. Points are a table, with their properties as its columns. */
export function readGeoJson(json: unknown, wantsPoints: boolean, reading: Reading): TrackFile | Sheet {
  const features = featuresOf(json)
  const points = features.filter(({ type }) => type === 'Point')
  const paths = features.filter(({ type }) => /LineString|MultiPoint/.test(cellOf(type)))
  for (const { type } of features) if (/Polygon/.test(cellOf(type))) reading.drop('enclosing an area', '', 'polygon')
  if (points.length + paths.length === 0)
    throw new InputError('found GeoJSON with no points or lines, wanted a path or places')
  // A recording may come as timed points, with a line drawn through them.
  const hasTimes = ({ properties }: Feature): boolean => /time|date/i.test(Object.keys(properties).join())
  const areFixes =
    points.filter(hasTimes).length > 2 * paths.length &&
    !paths.some(({ properties }) =>
      Object.entries(properties).some(
        ([key, value]) => key === 'coordinateProperties' || (TIMES.test(key) && Array.isArray(value)),
      ),
    )
  if (points.length > 0 && (wantsPoints || paths.length === 0 || areFixes)) {
    for (const _ of paths) reading.drop('drawn beside the points', '', 'line')
    return sheetOfRecords(
      points.map(({ coordinates: [longitude, latitude, height], properties }) =>
        Object.assign({ latitude, longitude }, height ? { 'z (m)': height } : {}, properties, { latitude, longitude }),
      ),
    )
  }
  const unused = new Set<string>()
  reading.listUnused('properties', () => unused)
  for (const _ of points) reading.drop('marking a place beside the track', '', 'point')
  return { tracks: paths.flatMap((path) => tracksOf(path, unused, reading)) }
}
