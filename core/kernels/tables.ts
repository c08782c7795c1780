// The kernels' look-up tables, made once for each thread. `assembly/` states the same layouts.
import { besselJ } from '../math/bessel'
import { DELAY_TAPS, delayTaps } from '../math/fractional-delay'
import { Arena, integers, singles } from './arena'
import type { Address } from './kernels'

const permanent = new Arena()

/** Blending between this many delays errs by under −100 dB. */
export const PHASES = 256

let filters: Address | undefined

/** The delay filter for each of `PHASES` + 1 fractions of a sample, from 0 to 1. */
export function delayFilters(): Address {
  if (filters !== undefined) return filters
  const table = new Float32Array((PHASES + 1) * DELAY_TAPS)
  for (let phase = 0; phase <= PHASES / 2; phase++) {
    const taps = delayTaps(phase / PHASES)
    table.set(taps, phase * DELAY_TAPS)
    table.set(taps.reverse(), (PHASES - phase) * DELAY_TAPS)
  }
  filters = permanent.hold(table)
  return filters
}

/** Rows of the Bessel table for each radian of β. Blending between them errs by under −100 dB. */
export const ROWS_PER_RADIAN = 128
const ORDERS = 48
const ROW_LENGTH = ORDERS + 1
/** Up to this β, `ORDERS` terms are enough. */
const LARGEST_BETA = 32
/** A term smaller than this (−90 dB) is left out. */
const NEGLIGIBLE = 3e-5

let bessel: Address | undefined
/** For each row made so far. */
const termCounts: number[] = []

/** Each row holds J₀(β) … J₄₇(β), and then how many of them matter. `termsFor` fills it. */
export function besselTable(): Address {
  bessel ??= permanent.allocate((LARGEST_BETA * ROWS_PER_RADIAN + 2) * ROW_LENGTH * 4)
  return bessel
}

/** How many Chebyshev terms make exp(jβx) for |x| ≤ 1; infinite where the table does not reach. */
export function termsFor(beta: number): number {
  if (beta >= LARGEST_BETA) return Number.POSITIVE_INFINITY
  // The kernel blends with the row above, and rounding may move it up by one more.
  const wanted = Math.floor(beta * ROWS_PER_RADIAN) + 2
  for (let row = termCounts.length; row <= wanted; row++) {
    const orders = besselJ(row / ROWS_PER_RADIAN, ORDERS)
    const count = Math.max(
      orders.findLastIndex((value) => 2 * Math.abs(value) >= NEGLIGIBLE) + 1,
      termCounts[row - 1] ?? 0,
    )
    const address = besselTable() + row * ROW_LENGTH * 4
    singles(address, ORDERS).set(orders)
    integers(address, ROW_LENGTH)[ORDERS] = count
    termCounts.push(count)
  }
  return termCounts[wanted]
}
