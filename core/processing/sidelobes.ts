import { modulo } from '../math/scalar'
import { select } from '../math/search'
import type { Chain } from './chain'
import { dopplerEnvelope, RangeEnvelopes } from './envelopes'
import type { Summit } from './refine'

/** Sidelobes may stand this many times higher than their envelope: those of several echoes can add. */
const MARGIN = 2
const MULTIPATH_MARGIN = 4
/** The I/Q itself is true to about this share of an echo's amplitude. */
const IMPURITY = 3e-5
/** Of a Rayleigh amplitude, the variance over the square of the mean: 4/π − 1. */
const RAYLEIGH_SPREAD = 4 / Math.PI - 1
/** A ridge of fluctuation stays under this many of its deviations, and of its medians. */
const RIDGE_DEVIATIONS = 4
const RIDGE_MEDIANS = 8
/** How far a peak must rise above the skirt that it stands on in Doppler, and the sidelobes about it in range. */
const OVER_SKIRT = 1.4
const OVER_FIELD = 3
/** Independent cells on each side that show these. */
const SKIRT_CELLS = 3
const FIELD_CELLS = 8

type Source = Summit & { envelope?: (cell: number) => number; ridge: number }

/**
 * What the stronger echoes leave in a cell: their sidelobes by the filters' own responses, and what the
 * map shows around it of the rest (missed pulses, a passing beam, acceleration). All are amplitudes.
 */
export class Sidelobes {
  /** By their cell, in buckets as wide as an echo reaches. */
  private readonly buckets = new Map<number, Source[]>()
  private readonly reach: number
  private readonly rangeEnvelopes: RangeEnvelopes
  private readonly dopplerEnvelope: (difference: number) => number
  private readonly margin: number

  constructor(
    private readonly chain: Chain,
    private readonly map: Float32Array,
    /** In a cell. */
    private readonly noiseAmplitude: number,
  ) {
    const { expected } = chain.recording
    this.reach = chain.response.reach + chain.range.stride + Math.ceil(expected.rangeWalk)
    this.rangeEnvelopes = new RangeEnvelopes(chain)
    this.dopplerEnvelope = dopplerEnvelope(chain)
    this.margin = expected.multipath ? MULTIPATH_MARGIN : MARGIN
  }

  add({ cell, frequency, amplitude }: Summit): void {
    const { range } = this.chain
    const source: Source = { cell, frequency, amplitude, ridge: this.ridgeOf(cell, amplitude) }
    // The peak of an echo that is mostly cut off can be anywhere along the pulse.
    const reach = this.reachOf(source)
    const keys = new Set<number>()
    for (const shift of range.wraps ? [0, -range.interval, range.interval] : [0]) {
      const last = Math.floor((cell + shift + reach) / this.reach)
      for (let key = Math.floor((cell + shift - reach) / this.reach); key <= last; key++) keys.add(key)
    }
    for (const key of keys) {
      if (!this.buckets.get(key)?.push(source)) this.buckets.set(key, [source])
    }
  }

  /** The most that the echoes added so far could have put in a cell, and the one that puts most there. */
  at(cell: number, bin: number): { amplitude: number; from?: Summit } {
    const { range, doppler } = this.chain
    const frequency = doppler.frequencyOf(bin)
    const scale = doppler.scaleAt(frequency)
    let power = 0
    let most = -1
    let from: Summit | undefined
    for (const source of this.buckets.get(Math.floor(cell / this.reach)) ?? []) {
      if (Math.abs(range.distance(source.cell, cell)) > this.reachOf(source)) continue
      const level = doppler.taps.length > 1 ? Math.max(scale / doppler.scaleAt(source.frequency), 1) : 1
      const across =
        level * this.margin * source.amplitude * this.dopplerEnvelope(frequency - source.frequency) + source.ridge
      let leak = 0
      if (across > this.noiseAmplitude / 20) {
        source.envelope ??= this.rangeEnvelopes.of(source.cell)
        leak = across * source.envelope(cell) + level * source.amplitude * IMPURITY
      }
      power += leak ** 2
      if (leak > most) [most, from] = [leak, source]
    }
    if (!from) return { amplitude: 0 }
    const modelled = Math.sqrt(power) + OVER_SKIRT * this.skirtUnder(cell, bin)
    return { amplitude: Math.max(modelled, OVER_FIELD * this.fieldAbout(cell, bin)), from }
  }

  private reachOf({ cell }: Summit): number {
    const { range } = this.chain
    return range.shares[Math.round(cell)] >= range.bestShare / 2 ? this.reach : 2 * this.reach
  }

  /** An echo that changes at random from pulse to pulse lies across every Doppler bin. */
  private ridgeOf(cell: number, amplitude: number): number {
    const { doppler, recording, range } = this.chain
    const { bins } = doppler
    if (!recording.expected.fluctuatesEachPulse) return 0
    const expected = RIDGE_DEVIATIONS * amplitude * Math.sqrt(RAYLEIGH_SPREAD * doppler.noiseGain)
    const whole = Math.min(Math.max(Math.round(cell), 0), range.count - 1)
    const median = Math.sqrt(select(this.map.slice(whole * bins, (whole + 1) * bins), bins >> 1))
    return Math.min(expected, RIDGE_MEDIANS * median)
  }

  /** The level from which a peak rises in Doppler: that of its neighbours, unless a valley parts it from them. */
  private skirtUnder(cell: number, bin: number): number {
    const { bins, stride } = this.chain.doppler
    if (bins === 1) return 0
    const powerAt = (offset: number): number => this.map[cell * bins + modulo(bin + offset, bins)]
    const valleys = [-1, 1].map((side) => {
      let lowest = powerAt(0)
      for (let step = 1; step < bins && powerAt(side * step) <= powerAt(0); step++)
        lowest = Math.min(lowest, powerAt(side * step))
      return Math.sqrt(lowest)
    })
    const neighbours = this.neighbours(SKIRT_CELLS, (step) => powerAt(step * stride))
    return Math.min(neighbours, Math.max(...valleys) + 2.5 * this.noiseAmplitude)
  }

  private fieldAbout(cell: number, bin: number): number {
    const { range, doppler } = this.chain
    return this.neighbours(
      FIELD_CELLS,
      (step) => this.map[(cell + (step + Math.sign(step)) * range.stride) * doppler.bins + bin] ?? 0,
    )
  }

  /** The median of `count` steps to each side, less what noise would explain. */
  private neighbours(count: number, powerAt: (step: number) => number): number {
    const powers = new Float32Array(2 * count)
    for (let step = 1; step <= count; step++) {
      powers[2 * step - 2] = powerAt(step)
      powers[2 * step - 1] = powerAt(-step)
    }
    const noise = this.noiseAmplitude ** 2 * (2 + Math.log(Math.max(this.chain.beams.length, 1)))
    return Math.sqrt(Math.max(select(powers, count - 1) - noise, 0))
  }
}
