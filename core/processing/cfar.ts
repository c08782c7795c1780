import { remembered } from '../math/memo'
import { clamp, modulo } from '../math/scalar'
import { select } from '../math/search'
import type { CfarMethod, Processing } from './settings'
import { cfarThreshold, fixedThreshold, rankOf, type Threshold } from './threshold'

/** A map of powers laid out [cell][bin], and how far apart its noise is independent. */
export type CfarShape = {
  cells: number
  bins: number
  rangeStride: number
  dopplerStride: number
  /** The cells that may train, in rising order. */
  usableCells: Int32Array
}

/** The user's choices, in independent cells. `alongRange` keeps the training cells in the Doppler bin under test. */
export type CfarWindow = Pick<Processing, 'trainingCells' | 'guardCells'> & { alongRange?: boolean }

const WANTED_CELLS = 128
/** Along range there are fewer, as clutter changes with range. They shrink to the fewest at an end of the map. */
const WANTED_ALONG_RANGE = 48
const FEWEST_ALONG_RANGE = 4
const MOST_ROWS = 11
const MOST_COLUMNS = 64
/** With fewer training cells a CFAR loses much and is easily masked, so the threshold is fixed. */
const FEWEST_CELLS = 48
const GUARD_CELLS = 1
/** Only a peak this many times over the threshold for noise alone is tried with a wider guard, so noise never is. */
const RAISED = 2

/** The lattice of training cells, in a map with room for `allRows` by `allColumns`. No columns if it has too few. */
function latticeOf(
  allRows: number,
  allColumns: number,
  method: CfarMethod,
  { trainingCells, alongRange }: CfarWindow,
): { rows: number; columns: number } {
  if (trainingCells !== undefined) {
    let rows = alongRange ? 1 : Math.min(allRows, MOST_ROWS, Math.floor(Math.sqrt(trainingCells)))
    while (trainingCells % (2 * rows)) rows--
    return { rows, columns: trainingCells / rows <= allColumns ? trainingCells / rows : 0 }
  }
  const even = (count: number): number => count - (count % 2)
  if (alongRange)
    return { rows: 1, columns: allColumns < FEWEST_ALONG_RANGE ? 0 : even(Math.min(WANTED_ALONG_RANGE, allColumns)) }
  const most = clamp(Math.ceil(WANTED_CELLS / Math.min(allRows, MOST_ROWS)), 0, clamp(allColumns, 0, MOST_COLUMNS))
  const columns = method === 'go' ? even(most) : most
  const rows = Math.min(allRows, Math.ceil(WANTED_CELLS / columns))
  return { rows, columns: rows * columns < FEWEST_CELLS ? 0 : columns }
}

/**
 * CA, GO and OS CFAR. Windows and oversampling make neighbouring cells alike, which would raise the
 * false-alarm rate, so the training cells lie on a lattice whose points are independent. It wraps in
 * Doppler, and near either end in range it takes more cells from the other side.
 */
export class Cfar {
  readonly threshold: Threshold
  /** 0 where the map is too small to train on. */
  readonly trainingCells: number
  private readonly rows: Int32Array
  private readonly columns: Int32Array
  private readonly values: Float32Array
  /** For each cell, how many usable cells come before it. */
  private readonly ranks: Int32Array
  /** Strides in range from the cell under test to its nearest training cell. */
  private readonly guard: number
  /** The factor on the noise, where it is known and not estimated. */
  private readonly fixedFactor: number
  private readonly factorFor: (trainingCells: number) => number

  constructor(
    private readonly shape: CfarShape,
    readonly method: CfarMethod,
    pfa: number,
    private readonly window: CfarWindow = {},
  ) {
    const { cells, bins, rangeStride, dopplerStride, usableCells } = shape
    this.guard = (window.guardCells ?? GUARD_CELLS) + 1
    const allRows = Math.max(Math.floor(bins / dopplerStride), 1)
    const allColumns = Math.floor(usableCells.length / rangeStride) - 2 * this.guard
    const { rows, columns } = latticeOf(allRows, allColumns, method, window)
    this.trainingCells = rows * columns
    this.threshold = this.trainingCells
      ? cfarThreshold(pfa, method, this.trainingCells, window.alongRange)
      : fixedThreshold(pfa)
    this.fixedFactor = fixedThreshold(pfa).factor
    this.factorFor = remembered((count) =>
      count === this.trainingCells
        ? this.threshold.factor
        : cfarThreshold(pfa, method, count, window.alongRange).factor,
    )
    this.rows = Int32Array.from({ length: rows }, (_, row) => (bins + (row - (rows >> 1)) * dopplerStride) % bins)
    this.columns = new Int32Array(columns)
    this.values = new Float32Array(this.trainingCells)
    this.ranks = new Int32Array(cells)
    for (let cell = 0, rank = 0; cell < cells; cell++) {
      this.ranks[cell] = rank
      if (usableCells[rank] === cell) rank++
    }
  }

  /** How many usable cells come before one. */
  usableBefore(cell: number): number {
    return this.ranks[cell]
  }

  /** The power that a cell must exceed. `noise` is used only where there is no room for the training cells. */
  level(powers: Float32Array, cell: number, bin: number, noise: number, guard = this.guard): number {
    const { values, rows, trainingCells, method } = this
    const { bins } = this.shape
    const columns = trainingCells > 0 && this.columnsOf(cell, guard)
    if (!columns) return this.fixedFactor * noise
    let count = 0
    for (const column of columns) for (const row of rows) values[count++] = powers[column + ((bin + row) % bins)]
    if (method === 'os')
      return this.factorFor(count) * select(values.subarray(0, count), rankOf(count, this.window.alongRange) - 1)
    const mean = (from: number, to: number): number =>
      values.subarray(from, to).reduce((sum, value) => sum + value) / (to - from)
    const estimate = method === 'ca' ? mean(0, count) : Math.max(mean(0, count / 2), mean(count / 2, count))
    return this.factorFor(count) * estimate
  }

  /** The cells that `level` trains on. None where it takes the noise as known. */
  trainingOf(cell: number, bin: number): { cell: number; bin: number }[] {
    const { bins } = this.shape
    const columns = (this.trainingCells > 0 && this.columnsOf(cell, this.guard)) || []
    return [...columns].flatMap((column) =>
      [...this.rows].map((row) => ({ cell: column / bins, bin: (bin + row) % bins })),
    )
  }

  /** Whether a cell exceeds its `level`. It stops as soon as it knows, which for most cells is soon. */
  crosses(powers: Float32Array, cell: number, bin: number, noise: number): boolean {
    const { rows, trainingCells, method } = this
    const { bins } = this.shape
    const power = powers[cell * bins + bin]
    const columns = trainingCells > 0 && this.columnsOf(cell, this.guard)
    if (!columns) return power > this.fixedFactor * noise
    const count = rows.length * columns.length
    const allowed = power / this.factorFor(count)
    const averages = method !== 'os'
    let left = averages ? allowed * count : count - rankOf(count, this.window.alongRange) + 1
    for (let r = 0; r < rows.length && left > 0; r++) {
      const row = (bin + rows[r]) % bins
      if (averages) for (let c = 0; c < columns.length; c++) left -= powers[columns[c] + row]
      else for (let c = 0; c < columns.length; c++) left -= +(powers[columns[c] + row] >= allowed)
    }
    // The greater of two means is at least the mean of both.
    return left > 0 && (method !== 'go' || power > this.level(powers, cell, bin, noise))
  }

  /**
   * The level for a peak that may be masking itself: a smeared echo fills its own training cells. The guard is doubled
   * for as long as the peak is under its level, and is the strongest cell within the guard. Infinite if it is not such a peak.
   * A guard that the user chose stays as it is. So does one along range, or the top of each patch of clutter would cross.
   */
  extendedLevel(powers: Float32Array, cell: number, bin: number, noise: number): number {
    const power = powers[cell * this.shape.bins + bin]
    let level = Number.POSITIVE_INFINITY
    const { alongRange, guardCells } = this.window
    if (alongRange || guardCells !== undefined || power < RAISED * this.fixedFactor * noise) return level
    for (let guard = 2 * this.guard; power <= level && this.isStrongest(powers, cell, bin, guard); guard *= 2) {
      level = Math.min(level, this.level(powers, cell, bin, noise, guard))
    }
    return level
  }

  /** Among the cells within `guard` strides in range, and within the lattice's span in Doppler. */
  private isStrongest(powers: Float32Array, cell: number, bin: number, guard: number): boolean {
    const { cells, bins, rangeStride, dopplerStride } = this.shape
    const power = powers[cell * bins + bin]
    const span = Math.min((this.rows.length >> 1) * dopplerStride, bins >> 1)
    for (
      let at = Math.max(cell - guard * rangeStride, 0);
      at <= Math.min(cell + guard * rangeStride, cells - 1);
      at++
    ) {
      for (let across = bin - span; across <= bin + span; across++)
        if (powers[at * bins + modulo(across, bins)] > power) return false
    }
    return true
  }

  /** Where each training column starts in the map. Undefined if they do not fit outside the guard. */
  private columnsOf(cell: number, guard: number): Int32Array | undefined {
    const { usableCells, rangeStride, bins } = this.shape
    const rank = this.ranks[cell]
    const within = (room: number): number => Math.max(Math.floor(room / rangeStride) - guard + 1, 0)
    const [nearer, farther] = [within(rank), within(usableCells.length - 1 - rank)]
    // Clutter falls steeply with range, so cells from one side alone would misjudge it.
    const balanced = Math.max(2 * Math.min(nearer, farther), FEWEST_ALONG_RANGE)
    const columns = this.window.alongRange ? this.columns.subarray(0, balanced) : this.columns
    if (nearer + farther < columns.length) return undefined
    const before = clamp(columns.length >> 1, columns.length - farther, nearer)
    for (let c = 0; c < columns.length; c++) {
      const strides = c < before ? -guard - c : guard + c - before
      columns[c] = usableCells[rank + strides * rangeStride] * bins
    }
    return columns
  }
}
