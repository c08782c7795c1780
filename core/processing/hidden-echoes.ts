// An echo among the range sidelobes of a stronger one: which peaks CLEAN is asked about (processing.md, "Sidelobe rejection").
// Levels are amplitudes, as on the map.
import { CROWD, type Footprint, type Lit, MARGIN, type Source } from './footprint'
import { RangeClean } from './range-clean'
import type { Crossing, RangeDoppler } from './range-doppler'
import type { RangeSidelobes } from './range-sidelobes'

/** 12 dB: the edge of a main lobe in Doppler, and the least of a peak's level that matters to a fit. */
const QUARTER = 1 / 4
/** The Doppler shift within a pulse can be fitted to an echo 10 dB over what noise reaches. */
const FIT_FROM = 3

export class HiddenEchoes<T extends Source> {
  private readonly clean: RangeClean

  /** `near` gives the accepted echoes whose sidelobes get to a cell. Noise alone stays under `noiseLimit`. */
  constructor(
    private readonly map: RangeDoppler,
    private readonly sidelobes: RangeSidelobes,
    private readonly near: (cell: number) => Footprint<T>[],
    private readonly noiseLimit: number,
  ) {
    this.clean = new RangeClean(map, noiseLimit)
  }

  /** Whether a peak that the bounds would blank is an echo all the same: over a still echo's sidelobes, and a point by CLEAN. */
  isEcho(crossing: Crossing, near: readonly Footprint<T>[]): boolean {
    const { cell, power } = crossing
    // A chirp's sidelobes change little with a Doppler shift, so their bound is close already.
    if (this.map.chain.recording.sweeps || !this.canFit(near)) return false
    if (near.some((echo) => echo.distanceTo(cell) <= Math.max(echo.width, echo.tail))) return false
    const lit = strongIn(crossing, near)
    const isFitted = ({ echo, level }: Lit<T>): boolean =>
      level > Math.max(QUARTER * echo.peak.amplitude, FIT_FROM * this.noiseLimit)
    const ifStill = ({ echo, level }: Lit<T>): number =>
      level * Math.max(echo.stillShare(cell), this.sidelobes.highest) +
      MARGIN * echo.peak.amplitude * echo.lastWindowShare(cell)
    if (!lit.some(isFitted) || Math.sqrt(power) < Math.hypot(...lit.map(ifStill)) + this.noiseLimit) return false
    const echoes = lit.map(({ echo }) => echo)
    return this.clean.isPoint(crossing, echoes)
  }

  /** For a peak that no bound blanks: the accepted echo that hides another, of which the peak is a range sidelobe. */
  hiderOf(crossing: Crossing, near: readonly Footprint<T>[]): T | undefined {
    const parent = this.canFit(near) ? this.parentOf(crossing) : undefined
    if (parent === undefined) return undefined
    const around = [...new Set([...this.near(parent), ...near])]
    const echoes = strongIn(crossing, around)
      .map(({ echo }) => echo)
      .filter((echo) => echo.distanceTo(crossing.cell) > echo.width)
    if (echoes.length === 0 || !this.canFit(around)) return undefined
    return this.clean.remains(crossing, echoes) ? undefined : echoes[0].peak
  }

  /** A plain pulse is all main lobe, and a crowd has too many echoes. */
  private canFit(echoes: readonly Footprint<T>[]): boolean {
    const { pulseLength, stride } = this.map.chain.range
    return pulseLength >= 2 * stride && echoes.length < CROWD
  }

  /** The strongest cell of a peak's bin that is no accepted echo's own, if an echo there could have made the peak. */
  private parentOf({ cell, bin, power }: Crossing): number | undefined {
    const { powers, chain, noise } = this.map
    const { range, doppler, response, recording } = chain
    // The sidelobes that hide an echo may cancel a part of it, and a Doppler shift raises a code's.
    const share = Math.min(MARGIN * (recording.sweeps ? 1 : MARGIN) * this.sidelobes.highest, 1 / MARGIN)
    let most = (Math.max(Math.sqrt(power) - this.noiseLimit, Math.sqrt(noise)) / share) ** 2
    let parent: number | undefined
    for (let step = -response.reach; step <= response.reach; step++) {
      const at = range.onMap(cell + step)
      const seen = powers[at * doppler.bins + bin]
      if (seen > most && this.near(at).every((echo) => echo.distanceTo(at) > echo.width)) [parent, most] = [at, seen]
    }
    return parent
  }
}

/** The echoes that are strong enough in a peak's bin to matter to a fit, strongest first. */
function strongIn<T extends Source>({ bin, power }: Crossing, echoes: readonly Footprint<T>[]): Lit<T>[] {
  return echoes
    .map((echo) => ({ echo, level: echo.levelIn(bin, QUARTER * Math.sqrt(power)) }))
    .filter(({ level }) => level > 0)
    .sort((a, b) => b.level - a.level)
}
