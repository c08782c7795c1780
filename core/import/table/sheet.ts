// Text into rows of cells. Splitting is done here, not by a CSV library, because solvers' tables are parted by
// runs of spaces, and every row must keep its line number.
import { checkLimit } from '../limits'
import { isValue } from './cells'

/** A comment is never data, but it may be the header, or say what the units are. `text` is the line as written. */
export type Row = { readonly cells: string[]; line: number; isComment?: boolean; readonly text?: string }

/** Rows that are not empty. A sheet with no `separator` came from a binary file or JSON, so its numbers are plain. */
export type Sheet = { rows: Row[]; separator?: Separator }

export const SEPARATOR_NAMES = { '\t': 'tabs', ';': 'semicolons', '|': 'bars', ',': 'commas', ' ': 'spaces' } as const
type Separator = keyof typeof SEPARATOR_NAMES

/** "#" also numbers rows, and starts a spreadsheet's errors. */
const COMMENT = /^\s*(?:#(?![A-Z/0]+[!?]|N\/A|\d*[\t;,])#*|%+|!+|\/\/+|\*\*+)/
const RULE = /^[-=_:|+\s]*$/
/** The separator is judged on this many lines from each end of the data. */
const SAMPLE_LINES = 30
/** A quoted cell may run over this many lines; past them, the quotation mark is a stray. */
const MOST_CELL_LINES = 20

/** Makes its cells when they are asked for: kept as strings, they would take ten times the size of the file. */
class LazyRow<Source> implements Row {
  private static latest?: { row: Row; cells: string[] }

  constructor(
    private readonly source: Source,
    private readonly cellsOf: (source: Source) => string[],
    readonly line: number,
  ) {}

  get cells(): string[] {
    if (LazyRow.latest?.row !== this) LazyRow.latest = { row: this, cells: this.cellsOf(this.source) }
    return LazyRow.latest.cells
  }

  get text(): string | undefined {
    return typeof this.source === 'string' ? this.source : undefined
  }
}

/** A table of `sources`, a row for each, under `titles`. */
export function titledSheet<Source>(
  titles: string[],
  sources: readonly Source[],
  cellsOf: (source: Source) => string[],
): Sheet {
  checkLimit('rows', sources.length)
  checkLimit('cells', sources.length * titles.length)
  const rows: Row[] = sources.map((source, index) => new LazyRow(source, cellsOf, index + 2))
  return { rows: rows.toSpliced(0, 0, { cells: titles, line: 1 }) }
}

/** In a header, "Gain (dBi)" and "Abs(Phi  )[dB   ]" are one cell each. */
function splitAtSpaces(line: string): string[] {
  if (!/["([]/.test(line)) return line.trim().split(/[ \t]+/)
  const cells = line.match(/"[^"]*"|(?:\[[^\][]*\]|\([^()]*\)|[^ \t]|[ \t]{1,9}(?=\[|\(\D))+/g) ?? []
  return cells.map((cell) => cell.replace(/^"(.*)"$/, '$1').trim())
}

function splitPlainly(line: string, separator: string): string[] {
  const cells = line.split(separator)
  return /\s/.test(line) ? cells.map((cell) => cell.trim()) : cells
}

/** Undefined if the line ends inside a quoted cell. */
function split(line: string, separator: Separator): string[] | undefined {
  if (separator === ' ') return splitAtSpaces(line)
  if (!line.includes('"')) return splitPlainly(line, separator)
  const cells: string[] = []
  for (let at = 0; at <= line.length; ) {
    while (line[at] === ' ') at++
    let quoted = ''
    while (line[at] === '"') {
      const close = line.indexOf('"', at + 1)
      if (close < 0) return undefined
      quoted += line.slice(at + 1, close) + (line[close + 1] === '"' ? '"' : '')
      at = close + 1
    }
    const next = line.indexOf(separator, at)
    const end = next < 0 ? line.length : next
    cells.push((quoted + line.slice(at, end)).trim())
    at = end + 1
  }
  return cells
}

export function filledCells(cells: readonly string[]): string[] {
  return cells.filter((cell) => cell !== '')
}

/** Up to the last cell that holds anything. */
export function widthOf({ cells }: Pick<Row, 'cells'>): number {
  return cells.findLastIndex(Boolean) + 1
}

function separatorOf(lines: readonly string[]): Separator {
  const ends =
    lines.length > 8 * SAMPLE_LINES ? [...lines.slice(0, 4 * SAMPLE_LINES), ...lines.slice(-SAMPLE_LINES)] : lines
  const withDigits = ends.filter((line) => /\d/.test(line) && !COMMENT.test(line) && line.length < 1e6)
  const sample = withDigits.slice(-2 * SAMPLE_LINES)
  const rowsBy = (separator: Separator): string[][] => sample.map((line) => split(line, separator) ?? [])
  const isEven = (rows: string[][]): boolean => rows.every((cells) => cells.length === rows[0].length)
  for (const separator of ['\t', ';', '|'] as const) {
    const rows = rowsBy(separator)
    if (2 * rows.filter((cells) => filledCells(cells).length > 1).length < sample.length) continue
    if (!rows.flat().some(isValue)) continue
    // Tabs that only line columns up come in runs, or mixed with spaces.
    return separator === '\t' && !isEven(rows) && isEven(rowsBy(' ')) ? ' ' : separator
  }
  // A comma may be a decimal mark, and a space part of a name or a date: take the one that yields more values.
  const worth = (cell: string): number =>
    /^-?\d+ +-?\d+$/.test(cell) ? -1 : Number(isValue(cell) && !cell.endsWith(','))
  const score = (separator: Separator): number =>
    rowsBy(separator)
      .flat()
      .reduce((sum, cell) => sum + worth(cell), 0)
  const hasCommas = ends.some((line) => line.includes(','))
  return hasCommas && score(',') >= score(' ') ? ',' : ' '
}

/** A table that starts in column C of a spreadsheet has empty cells before every row. */
export function withoutMargin(rows: Row[]): Row[] {
  const indent = ({ cells }: Row): number => cells.findIndex(Boolean)
  const isWide = (row: Row): boolean => widthOf(row) > indent(row) + 1
  if (!rows.some(isWide) || rows.some((row) => isWide(row) && indent(row) === 0)) return rows
  const margin = rows.filter(isWide).reduce((least, row) => Math.min(least, indent(row)), Number.POSITIVE_INFINITY)
  const cut = (row: Row): string[] => row.cells.slice(Math.min(margin, indent(row)))
  return rows.map((row) => (row.isComment ? { ...row, cells: cut(row) } : new LazyRow(row, cut, row.line)))
}

export function linesOf(text: string): string[] {
  let count = 0
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) checkLimit('rows', ++count)
  // Fixed-width exports leave NULs, and DOS an end-of-file mark.
  return text.replaceAll('\0', '').replaceAll('\x1a', '').split('\n')
}

export function sheetOf(text: string): Sheet {
  const lines = linesOf(text)
  const declared = /^"?sep=([\t;|,])"?[\t;|, ]*$/i.exec(lines[0])?.[1] as Separator | undefined
  const separator = declared ?? separatorOf(lines)
  const cellsOf = (line: string): string[] => split(line, separator) ?? splitPlainly(line, separator)
  const rows: Row[] = []
  let total = 0
  for (let index = declared ? 1 : 0; index < lines.length; index++) {
    if (RULE.test(lines[index])) continue
    const [line, isComment] = [index + 1, COMMENT.test(lines[index])]
    let content = lines[index].replace(COMMENT, '')
    for (let more = 1; content.includes('"') && !split(content, separator) && more < MOST_CELL_LINES; more++) {
      const longer = [content, ...lines.slice(line, line + more)].join(' ')
      if (split(longer, separator)) [content, index] = [longer, index + more]
    }
    const row = isComment ? { cells: cellsOf(content), line, isComment } : new LazyRow(content, cellsOf, line)
    total += row.cells.length
    checkLimit('cells', total)
    if (widthOf(row) > 0) rows.push(row)
  }
  return { rows: withoutMargin(rows), separator }
}
