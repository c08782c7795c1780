// Fewer points than there are cells, with no peak lost.
import { clamp } from '../math/scalar'
import type { Axis, Line } from '../scoring/results'

export type Span = readonly [from: number, to: number]

/** The cells from `first` up to `end`, in groups of `size`, and the axis of the groups. */
export type Groups = { first: number; end: number; size: number; axis: Axis }

/** At most `points` groups that cover `span`. A span that misses the axis gives its nearest cell. */
export function groupsOf(axis: Axis, points: number, span?: Span): Groups {
  const [from, to] = span
    ? span.map((value) => (value - axis.first) / axis.step).sort((a, b) => a - b)
    : [0, axis.count]
  const first = clamp(Math.floor(from), 0, axis.count - 1)
  const end = clamp(Math.ceil(to) + 1, first + 1, axis.count)
  const size = Math.max(Math.ceil((end - first) / points), 1)
  const count = Math.ceil((end - first) / size)
  return {
    first,
    end,
    size,
    axis: { first: axis.first + (first + (size - 1) / 2) * axis.step, step: size * axis.step, count },
  }
}

/** In each group, the cell whose value is the greatest. */
export function greatestIn({ first, end, size, axis }: Groups, valueAt: (cell: number) => number): number[] {
  return Array.from({ length: axis.count }, (_, group) => {
    let best = first + group * size
    for (let cell = best + 1, last = Math.min(best + size, end); cell < last; cell++) {
      if (valueAt(cell) > valueAt(best)) best = cell
    }
    return best
  })
}

export function lineThrough(axis: Axis, cells: readonly number[], valueAt: (cell: number) => number): Line {
  return { x: Float32Array.from(cells, (cell) => axis.first + cell * axis.step), y: Float32Array.from(cells, valueAt) }
}

/** A line of at most `points` that keeps the highest and the lowest value of each stretch. */
export function extremesOf(
  axis: Axis,
  points: number,
  span: Span | undefined,
  valueAt: (cell: number) => number,
): Line {
  const groups = groupsOf(axis, points >> 1, span)
  const cells = new Set([...greatestIn(groups, valueAt), ...greatestIn(groups, (cell) => -valueAt(cell))])
  return lineThrough(
    axis,
    [...cells].sort((a, b) => a - b),
    valueAt,
  )
}

/** The greatest of `powers`, which is laid out [cell][bin], in each pair of groups. It is laid out [bins][cells]. */
export function greatestPowers(powers: Float32Array, bins: number, along: Groups, across: Groups): Float32Array {
  const width = along.axis.count
  const values = new Float32Array(width * across.axis.count)
  for (let cell = along.first; cell < along.end; cell++) {
    let at = Math.floor((cell - along.first) / along.size)
    for (let from = across.first; from < across.end; from += across.size, at += width) {
      const end = cell * bins + Math.min(from + across.size, across.end)
      let most = values[at]
      for (let index = cell * bins + from; index < end; index++) if (powers[index] > most) most = powers[index]
      values[at] = most
    }
  }
  return values
}
