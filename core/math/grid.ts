import { clamp, lerp } from './scalar'

/** A direction computed to lie on a grid's edge may miss it by this much, relatively. */
const EDGE_TOLERANCE = 1e-12

/** The last index whose value is at most `value`, held so that a next one exists. */
export function intervalOf(grid: readonly number[], value: number): number {
  let low = 0
  let high = grid.length - 1
  while (high - low > 1) {
    const middle = (low + high) >> 1
    if (grid[middle] <= value) low = middle
    else high = middle
  }
  return low
}

/** Where `value` falls on a rising grid, as a fractional index; −1 outside. One point covers all. */
export function gridIndex(grid: readonly number[], value: number): number {
  const last = grid.length - 1
  if (last === 0) return 0
  const slack = EDGE_TOLERANCE * (grid[last] - grid[0])
  if (value < grid[0] - slack || value > grid[last] + slack) return -1
  const low = intervalOf(grid, value)
  const step = grid[low + 1] - grid[low]
  return low + (step > 0 ? clamp((value - grid[low]) / step, 0, 1) : 1)
}

/** As `gridIndex`, for degrees of azimuth: a grid may run 0…360 as well as −180…180. */
export function azimuthIndex(grid: readonly number[], azimuth: number): number {
  const index = gridIndex(grid, azimuth)
  return index >= 0 ? index : gridIndex(grid, azimuth + (azimuth < grid[0] ? 360 : -360))
}

/** The value at a fractional index. */
export function linear(values: ArrayLike<number>, index: number): number {
  const low = index | 0
  return index === low ? values[low] : lerp(values[low], values[low + 1], index - low)
}

/** The value at a fractional row and column. */
export function bilinear(rows: readonly ArrayLike<number>[], row: number, column: number): number {
  const low = row | 0
  const below = linear(rows[low], column)
  return row === low ? below : lerp(below, linear(rows[low + 1], column), row - low)
}
