// Sidelobe blanking: whether stronger echoes could have made a peak (processing.md, "Sidelobe rejection").
// Levels are amplitudes, as on the map.
import type { Signal } from '../math/complex'
import { Clusters } from './clusters'
import { wrapCycles } from './doppler-filter'
import { DopplerLines, separatePeaks } from './doppler-lines'
import { dopplerEnvelope } from './doppler-sidelobes'
import { CROWD, Footprint, type Lit, MARGIN, type Source } from './footprint'
import { HiddenEchoes } from './hidden-echoes'
import type { Cell, Crossing, RangeDoppler } from './range-doppler'
import { RangeSidelobes } from './range-sidelobes'
import type { Surface } from './refine'

/** The I/Q itself is true to about −90 dB of an echo. */
const IMPURITY = 3e-5
/** A leak under a quarter of the noise's amplitude about doubles the false-alarm rate at most, and is passed over. */
const NEGLIGIBLE = 1 / 4
/** It takes a thousand leaks of this share of a peak to make it up, so they are not counted. */
const SLIGHT = 1 / 32
/** The upper quartile of six bins of noise passes this many times its mean power one time in five. */
const NOISE_QUARTILE = 2
/** A steady line stands 18 dB over what the fit leaves beside it, unless that is noise. */
const OVER_SKIRT = 8
const BUCKET = 64

export class Sidelobes<T extends Source> {
  /** Noise alone stays under this, but for the false-alarm rate. */
  readonly noiseLimit: number
  private readonly noise: number
  /** For each stretch of `BUCKET` cells, the echoes whose sidelobes get there. */
  private readonly buckets = new Map<number, Footprint<T>[]>()
  private readonly alongRange: RangeSidelobes
  private readonly alongDoppler: (difference: number) => number
  private readonly lines: DopplerLines
  private readonly hidden: HiddenEchoes<T>
  private readonly clusters: Clusters

  constructor(private readonly map: RangeDoppler) {
    const { chain } = map
    this.noise = Math.sqrt(map.noise)
    this.noiseLimit = Math.sqrt(-Math.log(chain.pfa)) * this.noise
    this.alongRange = new RangeSidelobes(chain)
    this.alongDoppler = dopplerEnvelope(chain.doppler)
    this.lines = new DopplerLines(chain)
    this.hidden = new HiddenEchoes(map, this.alongRange, (cell) => this.near(cell), this.noiseLimit)
    this.clusters = new Clusters(chain, map.powers, map.background)
  }

  /** `top` is the peak's strongest cell, on `surface`. */
  add(peak: T, top: Cell, surface: Surface): void {
    const { map } = this
    const site = { top, surface, cluster: this.clusters.around(top, this.near(top.cell).length >= CROWD) }
    const echo = new Footprint(peak, site, map, this.alongRange)
    const { reach } = echo
    const keys = new Set<number>()
    for (const cell of map.chain.range.copiesOf(peak.cell)) {
      for (let key = Math.floor((cell - reach) / BUCKET); key * BUCKET <= cell + reach; key++) keys.add(key)
    }
    for (const key of keys) if (!this.buckets.get(key)?.push(echo)) this.buckets.set(key, [echo])
  }

  /** A cell's pulses after the canceller, less the steady echoes that have been added at that range. */
  withoutOthers(cell: number, output: Signal): Signal {
    const beside = this.near(cell).filter((echo) => echo.distanceTo(cell) <= echo.width)
    return this.lines.without(
      output,
      beside.map(({ peak }) => peak),
    )
  }

  /** The most that the echoes added so far, if steady, could have put in a cell. */
  leakAt(at: Cell): number {
    return Math.hypot(...this.near(at.cell).map((echo) => this.steadyLeak(echo, at, 0)))
  }

  /** The stronger echo that could, with noise, have made this peak. Undefined if it is an echo of its own. */
  sourceOf(crossing: Crossing): T | undefined {
    const near = this.near(crossing.cell)
    const source = this.blankerOf(crossing, near)
    if (source) return this.hidden.isEcho(crossing, near) ? undefined : source
    return this.hidden.hiderOf(crossing, near)
  }

  /** The accepted echo that could have made a peak, by the bounds on its sidelobes or by its spread in Doppler. */
  private blankerOf(crossing: Crossing, near: readonly Footprint<T>[]): T | undefined {
    const { cell, bin } = crossing
    const amplitude = Math.sqrt(crossing.power)
    // On land that a clutter map holds, a leak need only make up what is new.
    const enough = Math.max(
      amplitude - Math.max(this.noiseLimit, Math.sqrt(crossing.held ?? 0)),
      NEGLIGIBLE * this.noise,
    )
    const least = enough * SLIGHT
    const steady =
      near.find((echo) => echo.covers(crossing)) ??
      exceeding(enough, near, (echo) => this.steadyLeak(echo, crossing, least))
    if (steady) return steady.peak

    // What is left are the range sidelobes of whatever the echoes have in this bin.
    const floor = Math.max(NOISE_QUARTILE * Math.sqrt(this.map.background), least / MARGIN)
    const lit: Lit<T>[] = []
    for (const echo of near) {
      const level = echo.levelIn(bin, floor)
      if (level > 0) lit.push({ echo, level })
    }
    const ifStill = ({ echo, level }: Lit<T>): number => MARGIN * level * echo.stillShare(cell)
    // A crowd's floor would pass for the sidelobes of any shift, and a chirp's change little.
    const mayShift = near.length < CROWD || !this.map.chain.recording.sweeps
    // No Doppler shift raises a sidelobe over the echo's own level.
    const ifShifted = (each: Lit<T>): number =>
      mayShift && each.level > enough ? MARGIN * each.level * each.echo.shiftedShare(cell) : ifStill(each)
    const apart = lit.filter(({ echo }) => echo.distanceTo(cell) > echo.width)
    const far = exceeding(enough, apart, ifStill) ?? (mayShift && exceeding(enough, apart, ifShifted))
    if (far) return far.echo.peak

    // In an echo's own cells, the level on the map may be this very peak, so there the pulses must decide.
    const isFaintEnd = (echo: Footprint<T>): boolean =>
      OVER_SKIRT * amplitude < echo.peak.amplitude && echo.distanceTo(cell) < echo.tail
    const suspect = near.find(isFaintEnd) ?? exceeding(enough, lit, ifShifted)?.echo
    return suspect && !this.isOwnLine(crossing, near) ? suspect.peak : undefined
  }

  private near(cell: number): Footprint<T>[] {
    return (this.buckets.get(Math.floor(cell / BUCKET)) ?? []).filter((echo) => echo.distanceTo(cell) <= echo.reach)
  }

  /** By the two filters' own sidelobes, as if the echo were a steady point. A leak that must be under `least` is not worked out. */
  private steadyLeak(echo: Footprint<T>, { cell, bin }: Cell, least: number): number {
    const { doppler } = this.map.chain
    const { amplitude, frequency } = echo.peak
    const at = doppler.frequencyOf(bin)
    // Levelling a canceller's notch raises the sidelobes in it.
    const raised = doppler.cancels ? Math.max(doppler.scaleAt(at) / doppler.scaleAt(frequency), 1) : 1
    const across = MARGIN * raised * amplitude * this.alongDoppler(at - frequency)
    const along = across > least ? echo.stillShare(cell) : 0
    const ridge = MARGIN * amplitude * echo.lastWindowShare(cell)
    return ridge + (along > 0 ? across * along + amplitude * IMPURITY : 0)
  }

  /** Whether a peak is a steady line that stands out along Doppler, once the other lines in its cell are taken off. */
  private isOwnLine({ cell, bin, beam }: Crossing, near: readonly Footprint<T>[]): boolean {
    const { map, noiseLimit, lines } = this
    const { doppler } = map.chain
    const powers = map.powers.subarray(cell * doppler.bins, (cell + 1) * doppler.bins)
    if (lines.isOnRidge(powers, bin)) return false
    const peaks = separatePeaks(powers, Math.max(noiseLimit ** 2, powers[bin] / OVER_SKIRT ** 2))
    // The budget asks about cells that are not the very top of a peak.
    const own = peaks.find((other) => Math.abs(wrapCycles((other - bin) / doppler.bins)) * doppler.bins <= 1)
    if (own === undefined) return false
    // In a crowd, what lies between the echoes is the sum of their sidelobes, which the CFAR has measured.
    const isCrowded = near.length >= CROWD
    const noise = isCrowded ? Math.sqrt(Math.max(map.backgroundAt(cell, bin), map.noise)) : this.noise
    const beside = near.filter((echo) => echo.distanceTo(cell) <= Math.max(echo.width, echo.tail))
    const isClear = ({ peak }: Footprint<T>): boolean =>
      Math.abs(wrapCycles(peak.frequency - doppler.frequencyOf(own))) * doppler.bins > 2 * doppler.stride
    if (isCrowded && beside.every(isClear) && lines.standsAlone(powers, own, noise ** 2)) return true
    const surface = map.surface(map.chain.weightsOf(beam))
    // Echoes beside it that put nothing in this cell would only use up the pulses.
    // Under a stagger, a tone fits too roughly to uncover a peak far under it, so then all its lines are taken off.
    const stronger = beside
      .filter(
        (echo) =>
          echo.distanceTo(cell) <= echo.width &&
          powers[doppler.nearestBin(echo.peak.frequency)] > (noiseLimit / 2) ** 2,
      )
      .map((echo) =>
        OVER_SKIRT ** 2 * powers[bin] > echo.peak.amplitude ** 2 ? echo.line : { ...echo.line, tones: [] },
      )
    const isNew = (other: number): boolean =>
      other !== own && stronger.every((line) => this.alongDoppler(doppler.frequencyOf(other) - line.frequency) < 1 / 2)
    const others = peaks.filter(isNew).slice(0, Math.max(lines.room - stronger.length - 1, 0))
    const frequencyOf = (at: number): number => surface.frequencyIn(cell, at)
    const { line, skirt, crosses } = lines.test(surface.read(cell), frequencyOf(own), stronger, others.map(frequencyOf))
    // What little a fit leaves of a stronger echo's own line is its error.
    if (doppler.cycle > 1 && OVER_SKIRT * line < Math.sqrt(powers[own])) return false
    const leak = MARGIN * Math.sqrt(Math.max(skirt ** 2 - NOISE_QUARTILE * noise ** 2, 0))
    return crosses && line > Math.max(leak + noiseLimit, skirt > NOISE_QUARTILE * noise ? OVER_SKIRT * skirt : 0)
  }
}

/** The echo that leaks most, once the leaks, added in power, are more than `enough`. Undefined if they never are. */
function exceeding<T>(enough: number, echoes: readonly T[], leakOf: (echo: T) => number): T | undefined {
  let power = 0
  let most = 0
  let from: T | undefined
  for (const echo of echoes) {
    const leak = leakOf(echo)
    power += leak ** 2
    if (leak > most) {
      most = leak
      from = echo
    }
    if (power > enough ** 2) return from
  }
  return undefined
}
