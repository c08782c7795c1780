// Bytes in, a part of a scenario out, with an account of what was understood.
import * as z from 'zod'
import { InputError } from '../errors'
import type { NamedBytes } from '../formats/read-archive'
import { checkAgainst, describeProblem } from '../scenario/parse'
import { antennaSchema, type MaskPoint, maskSchema, platformSchema, signatureSchema, waveformSchema } from '../schema'
import { LIMITS } from '../schema/limits'
import { formatSi } from '../text/si'
import { IdMaker } from './ids'
import type { ImportKind, ImportOptions, OptionKey } from './options'
import { antennaOf, signatureOf, type TableAntenna, type TableSignature } from './patterns/parts'
import { ANGLE, patternKindOf, readPatternTable } from './patterns/pattern-table'
import type { PatternKind, PatternSamples } from './patterns/samples'
import { type Fact, type Note, OptionNeeded, Reading, type Setting } from './reading'
import { openSource, type Source } from './source'
import { sheetOfArrays, withVectorsSplit } from './table/from-data'
import { hasColumns } from './table/header'
import type { Sheet } from './table/sheet'
import { TIME } from './table/times'
import type { Origin } from './tracks/earth'
import { readXmlTracks } from './tracks/gpx-kml'
import { hasPositions } from './tracks/motion-columns'
import { type PlatformInput, platformsOf } from './tracks/platforms'
import { readTargetTable } from './tracks/target-table'
import { readTrackTable } from './tracks/track-table'
import { pulseFromArrays } from './waveforms/from-arrays'
import { hasComplexNumbers, IN_PHASE, pulseFromTable, QUADRATURE } from './waveforms/from-table'
import { MASK_BAND, MASK_LEVEL, readMask } from './waveforms/mask'
import { chosenChannel, type PulseSamples, type Rates, type SampledWaveform, waveformOf } from './waveforms/pulse'

export type ImportRequest = {
  /** One file, or the two of a SigMF recording. */
  files: readonly NamedBytes[]
  /** Told from the content if not given. */
  kind?: ImportKind
  options?: ImportOptions
  /** Of the scenario that the part is for. */
  origin?: Origin
  takenIds?: readonly string[]
  /** Of the waveform that this one replaces. They hold where the file gives none. */
  rates?: Rates
}

export type Imported =
  | { kind: 'antenna'; part: TableAntenna }
  | { kind: 'signature'; part: TableSignature }
  /** `origin` is where geographic positions were laid about. */
  | { kind: 'track' | 'targets'; part: PlatformInput[]; origin?: Origin }
  | { kind: 'waveform'; part: SampledWaveform }
  | { kind: 'spectrum'; part: MaskPoint[] }

/** `option` is the one that would settle it. */
export type Refusal = { message: string; option?: OptionKey }

/** Plain data, so that a worker can post it. It has either `imported` or `refusal`. */
export type ImportReport = {
  kind?: ImportKind
  imported?: Imported
  refusal?: Refusal
  facts: Fact[]
  notes: Note[]
  settings: Setting[]
  /** Options that were given, but do not bear on this file. */
  unused: OptionKey[]
}

const platformsSchema = z.array(platformSchema).max(LIMITS.platforms)
const SCHEMAS = {
  antenna: antennaSchema,
  signature: signatureSchema,
  track: platformsSchema,
  targets: platformsSchema,
  waveform: waveformSchema,
  spectrum: maskSchema,
}

export const KIND_NAMES: Record<ImportKind, string> = {
  antenna: 'an antenna pattern',
  signature: 'an RCS signature',
  track: 'a track',
  targets: 'a list of targets',
  waveform: 'a waveform',
  spectrum: 'a spectrum mask',
}

function kindOfSheet(sheet: Sheet): ImportKind | undefined {
  if (hasPositions(sheet)) return hasColumns(sheet, TIME) ? 'track' : 'targets'
  if (hasColumns(sheet, IN_PHASE, QUADRATURE)) return 'waveform'
  const pattern = patternKindOf(sheet)
  if (pattern) return pattern
  if (hasColumns(sheet, MASK_BAND, MASK_LEVEL)) return 'spectrum'
  return hasComplexNumbers(sheet) ? 'waveform' : undefined
}

function kindOf(source: Source): ImportKind | undefined {
  switch (source.form) {
    case 'pattern':
      return source.kind
    case 'xml':
      return 'track'
    case 'sigmf':
      return 'waveform'
    case 'sheet':
      return kindOfSheet(source.sheet)
    case 'arrays': {
      const names = withVectorsSplit(source.arrays).map(({ name }) => name.replace(/.*\./, ''))
      const header = { rows: [{ cells: names, line: 1 }] }
      return kindOfSheet(header) ?? (hasColumns(header, ANGLE) ? undefined : 'waveform')
    }
  }
}

function refuseKind(source: Source, wanted: ImportKind): never {
  const found = kindOf(source)
  throw new InputError(`found ${found ? KIND_NAMES[found] : 'other data'}, wanted ${KIND_NAMES[wanted]}`)
}

function sheetIn(source: Source, kind: ImportKind, reading: Reading): Sheet {
  if (source.form === 'sheet') return source.sheet
  return source.form === 'arrays' ? sheetOfArrays(source.arrays, reading) : refuseKind(source, kind)
}

function patternIn(source: Source, kind: PatternKind, reading: Reading): PatternSamples {
  if (source.form !== 'pattern') return readPatternTable(sheetIn(source, kind, reading), kind, reading)
  return source.kind === kind ? source.read(kind) : refuseKind(source, kind)
}

function pulseIn(source: Source, reading: Reading): PulseSamples {
  if (source.form === 'arrays') return pulseFromArrays(source.arrays, reading)
  if (source.form !== 'sigmf') return pulseFromTable(sheetIn(source, 'waveform', reading), reading)
  const { datatype, sampleRate, frequency, captures, channels, readChannel } = source.recording
  reading.fact('Datatype', /^.f/.test(datatype) ? datatype : `${datatype}, scaled so that full scale is 1`)
  if (frequency !== undefined) reading.fact('Recorded at', formatSi(frequency, 'Hz', 9))
  if (captures > 1) reading.assume(`the ${captures} captures are one pulse, end to end`)
  return { ...readChannel(chosenChannel(channels, reading)), sampleRate }
}

function read(source: Source, kind: ImportKind, request: ImportRequest, reading: Reading): Imported {
  const ids = new IdMaker(request.takenIds)
  switch (kind) {
    case 'antenna':
      return { kind, part: antennaOf(patternIn(source, kind, reading), reading) }
    case 'signature':
      return { kind, part: signatureOf(patternIn(source, kind, reading), reading) }
    case 'track': {
      const tracks =
        source.form === 'xml'
          ? readXmlTracks(source.root, reading)
          : readTrackTable(sheetIn(source, kind, reading), reading)
      const { platforms, origin } = platformsOf(tracks, request.origin, ids, reading)
      return { kind, part: platforms, origin }
    }
    case 'targets': {
      const { platforms, origin } = readTargetTable(sheetIn(source, kind, reading), request.origin, ids, reading)
      return { kind, part: platforms, origin }
    }
    case 'waveform': {
      const { id } = ids.identity('imported-pulse', 'pulse')
      return { kind, part: waveformOf(pulseIn(source, reading), { id }, request.rates, reading) }
    }
    case 'spectrum':
      return { kind, part: readMask(sheetIn(source, kind, reading), reading) }
  }
}

/** Bad input gives a report with a `refusal`; it never throws. */
export function importFile(request: ImportRequest): ImportReport {
  const reading = new Reading(request.options ?? {})
  let { kind } = request
  const report = (outcome: Pick<ImportReport, 'imported' | 'refusal'>): ImportReport => {
    const { facts, notes, settings, unusedOptions } = reading
    return { kind, ...outcome, facts, notes, settings, unused: unusedOptions }
  }
  try {
    const source = openSource(request.files, reading)
    kind ??= kindOf(source)
    if (!kind) throw new InputError('found a table whose header does not say what it holds; say what to import it as')
    const imported = read(source, kind, request, reading)
    const { problems } = checkAgainst(SCHEMAS[kind], imported.part)
    if (problems)
      throw new InputError(`it does not make ${KIND_NAMES[kind]}: ${describeProblem(problems[0], imported.part)}`)
    return report({ imported })
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    return report({
      refusal: { message: error.message, option: error instanceof OptionNeeded ? error.option : undefined },
    })
  }
}
