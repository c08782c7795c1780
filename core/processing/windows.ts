export const WINDOWS = ['none', 'taylor', 'hamming', 'hann', 'blackman-harris'] as const
export type WindowName = (typeof WINDOWS)[number]

export const WINDOW_TITLES: Record<WindowName, string> = {
  none: 'None',
  taylor: 'Taylor',
  hamming: 'Hamming',
  hann: 'Hann',
  'blackman-harris': 'Blackman-Harris',
}

/** Taylor's coefficients for `nearly` − 1 level sidelobes at `sidelobeDb` below the peak. */
function taylorTerms(nearly: number, sidelobeDb: number): number[] {
  const a = Math.acosh(10 ** (sidelobeDb / 20)) / Math.PI
  const stretch = nearly ** 2 / (a ** 2 + (nearly - 0.5) ** 2)
  return Array.from({ length: nearly }, (_, m) => {
    let term = 1
    for (let n = 1; m > 0 && n < nearly; n++) {
      term *= 1 - m ** 2 / (stretch * (a ** 2 + (n - 0.5) ** 2))
      term /= n === m ? (-1) ** (m + 1) : 1 - m ** 2 / n ** 2
    }
    return term
  })
}

/** Each window is Σ a_k·cos(2πk·x) over −½ < x < ½. */
const COSINE_TERMS: Record<WindowName, readonly number[]> = {
  none: [1],
  taylor: taylorTerms(5, 35),
  hamming: [0.54, 0.46],
  hann: [0.5, 0.5],
  'blackman-harris': [0.35875, 0.48829, 0.14128, 0.01168],
}

/** Sampled at the middle of each of `length` steps, so that no weight is zero however short it is. */
export function windowWeights(name: WindowName, length: number): Float64Array {
  const terms = COSINE_TERMS[name]
  return Float64Array.from({ length }, (_, n) => {
    const angle = 2 * Math.PI * ((n + 0.5) / length - 0.5)
    return terms.reduce((sum, term, k) => sum + term * Math.cos(k * angle), 0)
  })
}
