import type { Arena } from '../kernels/arena'
import type { Signal } from '../math/complex'
import { powerToDb } from '../math/decibels'
import { select } from '../math/search'
import { BeamThreshold } from './beam-threshold'
import { nearestAmong, type Steering } from './beams'
import type { Cfar } from './cfar'
import type { Chain } from './chain'
import { EarlierTurns, type MappedLevel } from './clutter-map'
import type { ClutterRegion } from './clutter-region'
import { CompressedFrame, type Samples } from './compressed-frame'
import { MapMaker } from './map-maker'
import { Surface } from './refine'

/** Single precision is trusted down to this share of the power of a frame's largest sample. */
export const ROUNDING = 1e-13
/** Independent cells that measure the noise to about 0.15 dB, and the most that are used. */
const FEWEST_NOISE_CELLS = 2000
const MOST_NOISE_CELLS = 2 ** 15

/** A place on the map: a whole range cell and a Doppler bin. */
export type Cell = { cell: number; bin: number }

/** A cell that is over the CFAR's threshold, and stronger than those around it. `held` is the power that a clutter map allows it. */
export type Crossing = Cell & { beam: Steering | undefined; power: number; held?: number }

const byPower = (a: Crossing, b: Crossing): number => b.power - a.power

/** A frame's range-Doppler map, with the cells that cross the threshold. Powers are in `frame.unit`. */
export class RangeDoppler {
  readonly frame: CompressedFrame
  readonly maker: MapMaker
  /** Laid out [cell][bin]. With several beams, the strongest of them in each cell. */
  readonly powers: Float32Array
  /** The noise in a cell as the recording states it, or else by the whole map; never under `ROUNDING`. */
  readonly noise: number
  private readonly firstBeam: Float32Array
  private readonly first: BeamThreshold
  private readonly earlier?: EarlierTurns
  private readonly beamCrossings: Crossing[] = []
  /** With several beams: which is the strongest in each cell, whether clutter gives each its own threshold, and the last that was asked for. */
  private readonly strongestBeams?: Uint16Array
  private beamsDiffer = false
  private latest?: { beam: Steering | undefined; threshold: BeamThreshold }

  /** `earlier` are the frames of a clutter map. */
  constructor(
    arena: Arena,
    readonly chain: Chain,
    samples: Samples,
    earlier: readonly Samples[] = [],
  ) {
    const { beams, recording } = chain
    this.frame = new CompressedFrame(arena, chain, samples)
    this.maker = new MapMaker(arena, this.frame)
    this.firstBeam = this.maker.make(beams[0]).slice()
    this.powers = chain.searches ? this.firstBeam.slice() : this.firstBeam
    const stated =
      recording.noisePower === undefined ? undefined : (recording.noisePower * chain.noiseGain) / this.frame.unit
    this.noise = Math.max(stated ?? this.measureNoise(() => true, 1) ?? 0, ROUNDING)
    if (earlier.length > 0) this.earlier = new EarlierTurns(arena, chain, earlier, this.frame.unit)
    this.first = this.thresholdFor(beams[0], this.firstBeam)
    if (!chain.searches) return
    const { powers } = this
    const strongest = new Uint16Array(powers.length)
    for (const [index, beam] of beams.entries()) {
      const threshold = index > 0 ? this.thresholdFor(beam, this.maker.make(beam)) : this.first
      const map = threshold.powers
      for (let at = 0; at < map.length; at++) {
        if (!(map[at] > powers[at])) continue
        powers[at] = map[at]
        strongest[at] = index
      }
      this.beamsDiffer ||= Boolean(threshold.clutter ?? this.earlier)
      this.scan(threshold, beam, this.beamCrossings)
    }
    this.strongestBeams = strongest
  }

  /** The usual power of noise in `powers`: the greatest of several beams is more than the noise of one. */
  get background(): number {
    return this.noise * (1 + Math.log(this.chain.beams.length || 1))
  }

  /** dBW, for a power on the map. */
  levelOf(power: number): number {
    return powerToDb(power * this.frame.unit)
  }

  /** Strongest first. */
  crossings(): Crossing[] {
    const { powers, chain } = this
    const { bins } = chain.doppler
    if (!chain.searches) return this.scan(this.first, chain.beams[0], []).sort(byPower)
    // Clutter in another beam may be stronger than an echo, so then only the crossings compete.
    const rivals = this.beamsDiffer ? new Float32Array(powers.length) : powers
    for (const { cell, bin, power } of this.beamsDiffer ? this.beamCrossings : []) {
      rivals[cell * bins + bin] = Math.max(rivals[cell * bins + bin], power)
    }
    return this.beamCrossings
      .filter(({ cell, bin, power }) => power === rivals[cell * bins + bin] && this.isPeak(rivals, cell, bin))
      .sort(byPower)
  }

  /** Whether a wave from some direction is under the threshold that clutter sets in the beam nearest to it. */
  isUnderClutter({ cell, bin, beam, power }: Crossing): boolean {
    const { beams, recording } = this.chain
    if (!this.beamsDiffer || !beam) return false
    return power <= this.thresholdAt(cell, bin, nearestAmong(recording.array, beams, beam))
  }

  /** Where the map holds clutter, if it has any. With several beams, that of the first. */
  get clutter(): ClutterRegion | undefined {
    // The noise may be measured before there is a threshold.
    return this.first?.clutter
  }

  /** Which of the chain's beams is the strongest in a cell. */
  beamIndexAt(cell: number, bin: number): number {
    return this.strongestBeams?.[cell * this.chain.doppler.bins + bin] ?? 0
  }

  /**
   * The power that a cell must exceed. With several beams the first stands for all, unless clutter makes them differ.
   * Then a map is made for each change of `beam`.
   */
  thresholdAt(cell: number, bin: number, beam = this.chain.beams[0]): number {
    return Math.max(this.thresholdOver(beam).level(cell, bin), this.lowestThreshold)
  }

  /** The mean power about a cell, by the CFAR's training cells. */
  backgroundAt(cell: number, bin: number): number {
    return this.first.cfarAt(cell, bin).level(this.firstBeam, cell, bin, this.noise) / -Math.log(this.chain.pfa)
  }

  /** The CFAR that judges a cell. */
  cfarAt(cell: number, bin: number, beam = this.chain.beams[0]): Cfar {
    return this.thresholdOver(beam).cfarAt(cell, bin)
  }

  /** The clutter map's level in a cell, if that is the threshold there. */
  mappedAt(cell: number, bin: number, beam = this.chain.beams[0]): MappedLevel | undefined {
    const threshold = this.thresholdOver(beam)
    const mapped = threshold.mapAt(cell, bin)?.level(cell, bin)
    return mapped && mapped.power >= threshold.level(cell, bin) ? mapped : undefined
  }

  /** The map with the channels summed by `weights`, between its cells. */
  surface(weights: Signal): Surface {
    return new Surface((cell) => this.frame.slowTime(cell, weights), this.chain.doppler)
  }

  /** The mean noise in a cell, from the median over the range cells that are `isQuiet`, if there are enough. */
  measureNoise(isQuiet: (cell: number) => boolean, fewest = FEWEST_NOISE_CELLS): number | undefined {
    const { range, doppler } = this.chain
    const rows = Math.max(Math.floor(doppler.bins / doppler.stride), 1)
    const step = Math.max(range.stride, Math.ceil((range.count * rows) / MOST_NOISE_CELLS))
    const values = new Float32Array(Math.ceil(range.count / step) * rows)
    let count = 0
    for (let cell = 0; cell < range.count; cell += step) {
      if (range.scales[cell] === 0 || !isQuiet(cell)) continue
      for (let bin = 0; bin < rows * doppler.stride; bin += doppler.stride) {
        if (!this.clutter?.has(cell, bin)) values[count++] = this.firstBeam[cell * doppler.bins + bin]
      }
    }
    return count < fewest ? undefined : select(values.subarray(0, count), count >> 1) / Math.LN2
  }

  private get lowestThreshold(): number {
    return -Math.log(this.chain.pfa) * ROUNDING
  }

  private thresholdOver(beam: Steering | undefined): BeamThreshold {
    if (!this.beamsDiffer || beam === this.chain.beams[0]) return this.first
    if (!this.latest || this.latest.beam !== beam)
      this.latest = { beam, threshold: this.thresholdFor(beam, this.maker.make(beam).slice()) }
    return this.latest.threshold
  }

  private thresholdFor(beam: Steering | undefined, powers: Float32Array): BeamThreshold {
    return new BeamThreshold(this.chain, powers, this.noise, this.earlier?.mapOf(beam, powers, this.noise))
  }

  private scan(threshold: BeamThreshold, beam: Steering | undefined, found: Crossing[]): Crossing[] {
    const { range, doppler, pfa, recording, settings } = this.chain
    const map = threshold.powers
    const { bins } = doppler
    // No CFAR sets its threshold as low as a quarter of the one for known noise.
    const least = Math.max(this.lowestThreshold, recording.noisePower ? (-Math.log(pfa) * this.noise) / 4 : 0)
    for (let cell = 0; cell < range.count; cell++) {
      for (let bin = 0; bin < bins; bin++) {
        const power = map[cell * bins + bin]
        if (!(power > least && this.isPeak(map, cell, bin) && threshold.crosses(cell, bin))) continue
        if (settings.rejectSidelobes && threshold.isLeak(cell, bin)) continue
        found.push({ cell, bin, beam, power, held: threshold.mapAt(cell, bin)?.leastLevel(cell, bin) })
      }
    }
    return found
  }

  private isPeak(map: Float32Array, cell: number, bin: number): boolean {
    const { bins } = this.chain.doppler
    const power = map[cell * bins + bin]
    const below = bin > 0 ? bin - 1 : bins - 1
    const above = bin < bins - 1 ? bin + 1 : 0
    for (let at = Math.max(cell - 1, 0) * bins; at < Math.min((cell + 2) * bins, map.length); at += bins) {
      if (map[at + below] > power || map[at + bin] > power || map[at + above] > power) return false
    }
    return true
  }
}
