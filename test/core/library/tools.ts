// Arithmetic for expected values. It shares nothing with the code under test.
import { expect } from 'vitest'

export const C = 299_792_458

export const cosd = (degrees) => Math.cos((degrees * Math.PI) / 180)
export const sind = (degrees) => Math.sin((degrees * Math.PI) / 180)
export const atand = (y, x) => (Math.atan2(y, x) * 180) / Math.PI
export const db = (amplitude) => 20 * Math.log10(amplitude)
export const steps = (first, step, last) =>
  Array.from({ length: Math.round((last - first) / step) + 1 }, (_, i) => first + i * step)
export const at = (x, y = 0, z = 0, velocity = undefined) => ({ position: [x, y, z], velocity })

/** Complex numbers are [re, im]. */
export const cis = (cycles, size = 1) => [size * Math.cos(2 * Math.PI * cycles), size * Math.sin(2 * Math.PI * cycles)]
export const times = (...factors) => factors.reduce(([a, b], [c, d]) => [a * c - b * d, a * d + b * c])
export const plus = (...terms) => terms.reduce(([a, b], [c, d]) => [a + c, b + d])
export const abs = ([re, im]) => Math.hypot(re, im)
export const over = (a, [re, im]) => times(a, [re / (re * re + im * im), -im / (re * re + im * im)])

export const sample = ({ re, im }, n) => [re[n], im[n]]

export function signalOf(length, valueAt) {
  const values = Array.from({ length }, (_, n) => valueAt(n))
  return { re: Float64Array.from(values, ([re]) => re), im: Float64Array.from(values, ([, im]) => im) }
}

export const tone = (length, cyclesPerSample = 0) => signalOf(length, (n) => cis(cyclesPerSample * n))
export const scaled = (signal, factor) => signalOf(signal.re.length, (n) => times(sample(signal, n), factor))
export const slice = ({ re, im }, first, end = undefined) => ({ re: re.slice(first, end), im: im.slice(first, end) })
export const joined = (frames) => ({
  re: Float64Array.from(frames.flatMap(({ re }) => [...re])),
  im: Float64Array.from(frames.flatMap(({ im }) => [...im])),
})
export const peakOf = ({ re, im }) => re.reduce((peak, value, n) => Math.max(peak, Math.hypot(value, im[n])), 0)

/** `signal` along a real direction. */
export function fieldAlong([x, y, z], signal) {
  return { x: scaled(signal, [x, 0]), y: scaled(signal, [y, 0]), z: scaled(signal, [z, 0]) }
}

/** The greatest difference, in dB against the peak of `expected`. */
export function errorDb(actual, expected) {
  expect(actual.re.length).toBe(expected.re.length)
  const difference = signalOf(actual.re.length, (n) => [actual.re[n] - expected.re[n], actual.im[n] - expected.im[n]])
  return db(peakOf(difference) / peakOf(expected))
}

/** Σ x[n]·exp(−j2πfn) */
export function spectrumAt(signal, cyclesPerSample) {
  return plus(...Array.from(signal.re, (_, n) => times(sample(signal, n), cis(-cyclesPerSample * n))))
}

/** λ/(4πR)·exp(−j2πR/λ) */
export function friis(length, frequency, speed = C) {
  return cis((-length * frequency) / speed, speed / (4 * Math.PI * length * frequency))
}

/** [Γs, Γp] by Snell's law and the wave impedances, for a lossless ground at `grazing` degrees. */
export function fresnel(permittivity, grazing) {
  const index = Math.sqrt(permittivity)
  const incident = sind(grazing)
  const refracted = Math.cos(Math.asin(cosd(grazing) / index))
  return [
    (incident - index * refracted) / (incident + index * refracted),
    (index * incident - refracted) / (index * incident + refracted),
  ]
}

/** Numbers, or lists of them, that differ by at most `tolerance`. */
export function expectWithin(actual, expected, tolerance) {
  const [found, wanted] = [[actual].flat(3), [expected].flat(3)]
  expect(found.length).toBe(wanted.length)
  for (const [i, value] of found.entries()) {
    expect(Math.abs(value - wanted[i]), `${value} against ${wanted[i]}`).toBeLessThanOrEqual(tolerance)
  }
}

/** The Kolmogorov–Smirnov distance of RCS factors from a Swerling case's law, over its 0.1 % critical value. */
export function swerlingMisfit(fluctuation, draws) {
  const exponential = fluctuation === 'swerling1' || fluctuation === 'swerling2'
  const law = (x) => (exponential ? 1 - Math.exp(-x) : 1 - (1 + 2 * x) * Math.exp(-2 * x))
  const gaps = draws.toSorted((a, b) => a - b).map((x, i) => Math.abs(law(x) - (i + 0.5) / draws.length))
  return Math.max(...gaps) / (1.95 / Math.sqrt(draws.length))
}

/** The first doubles of the Mersenne Twister MT19937, for up to 113 of them. */
export function twisterDoubles(seed, count) {
  const state = [seed]
  for (let i = 1; i < 624; i++) state.push((Math.imul(1812433253, state[i - 1] ^ (state[i - 1] >>> 30)) + i) >>> 0)
  const word = (i) => {
    const joint = (state[i] & 0x80000000) | (state[i + 1] & 0x7fffffff)
    let y = state[i + 397] ^ (joint >>> 1) ^ (joint & 1 ? 0x9908b0df : 0)
    y ^= y >>> 11
    y ^= (y << 7) & 0x9d2c5680
    y ^= (y << 15) & 0xefc60000
    return (y ^ (y >>> 18)) >>> 0
  }
  return Array.from({ length: count }, (_, i) => ((word(2 * i) >>> 5) * 2 ** 26 + (word(2 * i + 1) >>> 6)) / 2 ** 53)
}
