// ESRI ASCII grid: a short header, then rows from the north. It names no coordinate system, but a .prj file may.
import { InputError } from '../../errors'
import type { NamedBytes } from '../../formats/read-archive'
import { lineAt } from '../../text/decode'
import { describeValue } from '../../text/explain'
import { checkLimit } from '../limits'
import { OptionNeeded, type Reading } from '../reading'
import { textOf } from '../source'
import { isMissing, numberIn } from '../table/cells'
import { DEGREES, givenProjection, type Projection, projectionOfText, refuseProjection } from './projections'
import { readPatch, type Tile } from './tile'

const HEADER_LINE =
  /^[^\w\n]*(ncols|nrows|[xy]llc(?:orner|enter|entre)|cellsize|d[xy]|nodata(?:_value)?|byteorder)(?:[^\S\n]|[=:;,"])+(.*?)[\s;,"]*?$/gim
/** Degrees. A larger cell is taken to be in metres. */
const LARGEST_CELL = 0.5

function readHeader(text: string): { fields: Map<string, string>; end: number } {
  const fields = new Map<string, string>()
  let end = 0
  for (const { 0: line, 1: key, 2: value, index } of text.slice(0, 4000).matchAll(HEADER_LINE)) {
    const name = key.toLowerCase().replace('centre', 'center').replace('_value', '')
    if (fields.has(name)) throw new InputError(`found ${key} twice, wanted one grid in a file`)
    fields.set(name, value)
    end = index + line.length
  }
  return { fields, end }
}

/** Every number from `start` on. A row may run over several lines. */
function readValues(text: string, start: number, columns: number, rows: number): Float32Array {
  const values = new Float32Array(columns * rows)
  const sample = text.slice(start, start + 4000)
  // A comma parts the values, unless they are parted otherwise and it stands between digits.
  const hasDecimalCommas = /\d,\d/.test(sample) && /\d[^\S\n]+[-\d]|;/.test(sample)
  const cells = hasDecimalCommas ? /[^\s;"]+/g : /[^\s;,"]+/g
  cells.lastIndex = start
  let count = 0
  for (let cell = cells.exec(text); cell; cell = cells.exec(text)) {
    let value = Number(cell[0])
    if (Number.isNaN(value)) value = numberIn(cell[0])
    if (Number.isNaN(value) && !/^\*|^-?nan/i.test(cell[0]) && !isMissing(cell[0]))
      throw new InputError(`line ${lineAt(text, cell.index)}: found ${describeValue(cell[0])}, wanted a height`)
    values[count++] = value
  }
  if (count === values.length) return values
  const [found, wanted] = [count, values.length].map((each) => each.toLocaleString('en'))
  throw new InputError(`found ${found} heights, wanted the ${wanted} of ${columns} columns and ${rows} rows`)
}

/** A size such as 0.000833 stands for 3″. Taken as written, it would put a large grid's far edge cells out. */
function unrounded(size: number): number {
  const [digits, exponent] = size.toExponential().replace('.', '').split('e')
  const rounding = 10 ** (Number(exponent) + 1 - digits.length)
  const exact = [3600, 3 * 3600, 9 * 3600].map((parts) => Math.round(size * parts) / parts)
  return (digits.length >= 3 && exact.find((each) => Math.abs(each - size) < rounding)) || size
}

function projectionOf(prj: NamedBytes | undefined, fitsDegrees: boolean, reading: Reading): Projection {
  const given = givenProjection(reading)
  if (given) return given
  if (prj) {
    const text = textOf(prj.bytes, reading).trim()
    return (
      projectionOfText(text) ?? refuseProjection(`${describeValue(/"(.*?)"/.exec(text)?.[1] ?? text)} in ${prj.name}`)
    )
  }
  if (!fitsDegrees)
    throw new OptionNeeded(
      'an ESRI ASCII grid names no projection, and this one is not in degrees; bring its .prj file, or give a UTM zone such as 32N',
      'projection',
    )
  reading.givenOr('projection', 'degrees', 'the grid names no projection; it is in degrees of WGS 84')
  return DEGREES
}

export function openEsriAscii({ name, bytes }: NamedBytes, prj: NamedBytes | undefined, reading: Reading): Tile {
  const text = textOf(bytes, reading)
  const { fields, end } = readHeader(text)
  const numberOf = (
    keys: string[],
    wanted = 'a number',
    fits: (value: number) => boolean = Number.isFinite,
  ): number => {
    const key = keys.find((each) => fields.has(each))
    if (!key) throw new InputError(`found no ${keys.join(' or ')} in the grid's header`)
    const value = numberIn(fields.get(key))
    if (!fits(value)) throw new InputError(`${key}: found ${describeValue(fields.get(key))}, wanted ${wanted}`)
    return value
  }
  const [columns, rows] = ['ncols', 'nrows'].map((key) =>
    numberOf([key], 'a whole number of 2 or more', (count) => Number.isInteger(count) && count >= 2),
  )
  const sizes = ['dx', 'dy'].map((key) => numberOf(['cellsize', key], 'more than 0', (size) => size > 0))
  const [left, bottom] = ['x', 'y'].map((axis) => numberOf([`${axis}llcorner`, `${axis}llcenter`]))
  const fitsDegrees =
    Math.max(...sizes) <= LARGEST_CELL &&
    Math.min(left + 181, 361 - left - columns * sizes[0], bottom + 91, 91 - bottom - rows * sizes[1]) >= 0
  const projection = projectionOf(prj, fitsDegrees, reading)
  const [width, height] = projection === DEGREES ? sizes.map(unrounded) : sizes
  checkLimit('heights', columns * rows)
  const values = readValues(text, end, columns, rows)
  const voidValue = Math.fround(numberIn(fields.get('nodata')))
  return {
    name,
    format: 'ESRI ASCII',
    columns,
    rows,
    projection,
    x: [left + (fields.has('xllcorner') ? width / 2 : 0), width, 0],
    y: [bottom + (fields.has('yllcorner') ? height / 2 : 0) + (rows - 1) * height, 0, -height],
    read: (patch) =>
      readPatch(patch, (column, row) => {
        const value = values[row * columns + column]
        return value === voidValue ? Number.NaN : value
      }),
  }
}
