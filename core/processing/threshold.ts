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

/** Solves pfa = Π ratesᵢ/(ratesᵢ + factor), for independent training cells. */
export function cfarThreshold(pfa: number, method: CfarMethod, trainingCells: number): Threshold {
  const rates = Array.from({ length: method === 'ca' ? trainingCells : rankOf(trainingCells) }, (_, i) =>
    method === 'ca' ? trainingCells : trainingCells - i,
  )
  const isEnough = (logFactor: number): boolean =>
    rates.reduce((sum, rate) => sum + Math.log1p(Math.exp(logFactor) / rate), 0) >= -Math.log(pfa)
  return { factor: Math.exp(bisect(isEnough, -50, 100)), rates }
}
