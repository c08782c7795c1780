// Sidelobe blanking: whether stronger echoes could have made a peak (processing.md, "Sidelobe rejection").
// Levels are amplitudes, as on the map.
import { Clusters } from './clusters'
import { wrapCycles } from './doppler-filter'
import { DopplerLines, separatePeaks } from './doppler-lines'
import { dopplerEnvelope } from './doppler-sidelobes'
import { Footprint, type Source } from './footprint'
import type { Cell, Crossing, RangeDoppler } from './range-doppler'
import { RangeSidelobes } from './range-sidelobes'
import type { Surface } from './refine'

/** Sidelobes may stand 6 dB over their bound: two routes by the ground, too close to resolve, add theirs. */
const MARGIN = 2
/** The I/Q itself is true to about −90 dB of an echo. */
const IMPURITY = 3e-5
/** A leak under a quarter of the noise's amplitude about doubles the false-alarm rate at most, and is passed over. */
const NEGLIGIBLE = 1 / 4
/** The upper quartile of six bins of noise passes this many times its mean power one time in five. */
const NOISE_QUARTILE = 2
/** A steady line stands 18 dB over what the fit leaves beside it, unless that is noise. */
const OVER_SKIRT = 8

export class Sidelobes<T extends Source> {
  /** Noise alone stays under this, but for the false-alarm rate. */
  readonly noiseLimit: number
  private readonly noise: number
  /** An echo can hide another within a pulse's length, whose sidelobes then reach as far again. */
  private readonly reach: number
  /** For each stretch of `reach` cells, the echoes whose sidelobes get there. */
  private readonly buckets = new Map<number, Footprint<T>[]>()
  private readonly alongRange: RangeSidelobes
  private readonly alongDoppler: (difference: number) => number
  private readonly lines: DopplerLines
  private readonly clusters: Clusters

  constructor(private readonly map: RangeDoppler) {
    const { chain } = map
    this.noise = Math.sqrt(map.noise)
    this.noiseLimit = Math.sqrt(-Math.log(chain.pfa)) * this.noise
    this.reach = 2 * chain.response.reach
    this.alongRange = new RangeSidelobes(chain)
    this.alongDoppler = dopplerEnvelope(chain.doppler)
    this.lines = new DopplerLines(chain)
    this.clusters = new Clusters(chain, map.powers, map.background)
  }

  /** `top` is the peak's strongest cell, on `surface`. */
  add(peak: T, top: Cell, surface: Surface): void {
    const { map } = this
    const echo = new Footprint(peak, top, this.clusters.around(top.cell, top.bin), {
      map,
      surface,
      sidelobes: this.alongRange,
    })
    const reach = this.reach + echo.greatestWalk
    const keys = new Set<number>()
    for (const cell of map.chain.range.copiesOf(peak.cell)) {
      for (let key = Math.floor((cell - reach) / this.reach); key * this.reach <= cell + reach; key++) keys.add(key)
    }
    for (const key of keys) if (!this.buckets.get(key)?.push(echo)) this.buckets.set(key, [echo])
  }

  /** The most that the echoes added so far, if steady, could have put in a cell. */
  leakAt(at: Cell): number {
    return sumOf(this.near(at.cell), (echo) => this.steadyLeak(echo, at)).total
  }

  /** The stronger echo that could, with noise, have made this peak. Undefined if it is an echo of its own. */
  sourceOf(crossing: Crossing): T | undefined {
    const { cell, bin } = crossing
    const amplitude = Math.sqrt(crossing.power)
    const near = this.near(cell)
    const enough = Math.max(amplitude - this.noiseLimit, NEGLIGIBLE * this.noise)
    const over = (echoes: Footprint<T>[], leakOf: (echo: Footprint<T>) => number): Footprint<T> | undefined => {
      const { total, from } = sumOf(echoes, leakOf)
      return total > enough ? from : undefined
    }
    const floor = NOISE_QUARTILE * Math.sqrt(this.map.background)
    const leakBy = (share: 'stillShare' | 'shiftedShare') => (echo: Footprint<T>) => {
      const level = echo.reaches(cell, share) ? echo.levelIn(bin, floor) : 0
      // No shift raises a sidelobe over the echo's own level.
      return level > 0 ? MARGIN * level * echo[level > enough ? share : 'stillShare'](cell) : 0
    }
    // The cheaper tests come first. In an echo's own cells, the level on the map may be this very peak.
    const apart = near.filter((echo) => !echo.isBeside(cell))
    const source =
      near.find((echo) => echo.covers(crossing)) ??
      over(near, (echo) => this.steadyLeak(echo, crossing)) ??
      over(apart, leakBy('stillShare')) ??
      over(apart, leakBy('shiftedShare'))
    if (source) return source.peak
    const isFaintEnd = (echo: Footprint<T>): boolean =>
      echo.mayEndIn(cell) && OVER_SKIRT * amplitude < echo.peak.amplitude
    const suspect = near.find(isFaintEnd) ?? over(near, leakBy('shiftedShare'))
    return suspect && !this.isOwnLine(crossing, near) ? suspect.peak : undefined
  }

  private near(cell: number): Footprint<T>[] {
    return (this.buckets.get(Math.floor(cell / this.reach)) ?? []).filter(
      (echo) => echo.distanceTo(cell) <= this.reach + echo.greatestWalk,
    )
  }

  /** By the two filters' own sidelobes, as if the echo were a steady point. */
  private steadyLeak(echo: Footprint<T>, { cell, bin }: Cell): number {
    if (!echo.reaches(cell, 'stillShare')) return 0
    const { doppler } = this.map.chain
    const { amplitude, frequency } = echo.peak
    const at = doppler.frequencyOf(bin)
    // Levelling a canceller's notch raises the sidelobes in it.
    const raised = doppler.cancels ? Math.max(doppler.scaleAt(at) / doppler.scaleAt(frequency), 1) : 1
    const across = MARGIN * raised * amplitude * this.alongDoppler(at - frequency)
    const along = across > NEGLIGIBLE ** 2 * this.noise ? echo.stillShare(cell) : 0
    const ridge = MARGIN * amplitude * echo.lastWindowShare(cell)
    return ridge + (along > 0 ? across * along + amplitude * IMPURITY : 0)
  }

  /** Whether a peak is a steady line that stands out along Doppler, once the other lines in its cell are taken off. */
  private isOwnLine({ cell, bin, beam }: Crossing, near: readonly Footprint<T>[]): boolean {
    const { map, noise, noiseLimit, lines } = this
    const { doppler } = map.chain
    const powers = map.powers.subarray(cell * doppler.bins, (cell + 1) * doppler.bins)
    if (lines.isOnRidge(powers, bin)) return false
    const peaks = separatePeaks(powers, Math.max(noiseLimit ** 2, powers[bin] / OVER_SKIRT ** 2))
    // The budget asks about cells that are not the very top of a peak.
    const own = peaks.find((other) => Math.abs(wrapCycles((other - bin) / doppler.bins)) * doppler.bins <= 1)
    if (own === undefined) return false
    const surface = map.surface(map.chain.weightsOf(beam))
    // Echoes beside it that put nothing in this cell would only use up the pulses.
    const stronger = near
      .filter((echo) => echo.isBeside(cell) && powers[doppler.nearestBin(echo.peak.frequency)] > (noiseLimit / 2) ** 2)
      .map(({ peak }) => peak.frequency)
    const isNew = (other: number): boolean =>
      other !== own && stronger.every((line) => this.alongDoppler(doppler.frequencyOf(other) - line) < 1 / 2)
    const others = peaks.filter(isNew).slice(0, Math.max(lines.room - stronger.length - 1, 0))
    const frequencyOf = (at: number): number => surface.frequencyIn(cell, at)
    const { line, skirt, crosses } = lines.test(surface.read(cell), frequencyOf(own), stronger, others.map(frequencyOf))
    const leak = MARGIN * Math.sqrt(Math.max(skirt ** 2 - NOISE_QUARTILE * noise ** 2, 0))
    return crosses && line > Math.max(leak + noiseLimit, skirt > NOISE_QUARTILE * noise ? OVER_SKIRT * skirt : 0)
  }
}

/** Leaks from different echoes add in power. `from` is the echo that leaks most. */
function sumOf<T>(echoes: readonly T[], leakOf: (echo: T) => number): { total: number; from?: T } {
  let [power, most] = [0, 0]
  let from: T | undefined
  for (const echo of echoes) {
    const leak = leakOf(echo)
    power += leak ** 2
    if (leak > most) [most, from] = [leak, echo]
  }
  return { total: Math.sqrt(power), from }
}
