import { InputError } from '../errors'
import { type Signal, zeroSignal } from '../math/complex'
import { type Steering, steeringVector } from './beams'
import { resolveBearings, withoutAny } from './bearings'
import { transformAt } from './doppler-filter'
import type { Crossing, RangeDoppler } from './range-doppler'
import { interpolate, type Summit } from './refine'
import { Sidelobes, type Source } from './sidelobes'

/** `cellAmplitude` is that of its strongest cell. `steering` is measured only when beams are searched. */
export type Peak = Summit & { cellAmplitude: number; steering?: Steering }

/** An echo cut to less than this share of the best cell's has no delay that can be measured. */
export const LEAST_SHARE = 0.15
/** Peaks this far over the noise, in amplitude, have sidelobes that would be taken for more noise. */
const LOUD = 10
const MOST_PEAKS = 50_000

/** One peak for each echo: the threshold crossings, less those that stronger echoes explain. */
export class PeakFinder {
  /** Strongest first. */
  readonly peaks: Peak[] = []
  private readonly sidelobes: Sidelobes
  /** Noise alone stays under this amplitude, but for the false-alarm rate. */
  private readonly noiseLimit: number
  private readonly loud: Uint8Array

  /** `residues` are what cancelling may have left behind. They mask their surroundings, and are not reported. */
  constructor(
    private readonly map: RangeDoppler,
    residues: readonly Source[] = [],
  ) {
    const { chain, powers, noise } = map
    const { range } = chain
    this.sidelobes = new Sidelobes(chain, powers, Math.sqrt(noise))
    this.noiseLimit = Math.sqrt(-Math.log(chain.pfa) * noise)
    this.loud = new Uint8Array(range.count)
    for (const residue of residues) this.accept(residue)
    for (const crossing of map.crossings()) {
      if (this.maskOf(crossing.cell, crossing.bin, Math.sqrt(crossing.power))) continue
      for (const peak of this.measure(crossing)) {
        this.accept(peak)
        if (range.shareAt(peak.cell) >= LEAST_SHARE * range.bestShare) this.peaks.push(peak)
      }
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

  /** The echo whose peak or sidelobes, with noise, could make up this amplitude in a cell. */
  maskOf(cell: number, bin: number, amplitude: number): Summit | undefined {
    // A leak well under the noise leaves the CFAR's word as it is.
    const enough = Math.max(amplitude - this.noiseLimit, Math.sqrt(this.map.noise) / 4)
    const leak = this.sidelobes.at(cell, bin, enough)
    return leak.amplitude > enough ? leak.from : undefined
  }

  private accept(peak: Source): void {
    const { range, response } = this.map.chain
    this.sidelobes.add(peak)
    if (peak.amplitude < LOUD * Math.sqrt(this.map.noise)) return
    for (const copy of range.copiesOf(peak.cell).map(Math.round)) {
      this.loud.fill(1, Math.max(copy - response.reach, 0), Math.max(copy + response.reach, 0))
    }
  }

  private measure({ cell, bin, beam, power }: Crossing): Peak[] {
    const { map } = this
    const { chain } = map
    const summit = map.surface(chain.weightsOf(beam)).summit(cell, bin)
    if (!beam || !chain.searches) return [{ ...summit, cellAmplitude: Math.sqrt(power) }]

    const { array } = chain.recording
    const least = this.sidelobes.at(cell, bin).amplitude + this.noiseLimit
    const bearings = resolveBearings(array, this.snapshot(summit), beam, chain.beams, least)
    const vectors = bearings.map((steering) => steeringVector(array, steering))
    return bearings.flatMap((steering, i) => {
      // Each is measured again in a beam of its own, with nulls on the others.
      const surface = map.surface(withoutAny(vectors[i], vectors.toSpliced(i, 1)))
      const top = surface.climb(cell, bin, i > 0 ? 2 * chain.range.stride : 0)
      const own = surface.summit(top.cell, top.bin)
      const cellAmplitude = bearings.length > 1 ? surface.amplitudeIn(top.cell, top.bin) : Math.sqrt(power)
      return i > 0 && this.maskOf(top.cell, top.bin, cellAmplitude) ? [] : [{ ...own, cellAmplitude, steering }]
    })
  }

  /** Each channel's value at a peak. */
  private snapshot({ cell, frequency }: Summit): Signal {
    const { frame, chain } = this.map
    const values = zeroSignal(chain.elements)
    const scale = chain.doppler.scaleAt(frequency)
    for (let channel = 0; channel < chain.elements; channel++) {
      const value = interpolate(
        (at) => transformAt(chain.doppler.weights, frequency, frame.channelAt(at, channel)),
        cell,
      )
      values.re[channel] = scale * value.re
      values.im[channel] = scale * value.im
    }
    return values
  }
}
