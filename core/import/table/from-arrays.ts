// Sheets from the arrays of a .mat or .npy file.
import { InputError } from '../../errors'
import type { NumericArray } from '../../formats/numeric-array'
import { checkLimit } from '../limits'
import type { Reading } from '../reading'
import { type Sheet, titledSheet } from './sheet'

function indices(count: number): number[] {
  checkLimit('rows', count)
  return Array.from({ length: count }, (_, index) => index)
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
    const cellsOf = (row: number): string[] => Array.from(largest.re.subarray(row * width, (row + 1) * width), String)
    return titledSheet(cellsOf(0), indices(largest.re.length / width).slice(1), cellsOf)
  }
  const freeSides = largest.shape.map((_, side) => side)
  const columns = real.flatMap((array) => {
    const at = spreadOver(array, largest, freeSides)
    return at ? [{ name: array.name, at }] : []
  })
  const unused = arrays.filter(({ name }) => !columns.some((column) => column.name === name))
  reading.listUnused('variables', () => unused.map(({ name }) => name))
  const titles = columns.map(({ name }) => name.replace(/.*\./, ''))
  // POFACETS saves its frequency in GHz.
  const header = titles.map((title) => (title === 'freq' && titles.includes('Sth') ? 'freq (GHz)' : title))
  return titledSheet(header, indices(largest.re.length), (entry) => columns.map(({ at }) => String(at(entry))))
}
