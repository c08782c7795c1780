// Diffuse clutter is a sum of steady tones, each with a random amplitude in each sample of delay. These are the tones.
import { modulo } from '../../math/scalar'
import type { PulseSchedule } from '../../waveforms/schedule'
import { RETURN, RETURN_ROW } from './returns'
import type { SpectrumPart } from './spectrum'

/** Powers are first gathered in this many bins to a line. */
export const BINS_IN_LINE = 4
/** A spectrum is followed to about −90 dB: so many standard deviations, or so many decays. */
const [DEVIATIONS, DECAYS] = [6.5, 20]
/** A line for each PRF over this, at the least, so that a canceller sees a narrow spectrum as narrow. */
const FEWEST_IN_PRF = 128
/** Lines that are worth spending on a narrow spectrum, and the most on any. */
const [ENOUGH, MOST] = [96, 2 ** 13]

function reachOf({ deviation, decay }: SpectrumPart): number {
  return DEVIATIONS * deviation + DECAYS * decay
}

/** Hz between lines that is close enough to follow a part's shape. */
function finestOf({ deviation, decay }: SpectrumPart): number {
  return Math.max(0.7 * deviation, 0.5 * decay)
}

function convolved(a: readonly number[], b: readonly number[]): number[] {
  const sum = new Array<number>(a.length + b.length - 1).fill(0)
  for (const [i, x] of a.entries()) for (const [j, y] of b.entries()) sum[i + j] += x * y
  return sum
}

/** A part's shape in bins of `bin` Hz. Wherever the lines fall in it, they sum to its share. */
function shapeOf(part: SpectrumPart, bin: number): number[] {
  const curve = (scale: number, reach: number, value: (x: number) => number): number[] => {
    const half = Math.ceil((reach * scale) / bin)
    return half === 0 ? [1] : Array.from({ length: 2 * half + 1 }, (_, i) => value(((i - half) * bin) / scale))
  }
  let shape = convolved(
    curve(part.deviation, DEVIATIONS, (x) => Math.exp((-x * x) / 2)),
    curve(part.decay, DECAYS, (x) => Math.exp(-Math.abs(x))),
  )
  // A shape that could fall between two lines is shared out between them.
  if (1.5 * finestOf(part) < BINS_IN_LINE * bin && part.decay < BINS_IN_LINE * bin)
    shape = convolved(
      shape,
      Array.from({ length: 2 * BINS_IN_LINE - 1 }, (_, i) => BINS_IN_LINE - Math.abs(i + 1 - BINS_IN_LINE)),
    )
  const sums = new Array<number>(BINS_IN_LINE).fill(0)
  for (const [i, value] of shape.entries()) sums[i % BINS_IN_LINE] += value
  return shape.map((value, i) => (part.share * value) / sums[i % BINS_IN_LINE])
}

export class DopplerLines {
  readonly count: number
  /** Hz: the first line's frequency, and from each to the next. */
  readonly first: number
  readonly step: number
  /** Whether they cover one PRF, into which the shifts fold. */
  private readonly folds: boolean
  /** A patch's own spectrum, in bins, centred on its middle entry. */
  private readonly shape: Float64Array

  constructor(returns: Float32Array, parts: readonly SpectrumPart[], { prf, pulses, isStaggered }: PulseSchedule) {
    let [lowest, highest] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY]
    for (let at = 0; at < returns.length; at += RETURN_ROW) {
      const half = returns[at + RETURN.width] / 2
      lowest = Math.min(lowest, returns[at + RETURN.doppler] - half)
      highest = Math.max(highest, returns[at + RETURN.doppler] + half)
    }
    const reach = Math.max(...parts.map(reachOf))
    const span = highest - lowest + 2 * reach
    // Lines half a Doppler bin apart make a sum that does not repeat within the frame.
    const coarsest = prf / Math.max(2 * pulses, FEWEST_IN_PRF)
    const wanted = Math.min(coarsest, Math.max(Math.min(...parts.map(finestOf)), span / ENOUGH, 1e-6 * coarsest))
    const least = isStaggered ? span / MOST : Math.min(span, prf) / Math.max(MOST, 2 * pulses)
    const inPrf = Math.ceil(prf / Math.max(wanted, least))
    this.step = Math.max(prf / inPrf, isStaggered ? least : 0)
    const margin = Math.ceil(reach / this.step) + 2
    const needed = Math.ceil((highest - lowest) / this.step) + 2 * margin + 1
    this.folds = !isStaggered && needed > inPrf
    this.count = this.folds ? inPrf : needed
    this.first = lowest - margin * this.step

    // A spectrum wider than the PRF is as good as flat once it has folded.
    const held = (part: SpectrumPart): SpectrumPart =>
      this.folds ? { ...part, deviation: Math.min(part.deviation, prf), decay: Math.min(part.decay, prf) } : part
    const shapes = parts.map((part) => shapeOf(held(part), this.step / BINS_IN_LINE))
    this.shape = new Float64Array(Math.max(...shapes.map(({ length }) => length)))
    for (const shape of shapes)
      for (const [i, value] of shape.entries()) this.shape[i + (this.shape.length - shape.length) / 2] += value
  }

  get bins(): number {
    return BINS_IN_LINE * this.count
  }

  /** Where a frequency (Hz) lies among the bins, not whole. */
  binOf(frequency: number): number {
    return modulo(((frequency - this.first) * BINS_IN_LINE) / this.step, this.bins)
  }

  /** Adds to each line its share of what was gathered in the bins, whose entries are `width` numbers each. */
  spread(gathered: Float64Array, lines: Float64Array, width: number): void {
    const { shape, count } = this
    const half = (shape.length - 1) / 2
    for (let bin = 0; bin < this.bins; bin++) {
      if (gathered[bin * width] === 0) continue
      const first = Math.ceil((bin - half) / BINS_IN_LINE)
      let line = modulo(first, count)
      for (let i = first * BINS_IN_LINE - bin + half; i < shape.length; i += BINS_IN_LINE) {
        for (let k = 0; k < width; k++) lines[line * width + k] += shape[i] * gathered[bin * width + k]
        if (++line === count) line = 0
      }
    }
  }
}
