// A cell's power in unit noise is Gamma(K + 1), where K is Poisson about the echo's SNR. It exceeds a threshold T
// when K ≥ I, for I Poisson about T. Fluctuation and a CFAR's estimate only mix those means, so that
// Pd = Σ P(I = i)·P(K ≥ i) holds exactly for all of them.
import { dbToPower } from '../math/decibels'
import { clamp } from '../math/scalar'
import { bisect } from '../math/search'
import { raceOdds, type Threshold } from '../processing/threshold'
import type { Fluctuation } from '../schema'
import { changesEachPulse } from '../targets/fluctuation'

const MOST_TERMS = 2 ** 20
/** A few training cells can make a factor so high that the noise in the cell no longer counts. Factor and echo are then scaled down to this. */
const HIGHEST_FACTOR = 10_000

/** Of each fluctuation's power: the shape of its gamma law, and the square of its mean amplitude. */
const LAWS: Record<Exclude<Fluctuation, 'none'>, { shape: number; steadyShare: number }> = {
  swerling1: { shape: 1, steadyShare: Math.PI / 4 },
  swerling2: { shape: 1, steadyShare: Math.PI / 4 },
  swerling3: { shape: 2, steadyShare: (9 * Math.PI) / 32 },
  swerling4: { shape: 2, steadyShare: (9 * Math.PI) / 32 },
}

/** The first `count` terms of a Poisson law whose mean is gamma of `shape`; an infinite shape holds it steady. */
function countLaw(mean: number, shape: number, count: number): Float64Array {
  const terms = new Float64Array(count)
  const steady = shape === Number.POSITIVE_INFINITY
  let logTerm = steady ? -mean : -shape * Math.log1p(mean / shape)
  for (let k = 0; k < count; k++) {
    terms[k] = Math.exp(logTerm)
    logTerm += Math.log((mean / (k + 1)) * (steady ? 1 : (k + shape) / (shape + mean)))
  }
  return terms
}

/** P(I = i) for the greater of two means of `half` cells: twice the law for one, less that for the lesser. */
function greaterLaw(factor: number, half: number, count: number): Float64Array {
  const terms = countLaw(factor, half, count).map((term) => 2 * term)
  for (const [k, odds] of raceOdds(half).entries()) {
    const lesser = countLaw((factor * (half + k)) / (2 * half), half + k, count)
    for (let i = 0; i < count; i++) terms[i] -= odds * lesser[i]
  }
  return terms
}

/** P(I = i). Each exponential of a CFAR's estimate adds a geometric count. */
function thresholdLaw({ factor, rates, isGreater }: Threshold): Float64Array {
  const mean = rates.length ? rates.reduce((sum, rate) => sum + factor / rate, 0) : factor
  const deviation = Math.sqrt(rates.reduce((sum, rate) => sum + (factor / rate) ** 2, mean))
  const count = Math.min(Math.ceil(mean + 30 * deviation + 10), MOST_TERMS)
  if (rates.length === 0) return countLaw(factor, Number.POSITIVE_INFINITY, count)
  if (isGreater) return greaterLaw(factor, rates.length, count)
  const terms = new Float64Array(count).fill(1, 0, 1)
  for (const rate of rates) {
    const onward = factor / (rate + factor)
    for (let i = 0, before = 0; i < count; before = terms[i++]) terms[i] = (1 - onward) * terms[i] + onward * before
  }
  return terms
}

/**
 * The probability of detection against the mean SNR (dB) in a cell, after `pulses` of equal weight are
 * summed coherently. Over several pulses, Swerling 2 and 4 change in amplitude only, and the sum's law is a gamma fit.
 */
export function detectionCurve(
  threshold: Threshold,
  fluctuation: Fluctuation = 'none',
  pulses = 1,
): (snrDb: number) => number {
  const scale = threshold.rates.length > 0 ? Math.max(threshold.factor / HIGHEST_FACTOR, 1) : 1
  const needed = thresholdLaw({ ...threshold, factor: threshold.factor / scale })
  const draws = changesEachPulse(fluctuation) ? pulses : 1
  const { shape, steadyShare } =
    fluctuation === 'none' ? { shape: Number.POSITIVE_INFINITY, steadyShare: 1 } : LAWS[fluctuation]
  const kept = steadyShare + (1 - steadyShare) / draws
  return (snrDb) => {
    const counts = countLaw((kept * dbToPower(Math.min(snrDb, 300))) / scale, shape * draws, needed.length)
    let probability = 0
    for (let i = 0, atLeast = 1; i < needed.length && atLeast > 0; atLeast -= counts[i++])
      probability += needed[i] * atLeast
    return Math.min(probability, 1)
  }
}

/**
 * The chance that any of `bins` exponential powers crosses, when each does with `probability` and neighbours have this
 * squared `correlation`. Each bin is taken to depend on the one before it alone, by the bivariate exponential law.
 */
export function inAnyBin(probability: number, bins: number, correlation: number): number {
  if (!(probability > 0 && probability < 1 && correlation < 1 - 1e-3)) return probability
  const terms = countLaw(
    -Math.log(probability) / (1 - correlation),
    Number.POSITIVE_INFINITY,
    Math.ceil(40 / (1 - correlation)),
  )
  let [both, atMost] = [0, 0]
  for (const [k, term] of terms.entries()) {
    atMost += term
    both += (1 - correlation) * correlation ** k * atMost ** 2
  }
  const newCrossing = clamp((probability - both) / (1 - probability), 0, 1)
  return 1 - (1 - probability) * (1 - newCrossing) ** (bins - 1)
}

/** The SNR (dB) at which a curve reaches `probability`. */
export function snrFor(curve: (snrDb: number) => number, probability: number): number {
  return bisect((snrDb) => curve(snrDb) >= probability, -100, 200)
}
