import { bisect } from '../math/search'
import type { CfarMethod } from './settings'

/**
 * A threshold of `factor` times an estimate of the noise. In noise of unit power, the estimate is
 * Σ Eᵢ/ratesᵢ with each Eᵢ a unit exponential; that holds for a mean and for an order statistic
 * alike. With no rates, the noise is known. If it `isGreater`, it is the greater of two such means.
 */
export type Threshold = { factor: number; rates: readonly number[]; isGreater?: boolean }

/**
 * OS CFAR takes the median: half of its cells may hold echoes or sidelobes. Along range it takes the upper quartile,
 * which at an edge of clutter is still of the clutter.
 */
export function rankOf(trainingCells: number, alongRange = false): number {
  return Math.ceil(trainingCells * (alongRange ? 3 / 4 : 1 / 2))
}

export function fixedThreshold(pfa: number): Threshold {
  return { factor: -Math.log(pfa), rates: [] }
}

/** For independent training cells (processing.md, "CFAR"). */
export function cfarThreshold(pfa: number, method: CfarMethod, trainingCells: number, alongRange = false): Threshold {
  if (method === 'os') return orderedThreshold(pfa, trainingCells, rankOf(trainingCells, alongRange))
  if (method === 'go') return greatestThreshold(pfa, trainingCells / 2)
  return { factor: averagingFactor(pfa, trainingCells), rates: Array(trainingCells).fill(trainingCells) }
}

/** The factor of a cell-averaging CFAR in closed form, for a number of cells that need not be whole. */
export function averagingFactor(pfa: number, trainingCells: number): number {
  return trainingCells * (pfa ** (-1 / trainingCells) - 1)
}

/** For an estimate that is the `rank`th smallest of the training cells. */
export function orderedThreshold(pfa: number, trainingCells: number, rank: number): Threshold {
  return solve(
    pfa,
    Array.from({ length: rank }, (_, i) => trainingCells - i),
  )
}

/**
 * Two sums of `half` unit exponentials are built up side by side. Entry k is the chance that one has k terms when the other
 * is complete. The lesser sum is then half of a sum of `half` + k, and the greater is that and `half` − k more.
 */
export function raceOdds(half: number): number[] {
  let logOdds = (1 - half) * Math.LN2
  return Array.from({ length: half }, (_, k) => {
    if (k > 0) logOdds += Math.log((half - 1 + k) / (2 * k))
    return Math.exp(logOdds)
  })
}

/** For the greater of two means, each of `half` cells. */
function greatestThreshold(pfa: number, half: number): Threshold {
  const odds = raceOdds(half)
  const rateAt = (t: number): number =>
    odds.reduce((sum, each, k) => sum + each * (1 + t / 2) ** -(half + k) * (1 + t) ** (k - half), 0)
  const factor = Math.exp(bisect((logFactor) => rateAt(Math.exp(logFactor) / half) <= pfa, -50, 100))
  return { factor, rates: Array(half).fill(half), isGreater: true }
}

/** Solves pfa = Π ratesᵢ/(ratesᵢ + factor). */
function solve(pfa: number, rates: readonly number[]): Threshold {
  const isEnough = (logFactor: number): boolean =>
    rates.reduce((sum, rate) => sum + Math.log1p(Math.exp(logFactor) / rate), 0) >= -Math.log(pfa)
  return { factor: Math.exp(bisect(isEnough, -50, 100)), rates }
}
