// GPX, and Garmin's TCX. Each point becomes a fix as soon as it has been parsed.
import { childrenOf, childText, descendantsOf, type XmlElement } from '../../formats/read-xml'
import type { Reading } from '../reading'
import { numberIn } from '../table/cells'
import { secondsIn } from '../table/dates'
import { type Fix, NO_FIX, type Track } from './fixes'
import type { Mark, TrackFile, XmlReader } from './track-file'

/** What a point holds that is read. */
const READ = /^(time|ele|name|fix|position|altitudemeters)$/

function leavesOf(element: XmlElement): string[] {
  return element.children.length > 0 ? element.children.flatMap(leavesOf) : [element.name]
}

function fixOf(point: XmlElement): Fix {
  const [position] = childrenOf(point, 'position')
  const { lat = childText(position, 'latitudedegrees'), lon = childText(position, 'longitudedegrees') } =
    point.attributes
  const height = childText(point, 'ele') ?? childText(point, 'altitudemeters')
  return { time: secondsIn(childText(point, 'time')), position: [numberIn(lat), numberIn(lon), numberIn(height)] }
}

export function gpxReader(reading: Reading): XmlReader {
  const fixesIn = new Map<XmlElement | undefined, Fix[]>()
  const marks: Mark[] = []
  const unused = new Set<string>()
  reading.listUnused('fields', () => unused)
  const take = (point: XmlElement): boolean => {
    if (!/^(trkpt|rtept|wpt|trackpoint)$/.test(point.name)) return false
    for (const child of point.children) if (!READ.test(child.name)) for (const name of leavesOf(child)) unused.add(name)
    const fix = fixOf(point)
    if (childText(point, 'fix') === 'none') reading.drop(NO_FIX, '', 'point')
    else if (point.name === 'wpt') marks.push({ name: childText(point, 'name'), ...fix })
    else if (!fixesIn.get(point.parent)?.push(fix)) fixesIn.set(point.parent, [fix])
    return true
  }
  const finish = (root: XmlElement): TrackFile => {
    const fixesOf = (element: XmlElement): Fix[] => fixesIn.get(element) ?? []
    const tracks = root.children.flatMap((element): Track[] => {
      const label = childText(element, 'name')
      if (element.name === 'rte') return [{ label, fixes: fixesOf(element) }]
      const segments = childrenOf(element, 'trkseg')
      if (segments.length > 1)
        reading.assume('each segment of a track is a platform of its own, with no echo in the gaps')
      return segments.map((segment) => ({ label, fixes: fixesOf(segment) }))
    })
    // The laps of an activity follow one another.
    for (const outing of ['activity', 'course'].flatMap((name) => descendantsOf(root, name)))
      tracks.push({ label: childText(outing, 'name'), fixes: descendantsOf(outing, 'track').flatMap(fixesOf) })
    return { tracks, marks, marksMakeRoute: true }
  }
  return { take, finish }
}
