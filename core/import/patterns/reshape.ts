// Grids, and tables with a column for each cut, rewritten with one value on each row.
import { InputError } from '../../errors'
import { checkLimit } from '../limits'
import type { Reading } from '../reading'
import { isValue, numberIn, plainText, readNumber } from '../table/cells'
import { extent } from '../table/guesses'
import { HEAD_ROWS, textOf } from '../table/header'
import { headingOf } from '../table/heading'
import { filledCells, type Row, type Sheet } from '../table/sheet'
import { converterOf } from '../units'
import { checkCount } from './lines'

const VARIABLE = /([\w$]+)='([^']*)'/g
const AXIS_NAME =
  /(?<![a-z])(?:(az)(?:i|im|imuths?|imut)?|(el)(?:ev|evations?)?|(theta|θ)|(phi|φ)|(freq)(?:uency)?)(?![a-z])/gi
const AXIS_NAMES = ['azimuth', 'elevation', 'theta', 'phi', 'frequency']
const OTHER_AXIS: Record<string, string> = {
  azimuth: 'elevation',
  elevation: 'azimuth',
  theta: 'phi',
  phi: 'theta',
  frequency: 'azimuth',
}

/** HFSS writes a column for each cut, titled like `dB(GainTotal) [] - Freq='2.44GHz' Phi='90deg'`. */
export function meltCuts(sheet: Sheet): Sheet | undefined {
  const header = sheet.rows
    .slice(0, HEAD_ROWS)
    .findIndex(({ cells }) => cells.some((cell) => cell.search(VARIABLE) >= 0))
  if (header < 0) return undefined
  const { cells: titles, line } = sheet.rows[header]
  const traces = titles.flatMap((title, index) => {
    const variables = new Map([...title.matchAll(VARIABLE)].map(([, name, value]) => [name, value]))
    return variables.size > 0 ? [{ index, variables, quantity: title.split(/ - [\w$]+='/)[0] }] : []
  })
  const shared = titles.flatMap((_, index) => (traces.some((trace) => trace.index === index) ? [] : [index]))
  const names = [...new Set(traces.flatMap(({ variables }) => [...variables.keys()]))]
  const quantities = [...new Set(traces.map(({ quantity }) => quantity))]
  const cuts = new Map<string, { values: string[]; columns: Map<string, number> }>()
  for (const { index, variables, quantity } of traces) {
    const values = names.map((name) => variables.get(name) ?? '')
    const cut = cuts.get(values.join()) ?? { values, columns: new Map() }
    cuts.set(values.join(), cut)
    cut.columns.set(quantity, index)
  }
  checkLimit('rows', sheet.rows.length * cuts.size)
  const rows = sheet.rows.slice(header + 1).flatMap((row) =>
    [...cuts.values()].map(({ values, columns }): Row => {
      const cell = (index = -1): string => row.cells[index] ?? ''
      return {
        line: row.line,
        isComment: row.isComment,
        cells: [...shared.map(cell), ...values, ...quantities.map((quantity) => cell(columns.get(quantity)))],
      }
    }),
  )
  return {
    ...sheet,
    rows: [{ line, cells: [...shared.map((index) => titles[index]), ...names, ...quantities] }, ...rows],
  }
}

/** The number in a column label such as "-10", "el=10°" or "RCS at 9.4 GHz", with any unit. */
function labelValue(label: string): string | undefined {
  if (readNumber(label)) return label
  const match = /(?<=^|[a-z=:@_ (])[-+]?\d+(?:[.,]\d+)?(?: ?(?:°|deg|[GMk]?Hz))?/i.exec(
    plainText(label.slice(0, 100)).replace(/m\^?2/gi, ''),
  )
  return match && (axisNamesIn(label).length > 0 || /°|deg|hz/i.test(match[0])) ? match[0] : undefined
}

function axisNamesIn(text: string): string[] {
  const names = [...text.matchAll(AXIS_NAME)].map((match) => AXIS_NAMES[match.slice(1).findIndex(Boolean)])
  return [...new Set(names)]
}

function isMonotonic(values: readonly number[]): boolean {
  // Azimuths may wrap once, as from 350° to 0°.
  const rises = values.filter((value, i) => value > values[i - 1]).length
  const falls = values.filter((value, i) => value < values[i - 1]).length
  return rises + falls === values.length - 1 && Math.min(rises, falls) <= (values.length > 4 ? 1 : 0)
}

type GridHead = { index: number; corner: string; labels: string[] }

function gridHead({ rows, separator }: Sheet): GridHead | undefined {
  for (const [index, { cells }] of rows.slice(0, HEAD_ROWS).entries()) {
    const below = rows.slice(index + 1, index + 6).filter((row) => readNumber(row.cells[0]))
    const trimmed = cells.slice(0, cells.findLastIndex(Boolean) + 1)
    const widest = Math.max(0, ...below.map((row) => row.cells.findLastIndex(Boolean)))
    // With spaces for separators, the corner may be no cell or several.
    const width = separator === ' ' || trimmed.length <= widest ? widest : trimmed.length - 1
    if (widest < 2) continue
    const labels = trimmed.slice(-width)
    const corner = trimmed.slice(0, -width).join(' ')
    const values = labels.map((label) => labelValue(label) ?? '')
    // A corner that is a number is a filler only in a table too wide to be a list of directions.
    if (labels.length === width && (!isValue(corner) || width > 3) && isMonotonic(values.map(numberIn)))
      return { index, corner, labels }
    if (2 * cells.filter(isValue).length > widest) break
  }
  return undefined
}

/** The names of the angles down the side and along the top, from the labels, else from their ranges. */
function gridAxes(
  { corner, labels }: GridHead,
  side: number[],
  top: number[],
  preamble: string,
  reading: Reading,
): [string, string] {
  const isFrequency = /hz/i.test(labels[0])
  const [inLabels = isFrequency ? 'frequency' : undefined] = axisNamesIn(labels[0])
  const inCorner = axisNamesIn(corner)
  const said = (which: string): string | undefined =>
    axisNamesIn(new RegExp(`${which}s?\\s*(?::|=|are|is)\\s*\\S+`, 'i').exec(preamble)?.[0] ?? '')[0]
  const across = inLabels ?? inCorner[1] ?? said('column')
  const down = inCorner.find((name) => name !== across) ?? said('row') ?? (across && OTHER_AXIS[across])
  const pair: [string, string] = down ? [down, across ?? OTHER_AXIS[down]] : ['elevation', 'azimuth']
  if (inLabels || !pair.includes('azimuth') || !pair.includes('elevation')) return pair

  const [isSideWide, isTopWide] = [side, top].map((angles) => extent(angles.map(Math.abs))[1] > 90)
  const likely = isSideWide === isTopWide ? pair[0] : isSideWide ? 'azimuth' : 'elevation'
  const rows = reading.givenOr(
    'gridRows',
    likely,
    `the grid has a row for each ${likely}, and a column for each ${OTHER_AXIS[likely]}`,
  )
  return [rows, OTHER_AXIS[rows]]
}

/** A grid has one angle along its first row and the other down its first column. `quantity` titles its values. */
export function meltGrid(sheet: Sheet, quantity: string, reading: Reading): Sheet | undefined {
  const head = gridHead(sheet)
  // A name for each column says that this is no grid.
  if (!head || reading.given('columns')?.split(/[,;]/).length === head.labels.length + 1) return undefined
  const { index, corner, labels } = head
  const body = sheet.rows.slice(index + 1)
  const top = labels.map((label) => labelValue(label) ?? '')
  const preamble = textOf(sheet.rows.slice(0, index))
  const axes = gridAxes(
    head,
    body.map(({ cells }) => numberIn(cells[0])),
    top.map(numberIn),
    preamble,
    reading,
  )
  const cornerUnit = headingOf(corner).unit ?? ''
  const titles = axes.map((axis) =>
    converterOf(axis === 'frequency' ? 'frequency' : 'angle', cornerUnit) ? `${axis} (${cornerUnit})` : axis,
  )
  const levelUnit = /(?<![a-z])(db ?\(?m\^?[2²]|db(sm|i|d)?|m\^?[2²]|linear)(?![a-z])/i.exec(
    `${corner} ${labels[0]}`,
  )?.[0]
  checkLimit('rows', body.length * labels.length)
  reading.fact('Grid', `${body.length} rows of ${axes[0]}, ${labels.length} columns of ${axes[1]}`)
  const rows = body.flatMap((row): Row[] => {
    const isRagged =
      row.cells.findLastIndex(Boolean) > labels.length || (sheet.separator === ' ' && row.cells.length <= labels.length)
    if (row.isComment || !readNumber(row.cells[0]))
      reading.drop('with no angle in the first column', `line ${row.line}`)
    else if (isRagged)
      throw new InputError(
        `line ${row.line}: found ${filledCells(row.cells).length - 1} values, wanted ${labels.length}`,
      )
    else return top.map((label, i) => ({ line: row.line, cells: [row.cells[0], label, row.cells[i + 1] ?? ''] }))
    return []
  })
  const header = { line: sheet.rows[index].line, cells: [...titles, levelUnit ? `${quantity} ${levelUnit}` : quantity] }
  return { ...sheet, rows: [...sheet.rows.slice(0, index), header, ...rows] }
}

/** Where a row is an angle's name and then its values, over a row that names the other angle below it. */
function blockColumn(row: Row, next: Row | undefined): number {
  const { cells } = row
  const at = cells.findLastIndex((cell) => cell !== '' && !isValue(cell))
  if (at < 0 || !next || filledCells(cells.slice(at + 1)).length < 2 || next.cells.slice(at).some(isValue)) return -1
  const [[across], [down]] = [cells[at], next.cells[at] ?? ''].map(axisNamesIn)
  return across && down && across !== down ? at : -1
}

/** A test chamber writes a grid for each polarization and frequency, which are named in the columns to its left. */
export function meltBlocks(sheet: Sheet): Sheet | undefined {
  const { rows } = sheet
  const first = rows.slice(0, HEAD_ROWS).findIndex((row, i) => blockColumn(row, rows[i + 1]) >= 0)
  if (first < 0) return undefined
  const at = blockColumn(rows[first], rows[first + 1])
  const [across, down] = [rows[first].cells, rows[first + 1].cells]
  // Each outer column has its title at the top, and then a value where each of its blocks begins.
  const outer = Array.from({ length: at }, (_, c) =>
    filledCells(rows.slice(0, first + 1).map(({ cells }) => cells[c] ?? '')).slice(-2),
  )
  const named = outer.flatMap((cells, c) => (cells.length === 2 ? [c] : []))
  const labels = outer.map((cells) => cells[1])
  const titles = [...named.map((c) => outer[c][0]), across[at], down[at], down[at + 1] || 'level']
  const melted: Row[] = [{ line: rows[first].line, cells: titles }]
  let top: string[] = []
  for (let i = first; i < rows.length; i++) {
    const { cells, line } = rows[i]
    for (const c of named) if (cells[c] && cells[c] !== outer[c][0]) labels[c] = cells[c]
    if (cells[at] === across[at]) top = filledCells(cells.slice(at + 1))
    else if (isValue(cells[at] ?? '') && (cells[at + 1] ?? '') !== '')
      for (const [k, angle] of top.entries())
        melted.push({ line, cells: [...named.map((c) => labels[c]), angle, cells[at], cells[at + 1 + k] ?? ''] })
    else if (cells[at] && cells[at] !== down[at] && !isValue(cells[at])) top = []
    checkLimit('rows', melted.length)
  }
  return { ...sheet, rows: melted }
}

const OPEN_RCS_BLOCK = /^((?:RCS )?(?:Theta|Phi) \((?:deg|dBsm)\)):/im

export function isOpenRcs(text: string): boolean {
  return /^RCS Theta \(dBsm\):/im.test(text)
}

/** Open RCS writes four labelled blocks of bracketed numbers, which are POFACETS' four matrices. */
export function meltOpenRcs(text: string): Sheet {
  const [, ...parts] = text.split(OPEN_RCS_BLOCK)
  const titles = parts
    .filter((_, i) => i % 2 === 0)
    .map((title) => title.replace(/RCS Theta/i, 'Sth').replace(/RCS Phi/i, 'Sph'))
  const columns = parts.filter((_, i) => i % 2 === 1).map((block) => block.match(/[^\s[\],]+/g) ?? [])
  for (const [i, column] of columns.entries()) checkCount(column.length, columns[0].length, `"${titles[i]}"`)
  const rows = columns[0].map((_, row) => columns.map((column) => column[row]))
  return { rows: [titles, ...rows].map((cells, index) => ({ cells, line: index + 1 })) }
}
