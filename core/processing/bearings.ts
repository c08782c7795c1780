// The directions of the echoes that share one range-Doppler peak.
import { magnitude, type Signal } from '../math/complex'
import { maximize } from '../math/search'
import { energyOf } from '../math/signals'
import { shareOf, withoutAny } from '../math/subspace'
import { apertureDelay, beamsApart, type Steering, steeringVector } from './beams'
import type { Recording } from './recording'

const MOST_ECHOES = 4
/** A further echo must be at least this share of the first one's amplitude, and this many beams from the others. */
const WEAKEST = 0.1
const NEAREST = 0.7
const PASSES = 4

/**
 * Fits plane waves to the channels' values, one at a time, refitting each with the others projected out.
 * It starts from the beam `first`, and stops when what is left is under `threshold` in all of `beams`.
 */
export function resolveBearings(
  recording: Recording,
  snapshot: Signal,
  first: Steering,
  beams: readonly Steering[],
  threshold: number,
): Steering[] {
  const { array, bandwidth, sampleRate } = recording
  const channels = array.columns * array.rows
  const vectorsOf = (steerings: readonly Steering[]): Signal[] =>
    steerings.map((steering) => steeringVector(array, steering))
  /** The amplitude that a wave from `steering` explains, beyond what `others` do. */
  const fit = (steering: Steering, others: Signal[]): number => {
    const weights = withoutAny(steeringVector(array, steering), others)
    const energy = energyOf(weights) / channels
    return energy > 1e-9 ? magnitude(shareOf(weights, snapshot)) * Math.sqrt(energy) : 0
  }
  const tune = ([y, z]: Steering, others: Signal[]): Steering => {
    const across = array.columns > 1 ? maximize((at) => fit([at, z], others), y, 0.5 / array.columns) : 0
    return [across, array.rows > 1 ? maximize((at) => fit([across, at], others), z, 0.5 / array.rows) : 0]
  }

  let found = [tune(first, [])]
  const least = Math.max(threshold, WEAKEST * fit(found[0], []))
  // The beams are narrowband, so one wave squints over a beam for each resolution cell that it takes to cross the array.
  const nearest = NEAREST + (apertureDelay(recording, found[0]) * bandwidth) / sampleRate
  while (found.length < Math.min(MOST_ECHOES, channels / 2)) {
    const rest = withoutAny(snapshot, vectorsOf(found))
    if (energyOf(rest) / channels < least ** 2) break
    const levels = beams.map((beam) => magnitude(shareOf(steeringVector(array, beam), rest)))
    const trial = [...found, beams[levels.reduce((best, level, beam) => (level > levels[best] ? beam : best), 0)]]
    const othersOf = (i: number): Signal[] => vectorsOf(trial.filter((_, k) => k !== i))
    for (let pass = 0; pass < PASSES; pass++) {
      for (let i = trial.length - 1; i >= 0; i--) trial[i] = tune(trial[i], othersOf(i))
    }
    const isClear = (steering: Steering, i: number): boolean =>
      fit(steering, othersOf(i)) >= least &&
      trial.every((other, k) => k === i || beamsApart(array, steering, other) >= nearest)
    if (!trial.every(isClear)) break
    found = trial
  }
  return found
}
