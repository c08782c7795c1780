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
/** Doppler bins that are tried for clutter, and the factor on the least within which one counts as clear. */
const [MOST_TRIED, CLEAR] = [32, 1.5]
/** Of the noise. Less is the far tail of a formula, and counts as none. */
const NONE = 1e-10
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
  /** For an echo that spreads over Doppler: how many bins are as clear as `spot`. */
  bins?: number
}

export function surroundingsOf(
  { clutter: expected, map }: FrameAnalysis,
  own: Spot,
  noise: number,
  spreads: boolean,
): Surroundings | undefined {
  if (!expected) return undefined
  const { spot, bins } = spreads ? clearestBins(expected, own, noise) : { spot: own, bins: undefined }
  const clutter = expected.at(spot.cell, spot.bin, spot.beam)
  const threshold = thresholdIn(expected, map.cfarAt(spot.cell, spot.bin, spot.beam), spot, noise)
  const matters = Math.max(clutter.power, threshold.strongest.power) > SLIGHT * noise
  return { expected, spot, noise, clutter, threshold, matters, bins }
}

/** An echo that is in every Doppler bin is found where there is least clutter: one such bin, and about how many there are. */
function clearestBins(expected: ExpectedClutter, spot: Spot, noise: number): { spot: Spot; bins: number } {
  const { bins } = expected.chain.doppler
  const count = Math.min(bins, MOST_TRIED)
  const tried = Array.from({ length: count }, (_, i) => {
    const bin = Math.floor((i * bins) / count)
    return { bin, level: noise + expected.at(spot.cell, bin, spot.beam).power }
  }).sort((a, b) => a.level - b.level)
  const clear = tried.filter(({ level }) => level < CLEAR * tried[0].level)
  return { spot: { ...spot, bin: clear[clear.length >> 1].bin }, bins: Math.round((bins * clear.length) / count) }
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
  const heard = (power: number): number | null => (power > NONE * noise ? power : null)
  const compared = (predicted: number | null, read: number | null): Compared => ({
    predicted: inDb(predicted),
    measured: inDb(read),
  })
  return {
    noiseDbw: powerToDb(noise),
    powerDbw: compared(heard(clutter.power), measured),
    kinds: CLUTTER_KINDS.filter((kind) => expected.source.setting.clutter[kind]).map((kind) => ({
      kind,
      powerDbw: inDb(heard(clutter.kinds[kind])),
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
