import type { Axis, Grid } from '../scoring/results'
import type { Span } from '../views/thinning'

const CELLS = { across: 361, up: 181 }

function axisOver([from, to]: Span, count: number): Axis {
  return { first: from, step: (to - from) / (count - 1), count }
}

/** A level against two angles. A cell is the strongest of `samples` × `samples` points, for lobes finer than a cell. */
export function angleMap(across: Span, up: Span, levelAt: (x: number, y: number) => number, samples = 1): Grid {
  const [x, y] = [axisOver(across, CELLS.across), axisOver(up, CELLS.up)]
  const offsets = Array.from({ length: samples }, (_, i) => (i - (samples - 1) / 2) / samples)
  const values = new Float32Array(x.count * y.count).map((_, at) => {
    const [column, row] = [at % x.count, Math.floor(at / x.count)]
    let most = Number.NEGATIVE_INFINITY
    for (const right of offsets) {
      for (const above of offsets)
        most = Math.max(most, levelAt(x.first + (column + right) * x.step, y.first + (row + above) * y.step))
    }
    return most
  })
  return { x, y, values }
}
