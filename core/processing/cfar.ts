import { clamp, modulo } from '../math/scalar'
import { select } from '../math/search'
import type { CfarMethod } from './settings'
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

const WANTED_CELLS = 128
const MOST_ROWS = 11
const MOST_COLUMNS = 64
/** With fewer training cells a CFAR loses much and is easily masked, so the threshold is fixed. */
const FEWEST_CELLS = 48
/** Strides in range from the cell under test to its nearest training cell. */
const GUARD = 2
/** Only a peak this many times over the threshold for noise alone is tried with a wider guard, so noise never is. */
const RAISED = 2

/**
 * CA and OS CFAR. Windows and oversampling make neighbouring cells alike, which would raise the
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

  /** The factor on the noise, where it is known and not estimated. */
  private readonly fixedFactor: number

  constructor(
    private readonly shape: CfarShape,
    readonly method: CfarMethod,
    pfa: number,
  ) {
    const { cells, bins, rangeStride, dopplerStride, usableCells } = shape
    const allRows = Math.max(Math.floor(bins / dopplerStride), 1)
    const allColumns = Math.floor(usableCells.length / rangeStride) - 2 * GUARD
    const columns = clamp(Math.ceil(WANTED_CELLS / Math.min(allRows, MOST_ROWS)), 0, clamp(allColumns, 0, MOST_COLUMNS))
    const rows = Math.min(allRows, Math.ceil(WANTED_CELLS / columns))
    this.trainingCells = rows * columns < FEWEST_CELLS ? 0 : rows * columns
    this.threshold = this.trainingCells ? cfarThreshold(pfa, method, this.trainingCells) : fixedThreshold(pfa)
    this.fixedFactor = fixedThreshold(pfa).factor
    this.rows = Int32Array.from({ length: rows }, (_, row) => (bins + (row - (rows >> 1)) * dopplerStride) % bins)
    this.columns = new Int32Array(columns)
    this.values = new Float32Array(this.trainingCells)
    this.ranks = new Int32Array(cells)
    for (let cell = 0, rank = 0; cell < cells; cell++) {
      this.ranks[cell] = rank
      if (usableCells[rank] === cell) rank++
    }
  }

  /** The power that a cell must exceed. `noise` is used only where there is no room for the training cells. */
  level(powers: Float32Array, cell: number, bin: number, noise: number, guard = GUARD): number {
    const { values, rows, trainingCells } = this
    const { bins } = this.shape
    const columns = trainingCells > 0 && this.columnsOf(cell, guard)
    if (!columns) return this.fixedFactor * noise
    let count = 0
    for (const column of columns) for (const row of rows) values[count++] = powers[column + ((bin + row) % bins)]
    const estimate =
      this.method === 'ca' ? values.reduce((sum, value) => sum + value) / count : select(values, rankOf(count) - 1)
    return this.threshold.factor * estimate
  }

  /** Whether a cell exceeds its `level`. It stops as soon as it knows, which for most cells is soon. */
  crosses(powers: Float32Array, cell: number, bin: number, noise: number): boolean {
    const { rows, trainingCells } = this
    const { bins } = this.shape
    const allowed = powers[cell * bins + bin] / this.threshold.factor
    const columns = trainingCells > 0 && this.columnsOf(cell, GUARD)
    if (!columns) return powers[cell * bins + bin] > this.fixedFactor * noise
    const averages = this.method === 'ca'
    let left = averages ? allowed * trainingCells : trainingCells - rankOf(trainingCells) + 1
    for (let r = 0; r < rows.length && left > 0; r++) {
      const row = (bin + rows[r]) % bins
      if (averages) for (let c = 0; c < columns.length; c++) left -= powers[columns[c] + row]
      else for (let c = 0; c < columns.length; c++) left -= +(powers[columns[c] + row] >= allowed)
    }
    return left > 0
  }

  /**
   * The level for a peak that may be masking itself: a smeared echo fills its own training cells. The guard is doubled
   * for as long as the peak is under its level, and is the strongest cell within the guard. Infinite if it is not such a peak.
   */
  extendedLevel(powers: Float32Array, cell: number, bin: number, noise: number): number {
    const power = powers[cell * this.shape.bins + bin]
    let level = Number.POSITIVE_INFINITY
    if (power < RAISED * this.fixedFactor * noise) return level
    for (let guard = 2 * GUARD; power <= level && this.isStrongest(powers, cell, bin, guard); guard *= 2) {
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
    const { columns } = this
    const { usableCells, rangeStride, bins } = this.shape
    const rank = this.ranks[cell]
    const within = (room: number): number => Math.max(Math.floor(room / rangeStride) - guard + 1, 0)
    if (within(rank) + within(usableCells.length - 1 - rank) < columns.length) return undefined
    const before = clamp(columns.length >> 1, columns.length - within(usableCells.length - 1 - rank), within(rank))
    for (let c = 0; c < columns.length; c++) {
      const strides = c < before ? -guard - c : guard + c - before
      columns[c] = usableCells[rank + strides * rangeStride] * bins
    }
    return columns
  }
}
