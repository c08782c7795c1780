// What one accepted echo leaves on the map around it. All of it is read from the map, and levels are amplitudes.
import { remembered } from '../math/memo'
import { clamp, modulo } from '../math/scalar'
import { apertureDelay, type Steering } from './beams'
import type { Cluster } from './clusters'
import { wrapCycles } from './doppler-filter'
import type { Cell, RangeDoppler } from './range-doppler'
import type { Envelope, RangeSidelobes } from './range-sidelobes'
import type { PeakEstimate, Surface } from './refine'

export type Source = PeakEstimate & { steering?: Steering }

/** Strides by which a cluster must exceed a point's before it is taken for one smeared echo, and not for two side by side. */
const SMEARED = 2

export class Footprint<T extends Source> {
  /** Cells that `walk` is sure not to exceed, known without measuring it. */
  readonly greatestWalk: number
  /** Strides that a wave takes to cross the array, which smears it as a walk does. */
  private readonly acrossArray: number
  private readonly isCut: boolean
  private readonly known: {
    still?: Envelope
    shifted?: Envelope
    last?: Envelope
    drift?: number
    columns?: (bin: number) => number
  } = {}

  /** `top` is its strongest cell, on `surface`. */
  constructor(
    readonly peak: T,
    private readonly top: Cell,
    private readonly cluster: Cluster,
    private readonly context: { map: RangeDoppler; surface: Surface; sidelobes: RangeSidelobes },
  ) {
    const { range, recording } = context.map.chain
    this.isCut = range.shareAt(peak.cell) < 1 - 1e-6
    this.acrossArray = peak.steering ? apertureDelay(recording, peak.steering) / range.stride : 0
    this.greatestWalk = Math.ceil((cluster.walk + (SMEARED + this.acrossArray) / 2) * range.stride)
  }

  /** Cells that it moves by, either way. The peak of a wide cluster may lie at either end of it. */
  private get walk(): number {
    const { stride } = this.context.map.chain.range
    return Math.round(Math.max(this.cluster.walk * stride, this.drift / 2) + (this.acrossArray / 2) * stride)
  }

  /** Whether a cell is a part of its smear. */
  covers({ cell, bin }: Cell): boolean {
    const { range, doppler } = this.context.map.chain
    if (this.cluster.walk >= SMEARED && this.cluster.has(cell, bin)) return true
    // Crossing a cell takes a part of the frame, which widens the peak in Doppler and may split it.
    const bins = Math.abs(wrapCycles(doppler.frequencyOf(bin) - this.peak.frequency)) * doppler.weights.length
    if (bins >= 2 * (SMEARED + this.cluster.walk) || !this.isBeside(cell)) return false
    return (2 * this.drift) / range.stride > Math.max(bins, 1)
  }

  /** Whether a cell is in its main lobe in range, at some time in the frame. */
  isBeside(cell: number): boolean {
    const { range } = this.context.map.chain
    const beyond = this.distanceTo(cell) - range.stride / range.shareAt(this.peak.cell) - 1
    return beyond <= 0 || (beyond <= this.greatestWalk && beyond <= this.walk)
  }

  /** Whether a cell may hold the faint end of a track that is spread in Doppler, which its cluster leaves out. */
  mayEndIn(cell: number): boolean {
    const { stride } = this.context.map.chain.range
    return this.cluster.spread >= SMEARED && this.distanceTo(cell) <= 2 * this.walk + (1 + SMEARED) * stride
  }

  /** A quick test, false only where that share is sure to be 0. */
  reaches(cell: number, share: 'stillShare' | 'shiftedShare'): boolean {
    const { response, recording } = this.context.map.chain
    const mayBeShapeless = this.isCut || (share === 'shiftedShare' && !recording.sweeps)
    return mayBeShapeless || this.distanceTo(cell) <= response.reach + this.greatestWalk + 1
  }

  distanceTo(cell: number): number {
    return Math.abs(this.context.map.chain.range.distance(this.peak.cell, cell))
  }

  /** The share of its level that range sidelobes put in a cell, if it has no Doppler shift within the pulse. */
  stillShare(cell: number): number {
    this.known.still ??= this.context.sidelobes.ofStillEcho(this.peak.cell, this.walk)
    return this.known.still(cell)
  }

  /** The same for any shift that it may have. This takes much longer the first time. */
  shiftedShare(cell: number): number {
    const { top, peak, walk } = this
    const { map } = this.context
    const measured = (at: number): number =>
      Math.sqrt(Math.max(this.powerAt(at, top.bin) - map.background, 0) / this.powerAt(top.cell, top.bin))
    this.known.shifted ??= this.context.sidelobes.ofShiftedEcho(peak.cell, walk, measured)
    return Math.max(this.stillShare(cell), this.known.shifted(cell))
  }

  /** The share of its peak that the frame's last window puts in every bin of a cell, if the echo runs past that window. */
  lastWindowShare(cell: number): number {
    const { map, sidelobes } = this.context
    const { range, doppler } = map.chain
    if (
      !range.wraps ||
      range.firstCopy(this.peak.cell) + range.firstLag + range.pulseLength < map.chain.recording.samples
    )
      return 0
    this.known.last ??= sidelobes.ofLastWindow(this.peak.cell, this.walk)
    return doppler.weights[doppler.weights.length - 1] * this.known.last(cell)
  }

  /** Its level in a bin, however it came to be spread in Doppler. 0 where that is no more than `floor`. */
  levelIn(bin: number, floor: number): number {
    const { range, doppler } = this.context.map.chain
    // A walk turns each frequency of the pulse at its own rate, so sidelobes stray by up to a bin for each cell.
    const stray = ((this.drift + this.cluster.walk) * doppler.bins) / doppler.weights.length
    const bins = Math.min(Math.round(stray), doppler.bins >> 1)
    // Only a wide smear is worth remembering.
    if (bins > SMEARED) this.known.columns ??= remembered((at) => this.strongestIn(at))
    const { columns } = this.known
    let most = 0
    for (let at = bin - bins; at <= bin + bins; at++) {
      const wrapped = modulo(at, doppler.bins)
      most = Math.max(most, columns ? columns(wrapped) : this.strongestIn(wrapped))
    }
    // Smearing lowers the peak, and may leave its sidelobes as they were.
    return most > floor ** 2 ? (1 + this.drift / range.stride + this.acrossArray) * Math.sqrt(most) : 0
  }

  /** Cells that it walks in all, measured more finely than its cluster shows. */
  private get drift(): number {
    if (this.known.drift !== undefined) return this.known.drift
    const { map, surface } = this.context
    const { stride } = map.chain.range
    const least = this.cluster.walk * stride
    // Less the standard deviation that noise gives the measurement.
    const measured =
      Math.abs(surface.walkOf(this.peak, stride)) - (2 * stride * Math.sqrt(map.noise)) / this.peak.amplitude
    this.known.drift = clamp(measured, least, least + SMEARED * stride)
    return this.known.drift
  }

  /** The greatest power of its own cells in a bin. */
  private strongestIn(bin: number): number {
    const cells = this.walk + (this.context.map.chain.range.stride >> 1)
    let most = 0
    for (let at = this.top.cell - cells; at <= this.top.cell + cells; at++) most = Math.max(most, this.powerAt(at, bin))
    return most
  }

  private powerAt(cell: number, bin: number): number {
    const { chain, powers } = this.context.map
    return powers[chain.range.onMap(cell) * chain.doppler.bins + bin] ?? 0
  }
}
