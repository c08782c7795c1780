// Finds the header among titles and notes, and the rows of data below it.
import { InputError } from '../../errors'
import { counted, OptionNeeded, type Reading } from '../reading'
import { isUnitSpelling, spellUnit } from '../units'
import { isValue, plainText } from './cells'
import { type Heading, headingOf, playing, type Role, wordsOf } from './heading'
import { filledCells, type Row, type Sheet, widthOf } from './sheet'

/** What one kind of table calls its columns, and the usual titles for rows of `width` cells that have none. */
export type Vocabulary = {
  roles: readonly Role[]
  usualTitles?: (width: number, rows: readonly Row[]) => string | undefined
}

export type Layout = { headings: Heading[]; rows: Row[]; preamble: string }

/** A header lies within this many rows of the top. */
export const HEAD_ROWS = 200
const SUMMARY = /^((grand|sub) ?)?(totals?|sum|summe|gesamt|mean|average)\s*:?$/i

function hasValues(row: Row): boolean {
  return !row.isComment && row.cells.some(isValue)
}

function commonestWidth(rows: readonly Row[]): number {
  const counts = new Map<number, number>()
  for (const row of rows) counts.set(widthOf(row), (counts.get(widthOf(row)) ?? 0) + 1)
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0
}

/** Spaces also part the words of one title, as in "Gain dBi" and "Time in s". */
function titlesOf(row: Row, sheet: Sheet, width: number): string[] {
  if (sheet.separator !== ' ' || row.cells.length <= width) return row.cells
  const titles: string[] = []
  for (const word of row.cells) {
    const isTail = isUnitSpelling(spellUnit(word)) || /^(angle|in|\/)(\s|\(|\[|$)/i.test(word)
    titles.push(isTail && titles.length > 0 ? `${titles.pop()} ${word}` : word)
  }
  return titles
}

/** The index of the row whose cells best fit the vocabulary; of equals, the nearest to the data. −1 for none. */
function headerIndex(sheet: Sheet, roles: readonly Role[]): number {
  const head = sheet.rows.slice(0, HEAD_ROWS)
  const width = commonestWidth(head.filter(hasValues))
  let best = { index: -1, score: 0, isClosed: false }
  for (const [index, row] of head.entries()) {
    const filled = filledCells(row.cells)
    const values = filled.filter(isValue).length
    if (values > 0) best.isClosed ||= widthOf(row) === width && !row.isComment
    if (2 * values >= filled.length) continue
    const titles = titlesOf(row, sheet, width)
    const headings = titles.map(headingOf)
    const known = roles.filter((role) => playing(role, headings).length > 0).length
    // A title such as "Gain against azimuth" has known words too, but not one for each column.
    const fits = sheet.separator === ' ' ? titles.length === width : filled.length > 1 || width <= 1
    const score = fits ? known : known / 100
    if (score > best.score || (score === best.score && score > 0 && !best.isClosed))
      best = { index, score, isClosed: false }
  }
  return best.score >= 1 || (best.score > 0.01 && sheet.rows[best.index].cells.length < width) ? best.index : -1
}

/** The unit that each cell starts with, as in "(m)" and "ft MSL", if this is a row of units. */
function unitsIn(row: Row | undefined): (string | undefined)[] | undefined {
  if (!row || row.cells.some(isValue)) return undefined
  const units = row.cells.map((cell) => wordsOf(plainText(cell)).slice(0, 1).find(isUnitSpelling))
  const isMark = (cell: string): boolean => /^([([].*[)\]]|-|units?|text)$/i.test(cell)
  return units.some(Boolean) || filledCells(row.cells).every(isMark) ? units : undefined
}

/** Units stand below the header or above it. Above, a single one may be a remark such as "Units, ft". */
function unitsAbove(row: Row | undefined, width: number): ReturnType<typeof unitsIn> {
  const units = row && row.cells.length >= width && unitsIn(row)
  return units && units.filter(Boolean).length >= Math.min(2, filledCells(row.cells).length) ? units : undefined
}

/** Where spaces part the cells, a date and its time fall in two, and an empty cell shows only by the gap it leaves. */
function realigned(row: Row, width: number, full: Row | undefined): Row {
  const { cells, line } = row
  const clock = cells.findIndex((cell, i) => i > 0 && /^\d\d?:\d\d/.test(cell))
  if (clock >= 0 && cells.length === width + 1)
    return { line, cells: cells.toSpliced(clock - 1, 2, `${cells[clock - 1]} ${cells[clock]}`) }
  if (cells.length >= width || !full?.text || row.text?.length !== full.text.length) return row
  const byEnd = (text: string): Map<number, string> =>
    new Map([...text.matchAll(/\S+/g)].map(({ 0: cell, index }) => [index + cell.length, cell]))
  const own = byEnd(row.text)
  const placed = [...byEnd(full.text).keys()].map((end) => own.get(end) ?? '')
  return filledCells(placed).length === cells.length ? { line, cells: placed } : row
}

function dataRows(below: Row[], titles: readonly string[], { separator }: Sheet, reading: Reading): Row[] {
  const width = titles.length
  const full = below.slice(0, HEAD_ROWS).find((row) => hasValues(row) && row.cells.length === width)
  const rows = separator === ' ' ? below.map((row) => (row.isComment ? row : realigned(row, width, full))) : below
  // "Total" may also name a polarization, and then comes more than once.
  const isSummary = ({ cells }: Row): boolean =>
    cells.some((cell) => SUMMARY.test(cell) && rows.filter((row) => row.cells.includes(cell)).length === 1)
  const faultOf = (row: Row, index: number): string | undefined => {
    const { cells } = row
    if (row.isComment) return 'of comment'
    if (cells[0] === titles[0] && cells[1] === titles[1] && !isValue(titles[0])) return 'repeating the header'
    if (index >= rows.length - 3 && isSummary(row) && index > 0) return 'of totals'
    if (widthOf(row) > width) return `with more cells than the ${counted(width, 'column')}`
    // Where spaces part the cells, a missing one shifts the rest. Elsewhere only the last row can be cut short.
    const mayBeCut =
      separator === ' ' || (separator && index === rows.length - 1 && rows[index - 1]?.cells.length >= width)
    return mayBeCut && cells.length < width ? `with fewer cells than the ${counted(width, 'column')}` : undefined
  }
  return rows.filter((row, index) => {
    const fault = faultOf(row, index)
    if (fault) reading.drop(fault, `line ${row.line}`)
    return !fault
  })
}

/** Where a table that has no known header begins: at its first full row that is mostly values. */
function firstDataIndex({ rows }: Sheet): number {
  const head = rows.slice(0, HEAD_ROWS)
  const width = commonestWidth(head.filter(hasValues))
  return head.findIndex(
    (row) => !row.isComment && widthOf(row) === width && 2 * row.cells.filter(isValue).length > width,
  )
}

export function textOf(rows: readonly Row[]): string {
  return rows.map(({ cells }) => filledCells(cells).join(' ')).join('\n')
}

function titlesAndStart(
  sheet: Sheet,
  vocabulary: Vocabulary,
  reading: Reading,
): [string[], header: number, start: number] {
  const { rows } = sheet
  const index = headerIndex(sheet, vocabulary.roles)
  if (index >= 0) {
    const below = rows.slice(index + 1, index + HEAD_ROWS).filter(hasValues)
    const width = commonestWidth(below)
    const titles = titlesOf(rows[index], sheet, width)
    // A column past the last title is kept only if the header has an empty cell for it.
    return [titles.slice(0, Math.max(width, widthOf({ cells: titles }))), index, index + 1]
  }
  const start = firstDataIndex(sheet)
  if (start < 0) throw new InputError('found no rows of numbers, wanted a table')
  const width = widthOf(rows[start])
  const above = rows[start - 1]
  if (above && widthOf(above) === width && width > 1 && !above.isComment)
    return [above.cells.slice(0, width), start - 1, start]
  const usual = vocabulary.usualTitles?.(width, rows.slice(start, start + HEAD_ROWS))
  if (usual && !reading.has('columns'))
    reading.assume(`the columns have no names; read as ${usual.replaceAll(',', ', ')}`, 'columns')
  return [usual?.split(',') ?? Array.from({ length: width }, (_, i) => `column ${i + 1}`), start, start]
}

export function layoutOf(sheet: Sheet, vocabulary: Vocabulary, reading: Reading): Layout {
  const [ownTitles, header, start] = titlesAndStart(sheet, vocabulary, reading)
  const given = reading.given('columns')?.split(/\s*[,;]\s*/)
  reading.offer('columns', ownTitles.join(','))
  const titles = given ?? ownTitles
  const unitsBelow = unitsIn(sheet.rows[start])
  const units = unitsBelow ?? unitsAbove(sheet.rows[header - 1], titles.length)
  const below = sheet.rows.slice(unitsBelow ? start + 1 : start)
  const rows = dataRows(below, titles, sheet, reading)
  if (!below.some(hasValues))
    throw new InputError(`found a header at line ${sheet.rows[header].line}, but no rows of data below it`)
  if (2 * rows.length < below.length && 2 * rows.length < below.filter(hasValues).length) {
    const found = counted(commonestWidth(below.slice(0, HEAD_ROWS)), 'cell')
    const hint = sheet.separator === ',' ? '; decimal commas need quotes, or semicolons between the cells' : ''
    throw new OptionNeeded(
      `found rows of ${found} under ${counted(titles.length, 'column name')}, wanted as many of each${hint}`,
      'columns',
    )
  }
  const named = widthOf({ cells: titles })
  if (filledCells(titles).length > 1 && rows.length > 0 && rows.every(({ cells }) => cells.length < named))
    reading.warn(
      'the header has more names than any row has cells; check that each stands over its own column',
      'columns',
    )
  const headings = titles.map((title, i) => {
    const heading = headingOf(title)
    return { ...heading, unit: heading.unit ?? units?.[i] }
  })
  return { headings, rows, preamble: textOf(sheet.rows.slice(0, header)) }
}

/** True if the sheet's header has a column for each of the roles. */
export function hasColumns(sheet: Sheet, ...roles: Role[]): boolean {
  const index = headerIndex(sheet, roles)
  if (index < 0) return false
  const headings = sheet.rows[index].cells.map(headingOf)
  return roles.every((role) => playing(role, headings).length > 0)
}
