import type { Arena } from '../kernels/arena'
import type { Signal } from '../math/complex'
import { select } from '../math/search'
import type { Steering } from './beams'
import type { Chain } from './chain'
import { CompressedFrame } from './compressed-frame'
import { MapMaker } from './map-maker'
import { Surface } from './refine'

/** Single precision is trusted down to this share of the power of a frame's largest sample. */
export const ROUNDING = 1e-13
/** Independent cells that measure the noise to about 0.15 dB, and the most that are used. */
const FEWEST_NOISE_CELLS = 2000
const MOST_NOISE_CELLS = 2 ** 15

/** A cell that is over the CFAR's threshold, and stronger than those around it. */
export type Crossing = { cell: number; bin: number; beam: Steering | undefined; power: number }

/** A frame's range-Doppler map, with the cells that cross the threshold. Powers are in `frame.unit`. */
export class RangeDoppler {
  readonly frame: CompressedFrame
  readonly maker: MapMaker
  /** Laid out [cell][bin]. With several beams, the strongest of them in each cell. */
  readonly powers: Float32Array
  /** The noise in a cell as the recording states it, or else by the whole map; never under `ROUNDING`. */
  readonly noise: number
  private readonly firstBeam: Float32Array
  private readonly beamCrossings: Crossing[] = []

  constructor(
    arena: Arena,
    readonly chain: Chain,
    iq: Float32Array,
  ) {
    const { beams, recording } = chain
    this.frame = new CompressedFrame(arena, chain, iq)
    this.maker = new MapMaker(arena, this.frame)
    this.firstBeam = this.maker.make(beams[0]).slice()
    this.powers = chain.searches ? this.firstBeam.slice() : this.firstBeam
    const stated =
      recording.noisePower === undefined ? undefined : (recording.noisePower * chain.noiseGain) / this.frame.unit
    this.noise = Math.max(stated ?? this.measureNoise(() => true, 1) ?? 0, ROUNDING)
    for (const [index, beam] of chain.searches ? beams.entries() : []) {
      const map = index > 0 ? this.maker.make(beam) : this.firstBeam
      const { powers } = this
      for (let at = 0; at < map.length; at++) if (map[at] > powers[at]) powers[at] = map[at]
      this.scan(map, beam, this.beamCrossings)
    }
  }

  /** Strongest first. */
  crossings(): Crossing[] {
    const { powers, chain } = this
    const { bins } = chain.doppler
    const found = chain.searches
      ? this.beamCrossings.filter(
          ({ cell, bin, power }) => power === powers[cell * bins + bin] && this.isPeak(powers, cell, bin),
        )
      : this.scan(powers, chain.beams[0], [])
    return found.sort((a, b) => b.power - a.power)
  }

  /** The power that a cell must exceed. With several beams, that of the first stands for all. */
  thresholdAt(cell: number, bin: number): number {
    return Math.max(this.chain.cfar.level(this.firstBeam, cell, bin, this.noise), this.lowestThreshold)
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
      for (let row = 0; row < rows; row++) values[count++] = this.firstBeam[cell * doppler.bins + row * doppler.stride]
    }
    return count < fewest ? undefined : select(values.subarray(0, count), count >> 1) / Math.LN2
  }

  private get lowestThreshold(): number {
    return -Math.log(this.chain.pfa) * ROUNDING
  }

  private scan(map: Float32Array, beam: Steering | undefined, found: Crossing[]): Crossing[] {
    const { range, doppler, cfar, pfa, recording } = this.chain
    const { bins } = doppler
    // No CFAR sets its threshold as low as a quarter of the one for known noise.
    const least = Math.max(this.lowestThreshold, recording.noisePower ? (-Math.log(pfa) * this.noise) / 4 : 0)
    for (let cell = 0; cell < range.count; cell++) {
      for (let bin = 0; bin < bins; bin++) {
        const power = map[cell * bins + bin]
        if (power > least && this.isPeak(map, cell, bin) && cfar.crosses(map, cell, bin, this.noise)) {
          found.push({ cell, bin, beam, power })
        }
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
