import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { setFlagsFromString } from 'node:v8'
import { InputError } from '../../../core/errors'
import { formatJson } from '../../../core/formats/json'
import { companionOf } from '../../../core/formats/read-sigmf'
import { type ImportReport, importFile } from '../../../core/import'
import { IMPORT_KINDS, type ImportKind, type ImportOptions, type OptionKey } from '../../../core/import/options'
import type { PlatformInput } from '../../../core/import/tracks/platforms'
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

export async function main(path: string, options: ImportOptions & { as?: string }): Promise<void> {
  // Left to itself on a large machine, V8 lets the heap grow to several times what is in use.
  setFlagsFromString('--heap-growing-percent=20')
  setFlagsFromString('--semi-space-growth-factor=1')
  const companion = companionOf(path)
  const paths = companion && existsSync(companion) ? [path, companion] : [path]
  const files = paths.map((name) => ({ name, bytes: readInput(name) }))
  const report = importFile({ files, kind: kindOf(options.as), options })
  const { imported, refusal, facts, notes, unused } = report
  if (!imported) {
    const remedy = refusal?.option
      ? ` (set ${usageOf(refusal.option, report)})`
      : report.kind
        ? ''
        : facts.length > 0
          ? ' (set --as)'
          : ''
    throw new InputError(printable(`${path}: ${refusal?.message}${remedy}`))
  }
  const lines = [
    ...facts.map(({ label, value }) => `${label.toLowerCase()}: ${value}`),
    ...notes.map(({ kind, text, option }) => `${kind}: ${text}${option ? ` (${usageOf(option, report)})` : ''}`),
    ...unused.map((option) => `warning: ${flagOf(option)} does not bear on this file`),
  ]
  console.error(lines.map(printable).join('\n'))
  const hasPlatforms = imported.kind === 'track' || imported.kind === 'targets'
  for (const piece of hasPlatforms ? platformText(imported.part) : [formatJson(imported.part)])
    if (!process.stdout.write(piece)) await once(process.stdout, 'drain')
}
