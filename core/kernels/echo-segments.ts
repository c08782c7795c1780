import { nextPowerOfTwo } from '../math/scalar'
import { type Arena, integers } from './arena'
import type { EchoPaths } from './echo-paths'
import type { Address } from './kernels'

/** Echoes that start close enough together to share one FFT. */
export type Segment = {
  /** The sample of the window at which the FFT starts. It may be negative. */
  start: number
  fftSize: number
  /** The indices of its paths, as integers in the heap. */
  list: Address
  count: number
  /** Cycles a sample. */
  greatestDoppler: number
}

/** Few sizes are used, since each needs its own spectra of the pulse. */
function coarseFftSize(samples: number): number {
  const power = nextPowerOfTwo(Math.max(samples, 128))
  return [0.625, 0.75, 1].map((share) => share * power).find((size) => size >= samples) ?? power
}

/** Picks the echoes that reach a window, and groups them by where they start. */
export class EchoSegments {
  private readonly list: Address
  /** For each path, the sample at which its echo starts. */
  private readonly starts: Int32Array
  private readonly heard: Int32Array

  /** `span` is the length of an echo: the pulse and the delay filter. */
  constructor(
    arena: Arena,
    private readonly paths: EchoPaths,
    private readonly span: number,
  ) {
    this.list = arena.allocate(paths.rows * Int32Array.BYTES_PER_ELEMENT)
    this.starts = new Int32Array(paths.rows)
    this.heard = new Int32Array(paths.rows)
  }

  /** For a window of `samples` that opens at position `origin`. */
  within(origin: number, samples: number): Segment[] {
    const { paths, span, starts, heard } = this
    const table = paths.view()
    let count = 0
    let first = samples
    let last = -span
    for (let path = 0; path < paths.count; path++) {
      const position = Math.floor(table[path] - origin)
      if (position <= -span || position >= samples) continue
      const start = position | 0
      heard[count++] = path
      starts[path] = start
      if (start < first) first = start
      if (start > last) last = start
    }
    if (count === 0) return []

    const fftSize = Math.min(nextPowerOfTwo(4 * span), coarseFftSize(last - first + span))
    const hop = (fftSize - span + 1) | 0
    const ends = new Int32Array((((last - first) / hop) | 0) + 1)
    const dopplers = new Float64Array(ends.length)
    for (let i = 0; i < count; i++) {
      const path = heard[i]
      const segment = ((starts[path] - first) / hop) | 0
      starts[path] = segment
      ends[segment]++
      const doppler = Math.abs(table[path + paths.rows])
      if (doppler > dopplers[segment]) dopplers[segment] = doppler
    }

    // A counting sort: `ends` turns from each segment's size into where its next path goes.
    const segments: Segment[] = []
    for (let segment = 0, placed = 0; segment < ends.length; segment++) {
      const size = ends[segment]
      const list = this.list + placed * Int32Array.BYTES_PER_ELEMENT
      if (size > 0)
        segments.push({ start: first + segment * hop, fftSize, list, count: size, greatestDoppler: dopplers[segment] })
      ends[segment] = placed
      placed += size
    }
    const list = integers(this.list, count)
    for (let i = 0; i < count; i++) list[ends[starts[heard[i]]]++] = heard[i]
    return segments
  }
}
