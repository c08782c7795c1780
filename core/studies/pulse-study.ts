// One pulse in time and frequency, and through its filter. All of it comes from the samples that a run sends.
import { InputError } from '../errors'
import { wrapDegrees } from '../geometry/angles'
import type { Signal } from '../math/complex'
import { DEGREE } from '../math/constants'
import { Fourier } from '../math/fourier'
import { clamp, nextPowerOfTwo } from '../math/scalar'
import { subSignal } from '../math/signals'
import type { WindowName } from '../processing/windows'
import { pulseErrors } from '../scenario/rules'
import type { Waveform } from '../schema'
import type { Axis, Grid, Line } from '../scoring/results'
import { extremesOf, type Span } from '../views/thinning'
import { occupiedBand } from '../waveforms/occupied-band'
import { pulseLength, pulseOf } from '../waveforms/pulse'
import { designShapedPulse, maskBound, type ShapedPulseDesign } from '../waveforms/shaped-pulse'
import { Ambiguity, type Cut, type LobeFigures, levelDb, lobesOf, summitOf } from './ambiguity'

/** Samples. A longer pulse can be run, but its transforms are too large to redo at each edit. */
const LONGEST_STUDIED = 2 ** 18
/** In each line, however far it is zoomed. */
const POINTS = 4096

/** A lower bound this far under the mask's top stands for none: any null of a stopband would pass it. */
const NO_LOWER_BOUND_DB = -40

export type TimeViews = {
  /** Against s from the pulse's start. A magnitude of 1 is the peak power. */
  i: Line
  q: Line
  magnitude: Line
  /** Degrees: unwrapped, unless the pulse is held. */
  phase: Line
  /** Hz from the carrier. A held pulse has none to speak of. */
  frequency?: Line
}

/** dB against Hz from the carrier: on the mask's own scale for a shaped pulse, and otherwise from the peak. */
export type SpectrumViews = { final: Line; initial?: Line }

/** The error is as `shapeSpectrum` defines it, with the design's weights. */
export type MaskFit = Pick<ShapedPulseDesign, 'rmse' | 'iterations' | 'stoppedBy'> & {
  /** Where the spectrum stands highest over the upper bound: dB, which is negative if it keeps under, and Hz. */
  excess: { levelDb: number; frequency: number }
  /** The same for where it lies furthest under the lower bound. */
  shortfall: { levelDb: number; frequency: number }
}

/** The pulse that a run sends, with its design if it is shaped. It throws for one that cannot be studied. */
export function studiedPulse(waveform: Waveform): { pulse: Signal; design?: ShapedPulseDesign } {
  const [problem] = pulseErrors(waveform)
  if (problem) throw new InputError(problem.message)
  const length = pulseLength(waveform)
  if (length > LONGEST_STUDIED) {
    throw new InputError(`found a pulse of ${length} samples, wanted at most ${LONGEST_STUDIED} to draw it`)
  }
  if (waveform.type !== 'shaped') return { pulse: pulseOf(waveform) }
  const design = designShapedPulse(waveform, length)
  return { pulse: subSignal(design.waveform, 0, length), design }
}

/** Each spectrum and response is worked out once, and a zoom only picks from it. */
export class PulseStudy {
  readonly fit?: MaskFit
  /** Hz either way, that the whole ambiguity map covers. */
  readonly dopplerReach: number
  private readonly pulse: Signal
  private readonly held: boolean
  /** Of a cut, in each sample. */
  private readonly steps: number
  private readonly frequencies: Axis
  private readonly spectra: { final: Float32Array; initial?: Float32Array }
  private readonly filters = new Map<WindowName, { ambiguity: Ambiguity; still: Cut; lobes: LobeFigures }>()

  constructor(private readonly waveform: Waveform) {
    const { pulse, design } = studiedPulse(waveform)
    const { sampleRate } = waveform
    const { length } = pulse.re
    const { lowest, highest } = occupiedBand(waveform)
    this.pulse = pulse
    this.held = waveform.type === 'rectangular' || waveform.type === 'phase-coded'
    this.steps = clamp(nextPowerOfTwo(2 ** 17 / length), 4, 32)
    this.dopplerReach = Math.min(Math.max((highest - lowest) / 2, (4 * sampleRate) / length), sampleRate / 2)

    const bins = nextPowerOfTwo(clamp(16 * length, POINTS, 4 * LONGEST_STUDIED))
    const fourier = new Fourier(bins)
    const powersOf = (signal: Signal): Float32Array => {
      const { re, im } = fourier.spectrumOf(signal)
      return new Float32Array(bins).map((_, at) => re[at ^ (bins / 2)] ** 2 + im[at ^ (bins / 2)] ** 2)
    }
    const powers = powersOf(pulse)
    const unit = design ? design.scaling ** 2 : powers.reduce((a, b) => Math.max(a, b))
    const levelsOf = (list: Float32Array): Float32Array => list.map((power) => levelDb(power / unit))
    this.frequencies = { first: -sampleRate / 2, step: sampleRate / bins, count: bins }
    this.spectra = { final: levelsOf(powers), initial: design && levelsOf(powersOf(design.initial)) }
    if (design && waveform.type === 'shaped') {
      const { rmse, iterations, stoppedBy } = design
      const [upperDb, lowerDb] = [maskBound(waveform.spectrum, 'upperDb'), maskBound(waveform.spectrum, 'lowerDb')]
      const top = waveform.spectrum.reduce((most, point) => Math.max(most, point.upperDb), Number.NEGATIVE_INFINITY)
      const excess = this.worstOf((level, frequency) => level - upperDb(frequency))
      const shortfall = this.worstOf((level, frequency) =>
        lowerDb(frequency) > NO_LOWER_BOUND_DB + top ? lowerDb(frequency) - level : Number.NEGATIVE_INFINITY,
      )
      this.fit = { rmse, iterations, stoppedBy, excess, shortfall }
    }
  }

  time(span?: Span): TimeViews {
    const { re, im } = this.pulse
    const { sampleRate } = this.waveform
    // A held sample is drawn as a step, and silence stands on either side of the pulse.
    const repeats = this.held ? Math.ceil(POINTS / 2 / re.length) : 1
    const margin = Math.ceil(0.03 * re.length * repeats)
    const step = 1 / (repeats * sampleRate)
    const axis = { first: -margin * step, step, count: re.length * repeats + 2 * margin }
    const line = (values: ArrayLike<number>, outside: number): Line =>
      extremesOf(axis, POINTS, span, (cell) => values[Math.floor((cell - margin) / repeats)] ?? outside)
    const angles = re.map((real, n) => Math.atan2(im[n], real) / DEGREE)
    const turns = angles.subarray(1).map((angle, n) => wrapDegrees(angle - angles[n]))
    const phases = angles.map((angle) => (this.held && angle < -179.999 ? 180 : angle))
    if (!this.held) for (let n = 1; n < re.length; n++) phases[n] = phases[n - 1] + turns[n - 1]
    const between = { first: 0.5 / sampleRate, step, count: turns.length }
    const sweeps = !this.held && turns.length > 0
    return {
      i: line(re, 0),
      q: line(im, 0),
      magnitude: line(
        re.map((real, n) => Math.hypot(real, im[n])),
        0,
      ),
      phase: line(phases, Number.NaN),
      frequency: sweeps ? extremesOf(between, POINTS, span, (n) => (turns[n] / 360) * sampleRate) : undefined,
    }
  }

  spectrum(span?: Span): SpectrumViews {
    const { final, initial } = this.spectra
    const line = (levels: Float32Array): Line => extremesOf(this.frequencies, POINTS, span, (bin) => levels[bin])
    return { final: line(final), initial: initial && line(initial) }
  }

  /** dB against delay in s. With no window, it is the autocorrelation. */
  compressed(window: WindowName, span?: Span): LobeFigures & { line: Line; windowLossDb: number } {
    const { ambiguity, still, lobes } = this.filter(window)
    const { x, y } = extremesOf(still.delay, POINTS, span, (cell) => still.powers[cell])
    return { ...lobes, line: { x, y: y.map(levelDb) }, windowLossDb: ambiguity.windowLossDb }
  }

  ambiguity(window: WindowName, delays?: Span, dopplers: Span = [-this.dopplerReach, this.dopplerReach]): Grid {
    return this.filter(window).ambiguity.map(dopplers, delays)
  }

  /** How far a Doppler shift (Hz) moves the compressed peak, in s, and how many dB it takes off it. */
  shifted(window: WindowName, doppler: number): { delay: number; lossDb: number } {
    return summitOf(this.filter(window).ambiguity.cut(doppler, Math.min(this.steps, 8)))
  }

  private filter(window: WindowName): { ambiguity: Ambiguity; still: Cut; lobes: LobeFigures } {
    let filter = this.filters.get(window)
    if (!filter) {
      const ambiguity = new Ambiguity(this.pulse, this.waveform.sampleRate, window, this.held)
      const still = ambiguity.cut(0, this.steps)
      filter = { ambiguity, still, lobes: lobesOf(still) }
      this.filters.set(window, filter)
    }
    return filter
  }

  private worstOf(missDb: (levelDb: number, frequency: number) => number): MaskFit['excess'] {
    let worst = { levelDb: Number.NEGATIVE_INFINITY, frequency: 0 }
    for (const [bin, level] of this.spectra.final.entries()) {
      const frequency = this.frequencies.first + bin * this.frequencies.step
      const over = missDb(level, frequency)
      if (over > worst.levelDb) worst = { levelDb: over, frequency }
    }
    return worst
  }
}
