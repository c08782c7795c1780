import { amplitudeToDb, powerToDb } from '../math/decibels'
import { beamsApart } from '../processing/beams'
import type { Chain } from '../processing/chain'
import { wrapCycles } from '../processing/doppler-filter'
import type { Peak } from '../processing/peaks'
import type { Landing } from './landings'

/** Resolution cells and Doppler bins within which a peak may be a path's. */
const GATE = 2
/** A difference of this many decibels in power weighs as much as one of a whole gate. */
const DB_PER_GATE = 30

/**
 * For each peak, strongest first, the path that best explains it. A path explains one peak at most.
 * `resolution` is in cells, and `unit` is the watts for a peak amplitude of 1.
 */
export function matchPeaks(
  { range, doppler, recording }: Chain,
  peaks: readonly Peak[],
  landings: readonly Landing[],
  resolution: number,
  unit: number,
): (Landing | undefined)[] {
  const { sweeps, sampleRate, expected, array } = recording

  const gates = new Map(
    landings
      .filter(({ recorded }) => recorded)
      .map((landing) => {
        // Cutting a pulse widens its peak, and a Doppler shift moves a code's by an amount that is not foreseen.
        const cycles = sweeps ? 0 : (Math.abs(landing.path.dopplerShift) / sampleRate) * range.pulseLength
        const width =
          cycles > 0.4 ? range.pulseLength : Math.min((GATE * resolution) / landing.share, range.pulseLength)
        const pulses = doppler.weights.length - Math.abs(landing.folds)
        // What a canceller leaves of a fluctuating echo can peak in any bin, and of a scanned one, further out.
        const cancelled =
          (doppler.taps.length - 1) * (expected.fluctuatesEachPulse ? doppler.bins : Number(expected.scans))
        const spread = GATE + expected.rangeWalk / range.stride + cancelled
        return [landing, { cells: width + 1 + expected.rangeWalk / 2, cycles: spread / Math.max(pulses, 1) }]
      }),
  )
  return peaks.map((peak) => {
    let best: Landing | undefined
    let least = Number.POSITIVE_INFINITY
    for (const [landing, gate] of gates) {
      const along = range.distance(landing.peakCell, peak.cell) / gate.cells
      if (Math.abs(along) > 1) continue
      const across = wrapCycles(peak.frequency - landing.frequency) / gate.cycles
      if (Math.abs(across) > 1) continue
      const aside = peak.steering ? beamsApart(array, peak.steering, landing.steering) / GATE : 0
      const surprise =
        amplitudeToDb(peak.amplitude) + powerToDb(unit / landing.share) - (landing.path.receivedPowerDbw ?? 0)
      const cost = Math.hypot(along, across, aside, surprise / DB_PER_GATE)
      if (cost < least) [best, least] = [landing, cost]
    }
    if (best) gates.delete(best)
    return best
  })
}
