// Upper bounds on what one echo leaves elsewhere on the map, as shares of its peak's amplitude.
import { zeroSignal } from '../math/complex'
import { Fourier } from '../math/fourier'
import { clamp, nextPowerOfTwo } from '../math/scalar'
import type { Chain } from './chain'
import { wrapCycles } from './doppler-filter'

/** An echo that is cut to less than this share of the best cell's has no peak to judge its sidelobes by. */
const SHAPELESS_SHARE = 0.3
/** No sidelobe is trusted to be lower than these. */
const LOWEST_IN_RANGE = 1e-3
const LOWEST_IN_DOPPLER = 1e-4
/** Echoes clear of the window's ends share an envelope for each of this many fractions of a cell. */
const FRACTIONS = 8
/** Bins by which a passing beam may split a peak. */
const SCAN_SPREAD = 1.5

/** Values for the cells from `first` on. */
type Envelope = { first: number; values: Float32Array }

/** Against range, from the response to an echo at the same place with any Doppler shift that is expected. */
export class RangeEnvelopes {
  private readonly clear = new Map<number, Float32Array>()
  /** Cycles a sample. */
  private readonly dopplers: number[]

  constructor(private readonly chain: Chain) {
    const { expected, sampleRate } = chain.recording
    const largest = expected.largestDoppler / sampleRate
    const steps = clamp(Math.ceil(4 * largest * chain.range.pulseLength), largest > 0 ? 1 : 0, 6)
    this.dopplers = Array.from({ length: 2 * steps + 1 }, (_, i) => (steps ? ((i - steps) / steps) * largest : 0))
  }

  /** For a peak at `cell`; 0 out of its reach. */
  of(cell: number): (at: number) => number {
    const { range, response } = this.chain
    if (range.shareAt(cell) < SHAPELESS_SHARE * range.bestShare) {
      return (at) => (Math.abs(range.distance(cell, at)) < (1 + SHAPELESS_SHARE) * response.reach ? 1 : 0)
    }
    const copies = range
      .copiesOf(cell)
      .filter((copy, i) => i === 0 || (copy > -response.reach && copy < range.count + response.reach))
    const envelopes = copies.length === 1 && this.isClear(cell) ? [this.shared(cell)] : this.compute(copies)
    // The samples about the joint of two windows are not quite those of one unbroken echo.
    const least = LOWEST_IN_RANGE + (copies.length > 1 && !Number.isInteger(range.interval) ? 1 / range.pulseLength : 0)
    return (at) =>
      envelopes.reduce((most, { first, values }) => Math.max(most, least + (values[at - first] ?? -least)), 0)
  }

  private isClear(cell: number): boolean {
    const { range, response } = this.chain
    for (let at = Math.floor(cell) - response.reach; at <= cell + response.reach + 1; at++) {
      if (!(range.shares[at] > 1 - 1e-6)) return false
    }
    return true
  }

  private shared(cell: number): Envelope {
    const whole = Math.floor(cell)
    const fraction = Math.floor((cell - whole) * FRACTIONS)
    const values = this.clear.get(fraction) ?? this.compute([whole + (fraction + 0.5) / FRACTIONS])[0].values
    this.clear.set(fraction, values)
    return { first: whole - this.chain.response.reach, values }
  }

  /** The first of `copies` is the peak's own. */
  private compute(copies: number[]): Envelope[] {
    const [cell] = copies
    const { range, response, recording } = this.chain
    const { reach } = response
    const envelopes = copies.map((copy) => ({
      first: Math.floor(copy) - reach,
      values: new Float32Array(2 * reach + 1),
    }))
    for (const doppler of this.dopplers) {
      const amplitudes = copies.map((copy) => {
        const { re, im } = response.ofEcho(copy, doppler)
        return re.map((value, n) => Math.sqrt(value ** 2 + im[n] ** 2))
      })
      const peak = amplitudes[0].reduce((most, value) => Math.max(most, value))
      // A Doppler shift moves a chirp's peak, and it is the peak that was measured.
      const moved = amplitudes[0].indexOf(peak) - reach - (cell - Math.floor(cell))
      const offset = Math.abs(moved) < 1 ? 0 : Math.round(moved)
      for (const [i, { values }] of envelopes.entries()) {
        for (let n = 0; n < values.length; n++) values[n] = Math.max(values[n], (amplitudes[i][n + offset] ?? 0) / peak)
      }
    }
    const doubt = Math.ceil((recording.expected.rangeWalk / 2 + 0.5) / range.shareAt(cell))
    return envelopes.map(({ first, values }) => ({ first, values: widen(values, Math.min(doubt, 2 * reach)) }))
  }
}

/** Each value becomes the greatest within `cells` of it. */
function widen(values: Float32Array, cells: number): Float32Array {
  let wide = values
  for (let done = 0; done < cells; ) {
    const step = Math.min(done + 1, cells - done)
    const narrow = wide
    wide = narrow.map((value, n) =>
      Math.max(value, narrow[Math.max(n - step, 0)], narrow[Math.min(n + step, narrow.length - 1)]),
    )
    done += step
  }
  return wide
}

/** Against the difference in frequency, in cycles a pulse: the window's transform, filled in so that it never rises. */
export function dopplerEnvelope({ doppler, range, recording }: Chain): (difference: number) => number {
  const { weights } = doppler
  const fourier = new Fourier(nextPowerOfTwo(4 * weights.length))
  const spectrum = zeroSignal(fourier.length)
  spectrum.re.set(weights)
  fourier.forward(spectrum)
  const values = new Float32Array(fourier.length / 2 + 1)
  for (let k = values.length - 1, most = LOWEST_IN_DOPPLER; k >= 0; k--) {
    most = Math.max(most, Math.hypot(spectrum.re[k], spectrum.im[k]))
    values[k] = most
  }
  // An echo that crosses cells is in each for only part of the frame, which widens its peak.
  const { scans, rangeWalk } = recording.expected
  const spread = ((scans ? SCAN_SPREAD : 0) + rangeWalk / range.stride) / weights.length
  return (difference) => values[Math.floor(Math.max(Math.abs(wrapCycles(difference)) - spread, 0) * fourier.length)]
}
