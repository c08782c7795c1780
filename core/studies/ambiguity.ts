// What compression makes of a pulse at any delay and Doppler shift.
import { multiply, phasor, type Signal, zeroSignal } from '../math/complex'
import { powerToDb } from '../math/decibels'
import { Fourier } from '../math/fourier'
import { binFrequency, clamp, lerp, modulo, nextPowerOfTwo } from '../math/scalar'
import { energyOf, sampleAt, setSample } from '../math/signals'
import { compressionFilter } from '../processing/range-cells'
import type { WindowName } from '../processing/windows'
import type { Axis, Grid } from '../scoring/results'
import { greatestIn, groupsOf, type Span } from '../views/thinning'

/** A power under this is rounding error: −120 dB. */
const FLOOR = 1e-12
/** Samples of lag past the pulse's length. */
const MARGIN = 2
const MAP_COLUMNS = 480
/** Transformed samples that one map may cost. A long pulse gets fewer rows. */
const MAP_BUDGET = 2 ** 24
const MAP_ROWS = { fewest: 17, most: 241 }

/** Powers against delay (s), where 1 is the peak at no Doppler shift. */
export type Cut = { delay: Axis; powers: Float32Array }

export type LobeFigures = {
  /** s, between the half-power points. */
  width: number
  /** The highest outside the main lobe, in dB, and its delay in s. Absent where there is none, as for a plain pulse. */
  sidelobe?: { levelDb: number; delay: number }
  /** dB: the energy outside the main lobe over that inside it. */
  integratedDb?: number
}

export function levelDb(power: number): number {
  return powerToDb(Math.max(power, FLOOR))
}

function turned(signal: Signal, cyclesAt: (n: number) => number): Signal {
  const result = zeroSignal(signal.re.length)
  for (let n = 0; n < signal.re.length; n++) setSample(result, n, multiply(sampleAt(signal, n), phasor(cyclesAt(n))))
  return result
}

/** |Σ s(t + τ)·exp(j2πf·t)·h*(t)|², where h is the filter that compresses the I/Q. */
export class Ambiguity {
  /** dB of SNR that the window costs. */
  readonly windowLossDb: number
  private readonly fourier: Fourier
  private readonly filter: Signal
  private readonly reach: number

  /** A `held` pulse keeps each value until the next sample, so its response runs straight between samples. */
  constructor(
    private readonly pulse: Signal,
    private readonly sampleRate: number,
    window: WindowName,
    private readonly held: boolean,
  ) {
    const filter = compressionFilter(pulse, window)
    this.reach = pulse.re.length + MARGIN
    this.fourier = new Fourier(nextPowerOfTwo(2 * this.reach + 2))
    this.filter = this.fourier.spectrumOf(filter)
    this.windowLossDb = powerToDb(energyOf(filter) * energyOf(pulse))
  }

  /** For an echo shifted by `doppler` Hz, with `steps` delays in each sample. */
  cut(doppler: number, steps: number): Cut {
    const { fourier, filter, reach, sampleRate } = this
    const { length } = fourier
    const product = fourier.spectrumOf(turned(this.pulse, (n) => (n * doppler) / sampleRate))
    for (let k = 0; k < length; k++) {
      setSample(product, k, multiply(sampleAt(product, k), { re: filter.re[k], im: -filter.im[k] }))
    }
    const count = 2 * reach * steps + 1
    const powers = new Float32Array(count)
    if (this.held) fourier.inverse(product)
    for (let step = 0; step < steps; step++) {
      const lags = this.held ? product : turned(product, (k) => (binFrequency(k, length) * step) / steps)
      if (!this.held) fourier.inverse(lags)
      const share = this.held ? step / steps : 0
      for (let at = step, lag = -reach; at < count; at += steps, lag++) {
        const [here, next] = [modulo(lag, length), modulo(lag + 1, length)]
        powers[at] = lerp(lags.re[here], lags.re[next], share) ** 2 + lerp(lags.im[here], lags.im[next], share) ** 2
      }
    }
    return { delay: { first: -reach / sampleRate, step: 1 / (steps * sampleRate), count }, powers }
  }

  /** dB; x is delay in s and y is Doppler shift in Hz. Each point is the strongest of the delays that it covers. */
  map(dopplers: Span, delays?: Span): Grid {
    const samples = delays ? (delays[1] - delays[0]) * this.sampleRate : 2 * this.reach
    const affordable = MAP_BUDGET / this.fourier.length
    const finest = this.held ? 64 : 8
    const steps = clamp(Math.round(MAP_COLUMNS / samples), 1, clamp(Math.floor(affordable / 512), 1, finest))
    // An odd count puts a row on zero.
    const rows = clamp(Math.floor(affordable / (steps + 1)), MAP_ROWS.fewest, MAP_ROWS.most) | 1
    const y = { first: dopplers[0], step: (dopplers[1] - dopplers[0]) / (rows - 1), count: rows }
    const lines = Array.from({ length: rows }, (_, row) => {
      const { delay, powers } = this.cut(y.first + row * y.step, steps)
      const groups = groupsOf(delay, MAP_COLUMNS, delays)
      return { x: groups.axis, levels: greatestIn(groups, (cell) => powers[cell]).map((cell) => levelDb(powers[cell])) }
    })
    return { x: lines[0].x, y, values: Float32Array.from(lines.flatMap(({ levels }) => levels)) }
  }
}

function strongestOf(powers: Float32Array, counts: (cell: number) => boolean = () => true): number {
  let best = -1
  for (let cell = 0; cell < powers.length; cell++) {
    if (counts(cell) && (best < 0 || powers[cell] >= powers[best])) best = cell
  }
  return best
}

/** Where a cut peaks, in s and between its steps, and how many dB that is below 1. */
export function summitOf({ delay, powers }: Cut): { delay: number; lossDb: number } {
  const top = strongestOf(powers)
  const [before = 0, at, after = 0] = [powers[top - 1], powers[top], powers[top + 1]]
  const offset = (before - after) / (2 * (before - 2 * at + after)) || 0
  return { delay: delay.first + (top + offset) * delay.step, lossDb: -levelDb(at - ((before - after) * offset) / 4) }
}

/** The main lobe ends at the first minimum past each half-power point. */
export function lobesOf({ delay, powers }: Cut): LobeFigures {
  const top = strongestOf(powers)
  const half = powers[top] / 2
  const [left, right] = [-1, 1].map((side) => {
    let cell = top
    while (powers[cell + side] > half) cell += side
    const [inner, outer] = [powers[cell], powers[cell + side] ?? 0].map(Math.sqrt)
    const halfPower = cell + (side * (inner - Math.sqrt(half))) / (inner - outer)
    while (powers[cell + side] < powers[cell]) cell += side
    return { halfPower, end: cell }
  })
  const width = (right.halfPower - left.halfPower) * delay.step
  const isOutside = (cell: number): boolean => cell < left.end || cell > right.end
  const highest = strongestOf(powers, isOutside)
  if (highest < 0 || powers[highest] < FLOOR) return { width }
  const energyWhere = (outside: boolean): number =>
    powers.reduce((sum, power, cell) => (isOutside(cell) === outside ? sum + power : sum), 0)
  return {
    width,
    sidelobe: { levelDb: levelDb(powers[highest] / powers[top]), delay: delay.first + highest * delay.step },
    integratedDb: levelDb(energyWhere(true) / energyWhere(false)),
  }
}
