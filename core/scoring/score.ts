// Labels what the detector found with the true paths. It is the only step that sees the truth, and it changes no detection.
import { amplitudeToDb, powerToDb } from '../math/decibels'
import { DELAY_TAPS } from '../math/fractional-delay'
import { beamsApart } from '../processing/beams'
import type { Chain } from '../processing/chain'
import type { Peak } from '../processing/peaks'
import { type Link, pulseTime } from '../scenario/links'
import type { Scenario } from '../schema'
import { linkModelOf } from '../simulation/link-model'
import { pathKey } from '../simulation/path-id'
import { routeOf } from '../simulation/path-record'
import { PathTracer } from '../simulation/tracer'
import { changesEachPulse } from '../targets/fluctuation'
import { couplingDelay, type EchoPlace, type ExpectedEcho } from './expected-echoes'

/** Resolution cells and Doppler bins within which a steady echo's peak must lie. */
const GATE = 2
/** A difference of this many decibels in power weighs as much as one of a whole gate. */
const DB_PER_GATE = 30
/** Cycles of Doppler within a pulse, past which a code's highest lobe may be any of them. */
const CODE_TOLERANCE = 0.4

/** The true echo that explains a peak. */
export type Match = { expected: ExpectedEcho; place: EchoPlace }

/** How a path changes during a frame: its Doppler shifts (Hz) at the first and last pulses, and whether it fades between pulses. */
type Change = { shifts: number[]; fades: boolean }

/** How far a peak may lie from its place: in cells, and in cycles a pulse. */
type Gate = Match & { cells: number; cycles: number }

function changesOf(scenario: Scenario, link: Link, frame: number): Map<string, Change> {
  const changes = new Map<string, Change>()
  const tracer = new PathTracer(linkModelOf(scenario, link))
  for (const pulse of link.layout.pulses > 1 ? [0, link.layout.pulses - 1] : []) {
    tracer.trace(pulseTime(scenario, link, frame, pulse), {
      take(path) {
        const key = pathKey({ link: link.id, target: path.target?.id ?? null, route: routeOf(path) })
        const change = changes.get(key) ?? { shifts: [], fades: changesEachPulse(path.target?.fluctuation ?? 'none') }
        change.shifts.push(path.closingSpeed / link.wavelength)
        changes.set(key, change)
      },
    })
  }
  return changes
}

/** Each gate is as wide as the path's own motion makes its peak. */
function gatesOf({ range, doppler, recording }: Chain, link: Link, expected: ExpectedEcho, change?: Change): Gate[] {
  const { sweeps, sampleRate, schedule, carrier, bandwidth } = recording
  const { dopplerShift } = expected.path
  const sweep = Math.max(0, ...(change?.shifts ?? []).map((shift) => Math.abs(shift - dopplerShift)))
  const walk = ((Math.abs(dopplerShift) + sweep) / carrier) * schedule.dwell * sampleRate
  const drift = walk / 2 + Math.abs(couplingDelay(link.waveform, sweep)) * sampleRate
  const isMismatched = !sweeps && ((Math.abs(dopplerShift) + sweep) / sampleRate) * range.pulseLength > CODE_TOLERANCE
  // A canceller takes the middle out of a wide peak, and leaves a lobe on each side.
  const bins = GATE + walk / Math.min(range.stride, 2) + doppler.taps[0].length - 1
  // An echo that misses the window may still reach it by its walk, or by the ringing of its edges.
  const slack = drift + DELAY_TAPS / 2
  const isHeard = ({ fold, cell, share }: EchoPlace): boolean =>
    share > 0 ? fold.windows > 0 : range.shareAt(cell - slack) + range.shareAt(cell + slack) > 0
  return expected.places.filter(isHeard).map((place) => {
    const width = isMismatched
      ? range.pulseLength
      : Math.min((GATE * sampleRate) / bandwidth / place.share, range.pulseLength)
    const pulses = place.share > 0 ? Math.min(place.fold.windows, doppler.weights.length) : 1
    // So does it leave the step at which a folded echo begins, which may peak in any bin.
    const isEverywhere = change?.fades || (doppler.cancels && place.fold.windows < schedule.pulses)
    const cycles = isEverywhere ? Number.POSITIVE_INFINITY : bins / pulses + sweep / schedule.prf
    return { expected, place, cells: width + 1 + (place.share > 0 ? drift : slack), cycles }
  })
}

/**
 * For each peak, strongest first, the true echo that best explains it. Each place of a path explains one peak at most.
 * `unit` is the watts for a peak amplitude of 1. A peak is never given to an echo that is `isBuried` there.
 */
export function score(
  { scenario, link, frame }: { scenario: Scenario; link: Link; frame: number },
  chain: Chain,
  { peaks, unit }: { peaks: readonly Peak[]; unit: number },
  expectedEchoes: readonly ExpectedEcho[],
  isBuried?: (peak: Peak, expected: ExpectedEcho) => boolean,
): (Match | undefined)[] {
  if (peaks.length === 0) return []
  const changes = changesOf(scenario, link, frame)
  const gates = new Set(
    expectedEchoes.flatMap((expected) =>
      expected.path.receivedPowerDbw !== null
        ? gatesOf(chain, link, expected, changes.get(pathKey(expected.path)))
        : [],
    ),
  )
  return peaks.map((peak) => {
    let best: Gate | undefined
    let least = Number.POSITIVE_INFINITY
    for (const gate of gates) {
      const { expected, place } = gate
      const along = chain.range.distance(place.peakCell, peak.cell) / gate.cells
      if (Math.abs(along) > 1) continue
      const across = chain.doppler.offsetFrom(expected.frequency, peak.frequency) / gate.cycles
      if (Math.abs(across) > 1) continue
      const aside = peak.steering ? beamsApart(chain.recording.array, peak.steering, expected.steering) / GATE : 0
      const surprise =
        amplitudeToDb(peak.amplitude) + powerToDb(unit / (place.share || 1)) - (expected.path.receivedPowerDbw ?? 0)
      const cost = Math.hypot(along, across, aside, surprise / DB_PER_GATE)
      if (cost < least && !isBuried?.(peak, expected)) [best, least] = [gate, cost]
    }
    if (best) gates.delete(best)
    return best
  })
}
