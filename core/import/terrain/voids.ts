// Heights for the samples that a file lacks, which come as NaN.
import { clamp } from '../../math/scalar'
import type { Heights } from '../../terrain/packed'

/** Some files leave the sea void. It is told by reaching their edge, by its size, and by a shore that is mostly low. */
const SEA = { leastSamples: 1000, shoreHeight: 20 }
/** Each level is smoothed as often as this many visits to a void allow. */
const VISITS = 2e7

function voidsIn(values: Float32Array): Int32Array {
  let count = 0
  for (let at = 0; at < values.length; at++) if (Number.isNaN(values[at])) count++
  const voids = new Int32Array(count)
  for (let at = 0, found = 0; found < count; at++) if (Number.isNaN(values[at])) voids[found++] = at
  return voids
}

/** The means of squares of four. */
function halved({ columns, rows, values }: Heights): Heights {
  const [width, height] = [Math.ceil(columns / 2), Math.ceil(rows / 2)]
  const means = new Float32Array(width * height)
  const counts = new Uint8Array(width * height)
  for (let row = 0, at = 0; row < rows; row++)
    for (let column = 0; column < columns; column++, at++) {
      if (Number.isNaN(values[at])) continue
      means[(row >> 1) * width + (column >> 1)] += values[at]
      counts[(row >> 1) * width + (column >> 1)]++
    }
  for (let at = 0; at < means.length; at++) means[at] /= counts[at]
  return { columns: width, rows: height, values: means }
}

/**
 * Stretches a smooth sheet over each void, so that a height is the mean of its four neighbours (Laplace's equation).
 * It starts from the same done at half the size. With no height at all, the voids stay.
 */
export function fillVoids(heights: Heights): void {
  const { columns, values } = heights
  const voids = voidsIn(values)
  if (voids.length === 0 || voids.length === values.length) return
  const coarse = halved(heights)
  fillVoids(coarse)
  for (const at of voids) values[at] = coarse.values[((at / columns) >> 1) * coarse.columns + ((at % columns) >> 1)]
  for (let sweeps = clamp(VISITS / voids.length, 4, 100); sweeps > 0; sweeps--)
    for (let i = 0; i < voids.length; i++) {
      const at = voids[i]
      const column = at % columns
      const across = values[column > 0 ? at - 1 : at] + values[column < columns - 1 ? at + 1 : at]
      const along = values[at >= columns ? at - columns : at] + values[at + columns < values.length ? at + columns : at]
      values[at] = (across + along) / 4
    }
}

/** Sets the voids that look like sea to 0. */
export function floodSea({ columns, rows, values }: Heights): void {
  const queue = voidsIn(values)
  if (queue.length < SEA.leastSamples) return
  const seen = new Uint8Array(values.length)
  const flood = (start: number): void => {
    if (seen[start] || !Number.isNaN(values[start])) return
    let [size, lowShore] = [0, 0]
    const visit = (at: number): void => {
      if (!Number.isNaN(values[at])) lowShore += values[at] < SEA.shoreHeight ? 1 : -1
      else if (!seen[at]) {
        seen[at] = 1
        queue[size++] = at
      }
    }
    visit(start)
    for (let i = 0; i < size; i++) {
      const at = queue[i]
      if (at % columns > 0) visit(at - 1)
      if (at % columns < columns - 1) visit(at + 1)
      if (at >= columns) visit(at - columns)
      if (at + columns < values.length) visit(at + columns)
    }
    if (size >= SEA.leastSamples && lowShore > 0) for (const at of queue.subarray(0, size)) values[at] = 0
  }
  for (let column = 0; column < columns; column++) for (const row of [0, rows - 1]) flood(row * columns + column)
  for (let row = 0; row < rows; row++) for (const column of [0, columns - 1]) flood(row * columns + column)
}
