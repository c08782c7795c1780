import { IMPORT_OPTIONS, type OptionInfo, type OptionKey } from '../../core/import/options'

/** `sampleRate` is `--sample-rate`. */
export function flagOf(key: OptionKey): string {
  return `--${key.replace(/[A-Z]/g, '-$&').toLowerCase()}`
}

/** The flag of an import option, and its line of help. */
export function importFlag(key: OptionKey): [usage: string, help: string] {
  const { description, choices, unit }: OptionInfo = IMPORT_OPTIONS[key]
  const help = description[0].toLowerCase() + description.slice(1)
  return [`${flagOf(key)} <${unit ?? 'value'}>`, choices ? `${help}: ${choices.join(', ')}` : help]
}
