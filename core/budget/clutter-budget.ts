// The clutter's part in one echo's budget.
import { dbToPower, powerToDb } from '../math/decibels'
import type { CellClutter, ExpectedClutter } from '../scoring/clutter/expected-clutter'
import type { FrameAnalysis } from '../scoring/frame-analysis'
import type { ClutterBudget, Compared } from '../scoring/results'
import { CLUTTER_KINDS } from '../simulation/clutter/setting'
import { type ExpectedThreshold, thresholdIn } from './clutter-probability'
import { improvementOf, readClutter, type Spot } from './clutter-readings'

/** Of the noise. Less clutter than this, in a cell and in its training cells, changes nothing. */
const SLIGHT = 0.02
/** Clutter and noise alone often give a cell several times their mean, so a weaker cell measures no echo. */
const STANDS_OUT = 10
/** dB. A canceller that leaves nothing is given this improvement, which single precision could not show. */
const MOST_IMPROVEMENT = 130

/** What is expected in and about an echo's cell. `noise` is in watts. */
export type Surroundings = {
  expected: ExpectedClutter
  spot: Spot
  noise: number
  clutter: CellClutter
  threshold: ExpectedThreshold
  matters: boolean
}

export function surroundingsOf(
  { clutter: expected, map }: FrameAnalysis,
  spot: Spot,
  noise: number,
): Surroundings | undefined {
  if (!expected) return undefined
  const clutter = expected.at(spot.cell, spot.bin, spot.beam)
  const threshold = thresholdIn(expected, map.cfarAt(spot.cell, spot.bin, spot.beam), spot, noise)
  const matters = Math.max(clutter.power, threshold.strongest.power) > SLIGHT * noise
  return { expected, spot, noise, clutter, threshold, matters }
}

function inDb(power: number | null): number | null {
  return power !== null && power > 0 ? powerToDb(power) : null
}

/** `echoDbw` is the echo's predicted power in its cell. */
export function clutterBudgetOf(analysis: FrameAnalysis, around: Surroundings, echoDbw: number): ClutterBudget {
  const { expected, spot, noise, clutter, threshold } = around
  const { map, chain } = analysis
  const { cells, together, clutter: measured } = readClutter(analysis, expected, spot, noise)
  const inCell = map.frame.unit * map.surface(chain.weightsOf(spot.beam)).amplitudeIn(spot.cell, spot.bin) ** 2
  const improvement = improvementOf(analysis, expected, spot)
  const compared = (predicted: number | null, read: number | null): Compared => ({
    predicted: inDb(predicted),
    measured: inDb(read),
  })
  return {
    noiseDbw: powerToDb(noise),
    powerDbw: compared(clutter.power, measured),
    kinds: CLUTTER_KINDS.filter((kind) => expected.source.setting.clutter[kind]).map((kind) => ({
      kind,
      powerDbw: inDb(clutter.kinds[kind]),
    })),
    withNoiseDbw: compared(clutter.power + noise, together),
    scnrDb: compared(
      dbToPower(echoDbw) / (clutter.power + noise),
      together !== null && inCell > STANDS_OUT * together ? inCell / together - 1 : null,
    ),
    improvementDb:
      improvement && compared(Math.min(improvement.predicted ?? 0, dbToPower(MOST_IMPROVEMENT)), improvement.measured),
    cells,
    shape: clutter.shape < 1e3 ? clutter.shape : null,
    thresholdDb: powerToDb(threshold.level / noise),
  }
}
