import { InputError } from '../errors'
import { magnitude, type Signal, zeroSignal } from '../math/complex'
import { withoutAny } from '../math/subspace'
import { type Steering, steeringVector } from './beams'
import { resolveBearings } from './bearings'
import type { Cell, Crossing, RangeDoppler } from './range-doppler'
import { interpolate, type PeakEstimate, type Surface } from './refine'
import { Sidelobes } from './sidelobes'
import { type Shift, shiftOf } from './stagger'

export type Peak = PeakEstimate &
  Shift & {
    /** That of its strongest cell. */
    cellAmplitude: number
    /** Measured only when beams are searched. */
    steering?: Steering
  }

/** An echo cut to less than this share of the best cell's has no delay that can be measured. */
export const LEAST_SHARE = 0.02
/** Peaks this far over the noise, in amplitude, have sidelobes that would be taken for more noise. */
const LOUD = 10
/** An echo's amplitude at its own frequency is at least this share of that in its strongest bin. */
const STRAYED = 0.7
const MOST_PEAKS = 50_000

/** One peak for each echo: the threshold crossings, less those that stronger echoes explain. */
export class PeakFinder {
  /** Strongest first. */
  readonly peaks: Peak[] = []
  private readonly sidelobes: Sidelobes<Peak>
  private readonly loud: Uint8Array

  constructor(private readonly map: RangeDoppler) {
    const { range, settings } = map.chain
    this.sidelobes = new Sidelobes(map)
    this.loud = new Uint8Array(range.count)
    for (const crossing of map.crossings()) {
      // A peak on the wrap may be highest just past it, and is then found on both sides until one masks the other.
      if (range.pastWrap(crossing.cell) > (settings.rejectSidelobes ? 2 : 0)) continue
      if (settings.rejectSidelobes && this.sidelobes.sourceOf(crossing)) continue
      this.measure(crossing)
      if (this.peaks.length > MOST_PEAKS) {
        throw new InputError(`found over ${MOST_PEAKS} peaks in one frame, wanted a lower false-alarm rate`)
      }
    }
    this.peaks.sort((a, b) => b.amplitude - a.amplitude)
  }

  /** The noise in a cell, measured where no strong echo reaches. */
  measureNoise(): number | undefined {
    return this.map.measureNoise((cell) => !this.loud[cell])
  }

  /** The echo whose peak or sidelobes, with noise, could make up this power in a cell. */
  maskOf(crossing: Crossing): Peak | undefined {
    return this.sidelobes.sourceOf(crossing)
  }

  private measure(crossing: Crossing): void {
    const { map } = this
    const { chain } = map
    const { cell, bin, beam, power } = crossing
    const surface = map.surface(chain.weightsOf(beam))
    const estimate = this.estimateOf(surface, crossing)
    if (!beam || !chain.searches) {
      this.accept(surface, { ...estimate, cellAmplitude: Math.sqrt(power) }, crossing)
      return
    }

    const least = this.sidelobes.leakAt(crossing) + this.sidelobes.noiseLimit
    const bearings = resolveBearings(chain.recording, this.snapshot(estimate), beam, chain.beams, least)
    const vectors = bearings.map((steering) => steeringVector(chain.recording.array, steering))
    // Each is measured again in a beam of its own, with nulls on the others.
    const waves = bearings.flatMap((steering, i) => {
      const own = map.surface(withoutAny(vectors[i], vectors.toSpliced(i, 1)))
      const top = own.climb(cell, bin, i > 0 ? 2 * chain.range.stride : 0)
      const cellAmplitude = bearings.length > 1 ? own.amplitudeIn(top.cell, top.bin) : Math.sqrt(power)
      const isMasked =
        i > 0 && chain.settings.rejectSidelobes && this.maskOf({ ...top, beam: steering, power: cellAmplitude ** 2 })
      // The clutter in this cell is a wave too.
      const isClutter = i > 0 && map.isUnderClutter({ ...top, beam: steering, power: cellAmplitude ** 2 })
      return isMasked || isClutter
        ? []
        : [{ own, top, peak: { ...own.estimate(top.cell, top.bin), cellAmplitude, steering } }]
    })
    for (const { own, top, peak } of waves) this.accept(own, peak, top)
  }

  /**
   * What crosses in a canceller's notch is weaker, before the levelling, than the noise or the sidelobes beside it. The search for its
   * frequency may then run off onto those, and make a mover of it. Such a peak keeps its bin's frequency.
   */
  private estimateOf(surface: Surface, { cell, bin, beam, power }: Crossing): PeakEstimate {
    const { doppler } = this.map.chain
    const estimate = surface.estimate(cell, bin)
    if (!doppler.cancels) return estimate
    const there =
      magnitude(doppler.transform(estimate.frequency, surface.read(cell))) * doppler.scaleAt(estimate.frequency)
    const reached = { cell, bin: doppler.nearestBin(estimate.frequency), beam, power: there ** 2 }
    const isNoise = there < Math.min(STRAYED * Math.sqrt(power), this.sidelobes.noiseLimit)
    const isLeak = reached.bin !== bin && this.map.chain.settings.rejectSidelobes && this.maskOf(reached) !== undefined
    const hasStrayed = isNoise || isLeak
    return hasStrayed ? { ...estimate, frequency: doppler.frequencyOf(bin) } : estimate
  }

  private accept(surface: Surface, measured: Omit<Peak, keyof Shift>, at: Cell): void {
    const { chain, noise } = this.map
    const { range, response, doppler } = chain
    const output =
      doppler.cycle > 1 ? this.sidelobes.withoutOthers(at.cell, surface.read(at.cell)) : surface.read(at.cell)
    const peak = { ...measured, ...shiftOf(doppler, output, measured.frequency, noise) }
    this.sidelobes.add(peak, at, surface)
    const isPlaced = range.shareAt(peak.cell) >= LEAST_SHARE * range.bestShare && range.hasDelay(peak.cell)
    if (isPlaced && !chain.isResidue(peak.tones[0] ?? peak.shift)) this.peaks.push(peak)
    if (peak.amplitude < LOUD * Math.sqrt(noise)) return
    for (const copy of range.copiesOf(peak.cell).map(Math.round)) {
      this.loud.fill(1, Math.max(copy - response.reach, 0), Math.max(copy + response.reach, 0))
    }
  }

  /** Each channel's value at a peak. */
  private snapshot({ cell, frequency }: PeakEstimate): Signal {
    const { frame, chain } = this.map
    const values = zeroSignal(chain.elements)
    const scale = chain.doppler.scaleAt(frequency)
    for (let channel = 0; channel < chain.elements; channel++) {
      const value = interpolate((at) => chain.doppler.transform(frequency, frame.channelAt(at, channel)), cell)
      values.re[channel] = scale * value.re
      values.im[channel] = scale * value.im
    }
    return values
  }
}
