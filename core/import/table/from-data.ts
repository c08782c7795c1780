// Sheets from what is not text: the arrays of a .mat or .npy file, and JSON records.
import { InputError } from '../../errors'
import type { NumericArray } from '../../formats/numeric-array'
import { checkLimit } from '../limits'
import { listed, type Reading } from '../reading'
import type { Sheet } from './sheet'

function sheetOfCells(rows: string[][]): Sheet {
  return { rows: rows.map((cells, index) => ({ cells, line: index + 1 })) }
}

function checkSize(rows: number, columns: number): void {
  checkLimit('rows', rows)
  checkLimit('cells', rows * columns)
}

/** The value of `array` at each entry of `largest`, if it has the same size, is a scalar, or runs along one of its sides. */
function spreadOver(
  array: NumericArray,
  largest: NumericArray,
  freeSides: number[],
): ((entry: number) => number) | undefined {
  const { re } = array
  if (re.length === largest.re.length) return (entry) => re[entry]
  if (re.length === 1) return () => re[0]
  const fitting = freeSides.filter((side) => largest.shape[side] === re.length)
  // In a square table azimuth is taken to run along the rows, as MATLAB's patterns have it.
  const side = /^(az|theta)/i.test(array.name) ? fitting.at(-1) : fitting[0]
  if (side === undefined) return undefined
  freeSides.splice(freeSides.indexOf(side), 1)
  const stride = largest.shape.slice(side + 1).reduce((product, length) => product * length, 1)
  return (entry) => re[Math.floor(entry / stride) % re.length]
}

/** A list of positions or velocities becomes an array for each axis, numbered as in MATLAB's tables. */
export function withVectorsSplit(arrays: readonly NumericArray[]): NumericArray[] {
  return arrays.flatMap((array): NumericArray | NumericArray[] => {
    const { name, shape, re, im } = array
    if (im || shape.length !== 2 || !shape.includes(3) || !/(^|\.)(pos(itions?)?|vel(ocity|ocities)?)$/i.test(name))
      return array
    const count = re.length / 3
    const at = (row: number, axis: number): number => re[shape[1] === 3 ? 3 * row + axis : axis * count + row]
    return [0, 1, 2].map((axis) => ({
      name: `${name}_${axis + 1}`,
      shape: [count],
      re: Float64Array.from({ length: count }, (_, row) => at(row, axis)),
    }))
  })
}

/** One matrix is a table with no header. Several arrays are its named columns. */
export function sheetOfArrays(whole: readonly NumericArray[], reading: Reading): Sheet {
  const arrays = withVectorsSplit(whole)
  const real = arrays.filter(({ re, im }) => !im && re.length > 0)
  if (real.length === 0) throw new InputError('found no array of real numbers, wanted a table')
  const largest = real.reduce((a, b) => (b.re.length > a.re.length ? b : a))
  if (real.length === 1) {
    const width = largest.shape.length > 1 ? largest.shape[largest.shape.length - 1] : 1
    checkSize(largest.re.length / width, width)
    return sheetOfCells(
      Array.from({ length: largest.re.length / width }, (_, row) =>
        Array.from(largest.re.subarray(row * width, (row + 1) * width), String),
      ),
    )
  }
  const freeSides = largest.shape.map((_, side) => side)
  const columns = real.flatMap((array) => {
    const at = spreadOver(array, largest, freeSides)
    return at ? [{ name: array.name, at }] : []
  })
  const unused = arrays.filter(({ name }) => !columns.some((column) => column.name === name))
  if (unused.length > 0) reading.fact('Not read', listed(unused.map(({ name }) => name)))
  checkSize(largest.re.length, columns.length)
  const titles = columns.map(({ name }) => name.replace(/.*\./, ''))
  // POFACETS saves its frequency in GHz.
  const header = titles.map((title) => (title === 'freq' && titles.includes('Sth') ? 'freq (GHz)' : title))
  return sheetOfCells([header, ...Array.from(largest.re, (_, entry) => columns.map(({ at }) => String(at(entry))))])
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

/** A list of flat objects, as pandas and the traffic library write. */
export function sheetOfRecords(json: unknown): Sheet {
  if (isRecord(json) && 'version' in json)
    throw new InputError('found a whole scenario, wanted data to put in one; open it instead')
  if (!Array.isArray(json) || json.length === 0 || !json.every(isRecord))
    throw new InputError('found JSON that is not a list of records, wanted a table')
  const keys = [...new Set(json.flatMap((record) => Object.keys(record)))]
  checkSize(json.length, keys.length)
  const cell = (value: unknown): string =>
    typeof value === 'object' || value === undefined ? '' : String(value).trim()
  return sheetOfCells([keys, ...json.map((record) => keys.map((key) => cell(record[key])))])
}
