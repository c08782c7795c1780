import { clamp, modulo } from '../math/scalar'
import { select } from '../math/search'
import type { Chain } from './chain'
import { dopplerEnvelope, RangeEnvelopes } from './envelopes'
import type { Summit } from './refine'

/** Sidelobes may stand this many times higher than their envelope: those of several echoes can add. */
const MARGIN = 2
const MULTIPATH_MARGIN = 4
/** The I/Q itself is true to about this share of an echo's amplitude. */
const IMPURITY = 3e-5
/** Of a Rayleigh amplitude, the variance over the square of the mean. */
const RAYLEIGH_SPREAD = 4 / Math.PI - 1
/** A ridge of fluctuation stays under this many of its deviations, and of its medians. */
const RIDGE_DEVIATIONS = 4
const RIDGE_MEDIANS = 8
/** How far a peak must rise above the skirt that it stands on in Doppler, and the sidelobes beside it in range. */
const OVER_SKIRT = 1.4
const OVER_FIELD = 4
/** Independent cells on each side that show these. */
const SKIRT_CELLS = 3
const FIELD_CELLS = 7
/** What stands higher than this share of the strongest echo near it is no field of sidelobes. */
const HIGHEST_FIELD = 0.15

/** An echo that is to be allowed for. `ridge` is the amplitude that it has in every Doppler bin. */
export type Source = Summit & { ridge?: number }

type Leak = { amplitude: number; from?: Source }

type Entry = { source: Source; ridge: number; envelope?: (cell: number) => number }

/**
 * What the stronger echoes leave in a cell: their sidelobes by the filters' own responses, and what the map
 * shows of the rest (missed pulses, a passing beam, acceleration, an echo that they hide). All are amplitudes.
 */
export class Sidelobes {
  /** In each bucket of `reach` cells, the echoes that reach it, in the order that they were added. */
  private readonly buckets = new Map<number, Entry[]>()
  /** An echo can hide another within a pulse's length, whose sidelobes then reach as far again. */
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
    this.reach = 2 * chain.response.reach + Math.ceil(expected.rangeWalk)
    this.rangeEnvelopes = new RangeEnvelopes(chain)
    this.dopplerEnvelope = dopplerEnvelope(chain)
    this.margin = expected.multipath ? MULTIPATH_MARGIN : MARGIN
  }

  add(source: Source): void {
    const entry = { source, ridge: source.ridge ?? this.ridgeOf(source) }
    const keys = this.chain.range
      .copiesOf(source.cell)
      .flatMap((cell) => [-1, 0, 1].map((side) => Math.floor(cell / this.reach) + side))
    for (const key of new Set(keys)) {
      if (!this.buckets.get(key)?.push(entry)) this.buckets.set(key, [entry])
    }
  }

  /**
   * The most that the echoes added so far could have put in a cell, and the one that puts most there.
   * It looks no further once that is `enough`.
   */
  at(cell: number, bin: number, enough = Number.POSITIVE_INFINITY): Leak {
    const { range } = this.chain
    const near = (this.buckets.get(Math.floor(cell / this.reach)) ?? []).filter(
      ({ source }) => Math.abs(range.distance(source.cell, cell)) <= this.reach,
    )
    if (near.length === 0) return { amplitude: 0 }
    const { source: strongest } = near.reduce((a, b) => (b.source.amplitude > a.source.amplitude ? b : a))
    const { amplitude, from = strongest } = this.modelled(near, cell, bin)
    if (amplitude > enough) return { amplitude, from }
    const known = Math.max(amplitude, this.fromOwnRange(cell, bin)) + OVER_SKIRT * this.skirtUnder(cell, bin)
    const field = Math.min(OVER_FIELD * this.fieldBeside(cell, bin), HIGHEST_FIELD * strongest.amplitude)
    return { amplitude: Math.max(known, field), from }
  }

  private modelled(entries: readonly Entry[], cell: number, bin: number): Leak {
    let power = 0
    let most = 0
    let from: Source | undefined
    for (const entry of entries) {
      const { source, ridge } = entry
      const across = this.dopplerSidelobe(source, bin) + ridge
      if (across < this.noiseAmplitude / 20) continue
      entry.envelope ??= this.rangeEnvelopes.of(source.cell)
      const along = entry.envelope(cell)
      const leak = along > 0 ? across * along + source.amplitude * IMPURITY : 0
      power += leak ** 2
      if (leak > most) [most, from] = [leak, source]
    }
    return { amplitude: Math.sqrt(power), from }
  }

  private dopplerSidelobe({ amplitude, frequency }: Source, bin: number): number {
    const { doppler } = this.chain
    const at = doppler.frequencyOf(bin)
    // Levelling a canceller's notch raises the sidelobes in it.
    const raised = doppler.taps.length > 1 ? Math.max(doppler.scaleAt(at) / doppler.scaleAt(frequency), 1) : 1
    return this.margin * raised * amplitude * this.dopplerEnvelope(at - frequency)
  }

  /** From the strongest bin at the same range, which may be an echo that is itself hidden. */
  private fromOwnRange(cell: number, bin: number): number {
    const { doppler } = this.chain
    const powers = this.map.subarray(cell * doppler.bins, (cell + 1) * doppler.bins)
    const top = powers.reduce((best, power, at) => (power > powers[best] ? at : best), bin)
    if (top === bin) return 0
    const source = { cell, frequency: doppler.frequencyOf(top), amplitude: Math.sqrt(powers[top]) }
    return this.dopplerSidelobe(source, bin) + this.ridgeOf(source)
  }

  /** An echo that changes at random from pulse to pulse lies across every Doppler bin. */
  private ridgeOf({ cell, amplitude }: Source): number {
    const { doppler, recording, range } = this.chain
    const { bins } = doppler
    if (!recording.expected.fluctuatesEachPulse) return 0
    // A canceller may have left nothing but the ridge.
    const deviation = doppler.taps.length > 1 ? 1 : Math.sqrt(RAYLEIGH_SPREAD * doppler.noiseGain)
    const expected = RIDGE_DEVIATIONS * amplitude * deviation
    const first = clamp(Math.round(cell), 0, range.count - 1) * bins
    return Math.min(expected, RIDGE_MEDIANS * Math.sqrt(select(this.map.slice(first, first + bins), bins >> 1)))
  }

  /** The level from which a peak rises in Doppler: that of its neighbours, unless a valley parts it from them. */
  private skirtUnder(cell: number, bin: number): number {
    const { bins, stride } = this.chain.doppler
    if (bins === 1) return 0
    const powerAt = (offset: number): number => this.map[cell * bins + modulo(bin + offset, bins)]
    const valleys = [-1, 1].map((side) => {
      let lowest = powerAt(0)
      for (let step = 1; step < bins && powerAt(side * step) <= powerAt(0); step++) {
        lowest = Math.min(lowest, powerAt(side * step))
      }
      return Math.sqrt(lowest)
    })
    const neighbours = this.medianOf(2 * SKIRT_CELLS, (i) => powerAt((i % 2 ? -1 : 1) * (1 + (i >> 1)) * stride))
    return Math.min(neighbours, Math.max(...valleys) + 2.5 * this.noiseAmplitude)
  }

  /** The level in the same Doppler bin, on whichever side in range it is the higher. */
  private fieldBeside(cell: number, bin: number): number {
    const { range, doppler } = this.chain
    // A plain pulse is all main lobe.
    if (range.pulseLength < 2 * range.stride) return 0
    const step = clamp(Math.floor(range.pulseLength / FIELD_CELLS), 1, range.stride)
    const powerAt = (lag: number): number =>
      this.map[(Math.floor(range.wraps ? modulo(lag, range.interval) : lag) - range.firstLag) * doppler.bins + bin] ?? 0
    const beside = (side: number): number =>
      this.medianOf(FIELD_CELLS, (i) => powerAt(cell + range.firstLag + side * (2 * range.stride + i * step)))
    return Math.max(beside(-1), beside(1))
  }

  /** The median amplitude of `count` cells, less what noise would explain. */
  private medianOf(count: number, powerOf: (index: number) => number): number {
    const powers = new Float32Array(count).map((_, index) => powerOf(index))
    const noise = this.noiseAmplitude ** 2 * (2 + Math.log(Math.max(this.chain.beams.length, 1)))
    return Math.sqrt(Math.max(select(powers, (count - 1) >> 1) - noise, 0))
  }
}
