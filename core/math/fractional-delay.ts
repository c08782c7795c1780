import { besselI0 } from './bessel'
import { sinc } from './scalar'

/** With this many taps, the error inside the accurate band is under −90 dB. */
export const DELAY_TAPS = 32

/** Delays are accurate for |f| up to this fraction of the sample rate. */
export const ACCURATE_BAND = 0.4

/** Kaiser's β for each tap, which puts the window's main lobe just inside the transition band. */
const BETA_PER_TAP = 0.3075

/** A shortened filter keeps this β (−70 dB), and gives up bandwidth instead. */
const LEAST_BETA = 7

/** Up to this many taps, a polynomial through the samples does better than a windowed sinc. */
const MOST_LAGRANGE_TAPS = 8

/** The Kaiser window, for x from −1 to 1. */
export function kaiserWindow(beta: number): (x: number) => number {
  const peak = besselI0(beta)
  return (x) => besselI0(beta * Math.sqrt(1 - x * x)) / peak
}

/**
 * The Kaiser-windowed sinc that delays by `fraction` of a sample (0 to 1). `count` is even, and
 * tap k applies at a whole delay of k − (count/2 − 1) samples.
 */
export function delayTaps(fraction: number, count = DELAY_TAPS): Float64Array {
  const half = count / 2
  const window = kaiserWindow(Math.max(BETA_PER_TAP * count, LEAST_BETA))
  const taps = new Float64Array(count)
  for (let k = 0; k < count; k++) {
    const x = k - (half - 1) - fraction
    taps[k] = sinc(Math.PI * x) * window(x / half)
  }
  return taps
}

/** As `delayTaps`, but starting at most `lead` samples early, and passing a constant unchanged. */
export function causalDelayTaps(fraction: number, lead: number): Float64Array {
  const count = Math.min(DELAY_TAPS, 2 * (lead + 1))
  if (count <= MOST_LAGRANGE_TAPS) {
    const taps = new Float64Array(count).fill(1)
    return taps.map((_, k) =>
      taps.reduce((product, _, i) => (i === k ? product : (product * (lead + fraction - i)) / (k - i)), 1),
    )
  }
  const taps = delayTaps(fraction, count)
  const sum = taps.reduce((a, b) => a + b)
  return taps.map((tap) => tap / sum)
}
