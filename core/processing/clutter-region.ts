// Where a map holds clutter: echoes that run on along range in some Doppler bins (processing.md, "In clutter").
import { modulo } from '../math/scalar'
import { select } from '../math/search'
import type { Chain } from './chain'

/** Independent cells of one bin that are judged together. */
const BLOCK = 16
/** A quarter of the cells of noise are over this many times its mean. */
const QUARTILE = Math.log(4)

/** So many blocks in a row are raised if `count` of their cells are over the quartile. */
type Run = { blocks: number; count: number }

/**
 * What shows that a map has clutter at all. Noise makes any of these runs less than once in 1e9 tries. A cell does not count if
 * one within a pulse's length is `point` times as strong, as it may be a sidelobe. The run's median must be `ridge` times
 * that of the weaker of the `rows` independent bins about it. The floor under a crowd of targets is not, and nor is
 * a target's range walk, which is as wide in Doppler as it is long.
 */
const STRONG = { blocks: 2, count: 26, point: 64, ridge: 4, rows: 11 }
const WIDE = { blocks: 8, count: 104, point: 64, ridge: 4, rows: Number.POSITIVE_INFINITY }
const FAINT = { blocks: 16, count: 110, point: 16, ridge: 1.5, rows: Number.POSITIVE_INFINITY }
/** What then marks a part of it. Noise makes either about once in 500 tries. */
const SHORT: Run = { blocks: 1, count: 10 }
const LONG: Run = { blocks: 8, count: 47 }

/**
 * A Doppler shift can raise a code's sidelobes nearly to its peak, and a stagger repeats a folded echo at several ranges.
 * So for a code, the run is made half as long again as one echo could fill.
 */
function pastEcho({ recording, range }: Chain, run: typeof STRONG): typeof STRONG {
  const strides = recording.sweeps ? 0 : (2 * range.pulseLength * recording.schedule.cycle) / range.stride
  const blocks = Math.max(Math.ceil((1.5 * strides) / BLOCK), run.blocks)
  return { ...run, blocks, count: (run.count * blocks) / run.blocks }
}

/** The clutter's power in each bin, summed along range, and a cell where it is strongest. */
export type Survey = { spectrum: Float64Array; strongest: { cell: number; bin: number } }

export class ClutterRegion {
  private readonly blocks: number
  /** Laid out [block][bin]: how many cells of all the blocks before are over the quartile. */
  private readonly sums: Uint32Array
  private marks?: Uint8Array

  /** Undefined if `powers`, laid out [cell][bin] with `noise` in a cell, holds only noise and points. */
  static of(chain: Chain, powers: Float32Array, noise: number): ClutterRegion | undefined {
    const region = new ClutterRegion(chain, powers, QUARTILE * noise)
    return [pastEcho(chain, STRONG), pastEcho(chain, WIDE), FAINT].some((run) => region.isShownBy(run, powers))
      ? region
      : undefined
  }

  private constructor(
    private readonly chain: Chain,
    powers: Float32Array,
    private readonly quartile: number,
  ) {
    const { bins, usableCells, rangeStride } = chain.shape
    this.blocks = Math.floor(usableCells.length / (BLOCK * rangeStride))
    const sums = new Uint32Array((this.blocks + 1) * bins)
    for (let block = 0; block < this.blocks; block++) {
      const to = (block + 1) * bins
      sums.copyWithin(to, to - bins, to)
      for (let i = 0; i < BLOCK; i++) {
        const from = this.cellOf(block, i) * bins
        for (let bin = 0; bin < bins; bin++) sums[to + bin] += +(powers[from + bin] > quartile)
      }
    }
    this.sums = sums
  }

  has(cell: number, bin: number): boolean {
    const { bins, rangeStride } = this.chain.shape
    const block = Math.min(Math.floor(this.chain.cfar.usableBefore(cell) / (BLOCK * rangeStride)), this.blocks - 1)
    this.marks ??= this.mark()
    return this.marks[block * bins + bin] === 1
  }

  /** By the median of each block, which a target hardly moves, and without the blocks that its sidelobes fill. */
  survey(powers: Float32Array, noise: number): Survey {
    const { bins } = this.chain.shape
    const levelIn = (block: number, bin: number): number => {
      if (!this.has(this.cellOf(block, 0), bin)) return 0
      const median = this.medianOf(powers, block, 1, bin)
      const isSidelobe = [0, BLOCK - 1].some((i) =>
        this.hasNear(powers, this.cellOf(block, i), bin, STRONG.point * median),
      )
      return isSidelobe ? 0 : Math.max(median / Math.LN2 - noise, 0)
    }
    const medians = Array.from({ length: bins }, (_, bin) =>
      Array.from({ length: this.blocks }, (_, block) => levelIn(block, bin)),
    )
    const spectrum = Float64Array.from(medians, (levels) => levels.reduce((sum, level) => sum + level))
    const bin = greatestOf(spectrum)
    const block = greatestOf(medians[bin])
    const cells = Array.from({ length: BLOCK }, (_, i) => this.cellOf(block, i))
    return { spectrum, strongest: { cell: cells[greatestOf(cells.map((cell) => powers[cell * bins + bin]))], bin } }
  }

  /** Independent cell `i`, counted from the start of a block. */
  private cellOf(block: number, i: number): number {
    const { usableCells, rangeStride } = this.chain.shape
    return usableCells[(block * BLOCK + i) * rangeStride]
  }

  private countIn(first: number, blocks: number, bin: number): number {
    const { bins } = this.chain.shape
    return this.sums[(first + blocks) * bins + bin] - this.sums[first * bins + bin]
  }

  private medianOf(powers: Float32Array, first: number, blocks: number, bin: number): number {
    const values = new Float32Array(blocks * BLOCK)
    for (let i = 0; i < values.length; i++) values[i] = powers[this.cellOf(first, i) * this.chain.shape.bins + bin]
    return select(values, values.length >> 1)
  }

  /** A block is marked if it or a neighbour is raised, or the long run about it. */
  private mark(): Uint8Array {
    const { blocks } = this
    const { bins } = this.chain.shape
    const marks = new Uint8Array(blocks * bins)
    const isRaised = (run: Run, first: number, bin: number): boolean =>
      first >= 0 && first + run.blocks <= blocks && this.countIn(first, run.blocks, bin) >= run.count
    for (let block = 0; block < blocks; block++) {
      const about = Math.min(Math.max(block - LONG.blocks / 2, 0), blocks - LONG.blocks)
      for (let bin = 0; bin < bins; bin++) {
        const isBeside = isRaised(SHORT, block - 1, bin) || isRaised(SHORT, block + 1, bin)
        marks[block * bins + bin] = +(isBeside || isRaised(SHORT, block, bin) || isRaised(LONG, about, bin))
      }
    }
    return marks
  }

  /** Whether some raised run is a ridge that no point explains. Only the strongest bin at each range is tried. */
  private isShownBy(run: typeof STRONG, powers: Float32Array): boolean {
    const { bins, dopplerStride } = this.chain.shape
    for (let first = 0; first + run.blocks <= this.blocks; first += Math.ceil(run.blocks / 4)) {
      let [top, most] = [-1, 0]
      for (let bin = 0; bin < bins; bin++) {
        if (this.countIn(first, run.blocks, bin) < run.count) continue
        const median = this.medianOf(powers, first, run.blocks, bin)
        if (median > most) [top, most] = [bin, median]
      }
      if (top < 0 || !this.holdsWithoutPoints(run, powers, first, top)) continue
      const length = Math.min(Math.ceil(bins / dopplerStride), run.rows)
      const rows = Float32Array.from({ length }, (_, row) =>
        this.medianOf(powers, first, run.blocks, modulo(top + (row - (length >> 1)) * dopplerStride, bins)),
      )
      if (most > run.ridge * select(rows, (length - 1) >> (Number.isFinite(run.rows) ? 1 : 2))) return true
    }
    return false
  }

  /** Whether a run is still raised when the cells that may be sidelobes are not counted. */
  private holdsWithoutPoints(
    { blocks, count, point }: typeof STRONG,
    powers: Float32Array,
    first: number,
    bin: number,
  ): boolean {
    let spare = this.countIn(first, blocks, bin) - count
    for (let i = 0; i < blocks * BLOCK && spare >= 0; i++) {
      const cell = this.cellOf(first, i)
      const power = powers[cell * this.chain.shape.bins + bin]
      if (power > this.quartile && this.hasNear(powers, cell, bin, point * power)) spare--
    }
    return spare >= 0
  }

  /** Whether any cell whose range sidelobes reach this one is over `level`. */
  private hasNear(powers: Float32Array, cell: number, bin: number, level: number): boolean {
    const { range, shape } = this.chain
    const reach = range.pulseLength + range.stride
    for (let at = cell - reach; at <= cell + reach; at++)
      if (powers[range.onMap(at) * shape.bins + bin] > level) return true
    return false
  }
}

function greatestOf(values: ArrayLike<number>): number {
  let top = 0
  for (let i = 1; i < values.length; i++) if (values[i] > values[top]) top = i
  return top
}
