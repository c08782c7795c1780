import type { Cfar } from './cfar'
import type { Chain } from './chain'
import type { ClutterMap } from './clutter-map'
import { ClutterRegion } from './clutter-region'
import { dopplerEnvelope } from './doppler-sidelobes'

/** Clutter is no single tone, so its sidelobes may stand 6 dB over those of its strongest bin. */
const OVER_BOUND = 2

/** The threshold over one beam's map: a CFAR that suits each cell, and the clutter map where there is one. */
export class BeamThreshold {
  /** Undefined if the map shows none. */
  readonly clutter?: ClutterRegion
  private alongDoppler?: (difference: number) => number

  /** `powers` is laid out [cell][bin], with `noise` in a cell. */
  constructor(
    private readonly chain: Chain,
    readonly powers: Float32Array,
    private readonly noise: number,
    private readonly earlier?: ClutterMap,
  ) {
    this.clutter = ClutterRegion.of(chain, powers, noise)
  }

  cfarAt(cell: number, bin: number): Cfar {
    const { cfar, clutterCfar } = this.chain
    return clutterCfar && this.clutter?.has(cell, bin) ? clutterCfar : cfar
  }

  /** The power that a cell must exceed. */
  level(cell: number, bin: number): number {
    const mapped = this.mapAt(cell, bin)?.level(cell, bin)
    if (mapped?.isSteady) return mapped.power
    const { powers, noise } = this
    const cfar = this.cfarAt(cell, bin)
    const level = cfar.level(powers, cell, bin, noise)
    const wider = this.powerAt(cell, bin) > level ? level : cfar.extendedLevel(powers, cell, bin, noise)
    return Math.max(Math.min(level, wider), mapped?.power ?? 0)
  }

  /** Whether a cell exceeds its `level`, which is seldom worked out in full. */
  crosses(cell: number, bin: number): boolean {
    const { powers, noise } = this
    const power = this.powerAt(cell, bin)
    const mapped = this.mapAt(cell, bin)
    if (mapped) return power > mapped.leastLevel(cell, bin) && power > this.level(cell, bin)
    const cfar = this.cfarAt(cell, bin)
    return cfar.crosses(powers, cell, bin, noise) || power > cfar.extendedLevel(powers, cell, bin, noise)
  }

  /** Whether the Doppler sidelobes of clutter at a peak's range could have made it. That clutter is no detection to blank it. */
  isLeak(cell: number, bin: number): boolean {
    const { clutter, chain, noise } = this
    if (!clutter) return false
    const { bins, stride } = chain.doppler
    this.alongDoppler ??= dopplerEnvelope(chain.doppler)
    const power = this.powerAt(cell, bin)
    const enough = Math.max(Math.sqrt(power) - Math.sqrt(-Math.log(chain.pfa) * noise), Math.sqrt(noise))
    for (let step = stride + 1; step < bins - stride; step++) {
      const other = (bin + step) % bins
      const from = this.powerAt(cell, other)
      const leak = from > power ? OVER_BOUND * Math.sqrt(from) * this.alongDoppler(step / bins) : 0
      if (leak > enough && clutter.has(cell, other)) return true
    }
    return false
  }

  /** The clutter map, if it judges this cell. */
  mapAt(cell: number, bin: number): ClutterMap | undefined {
    const { earlier } = this
    return earlier && (earlier.covers(cell, bin) || this.clutter?.has(cell, bin)) ? earlier : undefined
  }

  private powerAt(cell: number, bin: number): number {
    return this.powers[cell * this.chain.doppler.bins + bin]
  }
}
