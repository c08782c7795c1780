// Finds the data in what holds several things: an archive, a workbook, or the two files of a SigMF recording.
import { InputError } from '../errors'
import { isArchive, type NamedBytes, unpack } from '../formats/read-archive'
import { isNpy, readNpy } from '../formats/read-npy'
import { companionOf, readSigmf, SIGMF_PART } from '../formats/read-sigmf'
import { isWorkbook, readXlsx } from '../formats/read-xlsx'
import { readJson } from '../text/read-json'
import { kindOf } from './kinds'
import { checkLimit } from './limits'
import type { ImportKind, OptionKey } from './options'
import { listed, Reading } from './reading'
import { openFile, type Source, textOf } from './source'
import { withoutMargin } from './table/sheet'
import { tileFormatOf } from './terrain/recognise'
import { refuseKnownBytes, refuseKnownPackage } from './unread-formats'
import { pulseFromSigmf } from './waveforms/from-recording'

/** What comes with data, but is none. */
const PAPERS =
  /\.(pdf|docx?|pptx?|rtf|md|html?|css|js|py|m|png|jpe?g|gif|bmp|svg|ico|tiff?|dae|xsd|xsl|exe|dll|ini|url)$|(^|\/)(read.?me|licen[cs]e|copying|changelog|thumbs\.db)[^/]*$/i
/** To find the likeliest file of an archive, this many are opened, if they are no larger than this. */
const TRIALS = { files: 20, bytes: 2e6 }
/** Archives within archives. */
const DEEPEST = 2

/** One of several: the `usual`, unless the user says otherwise. */
function chosen<T extends { name: string }>(
  all: readonly T[],
  usual: T,
  noun: string,
  option: OptionKey,
  reading: Reading,
): T {
  const names = all.map(({ name }) => name)
  // "Sheet" also chooses a file, where there is no workbook to choose from.
  const key =
    option === 'member' && !reading.has('member') && reading.has('sheet') && !/\.xls[xm]$/i.test(usual.name)
      ? 'sheet'
      : option
  if (all.length === 1 && !reading.has(key)) return usual
  const others = listed(names.filter((name) => name !== usual.name))
  return all[names.indexOf(reading.givenOr(key, usual.name, `read the ${noun} ${usual.name}, not ${others}`, names))]
}

function openSigmf(members: readonly NamedBytes[], reading: Reading): Source {
  const metadata = members.filter(({ name }) => /meta$/i.test(name))
  const first = metadata.length > 0 ? chosen(metadata, metadata[0], 'recording', 'member', reading) : members[0]
  const companion = companionOf(first.name) ?? ''
  const data = members.find(({ name }) => name.toLowerCase() === companion.toLowerCase())
  if (!data) throw new InputError(`found half of a SigMF recording, wanted ${companion} with it`)
  reading.fact('Format', 'SigMF')
  const recording = readSigmf(readJson(textOf(first.bytes, reading)), data.bytes)
  return { form: 'recording', read: () => pulseFromSigmf(recording, reading) }
}

function openWorkbook(members: readonly NamedBytes[], reading: Reading): Source {
  reading.fact('Format', 'Excel workbook')
  const sheets = readXlsx(members)
  if (sheets.length === 0) throw new InputError('found a workbook with no sheet inside')
  const rows = chosen(sheets, sheets[0], 'sheet', 'sheet', reading).read()
  return { form: 'sheet', sheet: { rows: withoutMargin(rows.filter(({ cells }) => cells.some(Boolean))) } }
}

function stemOf(name: string): string {
  return name.replace(/^.*[/\\]/, '').replace(/\.[\w-]+(\.gz)?$/i, '')
}

/** The first file that holds what is `wanted`; failing that, the first that holds anything known. */
function likeliest(files: readonly NamedBytes[], wanted: ImportKind | undefined): NamedBytes {
  const kindIn = (file: NamedBytes): ImportKind | 'any' | undefined => {
    try {
      refuseKnownBytes(file.bytes)
      return file.bytes.length > TRIALS.bytes || isArchive(file.bytes)
        ? 'any'
        : kindOf(openSource([file], wanted, new Reading({})))
    } catch (error) {
      if (error instanceof InputError) return undefined
      throw error
    }
  }
  const kinds = files.length > 1 ? files.slice(0, TRIALS.files).map(kindIn) : []
  // A shapefile comes with several others, and is the one to be refused by name.
  const shapefile = files.findIndex(({ name }) => /\.shp$/i.test(name))
  const places = [
    wanted ? kinds.indexOf(wanted) : -1,
    wanted ? kinds.indexOf('any') : -1,
    kinds.findIndex(Boolean),
    shapefile,
  ]
  return files[places.find((place) => place >= 0) ?? 0]
}

function chosenMember(
  members: readonly NamedBytes[],
  wanted: ImportKind | undefined,
  isInner: boolean,
  reading: Reading,
): NamedBytes {
  const names = members.map(({ name }) => name)
  refuseKnownPackage(names)
  const data = members.filter(({ name, bytes }) => bytes.length > 0 && !PAPERS.test(name))
  if (data.length === 0)
    throw new InputError(`found no data file in the archive${names.length > 0 ? `, only ${listed(names)}` : ''}`)
  if (isInner && data.length > 1)
    throw new InputError('found an archive of several files within an archive; unpack it first')
  const member = isInner ? data[0] : chosen(data, likeliest(data, wanted), 'file', 'member', reading)
  reading.fact('File', member.name)
  return member
}

/** `files` is one file, or the two of a SigMF recording. */
export function openSource(
  files: readonly NamedBytes[],
  wanted: ImportKind | undefined,
  reading: Reading,
  depth = 0,
): Source {
  for (const { bytes } of files) checkLimit('bytes', bytes.length)
  const members = files.flatMap((file) => (SIGMF_PART.test(file.name) ? [file] : unpack(file)))
  const sigmf = members.filter(({ name }) => SIGMF_PART.test(name))
  if (sigmf.length > 0) return openSigmf(sigmf, reading)
  if ((!wanted || members.length === 1) && members.some(tileFormatOf)) return { form: 'terrain' }
  if (isWorkbook(members)) return openWorkbook(members, reading)
  if (members.length > 0 && members.every(({ bytes }) => isNpy(bytes))) {
    reading.fact('Format', 'NumPy')
    return { form: 'arrays', arrays: members.map(({ name, bytes }) => readNpy(bytes, stemOf(name))) }
  }
  if (!isArchive(files[0].bytes)) return openFile(files[0], wanted, reading)
  if (depth > DEEPEST) throw new InputError('found archives within archives; unpack them first')
  const isWrapper = members.length === 1 && members[0].name === files[0].name.replace(/\.gz$/i, '')
  return openSource(
    [isWrapper ? members[0] : chosenMember(members, wanted, depth > 0, reading)],
    wanted,
    reading,
    depth + 1,
  )
}
