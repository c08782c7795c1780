// The mean clutter in any cell of a frame's map, from the lit patches and the filters alone. It reads no I/Q.
import { remembered } from '../../math/memo'
import { nearestAmong, type Steering } from '../../processing/beams'
import type { Chain } from '../../processing/chain'
import type { ClutterKind } from '../../schema'
import type { LinkClutter } from '../../simulation/clutter'
import { CLUTTER_KINDS } from '../../simulation/clutter/setting'
import { type ClutterFold, clutterFolds, type RangeGain, rangeGains } from './folds'
import { beamGainOf, type Layer, layersOf } from './layers'
import { type LineGains, SlowTimeGains } from './slow-time'

/** W at one element, in all and by kind. `shape` is that of the K distribution with the same variance; infinite for Rayleigh clutter. */
export type CellClutter = { power: number; kinds: Record<ClutterKind, number>; shape: number; strongest: ClutterKind }

/** For each layer and each fold, the gain for each line. */
export type Passband = Float64Array[][]

/** The searched beam that is nearest a direction, or the only one. None for one channel. */
export function nearestBeam({ beams, searches, recording }: Chain, steering?: Steering): Steering | undefined {
  return searches && steering ? nearestAmong(recording.array, beams, steering) : beams[0]
}

export class ExpectedClutter {
  readonly layers: Layer[]
  readonly slowTime: SlowTimeGains
  readonly rangeGainOf: (cell: number) => RangeGain
  /** That of a bin of the map. */
  readonly passbandOf: (bin: number) => Passband
  private readonly heardIn: (beam: number) => ReturnType<Layer['heardBy']>[]

  constructor(
    readonly chain: Chain,
    readonly source: LinkClutter,
    readonly frame: number,
    readonly folds: ClutterFold[] = clutterFolds(chain, source.setting, frame, source.longestDelayIn(frame)),
  ) {
    const { range, beams, recording } = chain
    const lastHeard = (this.folds.at(-1)?.offset ?? 0) + range.count + range.pulseLength
    this.layers = layersOf(source, frame, Math.ceil(Math.min(source.longestDelayIn(frame) + 1, lastHeard)))
    this.slowTime = new SlowTimeGains(chain, this.folds)
    this.rangeGainOf = rangeGains(chain)
    this.passbandOf = remembered((bin) => this.passband(this.slowTime.inBin(bin)))
    this.heardIn = remembered((beam) =>
      this.layers.map((layer) => layer.heardBy(beamGainOf(recording.array, beams[beam]))),
    )
  }

  passband(gains: LineGains): Passband {
    return this.layers.map(({ lines }) => gains(lines))
  }

  /** On the map. `beam` is one of the chain's own. */
  at(cell: number, bin: number, beam: Steering | undefined): CellClutter {
    return this.through(cell, this.passbandOf(bin), beam)
  }

  through(cell: number, passband: Passband, beam: Steering | undefined): CellClutter {
    const { range, beams } = this.chain
    const heard = this.heardIn(beam ? beams.indexOf(beam) : -1)
    const rangeGain = this.rangeGainOf(cell)
    const kinds = { land: 0, sea: 0, rain: 0 }
    let variance = 0
    for (const [fold, { offset }] of this.folds.entries()) {
      const delay = cell + range.firstLag + offset
      // A kind's layers share one texture, and each fold has its own.
      let sum = { power: 0, spiky: 0 }
      for (const [i, { kind }] of this.layers.entries()) {
        heard[i]({ delay, reach: range.pulseLength - 1, rangeGain, lineGains: passband[i][fold] }, sum)
        if (this.layers[i + 1]?.kind === kind) continue
        kinds[kind] += sum.power
        variance += sum.power * sum.spiky
        sum = { power: 0, spiky: 0 }
      }
    }
    const power = kinds.land + kinds.sea + kinds.rain
    const strongest = CLUTTER_KINDS.reduce((best, kind) => (kinds[kind] > kinds[best] ? kind : best))
    return { power, kinds, shape: variance > 0 ? power ** 2 / variance : Number.POSITIVE_INFINITY, strongest }
  }
}
