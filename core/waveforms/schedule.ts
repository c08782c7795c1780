// When each pulse of a frame leaves (physics.md, equation 15).
import { modulo } from '../math/scalar'

/** `prf` is in Hz, and is one over the mean interval. With `stagger`, the intervals are in those ratios, in turn. */
export type PulseRate = { prf: number; stagger?: readonly number[] }

/** `fillPulses` go before pulse 0, numbered −1, −2, …, and have no windows. `startDelay` (s) is pulse 0's time. */
export type Burst = { pulses: number; fillPulses?: number; startDelay?: number }

/** Of a frame's length: by how much frames may overlap, through rounding, and still count as end to end. */
const ROUNDING = 1e-9

/** The fewest of the ratios that repeat to make them all. */
function shortestCycle(ratios: readonly number[]): readonly number[] {
  const repeats = (length: number): boolean =>
    ratios.length % length === 0 && ratios.every((ratio, i) => ratio === ratios[i % length])
  return ratios.slice(0, ratios.findIndex((_, i) => repeats(i + 1)) + 1)
}

/** One transmitter's pulses, which are the same in every frame. Times are in seconds from the frame's start. */
export class PulseSchedule {
  readonly prf: number
  readonly pulses: number
  readonly fillPulses: number
  readonly startDelay: number
  /** Pulses after which the intervals repeat: 1 with no stagger. */
  readonly cycle: number
  /** s */
  readonly shortestInterval: number
  /** Mean intervals from a cycle's first pulse to each of its pulses. */
  private readonly offsets: number[] = []

  /** `frameInterval` is the seconds from one frame to the next. A frame stands alone without it. */
  constructor(
    { prf, stagger = [1] }: PulseRate,
    { pulses, fillPulses = 0, startDelay = 0 }: Burst = { pulses: 1 },
    readonly frameInterval = Number.POSITIVE_INFINITY,
  ) {
    const ratios = shortestCycle(stagger)
    const mean = ratios.reduce((sum, ratio) => sum + ratio) / ratios.length
    this.prf = prf
    this.pulses = pulses
    this.fillPulses = fillPulses
    this.startDelay = startDelay
    this.cycle = ratios.length
    this.shortestInterval = Math.min(...ratios) / mean / prf
    let sum = 0
    for (const ratio of ratios) {
      this.offsets.push(sum / mean)
      sum += ratio
    }
  }

  get isStaggered(): boolean {
    return this.cycle > 1
  }

  /** s, from pulse 0 to the end of the last pulse's interval. */
  get dwell(): number {
    return this.between(0, this.pulses)
  }

  /** Halfway from pulse 0 to the last pulse. */
  get middle(): number {
    return this.startDelay + this.between(0, this.pulses - 1) / 2
  }

  /** Frames that overlap in time are independent: none hears another's echoes. */
  get overlaps(): boolean {
    return this.dwell > this.frameInterval * (1 + ROUNDING)
  }

  /** Mean intervals from pulse 0 to `pulse`, which is `pulse` itself with no stagger. Any whole number will do. */
  positionOf(pulse: number): number {
    const phase = modulo(pulse, this.cycle)
    return pulse - phase + this.offsets[phase]
  }

  timeOf(pulse: number): number {
    return this.startDelay + this.positionOf(pulse) / this.prf
  }

  /** s, from one pulse to another. */
  between(from: number, to: number): number {
    return (this.positionOf(to) - this.positionOf(from)) / this.prf
  }

  /** The last pulse at or before `position`, were the train to go on for ever both ways. */
  pulseAt(position: number): number {
    const start = this.cycle * Math.floor(position / this.cycle)
    if (this.cycle === 1) return start
    const phase = this.offsets.findLastIndex((offset) => offset <= position - start)
    return start + Math.max(phase, 0)
  }

  /** The first pulse that a frame sends. No fill pulse leaves before the previous frame's last interval has ended. */
  firstPulse(frame: number): number {
    if (frame === 0 || this.overlaps || this.frameInterval === Number.POSITIVE_INFINITY) return 0 - this.fillPulses
    const gap = (this.frameInterval * (1 + ROUNDING) - this.dwell) * this.prf
    return Math.min(Math.max(0 - this.fillPulses, this.pulseAt(-gap) + 1), 0)
  }

  /** Hz, as the pulses sample it: from −prf/2 up to prf/2. */
  foldDoppler(dopplerShift: number): number {
    return dopplerShift - this.prf * this.dopplerFolds(dopplerShift)
  }

  /** How many PRFs folding takes off a Doppler shift. */
  dopplerFolds(dopplerShift: number): number {
    return Math.round(dopplerShift / this.prf) + 0
  }
}
