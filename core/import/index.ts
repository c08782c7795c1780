// Bytes in, a part of a scenario out, with an account of what was understood.
import { InputError } from '../errors'
import type { NamedBytes } from '../formats/read-archive'
import type { Vec3 } from '../math/vector'
import { checkAgainst, describeProblem } from '../scenario/parse'
import { antennaSchema, type MaskPoint, maskSchema, platformSchema, signatureSchema, waveformSchema } from '../schema'
import { LIMITS } from '../schema/limits'
import { type Terrain, terrainSchema } from '../schema/terrain'
import { openSource } from './containers'
import { IdMaker } from './ids'
import { KIND_NAMES, kindOf, refuseKind } from './kinds'
import { checkLimit } from './limits'
import type { ImportKind, ImportOptions, OptionKey } from './options'
import { antennaOf, signatureOf, type TableAntenna, type TableSignature } from './patterns/parts'
import { readPatternTable } from './patterns/pattern-table'
import type { PatternKind, PatternSamples } from './patterns/samples'
import { counted, type Fact, type Note, type OptionNeeded, Reading, type Setting } from './reading'
import type { Source } from './source'
import { sheetOfArrays } from './table/from-arrays'
import type { Sheet } from './table/sheet'
import type { Origin } from './tracks/earth'
import { type PlatformInput, platformsOf } from './tracks/platforms'
import { readTargetTable } from './tracks/target-table'
import { marksIn, tracksIn } from './tracks/track-file'
import { readTrackTable } from './tracks/track-table'
import { pulseFromArrays } from './waveforms/from-arrays'
import { pulseFromTable } from './waveforms/from-table'
import { readMask } from './waveforms/mask'
import { type PulseSamples, type Rates, type SampledWaveform, waveformOf } from './waveforms/pulse'

export type ImportRequest = {
  /** One file, the two of a SigMF recording, or any number of terrain's tiles. */
  files: readonly NamedBytes[]
  /** Told from the content if not given. */
  kind?: ImportKind
  options?: ImportOptions
  /** Of the scenario that the part is for. */
  origin?: Origin
  /** Whoever asks will set the scenario's origin, so the centre of terrain will do if there is none. */
  setsOrigin?: boolean
  /** Where its sensors stand. With no origin to go by, a track is laid clear of them. */
  sensors?: readonly Vec3[]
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
  | { kind: 'terrain'; part: Terrain; origin: Origin }

/** `option` is the one that would settle it, and `suggested` a value for it. */
export type Refusal = { message: string; option?: OptionKey; suggested?: string }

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

const SCHEMAS = {
  antenna: antennaSchema,
  signature: signatureSchema,
  track: platformSchema,
  targets: platformSchema,
  waveform: waveformSchema,
  spectrum: maskSchema,
  terrain: terrainSchema,
}
/** The schema copies what it checks, so a long track is checked this many legs at a time. */
const CHECKED_LEGS = 1000

/** Refuses a part that a scenario could not hold. */
function check({ kind, part }: Imported): void {
  const checkPiece = (piece: unknown): void => {
    const { problems } = checkAgainst(SCHEMAS[kind], piece)
    if (problems) throw new InputError(`it does not make ${KIND_NAMES[kind]}: ${describeProblem(problems[0], piece)}`)
  }
  if (kind === 'spectrum') checkLimit('points', part.length)
  if (kind !== 'track' && kind !== 'targets') {
    checkPiece(part)
    return
  }
  if (part.length > LIMITS.platforms)
    throw new InputError(
      `found ${counted(part.length, 'platform')}, wanted at most the ${LIMITS.platforms.toLocaleString('en')} that a scenario may have`,
    )
  for (const { waypoints, ...platform } of part) {
    if (!waypoints) checkPiece(platform)
    for (let at = 0; waypoints && at < waypoints.length - 1; at += CHECKED_LEGS)
      checkPiece({ ...platform, waypoints: waypoints.slice(at, at + CHECKED_LEGS + 1) })
  }
}

function sheetIn(source: Source, kind: ImportKind, reading: Reading): Sheet {
  if (source.form === 'sheet') return source.sheet
  if (source.form === 'arrays') return sheetOfArrays(source.arrays, reading)
  return (source.form === 'tracks' && kind === 'targets' && marksIn(source.file, reading)) || refuseKind(source, kind)
}

function patternIn(source: Source, kind: PatternKind, reading: Reading): PatternSamples {
  if (source.form !== 'pattern') return readPatternTable(sheetIn(source, kind, reading), kind, reading)
  return source.kind === kind ? source.read(kind) : refuseKind(source, kind)
}

function pulseIn(source: Source, reading: Reading): PulseSamples {
  if (source.form === 'arrays') return pulseFromArrays(source.arrays, reading)
  return source.form === 'recording' ? source.read() : pulseFromTable(sheetIn(source, 'waveform', reading), reading)
}

function read(
  source: Source,
  kind: Exclude<ImportKind, 'terrain'>,
  request: ImportRequest,
  reading: Reading,
): Imported {
  const ids = new IdMaker(request.takenIds)
  switch (kind) {
    case 'antenna':
      return { kind, part: antennaOf(patternIn(source, kind, reading), request.files[0].name, reading) }
    case 'signature':
      return { kind, part: signatureOf(patternIn(source, kind, reading), reading) }
    case 'track': {
      const tracks =
        source.form === 'tracks'
          ? tracksIn(source.file, reading)
          : readTrackTable(sheetIn(source, kind, reading), reading)
      const { platforms, origin } = platformsOf(tracks, request, ids, reading)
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

function reportOf(kind: ImportKind | undefined, reading: Reading, outcome?: Imported | InputError): ImportReport {
  const { facts, notes, settings, unusedOptions } = reading
  const account = { kind, facts, notes, settings, unused: unusedOptions }
  if (!(outcome instanceof InputError)) return { ...account, imported: outcome }
  const { option, suggested }: Partial<OptionNeeded> = outcome
  return { ...account, refusal: { message: outcome.message, option, suggested } }
}

/** As `importFiles`, but at once. Of terrain it tells only the `kind`. */
export function importFile(request: ImportRequest): ImportReport {
  const reading = new Reading(request.options ?? {})
  let { kind } = request
  try {
    const source = openSource(request.files, kind, reading)
    kind ??= kindOf(source)
    if (!kind) throw new InputError('found a table whose header does not say what it holds; say what to import it as')
    if (kind === 'terrain') return source.form === 'terrain' ? reportOf(kind, reading) : refuseKind(source, kind)
    const imported = read(source, kind, request, reading)
    check(imported)
    return reportOf(kind, reading, imported)
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    return reportOf(kind, reading, error)
  }
}

/** Bad input gives a report with a `refusal`; it never throws. */
export async function importFiles(request: ImportRequest): Promise<ImportReport> {
  const report = request.kind === 'terrain' ? undefined : importFile(request)
  if (report && report.kind !== 'terrain') return report
  const reading = new Reading(request.options ?? {})
  try {
    const { readTerrain } = await import('./terrain')
    const imported: Imported = { kind: 'terrain', ...(await readTerrain(request, reading)) }
    check(imported)
    return reportOf('terrain', reading, imported)
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    return reportOf('terrain', reading, error)
  }
}
