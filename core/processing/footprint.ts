// What one accepted echo leaves on the map around it. All of it is read from the map, and levels are amplitudes.
import { clamp, modulo } from '../math/scalar'
import { apertureDelay, type Steering } from './beams'
import type { Cluster } from './clusters'
import type { Line } from './doppler-lines'
import type { Cell, RangeDoppler } from './range-doppler'
import type { Envelope, Mismatch, RangeSidelobes, ShiftedEcho } from './range-sidelobes'
import type { PeakEstimate, Surface } from './refine'
import type { Shift } from './stagger'

export type Source = PeakEstimate & Shift & { steering?: Steering }

/** An echo's strongest cell, the cluster about that, and the map between the cells there. */
export type Site = { top: Cell; cluster: Cluster; surface: Surface }

/** An echo with its level in one bin. */
export type Lit<T extends Source> = { echo: Footprint<T>; level: number }

/** Sidelobes may stand 6 dB over their bound: two routes by the ground, too close to resolve, add theirs. */
export const MARGIN = 2
/** With this many echoes in reach, their sidelobes make a floor, and their peaks join by chance. */
export const CROWD = 16
/** Strides by which a cluster must exceed a point's before it is taken for one smeared echo, and not for two side by side. */
const SMEARED = 2
/** An SNR of 20 dB. */
const FAINT = 100

export class Footprint<T extends Source> {
  /** Cells that it moves by, either way. */
  readonly walk: number
  /** Cells, either way, that its sidelobes reach. A cut or shifted code may peak a pulse's length from where it starts. */
  readonly reach: number
  /** Cells, either way, of its main lobe in range at some time in the frame. */
  readonly width: number
  /** Cells, either way, that may hold the faint end of its track, which its cluster leaves out. 0 unless it is spread in Doppler. */
  readonly tail: number
  /** Cells that it walks in all, measured more finely than its cluster shows. */
  private readonly drift: number
  /** The factor by which smearing lowers its peak. Its sidelobes may be as high as ever. */
  private readonly smearLoss: number
  /** Bins by which its sidelobes stray: a walk turns each frequency of the pulse at its own rate, a bin for each cell. */
  private readonly stray: number
  readonly top: Cell
  private readonly cluster: Cluster
  private readonly known: { still?: Envelope; shifted?: ShiftedEcho; last?: Envelope; columns?: Float32Array } = {}

  constructor(
    readonly peak: T,
    { top, cluster, surface }: Site,
    private readonly map: RangeDoppler,
    private readonly sidelobes: RangeSidelobes,
  ) {
    const { range, doppler, recording, response } = map.chain
    const { stride } = range
    const coarse = cluster.walk * stride
    // Less the standard deviation that noise gives the measurement.
    const fine = Math.abs(surface.walkOf(peak, stride)) - (2 * stride * Math.sqrt(map.noise)) / peak.amplitude
    // A wave that takes a while to cross an array is smeared as by a walk.
    const acrossArray = peak.steering ? apertureDelay(recording, peak.steering) : 0
    this.top = top
    this.cluster = cluster
    this.drift = clamp(fine, coarse, coarse + SMEARED * stride)
    // The peak of a wide cluster may lie at either end of it.
    this.walk = Math.round(Math.max(coarse, this.drift / 2) + acrossArray / 2)
    const isWhole = recording.sweeps && range.shareAt(peak.cell) > 1 - 1e-6
    this.reach = (isWhole ? 1 : 2) * response.reach + this.walk + stride
    this.width = this.walk + stride / range.shareAt(peak.cell) + 1
    this.tail = cluster.spread >= SMEARED ? 2 * this.walk + (1 + SMEARED) * stride : 0
    this.smearLoss = 1 + (this.drift + acrossArray) / stride
    const stray = ((this.drift + cluster.walk) * doppler.bins) / doppler.weights.length
    this.stray = Math.min(Math.round(stray), doppler.bins >> 1)
  }

  /** What to take off its cells' pulses. Behind a canceller, or once it is smeared, a tone that seems to fit may not be it. */
  get line(): Line {
    const { frequency, tones } = this.peak
    const isTone = !this.map.chain.doppler.cancels && !this.walks && this.cluster.spread === 0
    return { frequency, tones: isTone ? tones : [] }
  }

  private get walks(): boolean {
    return 2 * this.drift > this.map.chain.range.stride
  }

  distanceTo(cell: number): number {
    return Math.abs(this.map.chain.range.distance(this.peak.cell, cell))
  }

  /** Whether a cell is a part of its smear. */
  covers({ cell, bin }: Cell): boolean {
    const { range, doppler } = this.map.chain
    // Near the threshold, noise breaks a spread echo into pieces that no fit could tell from lines.
    const isFaint = this.peak.amplitude ** 2 < FAINT * this.map.noise
    if (isFaint && this.cluster.spread > 0 && this.cluster.has(cell, bin)) return true
    if (!this.walks || this.distanceTo(cell) > this.width) return false
    if (this.cluster.walk >= SMEARED && this.cluster.has(cell, bin)) return true
    // Crossing a cell takes a part of the frame, which widens the peak in Doppler and may split it. So with each line of a stagger.
    const bins = Math.abs(doppler.offsetFrom(this.peak.frequency, doppler.frequencyOf(bin))) * doppler.weights.length
    return bins < (2 * this.drift) / range.stride
  }

  /** The share of its level that range sidelobes put in a cell, if it has no Doppler shift within the pulse. */
  stillShare(cell: number): number {
    this.known.still ??= this.sidelobes.ofStillEcho(this.peak.cell, this.walk)
    return this.known.still(cell)
  }

  /** The same for any shift that it may have. This takes much longer the first time. */
  shiftedShare(cell: number): number {
    return Math.max(this.stillShare(cell), this.shifted.envelope(cell))
  }

  /** The Doppler shifts within the pulse that it may have, besides none. */
  get mismatches(): readonly Mismatch[] {
    return this.shifted.mismatches
  }

  private get shifted(): ShiftedEcho {
    if (!this.known.shifted) {
      const { bin } = this.top
      const { background } = this.map
      const peak = this.powerAt(this.top.cell, bin)
      const measured = (at: number): number => Math.sqrt(Math.max(this.powerAt(at, bin) - background, 0) / peak)
      this.known.shifted = this.sidelobes.ofShiftedEcho(this.peak.cell, this.walk, measured)
    }
    return this.known.shifted
  }

  /** The share of its peak that the frame's last window puts in every bin of a cell, if the echo runs past that window. */
  lastWindowShare(cell: number): number {
    const { range, doppler, recording } = this.map.chain
    if (!range.wraps || range.firstCopy(this.peak.cell) + range.firstLag + range.pulseLength < recording.samples)
      return 0
    this.known.last ??= this.sidelobes.ofLastWindow(this.peak.cell, this.walk)
    return doppler.weights[doppler.weights.length - 1] * this.known.last(cell)
  }

  /** What its range sidelobes in a bin are a share of, however it came to be spread in Doppler. 0 if that is under `floor`. */
  levelIn(bin: number, floor: number): number {
    const { bins } = this.map.chain.doppler
    // A wide smear is asked about many times, so its bins are worked out once.
    if (this.stray > SMEARED) this.known.columns ??= new Float32Array(bins).map((_, at) => this.strongestIn(at))
    let most = 0
    for (let at = bin - this.stray; at <= bin + this.stray; at++) {
      const wrapped = modulo(at, bins)
      most = Math.max(most, this.known.columns?.[wrapped] ?? this.strongestIn(wrapped))
    }
    return most > floor ** 2 ? this.smearLoss * Math.sqrt(most) : 0
  }

  /** The greatest power of its own cells in a bin. */
  private strongestIn(bin: number): number {
    const cells = this.walk + (this.map.chain.range.stride >> 1)
    let most = 0
    for (let at = this.top.cell - cells; at <= this.top.cell + cells; at++) most = Math.max(most, this.powerAt(at, bin))
    return most
  }

  private powerAt(cell: number, bin: number): number {
    const { chain, powers } = this.map
    return powers[chain.range.onMap(cell) * chain.doppler.bins + bin] ?? 0
  }
}
