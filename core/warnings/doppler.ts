// Doppler shifts that are too large for the pulse, or for the sample rate.
import type { Problem } from '../errors'
import { dbToAmplitude } from '../math/decibels'
import { ACCURATE_BAND } from '../math/fractional-delay'
import { clamp, sinc } from '../math/scalar'
import type { Waveform } from '../schema'
import { Ambiguity, summitOf } from '../studies/ambiguity'
import { occupiedBand } from '../waveforms/occupied-band'
import { pulseLength, pulseOf } from '../waveforms/pulse'
import type { Check, Finding, Setting } from './check'
import type { Glimpse } from './glimpse'
import { warning } from './group'
import { lossDbOf, TOLERATED_DB } from './losses'
import { decibels, figure, hertz, percent, pulseWidthField, waveformField } from './words'

/** Of an echo's band. Losing this much would cost its peak 0.4 dB. */
const MOST_ALIASED = 0.05
/** Cycles of Doppler over a pulse. With fewer, no pulse of even magnitude loses as much as `TOLERATED_DB`. */
const HARMLESS_CYCLES = 0.26
/** A longer pulse given as samples would take too long to compress on every edit. */
const MOST_COMPRESSED = 2 ** 16

/** The share of the compressed peak's field that is left at a shift in Hz, and what becomes of the echo. */
type Tolerance = { shareAt: (shift: number) => number; effect: string }

/** Undefined for a pulse that has no closed form. */
function toleranceOf(waveform: Waveform, { pulseWidth, bandwidth }: Setting['figures']): Tolerance | undefined {
  const atTrueRange = (shift: number): number => Math.abs(sinc(Math.PI * shift * pulseWidth))
  const chirp: Tolerance = {
    shareAt: (shift) => Math.max(1 - Math.abs(shift) / bandwidth, 0),
    effect: 'and moves in range; use a wider band',
  }
  const code: Tolerance = {
    shareAt: atTrueRange,
    effect: 'at the true range, and its range sidelobes rise and may pass for targets; use a shorter pulse, or a chirp',
  }
  switch (waveform.type) {
    case 'samples':
      return undefined
    case 'rectangular':
      return { shareAt: atTrueRange, effect: 'at the true range; use a shorter pulse, or a chirp' }
    case 'lfm':
      return chirp
    case 'shaped':
      // The fit keeps the character of what it starts from.
      return typeof waveform.initial === 'object' ? undefined : waveform.initial === 'random' ? code : chirp
    case 'phase-coded':
      if (waveform.code === 'barker') return code
      return {
        // Frank and P4 codes are chirps in steps: each whole cycle moves the peak by a chip, and it dips in between.
        shareAt(shift) {
          const cycles = Math.abs(shift) * pulseWidth
          const chips = Math.round(cycles)
          const overlap = Math.max(1 - chips / waveform.chips, 0)
          return overlap * sinc(Math.PI * (cycles - chips) * overlap)
        },
        effect: 'and its range sidelobes rise; use a shorter pulse, or a chirp',
      }
  }
}

/** What the highest peak loses at a shift in Hz. A shaped pulse takes seconds to fit, so its start stands for it. */
function compressedLossDb(waveform: Waveform, shift: number): number {
  const start = waveform.type === 'shaped' && typeof waveform.initial === 'object' && waveform.initial
  const pulse = start ? { re: Float64Array.from(start.re), im: Float64Array.from(start.im) } : pulseOf(waveform)
  const ambiguity = new Ambiguity(pulse, waveform.sampleRate, 'none', false)
  const [still, moving] = [0, shift].map((at) => summitOf(ambiguity.cut(at, 2)).lossDb)
  return moving - still
}

export function dopplerChecks({ scenario, link, figures }: Setting): Check[] {
  const { waveform, wavelength } = link
  const { sampleRate } = waveform
  const { lowest, highest } = occupiedBand(waveform)
  const shiftOf = ({ closingSpeed, outrunsWave }: Glimpse): number =>
    outrunsWave ? 0 : (2 * closingSpeed) / wavelength
  const outside = (shift: number): number =>
    clamp(
      (Math.max(highest + shift - sampleRate / 2, 0) + Math.max(-sampleRate / 2 - lowest - shift, 0)) /
        figures.bandwidth,
      0,
      1,
    )
  const outsideAtRest = outside(0)
  // A pulse that fills the sampled band has a warning of its own, and only what Doppler adds counts here.
  const aliased = (shift: number): number =>
    outsideAtRest < 1 ? (outside(shift) - outsideAtRest) / (1 - outsideAtRest) : 0
  const shifted = ({ signal, glimpse }: Finding): string =>
    `${signal} has a Doppler shift of ${hertz(shiftOf(glimpse))} on "${link.id}"`

  const band: Check = {
    limit: MOST_ALIASED,
    canFail: ({ topRangeRate }) => [-2, 2].some((way) => aliased((way * topRangeRate) / wavelength) > MOST_ALIASED),
    // Once all of it is outside, the largest shift is the worst.
    measure(glimpse) {
      const shift = shiftOf(glimpse)
      const share = aliased(shift)
      return share < 1 ? share : 1 + Math.abs(shift)
    },
    describe(finding) {
      const shift = shiftOf(finding.glimpse)
      const reach = Math.max(highest + shift, -lowest - shift)
      return warning(
        waveformField(scenario, link, 'sampleRate'),
        `${shifted(finding)}, so it spans ${hertz(lowest + shift)} to ${hertz(highest + shift)}, and ${percent(outside(shift))} of it is outside the sampled band of ±${hertz(sampleRate / 2)}. A real receiver would filter that out, but here it aliases into the band; sample at ${hertz(reach / ACCURATE_BAND)} or more`,
      )
    },
  }

  /** Hz. An echo that aliases has the warning above, and no other. */
  const inBandShift = (glimpse: Glimpse): number => {
    const shift = shiftOf(glimpse)
    return Math.abs(shift) * figures.pulseWidth < HARMLESS_CYCLES || aliased(shift) > MOST_ALIASED ? 0 : shift
  }
  const canFail: Check['canFail'] = ({ topRangeRate }) =>
    ((2 * topRangeRate) / wavelength) * figures.pulseWidth >= HARMLESS_CYCLES
  const mismatch = (finding: Finding, lossDb: number, effect: string): Problem => {
    const shift = Math.abs(shiftOf(finding.glimpse))
    const [field, size] =
      waveform.type === 'lfm'
        ? [
            waveformField(scenario, link, 'bandwidth'),
            `${figure(shift / figures.bandwidth, 2)} of the chirp's bandwidth`,
          ]
        : [pulseWidthField(scenario, link), `${figure(shift * figures.pulseWidth)} cycles over the pulse`]
    return warning(
      field,
      `${shifted(finding)}, or ${size}, which is more than this waveform can take: the compressed echo loses ${decibels(lossDb)} ${effect}`,
    )
  }

  const tolerance = toleranceOf(waveform, figures)
  const canCompress = pulseLength(waveform) <= MOST_COMPRESSED
  if (tolerance) {
    // The closed form is only near for a Frank code.
    const isFrank = waveform.type === 'phase-coded' && waveform.code === 'frank' && canCompress
    const closedForm: Check = {
      canFail,
      limit: 1 - dbToAmplitude(-TOLERATED_DB),
      measure: (glimpse) => 1 - tolerance.shareAt(inBandShift(glimpse)),
      describe(finding) {
        const lossDb = isFrank ? compressedLossDb(waveform, shiftOf(finding.glimpse)) : lossDbOf(1 - finding.worst)
        return mismatch(finding, lossDb, tolerance.effect)
      },
    }
    return [band, closedForm]
  }
  let lossDb = 0
  const compressed: Check = {
    canFail,
    limit: 0,
    measure: (glimpse) => Math.abs(inBandShift(glimpse)),
    confirm({ glimpse }) {
      lossDb = compressedLossDb(waveform, shiftOf(glimpse))
      return lossDb > TOLERATED_DB
    },
    describe: (finding) => mismatch(finding, lossDb, 'at its highest peak; use a shorter pulse, or a chirp'),
  }
  return canCompress ? [band, compressed] : [band]
}
