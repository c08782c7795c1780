// What the formats made for maps and receivers hold: paths, and marked places beside them.
import { InputError } from '../../errors'
import { readXml, type XmlElement } from '../../formats/read-xml'
import type { Reading } from '../reading'
import { type Sheet, titledSheet } from '../table/sheet'
import type { Fix, Track, Tracks } from './fixes'

export type Mark = Fix & { name?: string }
/** Positions are `Place`s. Times are from 1970, unless they are only `isClock` times of day. */
export type TrackFile = { tracks: Track[]; marks?: Mark[]; marksMakeRoute?: boolean; isClock?: boolean }
/** `take` is `readXml`'s, and `finish` is given what it has left. */
export type XmlReader = { take(element: XmlElement): boolean; finish(root: XmlElement): TrackFile }

/** `readerFor` is given the name of the root element. */
export function readXmlTracks(pieces: Iterable<string>, readerFor: (root: string) => XmlReader): TrackFile {
  let reader: XmlReader | undefined
  const rootOf = (element: XmlElement): XmlElement => (element.parent ? rootOf(element.parent) : element)
  const root = readXml(pieces, (element) => {
    reader ??= readerFor(rootOf(element).name)
    return reader.take(element)
  })
  return (reader ?? readerFor(root.name)).finish(root)
}

export function holdsOnlyMarks({ tracks, marks = [], marksMakeRoute }: TrackFile): boolean {
  return tracks.length === 0 && marks.length > 0 && !(marksMakeRoute && marks.length > 1)
}

export function tracksIn(file: TrackFile, reading: Reading): Tracks {
  const { marks = [], isClock } = file
  let { tracks } = file
  if (holdsOnlyMarks(file))
    throw new InputError('found only marked places with no times, wanted a track; import them as a list of targets')
  if (tracks.length === 0 && marks.length > 0) {
    reading.assume('the file has only waypoints; they were joined in order')
    tracks = [{ fixes: marks.map(({ time, position }) => ({ time, position })) }]
  } else for (const { name } of marks) reading.drop('marking a place beside the track', name, 'point')
  return { tracks, isGeographic: true, scale: isClock ? 'clock' : 'absolute' }
}

/** The marked places, as a list of targets. */
export function marksIn({ tracks, marks = [] }: TrackFile, reading: Reading): Sheet | undefined {
  if (marks.length === 0) return undefined
  for (const { label } of tracks) reading.drop('beside the marked places', label, 'track')
  return titledSheet(
    ['name', 'latitude', 'longitude', 'altitude (m)'],
    marks,
    ({ name = '', position: [a, b, height] }) => [name, ...[a, b, height || 0].map(String)],
  )
}
