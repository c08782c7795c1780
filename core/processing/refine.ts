import { type Complex, complex, magnitude, type Signal, zeroSignal } from '../math/complex'
import { delayTaps } from '../math/fractional-delay'
import { remembered } from '../math/memo'
import { maximize } from '../math/search'
import { addSignal, setSample } from '../math/signals'
import { shareOf, withoutAny } from '../math/subspace'
import { type DopplerFilter, wrapCycles } from './doppler-filter'
import type { CellSpan } from './point-response'

/** A whole cell's pulses after compression and the canceller, measured or predicted. */
export type SlowTime = (cell: number) => Signal

/** A peak between cells: `frequency` in cycles a pulse, and `amplitude` in the map's unit. */
export type PeakEstimate = { cell: number; frequency: number; amplitude: number }

/** Enough for about −50 dB inside the accurate band. */
const TAPS = 16
/** Steps in a cell for which taps are made. */
const PHASES = 1024

const tapsAt = remembered((phase) => delayTaps(phase / PHASES, TAPS))

/** The whole cells and their weights that give a value at `cell`, by band-limited interpolation. */
export function interpolation(cell: number): { first: number; taps: Float64Array } {
  const whole = Math.floor(cell)
  return { first: whole - (TAPS / 2 - 1), taps: tapsAt(Math.round((cell - whole) * PHASES)) }
}

/** A span's values for any cell, with zeros outside it. */
export function valuesOf({ first, re, im }: CellSpan): (cell: number) => Complex {
  return (cell) => complex(re[cell - first] ?? 0, im[cell - first] ?? 0)
}

export function interpolate(valueAt: (cell: number) => Complex, cell: number): Complex {
  const { first, taps } = interpolation(cell)
  const sum = complex()
  for (let k = 0; k < TAPS; k++) {
    const { re, im } = valueAt(first + k)
    sum.re += taps[k] * re
    sum.im += taps[k] * im
  }
  return sum
}

/** The pulses of a cell that is not whole. */
export function pulsesBetween(read: SlowTime, cell: number): Signal {
  const { first, taps } = interpolation(cell)
  return taps.reduce((sum, tap, k) => addSignal(sum, read(first + k), complex(tap)), zeroSignal(read(first).re.length))
}

/** A map about one peak, at any cell and frequency. */
export class Surface {
  readonly read: SlowTime

  constructor(
    read: SlowTime,
    private readonly doppler: DopplerFilter,
  ) {
    this.read = remembered(read)
  }

  /** As on the map, in a whole cell. */
  amplitudeIn(cell: number, bin: number): number {
    const frequency = this.doppler.frequencyOf(bin)
    return magnitude(this.doppler.transform(frequency, this.read(cell))) * this.doppler.scaleAt(frequency)
  }

  /** Goes uphill over whole cells and bins, by at most `steps`. */
  climb(cell: number, bin: number, steps: number): { cell: number; bin: number } {
    const { bins } = this.doppler
    let best = { cell, bin }
    let most = this.amplitudeIn(cell, bin)
    for (let step = 0; step < steps; step++) {
      const from = best
      for (const along of [-1, 0, 1]) {
        for (const across of [-1, 0, 1]) {
          const trial = { cell: from.cell + along, bin: (from.bin + across + bins) % bins }
          const amplitude = this.amplitudeIn(trial.cell, trial.bin)
          if (amplitude > most) [best, most] = [trial, amplitude]
        }
      }
      if (best === from) break
    }
    return best
  }

  /** The frequency of the peak that a whole cell and bin stand on. */
  frequencyIn(cell: number, bin: number): number {
    return this.tune(this.read(cell), bin)
  }

  /** The peak that this cell and bin stand on, within one cell of it. */
  estimate(cell: number, bin: number): PeakEstimate {
    const { doppler } = this
    const rough = this.frequencyIn(cell, bin)
    const line = remembered((at) => doppler.transform(rough, this.read(at)))
    const between = maximize((at) => magnitude(interpolate(line, at)), cell, 1)
    const pulses = pulsesBetween(this.read, between)
    const frequency = this.tune(pulses, bin)
    const amplitude = magnitude(doppler.transform(frequency, pulses)) * doppler.scaleAt(frequency)
    // Beside a canceller's notch or a blind cell, the cell itself can be the higher.
    return {
      cell: between,
      // A stagger's spectrum does not repeat at the PRF.
      frequency: doppler.cycle > 1 ? frequency : wrapCycles(frequency),
      amplitude: Math.max(amplitude, this.amplitudeIn(cell, bin)),
    }
  }

  /**
   * Cells by which a peak moves from the first pulse to the last, if that is a cell or two. A moving response is
   * χ(c) − t·v·χ′(c), so its first moment in time is fitted by the slope of the peak.
   */
  walkOf({ cell, frequency }: PeakEstimate, reach: number): number {
    const { doppler } = this
    if (doppler.bins === 1) return 0
    const { weights } = doppler
    const times = weights.map((_, m) => (m + 0.5) / weights.length - 0.5)
    const spread = weights.reduce((sum, weight, m) => sum + weight * times[m] ** 2, 0)
    const line = remembered((at) => doppler.transform(frequency, this.read(at)))
    const [peak, slope, moment, timed] = [2 * reach + 1, 2 * reach + 1, 2 * reach + 1, weights.length].map(zeroSignal)
    for (let n = 0, at = Math.round(cell) - reach; n <= 2 * reach; n++, at++) {
      const [before, after] = [interpolate(line, at - 0.25), interpolate(line, at + 0.25)]
      const { re, im } = this.read(at)
      for (let m = 0; m < times.length; m++) {
        timed.re[m] = times[m] * re[m]
        timed.im[m] = times[m] * im[m]
      }
      setSample(peak, n, line(at))
      setSample(slope, n, complex(2 * (after.re - before.re), 2 * (after.im - before.im)))
      setSample(moment, n, doppler.transform(frequency, timed))
    }
    return -shareOf(withoutAny(slope, [peak]), moment).re / spread || 0
  }

  /**
   * Maximizes the DFT, without the levelling that follows a canceller. Levelling draws the map's peak towards the notch,
   * by more than a bin at times, so the search first goes uphill.
   */
  private tune(pulses: Signal, bin: number): number {
    const { doppler } = this
    const { bins } = doppler
    if (bins === 1) return 0
    const height = (frequency: number): number => magnitude(doppler.transform(frequency, pulses))
    let centre = doppler.frequencyOf(bin)
    const step = doppler.cancels ? Math.sign(height(centre + 0.5 / bins) - height(centre - 0.5 / bins)) / bins : 0
    for (let taken = 0; step !== 0 && taken < 2 * doppler.stride && height(centre + step) > height(centre); taken++)
      centre += step
    return maximize(height, centre, 1 / bins)
  }
}
