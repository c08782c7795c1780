import { bisect } from '../math/search'
import type { CfarMethod } from './settings'

/**
 * A threshold of `factor` times an estimate of the noise. In noise of unit power, the estimate is
 * Σ Eᵢ/ratesᵢ with each Eᵢ a unit exponential; that holds for a mean and for an order statistic
 * alike. With no rates, the noise is known.
 */
export type Threshold = { factor: number; rates: readonly number[] }

/** OS CFAR takes the median: half of its cells may hold echoes or sidelobes. */
export function rankOf(trainingCells: number): number {
  return Math.ceil(trainingCells / 2)
}

export function fixedThreshold(pfa: number): Threshold {
  return { factor: -Math.log(pfa), rates: [] }
}

/** For independent training cells (processing.md, "CFAR"). */
export function cfarThreshold(pfa: number, method: CfarMethod, trainingCells: number): Threshold {
  if (method === 'os') return orderedThreshold(pfa, trainingCells, rankOf(trainingCells))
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

/** Solves pfa = Π ratesᵢ/(ratesᵢ + factor). */
function solve(pfa: number, rates: readonly number[]): Threshold {
  const isEnough = (logFactor: number): boolean =>
    rates.reduce((sum, rate) => sum + Math.log1p(Math.exp(logFactor) / rate), 0) >= -Math.log(pfa)
  return { factor: Math.exp(bisect(isEnough, -50, 100)), rates }
}
