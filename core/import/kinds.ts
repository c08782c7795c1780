// What a file holds, told from its format or from the names of its columns.
import { InputError } from '../errors'
import type { ImportKind } from './options'
import { ANGLE, patternKindOf } from './patterns/pattern-table'
import type { Source } from './source'
import { withVectorsSplit } from './table/from-arrays'
import { hasColumns } from './table/header'
import type { Sheet } from './table/sheet'
import { TIME } from './table/times'
import { hasPositions } from './tracks/position-columns'
import { holdsOnlyMarks } from './tracks/track-file'
import { hasComplexNumbers, IN_PHASE, QUADRATURE } from './waveforms/from-table'
import { MASK_BAND, MASK_LEVEL } from './waveforms/mask'

export const KIND_NAMES: Record<ImportKind, string> = {
  antenna: 'an antenna pattern',
  signature: 'an RCS signature',
  track: 'a track',
  targets: 'a list of targets',
  waveform: 'a waveform',
  spectrum: 'a spectrum mask',
  terrain: 'terrain',
}

function kindOfSheet(sheet: Sheet): ImportKind | undefined {
  if (hasPositions(sheet)) return hasColumns(sheet, TIME) ? 'track' : 'targets'
  if (hasColumns(sheet, IN_PHASE, QUADRATURE)) return 'waveform'
  const pattern = patternKindOf(sheet)
  if (pattern) return pattern
  if (hasColumns(sheet, MASK_BAND, MASK_LEVEL)) return 'spectrum'
  return hasComplexNumbers(sheet) ? 'waveform' : undefined
}

export function kindOf(source: Source): ImportKind | undefined {
  switch (source.form) {
    case 'pattern':
      return source.kind
    case 'tracks':
      return holdsOnlyMarks(source.file) ? 'targets' : 'track'
    case 'recording':
      return 'waveform'
    case 'terrain':
      return 'terrain'
    case 'sheet':
      return kindOfSheet(source.sheet)
    case 'arrays': {
      const names = withVectorsSplit(source.arrays).map(({ name }) => name.replace(/.*\./, ''))
      const header = { rows: [{ cells: names, line: 1 }] }
      return kindOfSheet(header) ?? (hasColumns(header, ANGLE) ? undefined : 'waveform')
    }
  }
}

export function refuseKind(source: Source, wanted: ImportKind): never {
  const found = kindOf(source)
  throw new InputError(`found ${found ? KIND_NAMES[found] : 'other data'}, wanted ${KIND_NAMES[wanted]}`)
}
