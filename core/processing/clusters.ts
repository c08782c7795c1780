// How far an echo is smeared, from the cluster of strong cells about its peak.
import { clamp, modulo } from '../math/scalar'
import type { Chain } from './chain'
import type { Cell } from './range-doppler'

/** A cluster is the cells that join a peak without falling more than 12 dB under it. A point's is two strides wide. */
const EDGE = 1 / 16
const POINT_STRIDES = 2
/** Nor do cells under this many times the noise join. Noise puts 2 % of its cells there, too few to form clusters. */
const OVER_NOISE = 4
/** A cluster that fills less than one part in this of its span is a chain. */
const CHAIN = 4

export type Cluster = {
  /** Strides by which it is wider than a point in Doppler. */
  spread: number
  /** The same for range walk, which widens it in range and in Doppler alike. Echoes side by side are wide in one only. */
  walk: number
  has(cell: number, bin: number): boolean
}

export class Clusters {
  /** The number of each cell's cluster, from 1. A cell joins one at most, so all of them cost no more than the map. */
  private owners?: Uint32Array
  private count = 0

  /** `powers` is laid out [cell][bin], and `noise` is its mean in a cell. */
  constructor(
    private readonly chain: Chain,
    private readonly powers: Float32Array,
    private readonly noise: number,
  ) {}

  around({ cell, bin }: Cell, isCrowded: boolean): Cluster {
    const { powers } = this
    const { range, doppler } = this.chain
    const { bins } = doppler
    if (bins === 1) return { spread: 0, walk: 0, has: () => false }
    this.owners ??= new Uint32Array(powers.length)
    const { owners } = this
    const number = ++this.count
    const peak = powers[cell * bins + bin]
    const edge = Math.max(EDGE * peak, OVER_NOISE * this.noise)
    const [seenCells, seenBins] = [new Set([cell]), new Set([bin])]
    let cells = 0
    const waiting = [cell * bins + bin]
    for (let at = waiting.pop(); at !== undefined; at = waiting.pop()) {
      for (let along = -1; along <= 1; along++) {
        const next = range.onMap(Math.floor(at / bins) + along)
        for (let across = -1; across <= 1; across++) {
          const index = next * bins + modulo(at + across, bins)
          if (owners[index] || !(powers[index] >= edge && powers[index] <= peak)) continue
          owners[index] = number
          cells++
          waiting.push(index)
          seenCells.add(Math.round(range.firstCopy(next)))
          seenBins.add(index % bins)
        }
      }
    }
    const alongRange = Math.max(seenCells.size / range.stride - POINT_STRIDES, 0)
    const spread = Math.max(seenBins.size / doppler.stride - POINT_STRIDES, 0)
    // In a crowd, points join into long chains. There only the peak's own cell counts, in which a walking echo is wide too.
    const run = (side: number): number => {
      let steps = 0
      while (steps < bins && powers[cell * bins + modulo(bin + side * (steps + 1), bins)] >= edge) steps++
      return steps
    }
    const isChain = isCrowded || cells < (seenCells.size * seenBins.size) / CHAIN
    const width = isChain ? run(-1) + run(1) + 1 : seenBins.size
    const fillsDoppler = width >= bins && spread > POINT_STRIDES
    return {
      spread,
      walk: fillsDoppler ? alongRange : clamp(width / doppler.stride - POINT_STRIDES, 0, alongRange),
      has: (along, across) => owners[along * bins + across] === number,
    }
  }
}
