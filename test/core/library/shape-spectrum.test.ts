import { expect, it } from 'vitest'
import { shapeSpectrum } from '../../../core'
import { abs, cis, db, errorDb, expectWithin, sample, signalOf, spectrumAt, steps, twisterDoubles } from './tools'

const draws = twisterDoubles(1, 100)
const noiseOf = (length, size = () => 1) => signalOf(length, (n) => cis(draws[n], size(n)))
const binsOf = (length) => steps(0, 1, length - 1)
const magnitudesOf = (signal) => binsOf(signal.re.length).map((n) => abs(sample(signal, n)))
const spectrumOf = (signal) => binsOf(signal.re.length).map((k) => abs(spectrumAt(signal, k / signal.re.length)))
const rms = (values) => Math.hypot(...values) / Math.sqrt(values.length)
const slopeOf = (length) => binsOf(length).map((k) => (-12 * k) / length)

it.each([3, 16, 45, 97])('keeps the magnitude of %i samples, and reports the error of a plain DFT', (length) => {
  const initial = noiseOf(length, (n) => 1 + n / length)
  const result = shapeSpectrum(slopeOf(length), initial, { maxIterations: 40 })
  expectWithin(magnitudesOf(result.waveform), magnitudesOf(initial), 1e-12)
  expect(result.initialWaveform).toEqual(initial)
  const desired = slopeOf(length).map((level) => result.scaling * 10 ** (level / 20))
  const errorOf = (signal) => rms(spectrumOf(signal).map((size, k) => size - desired[k]))
  expectWithin([rms(desired), result.rmse], [rms(spectrumOf(initial)), errorOf(result.waveform)], 1e-10)
  expect(result.rmse).toBeLessThan(errorOf(initial))
})

it('imposes a given magnitude, zeros included', () => {
  const magnitude = binsOf(32).map((n) => Math.sin((Math.PI * n) / 32))
  expectWithin(magnitudesOf(shapeSpectrum(slopeOf(32), noiseOf(32), { magnitude }).waveform), magnitude, 1e-12)
  expectWithin(magnitudesOf(shapeSpectrum(slopeOf(4), noiseOf(4), { magnitude: 2 }).waveform), [2, 2, 2, 2], 1e-12)
})

it.each([
  [8, 5],
  [9, 5],
])('puts a centred spectrum of %i bins with its only line at index %i one bin above 0 Hz', (length, line) => {
  const desired = binsOf(length).map((k) => (k === line ? 0 : Number.NEGATIVE_INFINITY))
  const { waveform } = shapeSpectrum(desired, noiseOf(length), { range: 'centered' })
  expectWithin(
    spectrumOf(waveform),
    binsOf(length).map((k) => (k === 1 ? length : 0)),
    1e-9,
  )
})

it('does not depend on the level of the desired spectrum', () => {
  const [low, high] = [0, 60].map((offset) =>
    shapeSpectrum(
      slopeOf(20).map((level) => level + offset),
      noiseOf(20),
      { maxIterations: 5 },
    ),
  )
  expect(errorDb(high.waveform, low.waveform)).toBeLessThan(-200)
  expectWithin(low.scaling / high.scaling, 1000, 1e-9)
})

it('keeps within bounds that ask for a notch', () => {
  const inNotch = (k) => k >= 20 && k < 26
  const bounds = {
    lower: binsOf(100).map((k) => (inNotch(k) ? -200 : -3)),
    upper: binsOf(100).map((k) => (inNotch(k) ? -30 : 3)),
  }
  const result = shapeSpectrum(bounds, noiseOf(100), { rmseThreshold: 1e-4, maxIterations: 5000 })
  expect(result.stoppedBy).toBe('threshold')
  for (const [k, size] of spectrumOf(result.waveform).entries()) {
    expect(db(size / result.scaling)).toBeGreaterThan(bounds.lower[k] - 0.05)
    expect(db(size / result.scaling)).toBeLessThan(bounds.upper[k] + 0.05)
  }
})

it('stops at the first pass that meets the threshold, or after the most passes', () => {
  const run = (options) => shapeSpectrum(slopeOf(64), noiseOf(64), options)
  const met = run({ rmseThreshold: 0.5 })
  expect(met).toMatchObject({ stoppedBy: 'threshold', rmseThreshold: 0.5 })
  expect(met.rmse).toBeLessThanOrEqual(0.5)
  const short = run({ rmseThreshold: 0.5, maxIterations: met.iterations - 1 })
  expect(short).toMatchObject({ stoppedBy: 'iterations', iterations: met.iterations - 1 })
  expect(short.rmse).toBeGreaterThan(0.5)
})

it.each([
  ['above a floor', -3],
  ['with no floor', Number.NEGATIVE_INFINITY],
])('takes an infinite upper bound as none, %s', (_, floor) => {
  const inNotch = (k) => k >= 20 && k < 26
  const lower = binsOf(100).map((k) => (inNotch(k) ? Number.NEGATIVE_INFINITY : floor))
  const upper = binsOf(100).map((k) => (inNotch(k) ? -40 : Number.POSITIVE_INFINITY))
  const { waveform, scaling, stoppedBy } = shapeSpectrum({ lower, upper }, noiseOf(100), { rmseThreshold: 1e-4 })
  expect(stoppedBy).toBe('threshold')
  // 94 bins at 0 dB, and 6 midway up to −40 dB, hold the energy of 100 unit samples.
  expectWithin(scaling, 100 / Math.sqrt(94 + 6 * 0.005 ** 2), 1e-12)
  const levels = spectrumOf(waveform).map((size) => db(size / scaling))
  expect(levels.filter((level, k) => level < lower[k] - 0.1 || level > upper[k] + 0.1)).toEqual([])
  expect(Math.max(...levels)).toBeGreaterThan(3)
})

it('takes one level for a whole bound, and leaves alone a waveform with no bounds', () => {
  const bounds = { lower: Number.NEGATIVE_INFINITY, upper: Number.POSITIVE_INFINITY }
  const { waveform, rmse, iterations } = shapeSpectrum(bounds, noiseOf(20))
  expect([rmse, iterations]).toEqual([0, 1])
  expect(errorDb(waveform, noiseOf(20))).toBeLessThan(-250)
  expect(shapeSpectrum(bounds, [0, 0, 0]).rmse).toBe(0)
})
