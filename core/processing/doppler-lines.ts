// Tells a second echo at the same range from the first one's spread in Doppler (processing.md, "Sidelobe rejection").
import { magnitude, type Signal, squaredMagnitude, zeroSignal } from '../math/complex'
import { remembered } from '../math/memo'
import { modulo } from '../math/scalar'
import { select } from '../math/search'
import { addSignal, energyOf } from '../math/signals'
import { Subspace } from '../math/subspace'
import type { Chain } from './chain'
import { averagingFactor, orderedThreshold } from './threshold'

/** Independent bins that train the CFAR along Doppler, and the nearest of them, which show a skirt. */
const MOST_NEIGHBOURS = 32
const NEAREST_NEIGHBOURS = 6
/** The rank of the ordered statistic, as a share of the bins: the usual choice, which a quarter of them may exceed. */
const RANK = 3 / 4
/** A bin of which the fit has taken more than this is no sample of what is left. */
const MOST_FITTED = 3 / 4
/** Two peaks are resolved if the power between them is 6 dB under the weaker. */
const VALLEY = 1 / 4
const MOST_LINES = 16

/**
 * The bins of one cell at which a peak stands on its own, strongest first: on both sides, the power falls by `VALLEY`
 * before it reaches a stronger bin. The ripples on a smeared echo do not.
 */
export function separatePeaks(powers: Float32Array, floor: number): number[] {
  const { length } = powers
  const fallsTowards = (bin: number, side: number): boolean => {
    for (let step = 1; step < length; step++) {
      const power = powers[modulo(bin + side * step, length)]
      if (power > powers[bin]) return false
      if (power < VALLEY * powers[bin]) return true
    }
    return true
  }
  const bins = [...powers.keys()].filter((bin) => powers[bin] > floor && fallsTowards(bin, -1) && fallsTowards(bin, 1))
  return bins.sort((a, b) => powers[b] - powers[a])
}

function quartileOf(powers: readonly number[]): number {
  return powers.length > 0 ? select(Float32Array.from(powers), Math.ceil(RANK * powers.length) - 1) : 0
}

/** A line's amplitude and the upper quartile of the nearest bins, as on the map, and whether it crosses a CFAR along Doppler. */
export type LineTest = { line: number; skirt: number; crosses: boolean }

/** An echo's frequency on the map, and the unfolded shifts that fit it. */
export type Line = { frequency: number; tones: readonly number[] }

/** CLEAN along the pulses of one cell: fits steady tones by least squares, and measures what they leave. */
export class DopplerLines {
  /** How many lines the pulses can take, and leave a third of themselves to judge the fit by. */
  readonly room: number
  /** The fit is weighted by the window, so each pulse is scaled by its root. */
  private readonly roots: Float64Array
  private readonly pulses: number
  /** Of the polynomial by which a tone may drift: by an error in its frequency, or as a scanning beam's lobe or null goes by. */
  private readonly terms: number
  private readonly orderedFactor: (bins: number) => number

  constructor(private readonly chain: Chain) {
    const { doppler, recording, pfa } = chain
    this.roots = doppler.weights.map(Math.sqrt)
    this.pulses = this.roots.filter((root) => root > 0).length
    this.terms = recording.scans ? 3 : 2
    this.room = Math.min(Math.floor(this.pulses / 3 / doppler.cycle), MOST_LINES)
    this.orderedFactor = remembered((bins) => orderedThreshold(pfa, bins, Math.ceil(RANK * bins)).factor)
  }

  /** A quick test on a cell's `powers`, with no fit: whether most bins are so high that this one is far under its threshold. */
  isOnRidge(powers: Float32Array, bin: number): boolean {
    const { doppler, pfa } = this.chain
    if (doppler.bins < MOST_NEIGHBOURS * doppler.stride) return false
    const mean = select(powers.slice(), powers.length >> 2) / -Math.log(RANK)
    return powers[bin] < (-Math.log(pfa) * mean) / 2
  }

  /** Another: whether it falls to the `background` power on both sides as a point does, in a cell where many bins are that low. */
  standsAlone(powers: Float32Array, bin: number, background: number): boolean {
    const { bins, stride } = this.chain.doppler
    if (bins < (MOST_NEIGHBOURS * stride) / 2 || this.chain.doppler.cycle > 1) return false
    const floor = select(powers.slice(), bins >> 2)
    const falls = (side: number): boolean =>
      [1, 2].some((strides) => powers[modulo(bin + side * strides * stride, bins)] < 4 * background)
    return floor < background / 2 && falls(-1) && falls(1)
  }

  /** For a line at `frequency` in the canceller's `output`, once the `stronger` lines are taken off, and then any `others`. */
  test(output: Signal, frequency: number, stronger: readonly Line[], others: readonly number[]): LineTest {
    const { doppler, pfa } = this.chain
    const weighted = this.scaled(output, 1)
    const fitted = new Subspace(stronger.flatMap((line) => this.basisOf(line)))
    const line =
      magnitude(doppler.transform(frequency, this.scaled(fitted.remove(weighted), -1))) * doppler.scaleAt(frequency)
    // Lines side by side pull on each other's frequencies, so then these may drift too.
    const terms = others.length > 0 || this.pulses >= 4 * (fitted.size + 1) ? this.terms : 1
    for (const tone of [frequency, ...others].flatMap((other) => this.tones(other, terms))) fitted.add(tone)
    const free = this.pulses - fitted.size
    if (free < 1) return { line, skirt: 0, crosses: false }

    const rest = fitted.remove(weighted)
    const neighbours = this.neighboursOf(frequency, rest, fitted)
    const skirt = Math.sqrt(quartileOf(neighbours(NEAREST_NEIGHBOURS)))
    // Cell averaging over all that is left is Fisher's F test. The ordered statistic allows for a few bins that are high.
    const mean =
      (energyOf(rest) * doppler.noiseGain) / Math.max(1 - fitted.shareOfWeights(doppler.weights), Number.EPSILON)
    if (line ** 2 > averagingFactor(pfa, Math.min(free, 1 / doppler.noiseGain)) * mean)
      return { line, skirt, crosses: true }
    const powers = neighbours(MOST_NEIGHBOURS)
    const crosses =
      powers.length > 0 && line ** 2 > this.orderedFactor(Math.min(powers.length, free)) * quartileOf(powers)
    return { line, skirt, crosses }
  }

  /** The canceller's `output` less those of the lines that are steady tones. */
  without(output: Signal, lines: readonly Line[]): Signal {
    const fitted = new Subspace(lines.flatMap((line) => (line.tones.length > 0 ? this.basisOf(line) : [])))
    return this.scaled(fitted.remove(this.scaled(output, 1)), -1)
  }

  /** Under a stagger, a steady tone is one sum of the tones of the places in the cycle, and leaves the others free. */
  private basisOf({ frequency, tones }: Line): Signal[] {
    const { doppler } = this.chain
    if (doppler.cycle === 1 || tones.length === 0) return this.tones(frequency, this.terms)
    return tones.flatMap((shift) => {
      const gains = doppler.cancelledTone(shift)
      const places = this.tones(shift, this.terms)
      return Array.from({ length: this.terms }, (_, degree) =>
        gains.reduce(
          (sum, gain, place) => addSignal(sum, places[degree * doppler.cycle + place], gain),
          zeroSignal(this.roots.length),
        ),
      )
    })
  }

  /** The power that the fit leaves in so many independent bins about a frequency. */
  private neighboursOf(frequency: number, rest: Signal, fitted: Subspace): (count: number) => number[] {
    const { doppler } = this.chain
    const { bins, stride } = doppler
    const [left, ...basis] = [rest, ...fitted.basis].map((signal) => this.scaled(signal, -1))
    const powerAt = remembered((i): number[] => {
      const at = frequency + ((i % 2 ? -1 : 1) * (1 + (i >> 1)) * stride) / bins
      const taken = basis.reduce((sum, vector) => sum + squaredMagnitude(doppler.transform(at, vector)), 0)
      return taken < MOST_FITTED
        ? [(squaredMagnitude(doppler.transform(at, left)) * doppler.scaleAt(at) ** 2) / (1 - taken)]
        : []
    })
    return (count) => {
      const powers: number[] = []
      for (let i = 0; powers.length < count && i < Math.min(Math.floor(bins / stride) - 1, MOST_NEIGHBOURS); i++)
        powers.push(...powerAt(i))
      return powers
    }
  }

  /** Times the roots of the weights, or with a `power` of −1, back again. */
  private scaled({ re, im }: Signal, power: 1 | -1): Signal {
    const { roots } = this
    const out = zeroSignal(roots.length)
    for (let m = 0; m < roots.length; m++) {
      const factor = power > 0 || roots[m] === 0 ? roots[m] : 1 / roots[m]
      out.re[m] = factor * re[m]
      out.im[m] = factor * im[m]
    }
    return out
  }

  /**
   * A weighted tone times the first `terms` powers of time. Under a stagger, an echo has its own amplitude and phase at each
   * place in the cycle, so each place gets tones of its own.
   */
  private tones(frequency: number, terms: number): Signal[] {
    const { roots } = this
    const { doppler } = this.chain
    const tones = Array.from({ length: terms * doppler.cycle }, () => zeroSignal(roots.length))
    for (let m = 0; m < roots.length; m++) {
      const angle = 2 * Math.PI * frequency * doppler.timeOf(m)
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)]
      for (let degree = 0, size = roots[m]; degree < terms; degree++, size *= (2 * m) / roots.length - 1) {
        const tone = tones[degree * doppler.cycle + (m % doppler.cycle)]
        tone.re[m] = size * cos
        tone.im[m] = size * sin
      }
    }
    return tones
  }
}
