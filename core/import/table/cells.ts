// Numbers as people and spreadsheets write them.
import { fromDdmm, isUnitSpelling, spellUnit } from '../units'

export type DecimalMark = 'point' | 'comma'
/** `unit` is spelled as `spellUnit` gives it. */
export type CellNumber = { value: number; unit?: string }

const PLAIN = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i
const WRITTEN = /^([-+]?) ?([.,]?\d(?:[\d.,']| (?=\d{3}(?!\d)))*)(?:[ed]([-+]?\d+))?(-?) ?(\D.*)?$/i
const SEXAGESIMAL =
  /^([NSEW-]?) ?(\d+(?:[.,]\d+)?)(?:[°: ] ?(?:(\d+(?:[.,]\d+)?)(?:['′: ] ?(?:(\d+(?:[.,]\d+)?)["'′]*)?)?)?)? ?([NSEW]?)$/i
const MISSING = /^(|-+|nan|n\/?a|null|none|nil|\?|#.*)$/i
/** Loggers write −999, or a longer row of nines, for a value that they do not have. */
export const NOT_AVAILABLE = /^-9{3,}(\.[09]*)?$/
/** No number is longer, and the patterns here stay quick below it. */
const LONGEST = 64

/** Full-width digits, typographic signs and odd spaces become plain ones. */
export function plainText(cell: string): string {
  return cell
    .replace(/[º˚]/g, '°')
    .normalize('NFKC')
    .replace(/[−‐‑–—]/g, '-')
    .replace(/[’‘]/g, "'")
    .trim()
}

/** A name or an id, with its spaces and accents in one form; undefined if the cell is empty. */
export function labelOf(cell = ''): string | undefined {
  return isMissing(cell)
    ? undefined
    : cell
        .normalize('NFC')
        .replace(/[\s\p{Cc}]+/gu, ' ')
        .trim()
        // A spreadsheet may have written 999000001 as 999000001.0 or 999,000,001.
        .replace(/^(\d+)[.,]0$/, '$1')
        .replace(/^\d{1,3}(?:[.,' ]\d{3}){2,}$/, (grouped) => grouped.replace(/\D/g, ''))
}

export function isMissing(cell: string): boolean {
  return MISSING.test(cell)
}

/** True for 1,234 and 1.234, where the mark may be decimal or part thousands. */
export function isEitherMark(cell: string): boolean {
  return /^[^\d.,]{0,3}[1-9]\d{0,2}[.,]\d{3}(?![\d.,]|[ed][-+]?\d)/i.test(cell)
}

/** The decimal mark that digits and marks such as "1.234,5" show, if they show one. */
function markOf(digits: string): DecimalMark | undefined {
  const at = Math.max(digits.lastIndexOf('.'), digits.lastIndexOf(','))
  if (at < 0) return undefined
  const isRepeated = digits.indexOf(digits[at]) < at
  return (digits[at] === '.') !== isRepeated ? 'point' : 'comma'
}

/** The decimal mark that a cell proves to be in use. */
export function provenMark(cell: string): DecimalMark | undefined {
  if (cell.length > LONGEST || isEitherMark(cell)) return undefined
  if (PLAIN.test(cell)) return cell.includes('.') ? 'point' : undefined
  return readNumber(cell) && markOf(/[\d.,][\d.,'\s]*/.exec(cell)?.[0] ?? '')
}

/** The number in a cell, and any unit beside it. `mark` settles 1,234 and 1.234; other numbers speak for themselves. */
export function readNumber(cell: string, mark: DecimalMark = 'point'): CellNumber | undefined {
  if (cell.length > LONGEST) return undefined
  if (mark === 'point' && PLAIN.test(cell)) return { value: Number(cell) }
  const text = plainText(cell)
    .replace(/^'/, '')
    .replace(/^\((.*)\)$/, '-$1')
  if (/^-inf(inity)?$/i.test(text)) return { value: Number.NEGATIVE_INFINITY }
  const [, sign, digits, exponent = '0', minusAfter, suffix] = WRITTEN.exec(text) ?? []
  const unit = suffix && spellUnit(suffix)
  if (!digits || (suffix && !isUnitSpelling(unit))) return undefined
  const decimal = isEitherMark(text) ? mark : markOf(digits)
  const [whole, fraction = '', ...more] = digits.split(decimal === 'comma' ? ',' : '.')
  const isGrouped = /^\d{1,3}(?:[.,' ]\d{3})+$/.test(whole)
  if (more.length > 0 || !/^\d*$/.test(fraction) || !(isGrouped || /^\d*$/.test(whole))) return undefined
  const value = Number(`${whole.replace(/\D/g, '') || 0}.${fraction}0e${exponent}`)
  return { value: sign === '-' || minusAfter ? -value : value, unit }
}

/** The number in a cell that stands alone, where a comma is a decimal mark; NaN if there is none. */
export function numberIn(cell = ''): number {
  return readNumber(cell, cell.includes(',') ? 'comma' : 'point')?.value ?? Number.NaN
}

/** Degrees, from forms such as 51°28'08"N, N 51 28.13, 5128.13N and 0.44 W. */
export function readSexagesimal(cell: string): number | undefined {
  const match = cell.length <= LONGEST && SEXAGESIMAL.exec(plainText(cell))
  if (!match) return undefined
  const [degrees, minutes, seconds] = [2, 3, 4].map((part) => Number((match[part] ?? '0').replace(',', '.')))
  if (minutes >= 60 || seconds >= 60) return undefined
  const size = degrees > 360 || /^0\d{3}/.test(match[2]) ? fromDdmm(degrees) : degrees + minutes / 60 + seconds / 3600
  return /[SW-]/i.test(match[1] + match[5]) ? -size : size
}

/** Forms such as 0.5-0.25j, (1+2j) and 1 + 2i, as NumPy and MATLAB print them. */
export function readComplex(cell: string): [re: number, im: number] | undefined {
  if (cell.length > 2 * LONGEST) return undefined
  const text = plainText(cell)
    .replace(/[()\s]/g, '')
    .replace(/,/g, '.')
    .replace('+-', '-')
  if (PLAIN.test(text)) return [Number(text), 0]
  const [, re = '0', im = ''] = /^(?:(.*[\d.])(?=[-+]))?(.+)[ij]$/i.exec(text) ?? []
  return PLAIN.test(re) && PLAIN.test(im) ? [Number(re), Number(im)] : undefined
}

/** True for a cell of data, as against a name or a title. */
export function isValue(cell: string): boolean {
  if (!/\d/.test(cell.normalize('NFKC'))) return false
  const isDateOrClock = /^\d{1,4}([-/.])\d{1,2}\1\d{1,4}([T ][\d:.,+\- APMZUTC]+)?$|^\d\d?:\d\d[\d:.]*Z?$/i.test(cell)
  return isDateOrClock || readNumber(cell) !== undefined || readComplex(cell) !== undefined
}
