export type Samples = { x: ArrayLike<number>; y: ArrayLike<number> }

/**
 * The indices to draw of a line whose x rises: the lowest and the highest point in each column, so that no peak or null
 * is lost, one for each gap (NaN), and the nearest point beyond each edge.
 */
export function thin({ x, y }: Samples, columnOf: (x: number) => number, columns: number): number[] {
  const column = (i: number): number => Math.min(Math.max(Math.floor(columnOf(x[i])), -1), columns)
  const kept: number[] = []
  for (let first = 0, end = 1; first < x.length; first = end++) {
    const here = column(first)
    while (end < x.length && column(end) === here) end++
    if (here < 0) kept.push(end - 1)
    else if (here === columns) kept.push(first)
    else kept.push(...extremes(y, first, end))
  }
  return kept
}

function extremes(y: ArrayLike<number>, first: number, end: number): number[] {
  let [low, high] = [first, first]
  for (let i = first + 1; i < end; i++) {
    if (y[i] < y[low] || Number.isNaN(y[low])) low = i
    if (y[i] > y[high] || Number.isNaN(y[high])) high = i
  }
  return low === high ? [low] : [Math.min(low, high), Math.max(low, high)]
}

/** The index of the greatest y whose x lies from `low` to `high`, or −1. */
export function peakIndex({ x, y }: Samples, low = -Infinity, high = Infinity): number {
  let peak = -1
  for (let i = 0; i < y.length; i++) {
    if (x[i] >= low && x[i] <= high && !Number.isNaN(y[i]) && (peak < 0 || y[i] > y[peak])) peak = i
  }
  return peak
}

/** The index of the point with the least `distance`, or −1. */
export function nearestIndex(count: number, distance: (index: number) => number): number {
  let [nearest, least] = [-1, Infinity]
  for (let i = 0; i < count; i++) {
    const each = distance(i)
    if (each < least) [nearest, least] = [i, each]
  }
  return nearest
}
