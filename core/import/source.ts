// Opens a file as far as its content says what it is. Names matter only for SigMF's two files, and for raw samples.
import { InputError } from '../errors'
import type { NumericArray } from '../formats/numeric-array'
import type { NamedBytes } from '../formats/read-archive'
import { isMat, readMat } from '../formats/read-mat'
import { isWav } from '../formats/read-wav'
import { BinaryError, readText, xmlPieces } from '../text/decode'
import { describeValue } from '../text/explain'
import { readJson } from '../text/read-json'
import type { ImportKind } from './options'
import { isFfd, isFfs, isGrasp, readFfd, readFfs, readGrasp } from './patterns/far-field'
import { fekoKind, isFeko, readFeko } from './patterns/feko'
import { isMsi, readMsi } from './patterns/msi'
import { isNec, readNec } from './patterns/nec'
import { isNsma, readNsma } from './patterns/nsma'
import { isOpenRcs, meltOpenRcs } from './patterns/reshape'
import type { PatternKind, PatternSamples } from './patterns/samples'
import { isStk, readStk } from './patterns/stk'
import { OptionNeeded, type Reading } from './reading'
import { sheetOfJson } from './table/from-json'
import { linesOf, type Sheet, sheetOf } from './table/sheet'
import { isGeoJson, readGeoJson } from './tracks/geojson'
import { gpxReader } from './tracks/gpx'
import { isIgc, readIgc } from './tracks/igc'
import { kmlReader } from './tracks/kml'
import { jsonLayout, textLayout } from './tracks/layouts'
import { isNmea, readNmea } from './tracks/nmea'
import { hasPositions } from './tracks/position-columns'
import { readXmlTracks, type TrackFile } from './tracks/track-file'
import { refuseKnownBytes, refuseKnownText } from './unread-formats'
import { isNamedRaw, pulseFromRaw, pulseFromWav } from './waveforms/from-recording'
import type { PulseSamples } from './waveforms/pulse'

export type Source =
  | { form: 'sheet'; sheet: Sheet }
  | { form: 'arrays'; arrays: NumericArray[] }
  | { form: 'tracks'; file: TrackFile }
  | { form: 'recording'; read(): PulseSamples }
  | { form: 'terrain' }
  /** `kind` is what the file says that it holds. */
  | { form: 'pattern'; kind: PatternKind; read(kind: PatternKind): PatternSamples }

type TextFormat<Result> = readonly [
  name: string,
  is: (text: string) => boolean,
  read: (text: string, reading: Reading) => Result,
]

const ANTENNA_FORMATS: readonly TextFormat<PatternSamples>[] = [
  ['NSMA', isNsma, readNsma],
  ['MSI/Planet', isMsi, readMsi],
  ['NEC output', isNec, readNec],
  ['STK antenna pattern', isStk, readStk],
  ['CST far-field source', isFfs, readFfs],
  ['HFSS far-field data', isFfd, readFfd],
  ['GRASP cuts', isGrasp, readGrasp],
]
const TRACK_FORMATS: readonly TextFormat<TrackFile>[] = [
  ['IGC', isIgc, readIgc],
  ['NMEA 0183', isNmea, readNmea],
]
const XML_FORMATS = [
  { root: 'gpx', format: 'GPX', reader: gpxReader },
  { root: 'trainingcenterdatabase', format: 'TCX', reader: gpxReader },
  { root: 'kml', format: 'KML', reader: kmlReader },
  { root: 'document', format: 'KML', reader: kmlReader },
]

export function textOf(bytes: Uint8Array, reading: Reading): string {
  const given = reading.has('encoding') ? reading.given('encoding') : undefined
  try {
    const { text, encoding, guessed } = readText(bytes, given)
    if (guessed) reading.givenOr('encoding', encoding, `the text is not Unicode; read as ${encoding}`)
    return text
  } catch (error) {
    throw given && error instanceof InputError ? new OptionNeeded(error.message, 'encoding') : error
  }
}

function openXml(pieces: Iterable<string>, reading: Reading): Source {
  const file = readXmlTracks(pieces, (root) => {
    const known = XML_FORMATS.find((format) => format.root === root)
    if (!known)
      throw new InputError(
        `found XML that starts with ${describeValue(root)}, wanted GPX, TCX or KML; save the data as CSV`,
      )
    reading.fact('Format', known.format)
    return known.reader(reading)
  })
  return { form: 'tracks', file }
}

/** One value, or one on each line (JSON Lines). */
function jsonIn(text: string): unknown {
  if (!/^\s*\{.*\}[ \t]*\n\s*\{/.test(text.slice(0, 100_000))) return readJson(text)
  return readJson(
    `[${linesOf(text)
      .map((line) => (line.trim() ? `${line},` : ''))
      .join('\n')
      .replace(/,(\n*)$/, '$1')}]`,
  )
}

function openText(text: string, wanted: ImportKind | undefined, reading: Reading): Source {
  const named = (format: string, open: () => Source): Source => {
    reading.fact('Format', format)
    return open()
  }
  const start = text.slice(0, 4000).replace(/^(\s|\/\/.*|\/\*[\s\S]*?\*\/)+/, '')
  if (!/\S/.test(text)) throw new InputError('the file is empty')
  refuseKnownText(text)
  if (start.startsWith('<')) return openXml([text], reading)
  if (/^(\{|\[\s*[{[])/.test(start) && !/^\[\[[-\d.e+]+ /.test(start)) {
    const json = jsonIn(text)
    if (isGeoJson(json)) {
      reading.fact('Format', 'GeoJSON')
      const content = readGeoJson(json, wanted === 'targets', reading)
      return 'rows' in content ? { form: 'sheet', sheet: content } : { form: 'tracks', file: content }
    }
    const layout = jsonLayout(json)
    return named(layout?.format ?? 'JSON records', () => ({
      form: 'sheet',
      sheet: layout?.sheet ?? sheetOfJson(json, hasPositions),
    }))
  }
  if (isFeko(text))
    return named('FEKO far field', () => ({
      form: 'pattern',
      kind: fekoKind(text),
      read: (kind) => readFeko(text, kind, reading),
    }))
  for (const [format, is, read] of ANTENNA_FORMATS)
    if (is(text)) return named(format, () => ({ form: 'pattern', kind: 'antenna', read: () => read(text, reading) }))
  for (const [format, is, read] of TRACK_FORMATS)
    if (is(text)) return named(format, () => ({ form: 'tracks', file: read(text, reading) }))
  if (isOpenRcs(text)) return named('Open RCS', () => ({ form: 'sheet', sheet: meltOpenRcs(text) }))
  const layout = textLayout(text)
  return named(layout?.format ?? 'Text table', () => ({ form: 'sheet', sheet: layout?.sheet ?? sheetOf(text) }))
}

/** One file that is no archive. */
export function openFile({ name, bytes }: NamedBytes, wanted: ImportKind | undefined, reading: Reading): Source {
  const recording = (format: string, read: () => PulseSamples): Source => {
    reading.fact('Format', format)
    return { form: 'recording', read }
  }
  const raw = (): Source => recording('Raw samples', () => pulseFromRaw(name, bytes, reading))
  if (isWav(bytes)) return recording('WAV', () => pulseFromWav(bytes, reading))
  if (isMat(bytes)) {
    reading.fact('Format', 'MAT-file')
    return { form: 'arrays', arrays: readMat(bytes) }
  }
  if (isNamedRaw(name, false) || (reading.has('datatype') && (wanted ?? 'waveform') === 'waveform')) return raw()
  refuseKnownBytes(bytes)
  const pieces = reading.has('encoding') ? undefined : xmlPieces(bytes)
  if (pieces) return openXml(pieces, reading)
  try {
    return openText(textOf(bytes, reading), wanted, reading)
  } catch (error) {
    if (!(error instanceof BinaryError)) throw error
    if (wanted === 'waveform' || isNamedRaw(name, true)) return raw()
    throw new InputError('found binary data of no known format; if it is raw I/Q, import it as a waveform')
  }
}
