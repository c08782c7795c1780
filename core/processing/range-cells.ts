import { InputError } from '../errors'
import type { Signal } from '../math/complex'
import { Correlator } from '../math/correlator'
import { clamp, modulo } from '../math/scalar'
import type { SampleRange } from '../math/signals'
import { intervalInSamples, joinsWindows, sinceLatestPulse, startsInWindow } from '../waveforms/folding'
import type { Recording } from './recording'
import { type WindowName, windowWeights } from './windows'

/** Cells kept past each end of a pulse interval, so that a peak there has neighbours. */
const MARGIN = 8
/** A cell that hears less than this share of the filter's energy is blind. */
const FAINTEST_SHARE = 1e-3
/** Noise in two cells counts as independent below this squared correlation. */
export const INDEPENDENT = 0.05

function without(ranges: SampleRange[], [from, to]: SampleRange): SampleRange[] {
  return ranges
    .flatMap(([first, end]): SampleRange[] => [
      [first, Math.min(end, from)],
      [Math.max(first, to), end],
    ])
    .filter(([first, end]) => end > first)
}

/** Entry n is the energy of the first n samples. */
function runningEnergy({ re, im }: Signal): Float64Array {
  const sums = new Float64Array(re.length + 1)
  for (let n = 0; n < re.length; n++) sums[n + 1] = sums[n] + re[n] ** 2 + im[n] ** 2
  return sums
}

/** The first lag at which noise through `filter` is independent. */
function correlationLength(filter: Signal): number {
  const { re, im } = new Correlator(filter, 2 * filter.re.length).correlate(filter)
  return re.findIndex((value, lag) => value ** 2 + im[lag] ** 2 < INDEPENDENT * re[0] ** 2)
}

/** The pulse under a window, scaled so that correlating with it gives a whole echo's own amplitude. */
export function compressionFilter({ re, im }: Signal, window: WindowName): Signal {
  const weights = windowWeights(window, re.length)
  const peak = weights.reduce((sum, weight, n) => sum + weight * (re[n] ** 2 + im[n] ** 2), 0)
  if (!(peak > 0)) throw new InputError('found a pulse that is all zeros, wanted one that can be compressed')
  const taper = (value: number, n: number): number => (value * weights[n]) / peak
  return { re: re.map(taper), im: im.map(taper) }
}

/**
 * The range cells of a recording, and the filter that compresses a row of samples into them. Cell c
 * is the echo that starts at sample c + `firstLag` of a window, which may be before the window opens.
 * Where an echo can run from one window into the next, a row takes in the start of that next window,
 * and the cells cover one pulse interval.
 */
export class RangeCells {
  readonly filter: Signal
  /** Samples from one pulse to the next, not whole. */
  readonly interval: number
  readonly wraps: boolean
  readonly firstLag: number
  readonly count: number
  /** The samples of a row, and which of them come from its own window and from the next. */
  readonly rowLength: number
  readonly own: SampleRange[]
  readonly borrowed: SampleRange[]
  /** For each cell, what makes its noise that of a cell that hears the whole pulse; 0 where blind. */
  readonly scales: Float32Array
  /** For each cell, the share of the pulse's energy that it hears, and the greatest of them. */
  readonly shares: Float32Array
  readonly bestShare: number
  /** Cells between independent samples of the noise. */
  readonly stride: number
  /** Σ|pulse|², which is the matched filter's gain, and Σ|filter|², the gain for noise. */
  readonly pulseEnergy: number
  readonly noiseGain: number
  private readonly pulseSums: Float64Array

  constructor(
    private readonly recording: Recording,
    window: WindowName,
  ) {
    const { pulse, samples, sampleRate, schedule, windowStart, blanked } = recording
    const { length } = pulse.re
    this.filter = compressionFilter(pulse, window)
    this.stride = correlationLength(this.filter)

    this.interval = intervalInSamples(schedule, sampleRate)
    const next = Math.ceil(this.interval)
    const listening = { ...recording, pulseLength: length }
    const starts = startsInWindow(schedule, listening)
    this.wraps = joinsWindows(schedule, listening)
    // A lone pulse has no echo from before it left.
    const earliest = schedule.pulses > 1 ? 1 - length : Math.floor(-windowStart * sampleRate) - MARGIN
    this.firstLag = this.wraps ? -MARGIN : clamp(earliest, 1 - length, 0)
    this.count = (this.wraps ? next + MARGIN : starts) - this.firstLag
    this.rowLength = this.wraps ? next + MARGIN + length - 1 : Math.min(samples, starts + length - 1)
    const heard = blanked.reduce(without, [[0, samples]])
    this.own = without(heard, [this.rowLength, Number.POSITIVE_INFINITY])
    const moved = heard.map(([first, end]): SampleRange => [first + next, end + Math.floor(this.interval)])
    this.borrowed = this.wraps ? without(without(moved, [0, samples]), [this.rowLength, Number.POSITIVE_INFINITY]) : []

    this.pulseSums = runningEnergy(pulse)
    const filterSums = runningEnergy(this.filter)
    this.pulseEnergy = this.pulseSums[length]
    this.noiseGain = filterSums[length]
    this.scales = new Float32Array(this.count)
    this.shares = new Float32Array(this.count)
    for (let cell = 0; cell < this.count; cell++) {
      const share = this.heardShare(filterSums, cell + this.firstLag)
      this.scales[cell] = share < FAINTEST_SHARE ? 0 : 1 / Math.sqrt(share)
      this.shares[cell] = this.shareAt(cell)
    }
    this.bestShare = this.shares.reduce((most, share) => Math.max(most, share), 0)
  }

  get pulseLength(): number {
    return this.filter.re.length
  }

  /** The share of the pulse's energy that is recorded of an echo at `cell`, which may be off the map. */
  shareAt(cell: number): number {
    return this.heardShare(this.pulseSums, Math.round(cell) + this.firstLag)
  }

  /** Seconds from a window's own pulse. */
  delayOf(cell: number): number {
    return this.recording.windowStart + (cell + this.firstLag) / this.recording.sampleRate
  }

  /** Seconds from the latest pulse. */
  foldedDelayOf(cell: number): number {
    return sinceLatestPulse(this.recording.schedule, this.delayOf(cell))
  }

  /** The inverse of `delayOf`. */
  cellOf(delay: number): number {
    return (delay - this.recording.windowStart) * this.recording.sampleRate - this.firstLag
  }

  /** Under a stagger, what starts before a window's own pulse is the end of an earlier echo, from no one delay. */
  hasDelay(cell: number): boolean {
    return !this.recording.schedule.isStaggered || this.delayOf(cell) >= 0
  }

  /** Where the cells wrap, the copy of `cell` that lies within one interval of the window's start, and not in a margin. */
  firstCopy(cell: number): number {
    return this.wraps ? modulo(cell + this.firstLag, this.interval) - this.firstLag : cell
  }

  /** Cells by which a whole cell lies in a margin, where it repeats another. 0 or less for the rest. */
  pastWrap(cell: number): number {
    const lag = cell + this.firstLag
    return this.wraps ? Math.max(-lag, lag + 1 - Math.round(this.interval)) : 0
  }

  /** A whole cell, or where that is off an end of cells that wrap, the nearest with its delay. */
  onMap(cell: number): number {
    return cell >= 0 && cell < this.count ? cell : Math.round(this.firstCopy(cell))
  }

  /** `cell`, and where the cells wrap, the same delay in the rows before and after. */
  copiesOf(cell: number): number[] {
    return this.wraps ? [cell, cell - this.interval, cell + this.interval] : [cell]
  }

  /** `to` − `from` in cells, the short way round where the cells wrap. */
  distance(from: number, to: number): number {
    return this.wraps ? modulo(to - from + this.interval / 2, this.interval) - this.interval / 2 : to - from
  }

  private heardShare(sums: Float64Array, lag: number): number {
    const length = sums.length - 1
    let energy = 0
    for (const [first, end] of this.own)
      energy += sums[clamp(end - lag, 0, length)] - sums[clamp(first - lag, 0, length)]
    for (const [first, end] of this.borrowed)
      energy += sums[clamp(end - lag, 0, length)] - sums[clamp(first - lag, 0, length)]
    return energy / sums[length]
  }
}
