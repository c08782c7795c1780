import type { Cell } from '../../core/formats/csv'
import type { Axis, Grid } from '../../core/scoring/results'
import { type PlotAxis, type Span, titled } from './axis'
import { valueIn } from './series'
import type { Point } from './view'

/** The first and last index of a run of cells. It is empty when the first is the greater. */
export type Cells = readonly [first: number, last: number]

export function edgesOf({ first, step, count }: Axis): Span {
  return [first - step / 2, first + (count - 0.5) * step]
}

/** The cells whose centres lie between `a` and `b`, or else the one that holds their middle. */
export function cellsBetween({ first, step, count }: Axis, a: number, b: number): Cells {
  const [low, high] = [(Math.min(a, b) - first) / step, (Math.max(a, b) - first) / step]
  const middle = Math.round((low + high) / 2)
  return [Math.max(Math.min(Math.ceil(low), middle), 0), Math.min(Math.max(Math.floor(high), middle), count - 1)]
}

/** The index in `values` of the greatest in a block of cells, or −1 if none has data. */
export function strongestIndex({ x, values }: Grid, columns: Cells, rows: Cells): number {
  let strongest = -1
  for (let row = rows[0]; row <= rows[1]; row++) {
    for (let i = row * x.count + columns[0], last = row * x.count + columns[1]; i <= last; i++) {
      if (strongest < 0 ? !Number.isNaN(values[i]) : values[i] > values[strongest]) strongest = i
    }
  }
  return strongest
}

export function strongestValue(grid: Grid, columns: Cells, rows: Cells): number {
  const index = strongestIndex(grid, columns, rows)
  return index < 0 ? NaN : grid.values[index]
}

export type GridPoint = Point & { value: number }

export function pointAt({ x, y, values }: Grid, index: number): GridPoint | undefined {
  if (index < 0) return undefined
  const [column, row] = [index % x.count, Math.floor(index / x.count)]
  return { x: x.first + column * x.step, y: y.first + row * y.step, value: values[index] }
}

export function gridPeak(grid: Grid, x = edgesOf(grid.x), y = edgesOf(grid.y)): GridPoint | undefined {
  return pointAt(grid, strongestIndex(grid, cellsBetween(grid.x, ...x), cellsBetween(grid.y, ...y)))
}

export function* gridTable(grid: Grid, axes: readonly PlotAxis[]): Iterable<Cell[]> {
  yield axes.map(({ label, unit }) => titled(label, unit))
  for (let i = 0; i < grid.values.length; i++) {
    const { x, y } = pointAt(grid, i) as GridPoint
    yield [Number(x.toPrecision(12)), Number(y.toPrecision(12)), valueIn(grid.values, i)]
  }
}
