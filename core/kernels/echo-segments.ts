import { nextPowerOfTwo } from '../math/scalar'
import { type Arena, doubles, integers } from './arena'
import type { EchoPaths } from './echo-paths'
import type { Address } from './kernels'
import { wasm } from './wasm'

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

export const INTEGER = Int32Array.BYTES_PER_ELEMENT

/** Picks the echoes that reach a window, and groups them by where they start. */
export class EchoSegments {
  private readonly list: Address
  private readonly heard: Address
  private readonly starts: Address
  private readonly extremes: Address
  /** With an entry for each of `room` segments. */
  private totals = { room: 0, ends: 0, dopplers: 0 }

  /** `span` is the length of an echo: the pulse and the delay filter. */
  constructor(
    private readonly arena: Arena,
    private readonly paths: EchoPaths,
    readonly span: number,
  ) {
    this.list = arena.allocate(paths.rows * INTEGER)
    this.heard = arena.allocate(paths.rows * INTEGER)
    this.starts = arena.allocate(paths.rows * INTEGER)
    this.extremes = arena.allocate(2 * INTEGER)
  }

  /** For a window of `samples` that opens at position `origin`. */
  within(origin: number, samples: number): Segment[] {
    const { list, span } = this
    const { count, first, last } = this.listHeard(origin, samples)
    if (count === 0) return []

    const fftSize = Math.min(nextPowerOfTwo(4 * span), coarseFftSize(last - first + span))
    const hop = fftSize - span + 1
    const spanned = this.sort(count, first, last, hop)
    const { ends, dopplers } = this.totals

    const segments: Segment[] = []
    const greatest = doubles(dopplers, spanned)
    let placed = 0
    integers(ends, spanned).forEach((end, i) => {
      if (end === placed) return
      const start = first + i * hop
      segments.push({
        start,
        fftSize,
        list: list + placed * INTEGER,
        count: end - placed,
        greatestDoppler: greatest[i],
      })
      placed = end
    })
    return segments
  }

  /** The same echoes as one list, in order of floor(start / `step`). It takes the place of the segments' lists. */
  inOrder(origin: number, samples: number, step: number): Pick<Segment, 'list' | 'count'> {
    const { count, first, last } = this.listHeard(origin, samples)
    if (count > 0) this.sort(count, step * Math.floor(first / step), last, step)
    return { list: this.list, count }
  }

  /** Gives how many there are, and the samples at which the first and the last start. */
  private listHeard(origin: number, samples: number): { count: number; first: number; last: number } {
    const { heard, starts, extremes, span } = this
    const { address, columnBytes, count: all } = this.paths
    const count = wasm().kernels.listHeard(heard, starts, extremes, address, columnBytes, all, origin, span, samples)
    const [first, last] = integers(extremes, 2)
    return { count, first, last }
  }

  /** Sorts the heard echoes into groups `hop` samples long, and gives the number of groups. */
  private sort(count: number, first: number, last: number, hop: number): number {
    const groups = Math.floor((last - first) / hop) + 1
    if (groups > this.totals.room) {
      const room = 2 * groups
      this.totals = {
        room,
        ends: this.arena.allocate(room * INTEGER),
        dopplers: this.arena.allocate(room * Float64Array.BYTES_PER_ELEMENT),
      }
    }
    const { list, heard, starts } = this
    const { ends, dopplers } = this.totals
    const { address, columnBytes } = this.paths
    wasm().kernels.sortBySegment(list, ends, dopplers, groups, heard, starts, count, address, columnBytes, first, hop)
    return groups
  }
}
