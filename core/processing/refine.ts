import { type Complex, complex, magnitude, type Signal, zeroSignal } from '../math/complex'
import { delayTaps } from '../math/fractional-delay'
import { maximize } from '../math/search'
import { type DopplerFilter, transformAt, wrapCycles } from './doppler-filter'
import type { CellSpan } from './point-response'

/** A whole cell's pulses after compression and the canceller, measured or predicted. */
export type SlowTime = (cell: number) => Signal

/** A peak between cells: `frequency` in cycles a pulse, and `amplitude` in the map's unit. */
export type Summit = { cell: number; frequency: number; amplitude: number }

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

export function remembered<T>(compute: (key: number) => T): (key: number) => T {
  const known = new Map<number, T>()
  return (key) => {
    let value = known.get(key)
    if (value === undefined) {
      value = compute(key)
      known.set(key, value)
    }
    return value
  }
}

/** A map about one peak, at any cell and frequency. */
export class Surface {
  private readonly read: SlowTime

  constructor(
    read: SlowTime,
    private readonly doppler: DopplerFilter,
  ) {
    this.read = remembered(read)
  }

  /** As on the map, in a whole cell. */
  amplitudeIn(cell: number, bin: number): number {
    const frequency = this.doppler.frequencyOf(bin)
    return magnitude(transformAt(this.doppler.weights, frequency, this.read(cell))) * this.doppler.scaleAt(frequency)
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

  /** The peak within one cell and one bin of these. */
  summit(cell: number, bin: number): Summit {
    const { doppler } = this
    const { weights, bins } = doppler
    const tune = (pulses: Signal): number =>
      bins > 1 ? maximize((at) => magnitude(transformAt(weights, at, pulses)), doppler.frequencyOf(bin), 1 / bins) : 0
    const rough = tune(this.read(cell))
    const line = remembered((at) => transformAt(weights, rough, this.read(at)))
    const between = maximize((at) => magnitude(interpolate(line, at)), cell, 1)
    const pulses = this.pulsesAt(between)
    const frequency = tune(pulses)
    const amplitude = magnitude(transformAt(weights, frequency, pulses)) * doppler.scaleAt(frequency)
    // Beside a canceller's notch or a blind cell, the cell itself can be the higher.
    return {
      cell: between,
      frequency: wrapCycles(frequency),
      amplitude: Math.max(amplitude, this.amplitudeIn(cell, bin)),
    }
  }

  private pulsesAt(cell: number): Signal {
    const { first, taps } = interpolation(cell)
    const sum = zeroSignal(this.doppler.weights.length)
    for (const [k, tap] of taps.entries()) {
      const { re, im } = this.read(first + k)
      for (let m = 0; m < re.length; m++) {
        sum.re[m] += tap * re[m]
        sum.im[m] += tap * im[m]
      }
    }
    return sum
  }
}
