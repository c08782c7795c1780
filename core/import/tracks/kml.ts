// KML. Links are never followed, and descriptions never read.
import { InputError } from '../../errors'
import { childrenOf, childText, descendantsOf, type XmlElement } from '../../formats/read-xml'
import type { Reading } from '../reading'
import { numberIn } from '../table/cells'
import { secondsIn } from '../table/dates'
import { type Fix, spanOf, spreadOver, type Track, zigzags } from './fixes'
import type { Mark, TrackFile, XmlReader } from './track-file'

type Timed = { times: number[]; fixes: Fix[] }

/** KML puts longitude first. */
function fixAt(text: string, time = Number.NaN): Fix {
  const [longitude, latitude, altitude] = text.trim().split(/[\s,]+/)
  return { time, position: [numberIn(latitude), numberIn(longitude), numberIn(altitude)] }
}

/** The `begin`, `end` or `when` of a placemark, or else of the folder that holds it. */
function timeOf(element: XmlElement | undefined, holder: string, name: string): number {
  const own = childText(childrenOf(element, holder)[0], name)
  return own || !element?.parent || element.parent.children.length > 20
    ? secondsIn(own)
    : timeOf(element.parent, holder, name)
}

function countOf(tracks: readonly Track[]): number {
  return tracks.reduce((sum, { fixes }) => sum + (fixes.length > 1 ? fixes.length : 0), 0)
}

/** The timed points of one folder are one track, unless it zigzags between targets that their names tell apart. */
function tracksOfFolder(folder: XmlElement | undefined, fixes: Fix[], names: (string | undefined)[]): Track[] {
  const whole = [{ label: childText(folder, 'name'), fixes }]
  const byName = new Map<string | undefined, Fix[]>()
  for (const [i, fix] of fixes.entries()) {
    if (!byName.get(names[i])?.push(fix)) byName.set(names[i], [fix])
    if (2 * byName.size > fixes.length || byName.size > 1000) return whole
  }
  const named = [...byName].map(([label, own]) => ({ label, fixes: own }))
  const start = (track: Track): Track => ({ fixes: track.fixes.slice(0, 1000) })
  return spanOf(named) > spanOf(whole) && zigzags(whole.map(start), named.map(start), true) ? named : whole
}

export function kmlReader(reading: Reading): XmlReader {
  const [tracks, spans, lines]: Track[][] = [[], [], []]
  const folders = new Map<XmlElement | undefined, { fixes: Fix[]; names: (string | undefined)[] }>()
  const marks: Mark[] = []
  const timed = new Map<XmlElement, Timed>()
  const unused = new Set<string>()
  reading.listUnused('fields', () => unused)

  const checkMode = (geometry: XmlElement, fixes: Fix[]): Fix[] => {
    const mode = childText(geometry, 'altitudemode') ?? childText(geometry.parent, 'altitudemode') ?? 'clampToGround'
    if (mode !== 'absolute' && fixes.some(({ position }) => position[2]))
      reading.warn(`the altitude mode is ${mode}; the heights were kept, as metres above sea level`)
    return fixes
  }
  const addLine = (line: Track, placemark: XmlElement): void => {
    const [begin, end] = ['begin', 'end'].map((name) => timeOf(placemark, 'timespan', name))
    const list = end > begin ? spans : lines
    if (end > begin) spreadOver(line.fixes, begin, end, reading)
    // A path that changes colour is drawn as many lines, each from the end of the one before.
    const [before, first] = [list.at(-1)?.fixes, line.fixes[0]]
    const last = before?.at(-1)
    const goesOn =
      last && first && String(last.position) === String(first.position) && !(first.time !== last.time && end > begin)
    if (goesOn && (end > begin || line.fixes.length === 2)) for (const fix of line.fixes.slice(1)) before?.push(fix)
    else list.push(line)
  }
  const addPlacemark = (placemark: XmlElement): void => {
    const label = childText(placemark, 'name')
    for (const track of descendantsOf(placemark, 'track')) {
      const { times = [], fixes = [] } = timed.get(track) ?? {}
      timed.delete(track)
      if (times.length !== fixes.length)
        throw new InputError(
          `found a track with ${times.length} times and ${fixes.length} positions, wanted as many of each`,
        )
      for (const [i, fix] of fixes.entries()) fix.time = times[i]
      tracks.push({ label, fixes: checkMode(track, fixes) })
    }
    for (const line of descendantsOf(placemark, 'linestring')) {
      const tuples = (childText(line, 'coordinates') ?? '').matchAll(/[^\s,]+(?:\s*,\s*[^\s,]+){0,2}/g)
      const fixes = Array.from(tuples, ([tuple]) => fixAt(tuple))
      addLine({ label, fixes: checkMode(line, fixes) }, placemark)
    }
    for (const _ of descendantsOf(placemark, 'polygon')) reading.drop('enclosing an area', label, 'polygon')
    const [point] = descendantsOf(placemark, 'point')
    if (!point) return
    const when =
      childText(childrenOf(placemark, 'timestamp')[0], 'when') ??
      childText(childrenOf(placemark, 'timespan')[0], 'begin')
    const fix = fixAt(childText(point, 'coordinates') ?? '', secondsIn(when))
    if (when) {
      const folder = folders.get(placemark.parent) ?? { fixes: [], names: [] }
      folders.set(placemark.parent, folder)
      folder.fixes.push(...checkMode(point, [fix]))
      folder.names.push(label)
    } else marks.push({ name: label, ...fix })
  }
  const take = (element: XmlElement): boolean => {
    const { name, parent, text, attributes } = element
    if (parent?.name === 'track' && (name === 'when' || name === 'coord')) {
      const track = timed.get(parent) ?? { times: [], fixes: [] }
      timed.set(parent, track)
      if (name === 'when') track.times.push(secondsIn(text))
      else track.fixes.push(fixAt(text))
    } else if (name === 'placemark') addPlacemark(element)
    else if (/^(angles|data|simpledata|simplearraydata)$/.test(name)) unused.add(attributes.name ?? name)
    else return /^(value|description|style|stylemap)$/.test(name)
    return true
  }
  const finish = (root: XmlElement): TrackFile => {
    const points = [...folders].flatMap(([folder, { fixes, names }]) => tracksOfFolder(folder, fixes, names))
    // A file with times often draws the same path again, as points or as lines.
    const drawings = [tracks, ...(countOf(spans) > 2 * countOf(points) ? [spans, points] : [points, spans]), lines]
    const [best = [], ...repeats] = drawings.filter(countOf)
    for (const { label } of repeats.flat()) reading.drop('drawn beside the timed track', label, 'path')
    if (best.length === 0 && marks.length === 0 && descendantsOf(root, 'networklink').length > 0)
      throw new InputError(
        'found KML that only links to other files, which are never fetched; import the file that it links to',
      )
    return { tracks: best, marks }
  }
  return { take, finish }
}
