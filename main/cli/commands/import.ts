import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { setFlagsFromString } from 'node:v8'
import { InputError } from '../../../core/errors'
import { formatJson } from '../../../core/formats/json'
import type { NamedBytes } from '../../../core/formats/read-archive'
import { companionOf } from '../../../core/formats/read-sigmf'
import { type Imported, type ImportReport, importFiles } from '../../../core/import'
import { IMPORT_KINDS, type ImportKind, type ImportOptions, type OptionKey } from '../../../core/import/options'
import { PROJECTION_FILE, projectionFileOf, tileFormatOf } from '../../../core/import/terrain/recognise'
import type { PlatformInput } from '../../../core/import/tracks/platforms'
import type { Terrain } from '../../../core/schema'
import { gridOf } from '../../../core/terrain/grid'
import { describeChoices } from '../../../core/text/explain'
import { readInput } from '../../read-input'
import { flagOf } from '../import-flags'
import { printable } from '../output'

/** A longer list of choices is left to the message that comes before it. */
const MOST_CHOICES = 14
const PRINTED_WAYPOINTS = 200

function kindOf(typed: string | undefined): ImportKind | undefined {
  const kind = IMPORT_KINDS.find((each) => each === typed?.toLowerCase())
  if (typed !== undefined && !kind)
    throw new InputError(`--as: found "${typed}", wanted ${describeChoices(typed, IMPORT_KINDS)}`)
  return kind
}

/** `--rcs-unit dBsm|m2` */
function usageOf(option: OptionKey, { settings }: ImportReport): string {
  const choices = settings.find((setting) => setting.option === option)?.choices ?? []
  const isShort =
    choices.length > 0 && choices.length <= MOST_CHOICES && choices.every((choice) => /^\S{1,16}$/.test(choice))
  return isShort ? `${flagOf(option)} ${choices.join('|')}` : flagOf(option)
}

/** The text that `formatJson` gives, in pieces: whole, a long track's would take more memory than the track. */
function* platformText(platforms: readonly PlatformInput[]): Generator<string> {
  for (const [index, { waypoints = [] }] of platforms.entries()) {
    const whole = formatJson([{ ...platforms[index], ...(waypoints.length > 0 && { waypoints: null }) }])
    const [head, tail = ''] = whole.slice('['.length, -'\n]\n'.length).split(/(?<="waypoints": )null/)
    yield `${index === 0 ? '[' : ','}${head}`
    for (let at = 0; at < waypoints.length; at += PRINTED_WAYPOINTS) {
      const list = formatJson(waypoints.slice(at, at + PRINTED_WAYPOINTS)).slice('['.length, -'\n]\n'.length)
      yield `${at === 0 ? '[' : ','}${list.replaceAll('\n', '\n    ')}`
    }
    if (tail) yield `\n    ]${tail}`
  }
  yield '\n]\n'
}

/** The same for terrain with its heights as lists, a row on each line. */
function* plainTerrainText(terrain: Terrain): Generator<string> {
  const { columns, rows, values } = gridOf(terrain)
  const [head, tail] = formatJson({ ...terrain, heights: null }).split('null')
  yield `${head}[`
  for (let row = 0; row < rows; row++) {
    const heights = Array.from(
      values.subarray(row * columns, (row + 1) * columns),
      (height) => Math.round(height * 100) / 100,
    )
    yield `${row === 0 ? '' : ','}\n    [${heights.join(', ')}]`
  }
  yield `\n  ]${tail}`
}

function textOf({ kind, part }: Imported, isPlain: boolean): Iterable<string> {
  if (kind === 'track' || kind === 'targets') return platformText(part)
  return kind === 'terrain' && isPlain ? plainTerrainText(part) : [formatJson(part)]
}

/** The file, and the one beside it that it cannot be read without. */
function withCompanion(path: string): NamedBytes[] {
  const file = { name: path, bytes: readInput(path) }
  const mayNeedProjection = tileFormatOf(file) === 'ascii' || /\.asc\.gz$/i.test(path)
  const companion = mayNeedProjection ? projectionFileOf(path) : companionOf(path)
  return companion && existsSync(companion) ? [file, { name: companion, bytes: readInput(companion) }] : [file]
}

export async function main(paths: string[], options: ImportOptions & { as?: string; plain?: boolean }): Promise<void> {
  // Left to itself on a large machine, V8 lets the heap grow to several times what is in use.
  setFlagsFromString('--heap-growing-percent=20')
  setFlagsFromString('--semi-space-growth-factor=1')
  const hasSeveral = paths.filter((path) => !PROJECTION_FILE.test(path)).length > 1
  const kind = kindOf(options.as)
  const report = await importFiles({ files: paths.flatMap(withCompanion), kind, options })
  if (hasSeveral && report.kind !== 'terrain')
    throw new InputError(`found ${paths.length} files, wanted one: only terrain's tiles are imported together`)
  const { imported, refusal, facts, notes, unused } = report
  if (!imported) {
    const remedy = refusal?.option
      ? ` (set ${usageOf(refusal.option, report)})`
      : report.kind
        ? ''
        : facts.length > 0
          ? ' (set --as)'
          : ''
    throw new InputError(printable(`${hasSeveral ? '' : `${paths[0]}: `}${refusal?.message}${remedy}`))
  }
  const lines = [
    ...facts.map(({ label, value }) => `${label.toLowerCase()}: ${value}`),
    ...notes.map(({ kind, text, option }) => `${kind}: ${text}${option ? ` (${usageOf(option, report)})` : ''}`),
    ...unused.map((option) => `warning: ${flagOf(option)} does not bear on this file`),
    ...(options.plain && imported.kind !== 'terrain' ? ['warning: --plain does not bear on this file'] : []),
  ]
  console.error(lines.map(printable).join('\n'))
  for (const piece of textOf(imported, options.plain ?? false))
    if (!process.stdout.write(piece)) await once(process.stdout, 'drain')
}
