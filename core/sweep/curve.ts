// A sweep's measures against a varied value, each beside its theory.
import { InputError } from '../errors'
import { powerToDb } from '../math/decibels'
import { clamp } from '../math/scalar'
import { describeChoices } from '../text/explain'
import { addMeasures, type Measure } from './measure'
import type { Sweep } from './sweep'

/** Each figure is null where there is nothing to take it from, or no theory for it. */
export type CurvePoint = {
  /** The varied value. For a distribution, the mean over a group of neighbouring cases. */
  x: number
  /** The value of the variable that tells the lines apart. */
  by: number | null
  frames: number
  detectionRate: number
  /** Wilson's 95 % interval. */
  detectionRateLow: number
  detectionRateHigh: number
  /** The budget's, behind the same CFAR. */
  detectionProbability: number
  snrDb: number | null
  budgetSnrDb: number | null
  /** Root mean square over the detections, in m and Hz, and the Cramér-Rao bound. */
  rangeError: number | null
  rangeErrorBound: number | null
  dopplerError: number | null
  dopplerErrorBound: number | null
  /** The mean number of false alarms in a frame, that noise caused and that clutter did. */
  noiseAlarms: number
  clutterAlarms: number
}

/** Names of varied fields. With nothing varied, x is the case's number. */
export type CurveAxes = { against?: string; by?: string }

const NORMAL_95 = 1.959964
const MOST_GROUPS = 20
const FEWEST_IN_GROUP = 10

type Sample = { x: number; by: number | null; measure: Measure }

function pointOf(samples: readonly Sample[]): CurvePoint {
  const sum = addMeasures(samples.map(({ measure }) => measure))
  const { frames, detections, recorded } = sum
  const rate = detections / frames
  const weight = NORMAL_95 ** 2 / frames
  const spread = Math.sqrt(weight * (rate * (1 - rate) + weight / 4))
  const level = (total: number): number | null => (total > 0 ? powerToDb(total / recorded) : null)
  const rms = (total: number): number | null => (total > 0 ? Math.sqrt(total / detections) : null)
  const [{ x, by }] = samples
  return {
    x: x + samples.reduce((total, sample) => total + (sample.x - x), 0) / samples.length,
    by,
    frames,
    detectionRate: rate,
    detectionRateLow: clamp((rate + weight / 2 - spread) / (1 + weight), 0, rate),
    detectionRateHigh: clamp((rate + weight / 2 + spread) / (1 + weight), rate, 1),
    detectionProbability: sum.probability / frames,
    snrDb: level(sum.snr),
    budgetSnrDb: level(sum.budgetSnr),
    rangeError: rms(sum.rangeError),
    rangeErrorBound: rms(sum.rangeBound),
    dopplerError: rms(sum.dopplerError),
    dopplerErrorBound: rms(sum.dopplerBound),
    noiseAlarms: sum.noiseAlarms / frames,
    clutterAlarms: sum.clutterAlarms / frames,
  }
}

/** Neighbours in a sorted list that share a key. */
function runsOf<T>(items: readonly T[], keyOf: (item: T, index: number) => unknown): T[][] {
  const runs: T[][] = []
  for (const [i, item] of items.entries()) {
    if (i === 0 || keyOf(item, i) !== keyOf(items[i - 1], i - 1)) runs.push([])
    runs[runs.length - 1].push(item)
  }
  return runs
}

/** Where `against` and `by` are among the variables; −1 for none. The first variable is the default x. */
export function axisPlaces({ variables }: Sweep, { against, by }: CurveAxes): [against: number, by: number] {
  const names = variables.map(({ field }) => field.name)
  const placeOf = (name: string | undefined, choices: readonly string[]): number => {
    if (name === undefined || choices.includes(name)) return names.indexOf(name ?? '')
    const wanted = choices.length > 0 ? describeChoices(name, choices) : 'none, as the sweep varies nothing that fits'
    throw new InputError(`found "${name}" to plot with, wanted ${wanted}`)
  }
  const x = placeOf(against ?? names[0], names)
  const listed = names.filter((_, i) => i !== x && 'list' in variables[i].values)
  return [x, placeOf(by, listed)]
}

/** In order of `by`, then of x. Cases that differ in any other variable are pooled. */
export function curveOfSweep(sweep: Sweep, measures: ReadonlyMap<number, Measure>, axes: CurveAxes): CurvePoint[] {
  const [against, by] = axisPlaces(sweep, axes)
  const samples = [...measures].map(([number, measure]): Sample => {
    const { values } = sweep.caseAt(number)
    return { x: values[against] ?? number, by: values[by] ?? null, measure }
  })
  samples.sort((a, b) => (a.by ?? 0) - (b.by ?? 0) || a.x - b.x)
  const isListed = against >= 0 && 'list' in sweep.variables[against].values
  return runsOf(samples, (sample) => sample.by).flatMap((line) => {
    const groups = clamp(Math.floor(line.length / FEWEST_IN_GROUP), Math.min(line.length, 2), MOST_GROUPS)
    return runsOf(line, ({ x }, i) => (isListed ? x : Math.floor((i * groups) / line.length))).map(pointOf)
  })
}
