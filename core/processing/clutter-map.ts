// A threshold for each cell from the same cell in earlier turns (processing.md, "The clutter map").
import type { Arena } from '../kernels/arena'
import { select } from '../math/search'
import type { Steering } from './beams'
import type { Chain } from './chain'
import { CompressedFrame, type Samples } from './compressed-frame'
import { MapMaker } from './map-maker'

/** Strides to each side over which the clutter's mean power is taken, and over which its steadiness is. */
const NEAR = 2
const WIDE = 24
/** Steadiness is read in cells this many times over the noise, if there are so many strides of them. */
const STRONG = 100
const FEWEST_STRIDES = 3
/** The median of a squared Gaussian over its variance, and the variance of a Rayleigh amplitude over its power. */
const MEDIAN_SQUARE = 0.455
const RAYLEIGH = 1 - Math.PI / 4
/** Clutter whose amplitude changes with a smaller share of that variance is steady. */
const STEADY = 0.1

/** The `power` that a cell must exceed, the `earlier` power in it, and whether its clutter is so steady that no CFAR is needed. */
export type MappedLevel = { power: number; earlier: number; isSteady: boolean }

/** The frames in which the beam pointed the same way in earlier turns. */
export class EarlierTurns {
  private readonly makers: { maker: MapMaker; scale: number }[]

  /** `unit` is the watts for a power of 1 on the maps that they are compared with. */
  constructor(
    arena: Arena,
    private readonly chain: Chain,
    frames: readonly Samples[],
    unit: number,
  ) {
    this.makers = frames.map((samples) => {
      const frame = new CompressedFrame(arena, chain, samples)
      return { maker: new MapMaker(arena, frame), scale: frame.unit / unit / frames.length }
    })
  }

  /** `powers` is the beam's map in this turn, with `noise` in a cell. */
  mapOf(beam: Steering | undefined, powers: Float32Array, noise: number): ClutterMap {
    const means = new Float32Array(powers.length)
    for (const { maker, scale } of this.makers) {
      const earlier = maker.make(beam)
      for (let at = 0; at < means.length; at++) means[at] += scale * earlier[at]
    }
    return new ClutterMap(this.chain, means, this.makers.length, powers, noise)
  }
}

export class ClutterMap {
  /** The variance of a difference from the mean of the turns, over that of one turn. */
  private readonly doubt: number

  /** `means` and `powers` are laid out [cell][bin]: the mean of so many earlier `turns`, and this one. */
  constructor(
    private readonly chain: Chain,
    private readonly means: Float32Array,
    turns: number,
    private readonly powers: Float32Array,
    private readonly noise: number,
  ) {
    this.doubt = 1 + 1 / turns
  }

  /** Whether a cell held an echo, or lies in the bins of still ground, where a faint one may have hidden in the noise. */
  covers(cell: number, bin: number): boolean {
    const { doppler } = this.chain
    const isStill = Math.abs(bin - doppler.nearestBin(0)) <= doppler.stride
    return isStill || this.means[cell * doppler.bins + bin] > 4 * this.noise
  }

  /** The level where the clutter does not change at all, which is the lowest that it can be. */
  leastLevel(cell: number, bin: number): number {
    return this.levelFor(cell, bin, 0)
  }

  level(cell: number, bin: number): MappedLevel {
    const change = this.changeAbout(cell, bin)
    const power = this.levelFor(cell, bin, change * this.meanAbout(cell, bin))
    const earlier = this.means[cell * this.chain.doppler.bins + bin]
    return { power, earlier, isSteady: change < STEADY * RAYLEIGH * this.doubt }
  }

  /** The earlier amplitude, and as much more as a Gaussian change of this variance reaches, or the noise's if that is more. */
  private levelFor(cell: number, bin: number, variance: number): number {
    const { doppler, pfa } = this.chain
    const reach = Math.sqrt(-2 * Math.log(pfa) * Math.max(variance, (this.doubt * this.noise) / 2))
    return (Math.sqrt(this.means[cell * doppler.bins + bin]) + reach) ** 2
  }

  private meanAbout(cell: number, bin: number): number {
    const { range, doppler } = this.chain
    let [sum, count] = [0, 0]
    for (let at = cell - NEAR * range.stride; at <= cell + NEAR * range.stride; at += range.stride) {
      if (!range.scales[at]) continue
      sum += this.means[at * doppler.bins + bin]
      count++
    }
    return Math.max(sum / (count || 1), this.means[cell * doppler.bins + bin])
  }

  /** The variance of the change in amplitude over the clutter's power, in the cells beside one. Rayleigh's if they are too weak. */
  private changeAbout(cell: number, bin: number): number {
    const { range, doppler } = this.chain
    const changes: number[] = []
    for (let at = cell - WIDE * range.stride; at <= cell + WIDE * range.stride; at++) {
      const mean = range.scales[at] && Math.abs(at - cell) > range.stride ? this.meanAbout(at, bin) : 0
      if (mean < STRONG * this.noise) continue
      const index = at * doppler.bins + bin
      changes.push((Math.sqrt(this.powers[index]) - Math.sqrt(this.means[index])) ** 2 / mean)
    }
    if (changes.length < FEWEST_STRIDES * range.stride) return RAYLEIGH * this.doubt
    return select(Float32Array.from(changes), changes.length >> 1) / MEDIAN_SQUARE
  }
}
