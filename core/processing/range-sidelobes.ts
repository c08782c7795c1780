// An upper bound on an echo's range sidelobes, as a share of its peak: cuts of the pulse's ambiguity function.
import type { Chain } from './chain'

/** Amplitudes for the cells from `first` on, counted from the peak's whole cell. */
type Profile = { first: number; values: Float32Array }

/** A Doppler shift in cycles a sample, and the cells by which it moves the peak from where the echo starts. */
export type Mismatch = { shift: number; moved: number }

/** The response to an echo with one Doppler shift, lined up on one of its lobes: at its own cell, then at any copies. */
type Template = Mismatch & { profiles: Profile[]; isShapeless: boolean }

/** The share of an echo's peak in any cell. */
export type Envelope = (cell: number) => number

export type ShiftedEcho = { envelope: Envelope; mismatches: readonly Mismatch[] }

/** An echo cut to under this share of its energy, or shifted to under this of its peak, has no main lobe to judge it by. */
const SHAPELESS_SHARE = 0.3
const SHAPELESS_PEAK = 0.5
/** No range sidelobe is trusted to be under −60 dB. */
const LOWEST = 1e-3
/** Still echoes clear of the window's ends share a template for each of this many fractions of a cell. */
const FRACTIONS = 8
/** Any lobe within 2 dB of the highest may be the peak on the map, after straddling and noise. */
const RIVAL_LOBE = 0.8
const MOST_RIVALS = 4
/** A template is ruled out when more than this share of its sidelobes' energy is missing from the map. */
const MOST_MISSING = 0.1

/** Cycles a sample. A chirp changes only as the shift nears its bandwidth; a code, with each fraction of a cycle in the pulse. */
function trialShifts({ recording, range }: Chain): number[] {
  const band = Math.min(recording.bandwidth / recording.sampleRate, 1)
  const shifts = recording.sweeps ? [1 / 16, 1 / 4, 2 / 3].map((share) => share * band) : []
  for (let cycles = 1 / 8; !recording.sweeps && cycles <= Math.max(band * range.pulseLength, 4) / 2; ) {
    shifts.push(cycles / range.pulseLength)
    cycles += Math.max(1 / 8, cycles / 5)
  }
  return shifts.flatMap((shift) => [shift, -shift])
}

function greatest(values: Float32Array, from = 0, to = values.length): number {
  let most = Number.MIN_VALUE
  for (let n = from; n < to; n++) if (values[n] > most) most = values[n]
  return most
}

/** The greatest of a profile within `cells` of one. Undefined out of its reach. */
function greatestNear({ first, values }: Profile, at: number, cells: number): number | undefined {
  const from = Math.max(at - first - cells, 0)
  const to = Math.min(at - first + cells + 1, values.length)
  return from < to ? greatest(values, from, to) : undefined
}

export class RangeSidelobes {
  /** For an echo that nothing cuts: by the fraction of a cell if it is still, and for all the trial shifts. */
  private readonly clearStill = new Map<number, Template[]>()
  private clearShifted?: Template[]
  private highestStill?: number

  constructor(private readonly chain: Chain) {}

  /** For a peak at `cell` with no Doppler shift, which moves by up to `walk` cells either way during the frame. */
  ofStillEcho(cell: number, walk: number): Envelope {
    if (!this.isClear(cell)) return this.envelopeOf(cell, walk, this.templatesOf(cell, [0]))
    const fraction = Math.floor((cell - Math.floor(cell)) * FRACTIONS)
    const templates =
      this.clearStill.get(fraction) ?? this.templatesOf(Math.floor(cell) + (fraction + 0.5) / FRACTIONS, [0])
    this.clearStill.set(fraction, templates)
    return this.envelopeOf(cell, walk, templates)
  }

  /**
   * The same for every Doppler shift that the map does not rule out. The shift across pulses is no guide, as it is folded.
   * `measured` gives the amplitudes about the peak, as shares of it.
   */
  ofShiftedEcho(cell: number, walk: number, measured: (cell: number) => number): ShiftedEcho {
    const { range, response } = this.chain
    const first = -2 * response.reach
    // What a template may have in each cell: a little over the greatest that is seen there or next to it.
    const allowed = new Float32Array(1 - 2 * first)
    for (let n = 1; n < allowed.length - 1; n++) {
      const seen = measured(Math.floor(cell) + first + n) / RIVAL_LOBE
      for (let at = n - 1; at <= n + 1; at++) if (seen > allowed[at]) allowed[at] = seen
    }
    const isPossible = ({ profiles: [own] }: Template): boolean => {
      let missing = 0
      let energy = 0
      for (let n = 0; n < own.values.length; n++) {
        missing += Math.max(own.values[n] - (allowed[own.first + n - first] ?? 0), 0) ** 2
        if (Math.abs(own.first + n) > range.stride) energy += own.values[n] ** 2
      }
      return missing <= MOST_MISSING * energy
    }
    const isClear = this.isClear(cell)
    const templates =
      (isClear && this.clearShifted) ||
      this.templatesOf(isClear ? Math.floor(cell) + 0.5 : cell, trialShifts(this.chain))
    if (isClear) this.clearShifted = templates
    const possible = templates.filter(isPossible)
    // The trial shifts are a little off the true one, which moves a lobe by up to a stride.
    const doubt = this.chain.recording.sweeps ? 0 : range.stride >> 1
    return { envelope: this.envelopeOf(cell, walk + doubt, possible), mismatches: possible }
  }

  /** The highest sidelobe of a whole, still echo. */
  get highest(): number {
    if (this.highestStill === undefined) {
      const { first, re, im } = this.chain.response.ofWholeEcho()
      const values = Float32Array.from(re, (value, n) => Math.hypot(value, im[n]))
      let edge = -first
      while (values[edge + 1] < values[edge]) edge++
      this.highestStill = greatest(values, edge) / values[-first]
    }
    return this.highestStill
  }

  /** For a frame's last window, which has no next one to take the end of an echo from. */
  ofLastWindow(cell: number, walk: number): Envelope {
    return this.envelopeOf(cell, walk, this.templatesOf(cell, [0], true))
  }

  private envelopeOf(cell: number, walk: number, templates: readonly Template[]): Envelope {
    const { range, response } = this.chain
    const share = range.shareAt(cell)
    if (share < SHAPELESS_SHARE * range.bestShare || templates.some(({ isShapeless }) => isShapeless)) {
      return (at) => Number(Math.abs(range.distance(cell, at)) <= 2 * response.reach + walk)
    }
    // The peak's place is known to half a cell, and less well the more of the pulse is cut.
    const doubt = Math.ceil(walk + 0.5 / share)
    // The samples about the joint of two windows are not quite those of one unbroken echo.
    const isJoined = this.chain.response.copiesOf(cell).length > 1 && !Number.isInteger(range.interval)
    const least = LOWEST + (isJoined ? 1 / range.pulseLength : 0)
    const profiles = templates.flatMap((template) => template.profiles)
    return (at) =>
      profiles.reduce(
        (most, profile) => Math.max(most, least + (greatestNear(profile, at - Math.floor(cell), doubt) ?? -least)),
        0,
      )
  }

  /** Whether an echo here has all its sidelobes in cells that hear a whole pulse, and no copy across the wrap. */
  private isClear(cell: number): boolean {
    const { range, response } = this.chain
    for (let at = Math.floor(cell) - response.reach; at <= cell + response.reach + 1; at++) {
      if (!(range.shares[at] > 1 - 1e-6)) return false
    }
    return this.chain.response.copiesOf(cell).length === 1
  }

  private amplitudesOf(cell: number, shift: number, isLastRow = false): Profile {
    const { first, re, im } = this.chain.response.ofEcho(cell, shift, isLastRow)
    const values = new Float32Array(re.length)
    for (let n = 0; n < values.length; n++) values[n] = Math.sqrt(re[n] ** 2 + im[n] ** 2)
    return { first, values }
  }

  /** `shifts` are in cycles a sample. A shift moves the highest lobe, and it is that lobe which was measured. */
  private templatesOf(cell: number, shifts: readonly number[], isLastRow = false): Template[] {
    const stillPeak = shifts[0] === 0 ? 0 : greatest(this.amplitudesOf(cell, 0).values)
    return shifts.flatMap((shift) => {
      const responses = this.chain.response.copiesOf(cell).map((copy) => this.amplitudesOf(copy, shift, isLastRow))
      const [{ first, values }] = responses
      const peak = greatest(values)
      const isRival = (n: number): boolean =>
        values[n] >= RIVAL_LOBE * peak && !(values[n - 1] > values[n]) && !(values[n + 1] >= values[n])
      const lobes = shift === 0 ? [cell - first] : [...values.keys()].filter(isRival).slice(0, MOST_RIVALS)
      const scaled = responses.map((response) => response.values.map((value) => value / peak))
      return lobes.map((lobe) => {
        const moved = first + lobe - cell
        const origin = Math.floor(cell) + (Math.abs(moved) < 1 ? 0 : Math.round(moved))
        const profiles = responses.map((response, i) => ({ first: response.first - origin, values: scaled[i] }))
        return {
          shift,
          moved,
          profiles,
          isShapeless: !this.chain.recording.sweeps && peak < SHAPELESS_PEAK * stillPeak,
        }
      })
    })
  }
}
