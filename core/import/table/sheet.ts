// Text into rows of cells. Splitting is done here, not by a CSV library, because solvers' tables are parted by
// runs of spaces, and every row must keep its line number.
import { checkLimit } from '../limits'
import { isValue } from './cells'

/** A comment is never data, but it may be the header, or say what the units are. */
export type Row = { cells: string[]; line: number; isComment?: boolean }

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

/** In a header, "Gain (dBi)" and "Abs(Phi  )[dB   ]" are one cell each. */
function splitAtSpaces(line: string): string[] {
  if (!/["([]/.test(line)) return line.trim().split(/[ \t]+/)
  const cells = line.match(/"[^"]*"|(?:\[[^\][]*\]|\([^()]*\)|[^ \t]|[ \t]{1,9}(?=\[|\(\D))+/g) ?? []
  return cells.map((cell) => cell.replace(/^"(.*)"$/, '$1').trim())
}

/** Undefined if the line ends inside a quoted cell. */
function splitQuoted(line: string, separator: string): string[] | undefined {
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

function split(line: string, separator: Separator): string[] | undefined {
  if (separator === ' ') return splitAtSpaces(line)
  return line.includes('"') ? splitQuoted(line, separator) : line.split(separator).map((cell) => cell.trim())
}

export function filledCells(cells: readonly string[]): string[] {
  return cells.filter((cell) => cell !== '')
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
  const indent = ({ cells }: Row): number => cells.findIndex((cell) => cell !== '')
  const wide = rows.filter((row) => row.cells.findLastIndex((cell) => cell !== '') > indent(row))
  const margin = wide.reduce((least, row) => Math.min(least, indent(row)), wide.length > 0 ? indent(wide[0]) : 0)
  return margin > 0 ? rows.map((row) => ({ ...row, cells: row.cells.slice(Math.min(margin, indent(row))) })) : rows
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
  const rows: Row[] = []
  let total = 0
  for (let index = declared ? 1 : 0; index < lines.length; index++) {
    const line = lines[index]
    const isComment = COMMENT.test(line)
    if (RULE.test(line)) continue
    const content = isComment ? line.replace(COMMENT, '') : line
    let cells = split(content, separator)
    const first = index
    for (let more = 1; !cells && more < MOST_CELL_LINES; more++) {
      cells = split([content, ...lines.slice(first + 1, first + 1 + more)].join(' '), separator)
      if (cells) index = first + more
    }
    cells ??= content.split(separator).map((cell) => cell.trim())
    total += cells.length
    checkLimit('cells', total)
    if (cells.some((cell) => cell !== '')) rows.push({ cells, line: first + 1, ...(isComment && { isComment }) })
  }
  return { rows: withoutMargin(rows), separator }
}
