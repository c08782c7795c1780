// Opens a file as far as its content says what it is. Names matter only to pair SigMF's two files.
import { InputError } from '../errors'
import { hasSignature, type NumericArray } from '../formats/numeric-array'
import { type NamedBytes, unpack } from '../formats/read-archive'
import { isMat, readMat } from '../formats/read-mat'
import { isNpy, readNpy } from '../formats/read-npy'
import { companionOf, readSigmf, SIGMF_PART, type SigmfRecording } from '../formats/read-sigmf'
import { isWorkbook, readXlsx } from '../formats/read-xlsx'
import { readXml, type XmlElement } from '../formats/read-xml'
import { readText } from '../text/decode'
import { readJson } from '../text/read-json'
import { checkLimit } from './limits'
import { isFfd, isFfs, readFfd, readFfs } from './patterns/far-field'
import { fekoKind, isFeko, readFeko } from './patterns/feko'
import { isMsi, readMsi } from './patterns/msi'
import { isOpenRcs, meltOpenRcs } from './patterns/reshape'
import type { PatternKind, PatternSamples } from './patterns/samples'
import { listed, OptionNeeded, type Reading } from './reading'
import { sheetOfRecords } from './table/from-data'
import { type Sheet, sheetOf, withoutMargin } from './table/sheet'

export type Source =
  | { form: 'sheet'; sheet: Sheet }
  | { form: 'arrays'; arrays: NumericArray[] }
  | { form: 'xml'; root: XmlElement }
  | { form: 'sigmf'; recording: SigmfRecording }
  /** `kind` is what the file says that it holds. */
  | { form: 'pattern'; kind: PatternKind; read(kind: PatternKind): PatternSamples }

const UNREADABLE: readonly [signature: string, found: string][] = [
  ['\xd0\xcf\x11\xe0', 'an old Excel workbook (.xls); save it as .xlsx or CSV'],
  ['\x89HDF', 'an HDF5 file; save the array as .npy, or as .mat with -v7'],
  ['%PDF', 'a PDF, wanted the data itself'],
]

/** One of several sheets, or files in an archive: the first, unless the user says otherwise. */
function chosen<T extends { name: string }>(all: readonly T[], noun: string, reading: Reading): T {
  if (all.length === 0) throw new InputError(`found no ${noun} inside`)
  const names = all.map(({ name }) => name)
  if (all.length === 1) return all[0]
  return all[names.indexOf(reading.givenOr('sheet', names[0], `read the first ${noun} of ${listed(names)}`, names))]
}

function textOf(bytes: Uint8Array, reading: Reading): string {
  const given = reading.has('encoding') ? reading.given('encoding') : undefined
  try {
    const { text, encoding, guessed } = readText(bytes, given)
    if (guessed) reading.givenOr('encoding', encoding, `the text is not Unicode; read as ${encoding}`)
    return text
  } catch (error) {
    throw given && error instanceof InputError ? new OptionNeeded(error.message, 'encoding') : error
  }
}

function openText(text: string, reading: Reading): Source {
  const pattern = (format: string, kind: PatternKind, read: (kind: PatternKind) => PatternSamples): Source => {
    reading.fact('Format', format)
    return { form: 'pattern', kind, read }
  }
  const start = text.slice(0, 1000).trimStart()
  if (text.trim() === '') throw new InputError('the file is empty')
  if (start.startsWith('<')) return { form: 'xml', root: readXml(text) }
  if (isFeko(text)) return pattern('FEKO far field', fekoKind(text), (kind) => readFeko(text, kind, reading))
  if (isMsi(text)) return pattern('MSI/Planet', 'antenna', () => readMsi(text, reading))
  if (isFfs(text)) return pattern('CST far-field source', 'antenna', () => readFfs(text, reading))
  if (isFfd(text)) return pattern('HFSS far-field data', 'antenna', () => readFfd(text))
  const [format, read] = /^(\[\s*)?\{/.test(start)
    ? ['JSON records', (json: string) => sheetOfRecords(readJson(json))]
    : isOpenRcs(text)
      ? ['Open RCS', meltOpenRcs]
      : ['Text table', sheetOf]
  reading.fact('Format', format)
  return { form: 'sheet', sheet: read(text) }
}

function openSigmf(members: readonly NamedBytes[], reading: Reading): Source {
  const metadata = members.filter(({ name }) => /meta$/i.test(name))
  const first = metadata.length > 0 ? chosen(metadata, 'recording', reading) : members[0]
  const companion = companionOf(first.name) ?? ''
  const data = members.find(({ name }) => name.toLowerCase() === companion.toLowerCase())
  if (!data) throw new InputError(`found half of a SigMF recording, wanted ${companion} with it`)
  reading.fact('Format', 'SigMF')
  return { form: 'sigmf', recording: readSigmf(readJson(textOf(first.bytes, reading)), data.bytes) }
}

function stemOf(name: string): string {
  return name.replace(/^.*[/\\]/, '').replace(/\.[\w-]+(\.gz)?$/i, '')
}

/** `files` is one file, or the two of a SigMF recording. */
export function openSource(files: readonly NamedBytes[], reading: Reading): Source {
  for (const { bytes } of files) checkLimit('bytes', bytes.length)
  const members = files.flatMap((file) => (SIGMF_PART.test(file.name) ? [file] : unpack(file)))
  const sigmf = members.filter(({ name }) => SIGMF_PART.test(name))
  if (sigmf.length > 0) return openSigmf(sigmf, reading)
  if (isWorkbook(members)) {
    reading.fact('Format', 'Excel workbook')
    const rows = chosen(readXlsx(members), 'sheet', reading).read()
    return { form: 'sheet', sheet: { rows: withoutMargin(rows.filter(({ cells }) => cells.some(Boolean))) } }
  }
  if (members.length > 0 && members.every(({ bytes }) => isNpy(bytes))) {
    reading.fact('Format', 'NumPy')
    return { form: 'arrays', arrays: members.map(({ name, bytes }) => readNpy(bytes, stemOf(name))) }
  }
  // A KMZ keeps icons beside its KML.
  const maps = members.filter(({ name }) => /\.kml$/i.test(name))
  const { bytes } = chosen(maps.length > 0 ? maps : members, 'file', reading)
  const [, unreadable] = UNREADABLE.find(([signature]) => hasSignature(bytes, signature)) ?? []
  if (unreadable) throw new InputError(`found ${unreadable}`)
  if (!isMat(bytes)) return openText(textOf(bytes, reading), reading)
  reading.fact('Format', 'MAT-file')
  return { form: 'arrays', arrays: readMat(bytes) }
}
