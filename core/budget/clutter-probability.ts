// Detection in clutter (processing.md, "Probability of detection").
import { powerToDb } from '../math/decibels'
import { remembered } from '../math/memo'
import { deriveKey, gammaDraw, seedKey, uniform } from '../math/random'
import type { Cfar } from '../processing/cfar'
import type { Threshold } from '../processing/threshold'
import type { CellClutter, ExpectedClutter } from '../scoring/clutter/expected-clutter'
import { overTexture } from '../scoring/clutter/spikes'
import type { Spot } from './clutter-readings'

/** Made-up sets of training cells on which the CFAR is tried. */
const TRIALS = 48
/** Independent cells in range that share a texture. */
const TEXTURE_CELLS = 4
/** A threshold is taken as at most this many times the clutter and noise. Detection is then a step, to 0.4 dB. */
const SHARPEST = 200

/** W: the CFAR's threshold, whose logarithm has this standard `deviation`. `strongest` is the training cell with most clutter. */
export type ExpectedThreshold = { level: number; deviation: number; strongest: Spot & { power: number } }

/** The chain's own CFAR is run on draws about each training cell's mean. They do not depend on the scenario's seed. */
export function thresholdIn(expected: ExpectedClutter, cfar: Cfar, spot: Spot, noise: number): ExpectedThreshold {
  const { range, doppler } = expected.chain
  const { cell, bin, beam } = spot
  const training = cfar.trainingOf(cell, bin).map((at) => ({ ...at, beam, ...expected.at(at.cell, at.bin, beam) }))
  const powers = new Float32Array(range.count * doppler.bins)
  const logs = Array.from({ length: TRIALS }, (_, trial) => {
    const key = seedKey(trial)
    let group = Number.NaN
    let textures = remembered(() => 1)
    for (const [i, { power, shape, cell: column, bin: row }] of training.entries()) {
      const own = Math.floor((column - cell) / (TEXTURE_CELLS * range.stride))
      if (own !== group) textures = remembered((nu) => gammaDraw(nu, deriveKey(key, 1, own >>> 0)) / nu)
      group = own
      const texture = shape > 1e3 ? 1 : textures(Number(shape.toPrecision(2)))
      powers[column * doppler.bins + row] = -Math.log(uniform(deriveKey(key, 0, i))) * (1 + (texture * power) / noise)
    }
    return Math.log(cfar.level(powers, cell, bin, 1))
  })
  const mean = logs.reduce((sum, log) => sum + log) / TRIALS
  return {
    level: noise * Math.exp(mean),
    deviation: Math.sqrt(logs.reduce((sum, log) => sum + (log - mean) ** 2, 0) / (TRIALS - 1)),
    strongest: training.reduce((best, each) => (each.power > best.power ? each : best), { ...spot, power: 0 }),
  }
}

/** The probability of detection against the SNR (dB) in Gaussian noise, behind a threshold. */
export type CurveFor = (threshold: Threshold) => (snrDb: number) => number

/** The chance that an echo whose mean power is `echo` (W) makes a detection. */
export function probabilityIn(
  { power, shape }: Pick<CellClutter, 'power' | 'shape'>,
  noise: number,
  { level, deviation }: Pick<ExpectedThreshold, 'level' | 'deviation'>,
  echo: number,
  curveFor: CurveFor,
): number {
  const chance = (threshold: number, interference: number): number => {
    const floor = Math.max(interference, threshold / SHARPEST)
    return curveFor({ factor: threshold / floor, rates: [] })(powerToDb(echo / floor))
  }
  // Gauss and Hermite's rule of three points, over the threshold.
  const [low, middle, high] = [-1, 0, 1].map((side) =>
    overTexture(shape, (texture) => chance(level * Math.exp(side * Math.sqrt(3) * deviation), noise + texture * power)),
  )
  // Scoring gives a peak to the clutter if the echo is under the clutter's mean.
  return Math.min((low + 4 * middle + high) / 6, power > noise ? chance(power, 0) : 1)
}
