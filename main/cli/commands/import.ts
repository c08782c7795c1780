import { existsSync } from 'node:fs'
import { InputError } from '../../../core/errors'
import { formatJson } from '../../../core/formats/json'
import { companionOf } from '../../../core/formats/read-sigmf'
import { type ImportReport, importFile } from '../../../core/import'
import { IMPORT_KINDS, type ImportKind, type ImportOptions, type OptionKey } from '../../../core/import/options'
import { describeChoices } from '../../../core/text/explain'
import { readInput } from '../../read-input'
import { flagOf } from '../import-flags'
import { printable } from '../output'

/** A longer list of choices is left to the message that comes before it. */
const MOST_CHOICES = 6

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

export function main(path: string, options: ImportOptions & { as?: string }): void {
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
  process.stdout.write(formatJson(imported.part))
}
