import { clamp } from '../math/scalar'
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
  trainers: Int32Array
}

const WANTED_CELLS = 128
const MOST_ROWS = 11
const MOST_COLUMNS = 64
/** With fewer training cells a CFAR loses much and is easily masked, so the threshold is fixed. */
const FEWEST_CELLS = 48
/** Strides in range from the cell under test to its nearest training cell. */
const GUARD = 2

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
  /** For each cell, how many trainers come before it. */
  private readonly ranks: Int32Array

  constructor(
    private readonly shape: CfarShape,
    readonly method: CfarMethod,
    pfa: number,
  ) {
    const { cells, bins, rangeStride, dopplerStride, trainers } = shape
    const allRows = Math.max(Math.floor(bins / dopplerStride), 1)
    const allColumns = Math.floor(trainers.length / rangeStride) - 2 * GUARD
    const columns = clamp(Math.ceil(WANTED_CELLS / Math.min(allRows, MOST_ROWS)), 0, clamp(allColumns, 0, MOST_COLUMNS))
    const rows = Math.min(allRows, Math.ceil(WANTED_CELLS / columns))
    this.trainingCells = rows * columns < FEWEST_CELLS ? 0 : rows * columns
    this.threshold = this.trainingCells ? cfarThreshold(pfa, method, this.trainingCells) : fixedThreshold(pfa)
    this.rows = Int32Array.from({ length: rows }, (_, row) => (bins + (row - (rows >> 1)) * dopplerStride) % bins)
    this.columns = new Int32Array(columns)
    this.values = new Float32Array(this.trainingCells)
    this.ranks = new Int32Array(cells)
    for (let cell = 0, rank = 0; cell < cells; cell++) {
      this.ranks[cell] = rank
      if (trainers[rank] === cell) rank++
    }
  }

  /** The power that a cell must exceed. `noise` is used only with no training cells. */
  level(powers: Float32Array, cell: number, bin: number, noise: number): number {
    const { values, rows, trainingCells } = this
    const { bins } = this.shape
    if (trainingCells === 0) return this.threshold.factor * noise
    let count = 0
    for (const column of this.columnsOf(cell))
      for (const row of rows) values[count++] = powers[column + ((bin + row) % bins)]
    const estimate =
      this.method === 'ca' ? values.reduce((sum, value) => sum + value) / count : select(values, rankOf(count) - 1)
    return this.threshold.factor * estimate
  }

  /** Whether a cell exceeds its `level`. It stops as soon as it knows, which for most cells is soon. */
  crosses(powers: Float32Array, cell: number, bin: number, noise: number): boolean {
    const { rows, trainingCells } = this
    const { bins } = this.shape
    const allowed = powers[cell * bins + bin] / this.threshold.factor
    if (trainingCells === 0) return allowed > noise
    const columns = this.columnsOf(cell)
    const averages = this.method === 'ca'
    let left = averages ? allowed * trainingCells : trainingCells - rankOf(trainingCells) + 1
    for (let r = 0; r < rows.length && left > 0; r++) {
      const row = (bin + rows[r]) % bins
      if (averages) for (let c = 0; c < columns.length; c++) left -= powers[columns[c] + row]
      else for (let c = 0; c < columns.length; c++) left -= +(powers[columns[c] + row] >= allowed)
    }
    return left > 0
  }

  /** Where each training column starts in the map. */
  private columnsOf(cell: number): Int32Array {
    const { columns } = this
    const { trainers, rangeStride, bins } = this.shape
    const rank = this.ranks[cell]
    const within = (room: number): number => Math.max(Math.floor(room / rangeStride) - GUARD + 1, 0)
    const before = clamp(columns.length >> 1, columns.length - within(trainers.length - 1 - rank), within(rank))
    for (let c = 0; c < columns.length; c++) {
      const strides = c < before ? -GUARD - c : GUARD + c - before
      columns[c] = trainers[rank + strides * rangeStride] * bins
    }
    return columns
  }
}
