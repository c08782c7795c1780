import { besselI0 } from './bessel'
import { sinc } from './scalar'

/** With this many taps, the error inside the accurate band is under −90 dB. */
export const DELAY_TAPS = 32

/** Delays are accurate for |f| up to this fraction of the sample rate. */
export const ACCURATE_BAND = 0.4

/** Kaiser's β for each tap, which puts the window's main lobe just inside the transition band. */
const BETA_PER_TAP = 0.3075

/**
 * The Kaiser-windowed sinc that delays by `fraction` of a sample (0 to 1). `count` is even, and
 * tap k applies at a whole delay of k − (count/2 − 1) samples.
 */
export function delayTaps(fraction: number, count = DELAY_TAPS): Float64Array {
  const half = count / 2
  const beta = BETA_PER_TAP * count
  const peak = besselI0(beta)
  const taps = new Float64Array(count)
  for (let k = 0; k < count; k++) {
    const x = k - (half - 1) - fraction
    taps[k] = (sinc(Math.PI * x) * besselI0(beta * Math.sqrt(1 - (x / half) ** 2))) / peak
  }
  return taps
}
