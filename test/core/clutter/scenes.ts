// Small scenarios with clutter, and what a test measures of their I/Q.
import { simulate } from '../../../core'

export const C = 299_792_458
export const DEGREE = Math.PI / 180
export const dB = (ratio) => 10 * Math.log10(ratio)
export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length

/** A radar of 1 W with no noise. Its pulse is one sample of 1 µs unless `waveform` says otherwise. */
export function cluttered(clutter, { site, radar, waveform, environment, ...top } = {}) {
  const sensor = {
    id: 'radar',
    type: 'radar',
    frequency: 10e9,
    waveform: 'pulse',
    peakPower: 1,
    noise: false,
    ...radar,
  }
  return {
    version: 1,
    ...top,
    environment: { earth: {}, clutter, ...environment },
    waveforms: [{ id: 'pulse', type: 'rectangular', sampleRate: 1e6, prf: 2000, pulseWidth: 1e-6, ...waveform }],
    platforms: [{ id: 'site', position: [0, 0, 100], ...site, sensors: [sensor] }],
  }
}

export const gaussian = (azimuth, elevation, more = {}) => ({
  type: 'gaussian',
  beamwidth: [azimuth, elevation],
  gainDbi: 0,
  ...more,
})

/** The first link's samples, as [frame][channel][pulse] of [re, im] lists. */
export async function cubeOf(scenario) {
  const [{ iq, shape }] = await simulate(scenario)
  const list = (length, make) => Array.from({ length }, (_, i) => make(i))
  const [frames, channels, pulses, samples] = shape
  return list(frames, (f) =>
    list(channels, (c) =>
      list(pulses, (p) => {
        const start = 2 * samples * ((f * channels + c) * pulses + p)
        return list(samples, (n) => [iq[start + 2 * n], iq[start + 2 * n + 1]])
      }),
    ),
  )
}

export const power = ([re, im]) => re * re + im * im

/** The mean power of each sample of a window, over all frames, channels and pulses. */
export function profileOf(cube) {
  const windows = cube.flat(2)
  return windows[0].map((_, n) => mean(windows.map((window) => power(window[n]))))
}

/** Σ a·conj(b)/√(Σ|a|²·Σ|b|²) over pairs of windows, as { size, cycles }. Each sample counts alike, whatever its mean power. */
export function correlation(pairs, [first, end]) {
  let [re, im, count] = [0, 0, 0]
  for (let n = first; n < end; n++) {
    const scale = Math.sqrt(mean(pairs.map(([a]) => power(a[n]))) * mean(pairs.map(([, b]) => power(b[n]))))
    for (const [a, b] of pairs) {
      re += (a[n][0] * b[n][0] + a[n][1] * b[n][1]) / scale
      im += (a[n][1] * b[n][0] - a[n][0] * b[n][1]) / scale
      count++
    }
  }
  return { size: Math.hypot(re, im) / count, cycles: Math.atan2(im, re) / (2 * Math.PI) }
}

/** Each window with the one `lag` pulses before it, on channel 0. */
export const lagged = (cube, lag) =>
  cube.flatMap(([pulses]) => pulses.slice(lag).map((window, m) => [window, pulses[m]]))

/** The power that a canceller with these weights lets through, for each unit that it would let through of noise. */
export function residueOf(cube, weights, [first, end]) {
  const shares = []
  for (let n = first; n < end; n++) {
    const [before, after] = [[], []]
    for (const [pulses] of cube) {
      for (let m = 0; m + weights.length <= pulses.length; m++) {
        before.push(power(pulses[m][n]))
        after.push(
          power([0, 1].map((part) => weights.reduce((sum, weight, k) => sum + weight * pulses[m + k][n][part], 0))),
        )
      }
    }
    shares.push(mean(after) / mean(before))
  }
  return mean(shares) / weights.reduce((sum, weight) => sum + weight ** 2, 0)
}
