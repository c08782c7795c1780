// GPX and KML. Links are never followed, and descriptions never read.
import { InputError } from '../../errors'
import { childrenOf, childText, descendantsOf, localName, type XmlElement } from '../../formats/read-xml'
import { describeValue } from '../../text/explain'
import type { Reading } from '../reading'
import { readNumber } from '../table/cells'
import { readInstant } from '../table/dates'
import type { Fix, Track, Tracks } from './platforms'
import { NO_RCS } from './target-columns'

function numberOf(text: string | undefined): number {
  return readNumber(text ?? '', text?.includes(',') ? 'comma' : 'point')?.value ?? Number.NaN
}

function timeOf(text: string | undefined): number {
  return readInstant(text?.trim() ?? '', 'day-first')?.seconds ?? Number.NaN
}

function gpxFix(point: XmlElement): Fix {
  const { lat, lon } = point.attributes
  return {
    time: timeOf(childText(point, 'time')),
    position: [numberOf(lat), numberOf(lon), numberOf(childText(point, 'ele'))],
  }
}

function readGpx(root: XmlElement, reading: Reading): Track[] {
  const tracks = childrenOf(root).flatMap((element): Track[] => {
    const label = childText(element, 'name')
    if (localName(element) === 'rte') return [{ label, fixes: childrenOf(element, 'rtept').map(gpxFix) }]
    const segments = childrenOf(element, 'trkseg')
    if (segments.length > 1)
      reading.assume('each segment of a track is a platform of its own, with no echo in the gaps')
    return segments.map((segment) => ({ label, fixes: childrenOf(segment, 'trkpt').map(gpxFix) }))
  })
  const marks = childrenOf(root, 'wpt')
  if (tracks.length === 0 && marks.length > 1) {
    reading.assume('the file has only waypoints; they were joined in order')
    return [{ fixes: marks.map(gpxFix) }]
  }
  for (const mark of marks) reading.drop('that no track or route holds', childText(mark, 'name'), 'waypoint')
  return tracks
}

/** KML puts longitude first. With no `times`, the fixes are a route. */
function kmlFixes(
  geometry: XmlElement,
  coordinates: readonly string[],
  times: readonly string[],
  reading: Reading,
): Fix[] {
  const fixes = coordinates.map((text, i): Fix => {
    const [longitude, latitude = Number.NaN, altitude = Number.NaN] = text
      .trim()
      .split(/[\s,]+/)
      .map(numberOf)
    return { time: timeOf(times[i]), position: [latitude, longitude, altitude] }
  })
  const mode =
    childText(geometry, 'altitudemode') ?? childText(geometry.parent as XmlElement, 'altitudemode') ?? 'clampToGround'
  if (mode !== 'absolute' && fixes.some(({ position }) => position[2])) {
    reading.warn(`the altitude mode is ${mode}; the heights were kept, as metres above sea level`)
  }
  return fixes
}

function gxTrack(track: XmlElement, reading: Reading): Fix[] {
  const [times, coordinates] = ['when', 'coord'].map((name) => childrenOf(track, name).map(({ text }) => text))
  if (times.length === coordinates.length) return kmlFixes(track, coordinates, times, reading)
  throw new InputError(
    `found a track with ${times.length} times and ${coordinates.length} positions, wanted as many of each`,
  )
}

function readKml(root: XmlElement, reading: Reading): Track[] {
  const tracks: Track[] = []
  const lines: Track[] = []
  const folders = new Map<unknown, Track>()
  const marks: XmlElement[] = []
  for (const placemark of descendantsOf(root, 'placemark')) {
    const label = childText(placemark, 'name')
    for (const track of descendantsOf(placemark, 'track')) tracks.push({ label, fixes: gxTrack(track, reading) })
    for (const line of descendantsOf(placemark, 'linestring')) {
      const points = (childText(line, 'coordinates') ?? '').replace(/\s+/g, ' ').replace(/ ?, ?/g, ',').split(' ')
      lines.push({ label, fixes: kmlFixes(line, points, [], reading) })
    }
    const [point] = descendantsOf(placemark, 'point')
    const when =
      childText(childrenOf(placemark, 'timestamp')[0], 'when') ??
      childText(childrenOf(placemark, 'timespan')[0], 'begin')
    if (point && when) {
      const folder = folders.get(placemark.parent) ?? {
        label: childText(placemark.parent as XmlElement, 'name'),
        fixes: [],
      }
      folders.set(placemark.parent, folder)
      folder.fixes.push(...kmlFixes(point, [childText(point, 'coordinates') ?? ''], [when], reading))
    } else if (point) marks.push(placemark)
  }
  for (const mark of marks) reading.drop('with no time, marking a place', childText(mark, 'name'), 'point')
  // A file with times often draws the same path again, as points or as lines.
  const [best = [], ...repeats] = [tracks, [...folders.values()], lines].filter((found) =>
    found.some(({ fixes }) => fixes.length > 1),
  )
  for (const { label } of repeats.flat()) reading.drop('drawn beside the timed track', label, 'path')
  return best
}

export function readXmlTracks(root: XmlElement, reading: Reading): Tracks {
  const format = localName(root)
  if (format !== 'gpx' && format !== 'kml')
    throw new InputError(`found XML that starts with ${describeValue(root.name)}, wanted GPX or KML`)
  reading.fact('Format', format.toUpperCase())
  reading.assume(NO_RCS)
  return { tracks: (format === 'gpx' ? readGpx : readKml)(root, reading), isGeographic: true, scale: 'absolute' }
}
