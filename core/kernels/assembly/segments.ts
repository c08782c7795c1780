import { DOPPLER, fieldOf, POSITION } from './paths'

function entry(integers: usize, index: i32): usize {
  return integers + (usize(index) << 2)
}

/**
 * Lists the paths whose echoes, `span` long, reach a window of `samples` that opens at `origin`, and gives their
 * number. `starts` gets the sample at which each listed echo starts, and `extremes` the least and the greatest.
 */
export function listHeard(
  heard: usize,
  starts: usize,
  extremes: usize,
  paths: usize,
  column: usize,
  count: i32,
  origin: f64,
  span: i32,
  samples: i32,
): i32 {
  let listed = 0
  let first = samples
  let last = -span
  for (let path = 0; path < count; path++) {
    const position = floor(fieldOf(paths, column, POSITION, path) - origin)
    if (!(position > f64(-span) && position < f64(samples))) continue
    const start = i32(position)
    store<i32>(entry(heard, listed), path)
    store<i32>(entry(starts, listed++), start)
    first = min(first, start)
    last = max(last, start)
  }
  store<i32>(extremes, first)
  store<i32>(extremes, last, 4)
  return listed
}

/**
 * Sorts the heard paths into `list` by segment, floor((start − `first`) / `hop`), keeping their order within each.
 * Each of the `segments` gets its end in the list, in `ends`, and its greatest |Doppler|, in `dopplers`.
 */
export function sortBySegment(
  list: usize,
  ends: usize,
  dopplers: usize,
  segments: i32,
  heard: usize,
  starts: usize,
  count: i32,
  paths: usize,
  column: usize,
  first: i32,
  hop: i32,
): void {
  for (let segment = 0; segment < segments; segment++) {
    store<i32>(entry(ends, segment), 0)
    store<f64>(dopplers + (usize(segment) << 3), 0)
  }
  for (let i = 0; i < count; i++) {
    const segment = (load<i32>(entry(starts, i)) - first) / hop
    store<i32>(entry(starts, i), segment)
    store<i32>(entry(ends, segment), load<i32>(entry(ends, segment)) + 1)
    const doppler = abs(fieldOf(paths, column, DOPPLER, load<i32>(entry(heard, i))))
    const greatest = dopplers + (usize(segment) << 3)
    if (doppler > load<f64>(greatest)) store<f64>(greatest, doppler)
  }
  // A counting sort: each segment's size turns into where its next path goes.
  for (let segment = 0, placed = 0; segment < segments; segment++) {
    const size = load<i32>(entry(ends, segment))
    store<i32>(entry(ends, segment), placed)
    placed += size
  }
  for (let i = 0; i < count; i++) {
    const end = entry(ends, load<i32>(entry(starts, i)))
    store<i32>(entry(list, load<i32>(end)), load<i32>(entry(heard, i)))
    store<i32>(end, load<i32>(end) + 1)
  }
}
