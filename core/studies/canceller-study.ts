// What the pulse cancellers make of an echo against its Doppler shift, at a waveform's real pulse times.
import { powerToDb } from '../math/decibels'
import { clamp, lerp } from '../math/scalar'
import { maximize } from '../math/search'
import { cancellerGain, firstBlindDoppler } from '../processing/canceller'
import type { Canceller } from '../processing/settings'
import type { Line } from '../scoring/results'
import type { Span } from '../views/thinning'
import { type PulseRate, PulseSchedule } from '../waveforms/schedule'

/** In PRFs: the least and the most that the whole response covers. */
const REACH = { least: 2.2, most: 64 }
const POINTS = 2400
/** A null is drawn at this gain, 150 dB down. */
const LEAST_GAIN = 1e-15

export class CancellerStudy {
  readonly schedule: PulseSchedule
  /** Hz. Undefined for a stagger whose intervals never come whole together. */
  readonly firstBlind?: number
  /** Hz, that the whole response covers: a little past the first blind speed, if that is in reach. */
  readonly reach: number

  constructor(rate: PulseRate) {
    this.schedule = new PulseSchedule(rate)
    this.firstBlind = firstBlindDoppler(this.schedule)
    this.reach =
      rate.prf * clamp((1.1 * (this.firstBlind ?? Number.POSITIVE_INFINITY)) / rate.prf, REACH.least, REACH.most)
  }

  /** dB that the canceller adds to the signal-to-noise ratio of an echo with this Doppler shift (Hz). */
  gainDb(canceller: Canceller, dopplerShift: number): number {
    return powerToDb(Math.max(cancellerGain(this.schedule, canceller, dopplerShift), LEAST_GAIN))
  }

  /** The same against Hz. The blind speeds are among its points, so that their nulls are drawn whole. */
  response(canceller: Canceller, [from, to]: Span = [0, this.reach]): Line {
    const { firstBlind = Number.POSITIVE_INFINITY } = this
    const blind = [1, 2].map((order) => order * firstBlind).filter((shift) => shift > from && shift < to)
    const shifts = Array.from({ length: POINTS + 1 }, (_, i) => lerp(from, to, i / POINTS))
    const sorted = [...shifts, ...blind].sort((a, b) => a - b)
    return { x: Float32Array.from(sorted), y: Float32Array.from(sorted, (shift) => this.gainDb(canceller, shift)) }
  }

  /** The lowest gain between the notch at 0 and the first blind speed, within `reach`. Only a stagger has such a dip. */
  deepestDip(canceller: Canceller): { dopplerShift: number; gainDb: number } | undefined {
    const { prf, isStaggered } = this.schedule
    if (!isStaggered) return undefined
    const { x, y } = this.response(canceller)
    // The response is symmetric about half the blind speed, so the nearer of two equal dips is the one meant.
    const last = (this.firstBlind ?? Number.POSITIVE_INFINITY) / 2 + prf / 100
    const dips = [...x.keys()]
      .filter((i) => x[i] <= last && y[i] < y[i - 1] && y[i] <= y[i + 1])
      .map((i) => maximize((shift) => -this.gainDb(canceller, shift), x[i], this.reach / POINTS))
      .map((dopplerShift) => ({ dopplerShift, gainDb: this.gainDb(canceller, dopplerShift) }))
    return dips.sort((a, b) => a.gainDb - b.gainDb).at(0)
  }
}
