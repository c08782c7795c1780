import { InputError } from '../../core/errors'
import { formatNamed } from '../export/formats'
import { EXPORT_OPTIONS, type ExportOptions, isProcessed } from '../export/run-files'
import { hasProcessing, type ProcessingFlags, processingOf } from './processing-flags'

export type ExportFlags = Omit<ExportOptions, 'processing'> & ProcessingFlags & { out?: string; overwrite?: boolean }

/** Refuses flags that would do nothing. */
export function checkExportFlags(flags: ExportFlags): void {
  formatNamed(flags.format)
  if (flags.out === '') throw new InputError('found nothing after --out, wanted a folder')
  const idle = [...EXPORT_OPTIONS, 'overwrite' as const].find((name) => flags[name] !== undefined)
  if (idle && !flags.out) throw new InputError(`found --${idle} with no export, wanted --out FOLDER too`)
  if (hasProcessing(flags) && !isProcessed(flags)) {
    throw new InputError('found a processing setting with nothing to process, wanted --with detections or maps too')
  }
}

export function exportOptionsOf(flags: ExportFlags): ExportOptions {
  const typed = Object.fromEntries(EXPORT_OPTIONS.map((name) => [name, flags[name]]))
  return { ...typed, processing: isProcessed(flags) ? processingOf(flags) : undefined }
}
