import { type Complex, complex, type Signal, scaleComplex } from './complex'
import { addSignal, energyOf, scaleSignal } from './signals'

/** A vector with less than this share of its energy outside the span adds nothing to it. */
const DEPENDENT = 1e-20

/** Σ conj(a)·b / Σ|a|²: how much of `a` there is in `b`. With `a` a steering vector, it forms a beam. */
export function shareOf(a: Signal, b: Signal): Complex {
  let re = 0
  let im = 0
  let energy = 0
  for (let n = 0; n < a.re.length; n++) {
    re += a.re[n] * b.re[n] + a.im[n] * b.im[n]
    im += a.re[n] * b.im[n] - a.im[n] * b.re[n]
    energy += a.re[n] ** 2 + a.im[n] ** 2
  }
  return complex(re / energy, im / energy)
}

/** The span of some signals, kept as an orthonormal basis by Gram-Schmidt. */
export class Subspace {
  readonly basis: Signal[] = []

  constructor(vectors: readonly Signal[]) {
    for (const vector of vectors) this.add(vector)
  }

  get size(): number {
    return this.basis.length
  }

  add(vector: Signal): void {
    const rest = this.remove(vector)
    const energy = energyOf(rest)
    if (energy > DEPENDENT * energyOf(vector)) this.basis.push(scaleSignal(rest, complex(1 / Math.sqrt(energy))))
  }

  /** A copy of `signal` less its projection, which is its least-squares fit. */
  remove(signal: Signal): Signal {
    const rest = scaleSignal(signal, complex(1))
    for (const vector of this.basis) addSignal(rest, vector, scaleComplex(shareOf(vector, rest), -1))
    return rest
  }

  /** The mean energy that it takes from independent samples whose variances are `weights`. */
  shareOfWeights(weights: Float64Array): number {
    return this.basis.reduce(
      (sum, { re, im }) => weights.reduce((total, weight, n) => total + weight * (re[n] ** 2 + im[n] ** 2), sum),
      0,
    )
  }
}

/** `signal` less its least-squares fit by `vectors`. */
export function withoutAny(signal: Signal, vectors: readonly Signal[]): Signal {
  return new Subspace(vectors).remove(signal)
}
