import { InputError } from '../../core/errors'
import { formatNamed } from '../export/formats'
import { EXPORT_OPTIONS, type ExportOptions } from '../export/run-files'

export type ExportFlags = ExportOptions & { out?: string; overwrite?: boolean }

/** Refuses flags that would do nothing. */
export function checkExportFlags(flags: ExportFlags): void {
  formatNamed(flags.format)
  if (flags.out === '') throw new InputError('found nothing after --out, wanted a folder')
  const idle = [...EXPORT_OPTIONS, 'overwrite' as const].find((name) => flags[name] !== undefined)
  if (idle && !flags.out) throw new InputError(`found --${idle} with no export, wanted --out FOLDER too`)
}

export function exportOptionsOf(flags: ExportFlags): ExportOptions {
  return Object.fromEntries(EXPORT_OPTIONS.map((name) => [name, flags[name]]))
}
