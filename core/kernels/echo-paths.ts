import { InputError } from '../errors'
import type { Complex } from '../math/complex'
import { DELAY_TAPS } from '../math/fractional-delay'
import { roundUp } from '../math/scalar'
import { doubles } from './arena'
import type { Address } from './kernels'

/** √W. A weaker path (−600 dBW) is left out, and a stronger one would overflow single precision. */
const WEAKEST = 1e-30
const STRONGEST = 1e30

const FIELDS = 7

function rowsFor(capacity: number): number {
  return roundUp(capacity, 4)
}

/** The paths of one pulse, in the heap: a column of doubles for each field, as in `assembly/paths.ts`. */
export class EchoPaths {
  count = 0
  /** The least and the greatest position. */
  earliest = Number.POSITIVE_INFINITY
  latest = Number.NEGATIVE_INFINITY
  /** Entries in each column, a multiple of four. */
  readonly rows: number
  /** Positions, then Dopplers, then the other columns. Valid from `clear` until the heap next grows. */
  table: Float64Array

  /** `address` has room for `bytesFor(capacity)`. */
  constructor(
    readonly address: Address,
    capacity: number,
    readonly pulseLength: number,
  ) {
    this.rows = rowsFor(capacity)
    this.table = this.view()
  }

  static bytesFor(capacity: number): number {
    return FIELDS * rowsFor(capacity) * Float64Array.BYTES_PER_ELEMENT
  }

  /** The entry of `table` at which the gains' real parts start. Their imaginary parts are the next column. */
  get gainColumn(): number {
    return 2 * this.rows
  }

  get columnBytes(): number {
    return this.rows * Float64Array.BYTES_PER_ELEMENT
  }

  private view(): Float64Array {
    return doubles(this.address, FIELDS * this.rows)
  }

  clear(): void {
    this.count = 0
    this.earliest = Number.POSITIVE_INFINITY
    this.latest = Number.NEGATIVE_INFINITY
    this.table = this.view()
  }

  /**
   * Adds the echo gain·pulse[n − delay]·exp(j2π(phase + doppler·(n − delay))).
   * `delay` is in samples and `doppler` in cycles a sample. `phase` is in cycles at the array's
   * centre, and grows by `phasePerY` and `phasePerZ` for each metre from it.
   */
  add(delay: number, doppler: number, gain: Complex, phase: number, phasePerY: number, phasePerZ: number): void {
    const size = Math.abs(gain.re) + Math.abs(gain.im)
    if (size < WEAKEST) return
    if (!(size < STRONGEST))
      throw new InputError(`found an echo of ${size * size} W, wanted less than ${STRONGEST ** 2} W`)
    const { table, rows } = this
    const row = this.count++
    // The kernels want where the delay filter's first tap falls, and the phase at mid-pulse.
    const position = delay - (DELAY_TAPS / 2 - 1)
    table[row] = position
    table[row + rows] = doppler
    table[row + 2 * rows] = gain.re
    table[row + 3 * rows] = gain.im
    table[row + 4 * rows] = phase + (doppler * (this.pulseLength - 1)) / 2
    table[row + 5 * rows] = phasePerY
    table[row + 6 * rows] = phasePerZ
    if (position < this.earliest) this.earliest = position
    if (position > this.latest) this.latest = position
  }
}
