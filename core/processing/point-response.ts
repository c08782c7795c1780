import { complex, multiply, phasor, type Signal, setComplex, zeroSignal } from '../math/complex'
import { Correlator } from '../math/correlator'
import { DELAY_TAPS, delayTaps } from '../math/fractional-delay'
import type { SampleRange } from '../math/signals'
import { addConvolution, subSignal } from '../math/signals'
import type { RangeCells } from './range-cells'

/** Values for the cells from `first` on. */
export type CellSpan = Signal & { first: number }

/** What compression makes of one echo, with all that the window's ends and blanking cut from it. */
export class PointResponse {
  /** An echo shows no further than this many cells from its own. */
  readonly reach: number
  private correlator?: Correlator
  private last?: { fraction: number; delayed: Signal }

  constructor(
    private readonly pulse: Signal,
    private readonly range: RangeCells,
  ) {
    this.reach = range.pulseLength + DELAY_TAPS / 2
  }

  /** For a unit echo at `cell` with `doppler` cycles a sample. A frame's last row has no next window to borrow from. */
  ofEcho(cell: number, doppler: number, isLastRow = false): CellSpan {
    const { own, borrowed, scales } = this.range
    const span = this.correlate(cell, doppler, isLastRow ? own : [...own, ...borrowed])
    for (let n = 0; n < span.re.length; n++) {
      const at = span.first + n
      const scale = at >= 0 && at < scales.length ? scales[at] : 0
      span.re[n] *= scale
      span.im[n] *= scale
    }
    return span
  }

  /** `cell`, and those of its copies across the wrap that show on the map. */
  copiesOf(cell: number): number[] {
    const { range, reach } = this
    return range.copiesOf(cell).filter((copy, i) => i === 0 || (copy > -reach && copy < range.count + reach))
  }

  /** For a still, whole echo at cell 0. */
  ofWholeEcho(): CellSpan {
    return this.correlate(0, 0, [[Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY]])
  }

  private correlate(cell: number, doppler: number, heard: readonly SampleRange[]): CellSpan {
    const { reach } = this
    const whole = Math.floor(cell)
    const delayed = this.delayedBy(cell - whole)
    // Entry n of `echo` is sample n + `origin` of the row.
    const origin = whole - reach + this.range.firstLag
    const lead = reach - (DELAY_TAPS / 2 - 1)
    const echo = zeroSignal(2 * reach + 1)
    const value = complex()
    const turn = complex()
    for (const [first, end] of heard) {
      for (let n = Math.max(first - origin, lead); n < Math.min(end - origin, lead + delayed.re.length); n++) {
        setComplex(value, delayed.re[n - lead], delayed.im[n - lead])
        multiply(value, phasor(doppler * (n - reach - (cell - whole)), turn), value)
        echo.re[n] = value.re
        echo.im[n] = value.im
      }
    }
    this.correlator ??= new Correlator(this.range.filter, 2 * reach + 1)
    return { first: whole - reach, ...subSignal(this.correlator.correlate(echo), 0, 2 * reach + 1) }
  }

  /** The pulse, a fraction of a sample later. The last is kept, as one echo is tried with many Doppler shifts. */
  private delayedBy(fraction: number): Signal {
    if (this.last?.fraction === fraction) return this.last.delayed
    const delayed = zeroSignal(this.pulse.re.length + DELAY_TAPS - 1)
    addConvolution(delayed, this.pulse, { re: delayTaps(fraction), im: new Float64Array(DELAY_TAPS) })
    this.last = { fraction, delayed }
    return delayed
  }
}
