// A `shaped` waveform's initial waveform, magnitude and stopping rule.
import { expect, it } from 'vitest'
import { generatePulse, parseScenario, shapeSpectrum } from '../../../core'
import { PulseStudy } from '../../../core/studies/pulse-study'
import { fieldsOf } from '../../../core/sweep/fields'
import { pulseOf } from '../../../core/waveforms/pulse'
import { radarScene } from '../physics/scenes'
import {
  abs,
  cis,
  db,
  errorDb,
  expectWithin,
  plus,
  sample,
  signalOf,
  slice,
  spectrumAt,
  steps,
  times,
  twisterDoubles,
} from './tools'

const point = (megahertz, lowerDb, upperDb) => ({ frequency: megahertz * 1e6, lowerDb, upperDb })
const shaped = {
  type: 'shaped',
  sampleRate: 10e6,
  prf: 25e3,
  pulseWidth: 10e-6,
  spectrum: [point(-3, -90, -15), point(-2, -3, 3), point(2, -3, 3), point(3, -90, -15)],
}
const draws = twisterDoubles(1, 100)
const noise = signalOf(100, (n) => cis(draws[n], 0.5 + n / 200))
const magnitudesOf = (signal) => steps(0, 1, signal.re.length - 1).map((n) => abs(sample(signal, n)))
const parsed = (fields) => parseScenario(radarScene({ waveform: { ...shaped, ...fields } }))
const fitOf = (fields) => new PulseStudy(parsed(fields).waveforms[0]).fit

it('is the fit of `shapeSpectrum` on a padded DFT, where the mask is shallow enough to need no weights', () => {
  // Under a level mask every bin has the weight 0.01, so a pass moves each a hundredth of the way to the mask.
  const spectrum = [point(0, 0, 0)]
  const padded = signalOf(1024, (n) => (n < 100 ? sample(noise, n) : [0, 0]))
  const level = Math.hypot(...magnitudesOf(noise))
  const wantedDb = steps(0, 1, 1023).map((k) => db(0.99 * abs(spectrumAt(noise, k / 1024)) + 0.01 * level))
  const { waveform } = shapeSpectrum(wantedDb, padded, { maxIterations: 1 })
  const pulse = generatePulse({ ...shaped, spectrum, initial: noise, maxIterations: 1 })
  expect(errorDb(pulse, slice(waveform, 0, 100))).toBeLessThan(-200)
  expect(errorDb(pulse, noise)).toBeGreaterThan(-60)
})

it('keeps the magnitude of its initial waveform, unless it is given another', () => {
  expectWithin(magnitudesOf(generatePulse({ ...shaped, initial: noise })), magnitudesOf(noise), 1e-12)
  expectWithin(magnitudesOf(generatePulse({ ...shaped, initial: noise, magnitude: draws })), draws, 1e-12)
  expectWithin(magnitudesOf(generatePulse({ ...shaped, magnitude: 0.5 })), Array(100).fill(0.5), 1e-12)
  expectWithin(magnitudesOf(generatePulse({ ...shaped, initial: draws })), draws, 1e-12)
})

it('stretches a shorter list of magnitudes over the pulse, and still fits the mask', () => {
  const triangle = steps(0, 1, 99).map((n) => 1 - Math.abs(n / 49.5 - 1))
  expectWithin(magnitudesOf(generatePulse({ ...shaped, magnitude: [0, 1, 0] })), triangle, 1e-12)
  expect(fitOf({ magnitude: [0, 1, 0] }).excess.levelDb).toBeLessThan(0.5)
})

it('may start from random phases, and then has no sweep in frequency', () => {
  // The mean turn from sample to sample, in cycles. A sweep over ±0.2 has a mean of ∓0.1 in its two halves.
  const frequencyOf = (pulse, first) => {
    const turns = steps(first, 1, first + 48).map((n) => times(sample(pulse, n + 1), [pulse.re[n], -pulse.im[n]]))
    const [re, im] = plus(...turns)
    return Math.atan2(im, re) / (2 * Math.PI)
  }
  const rise = (pulse) => frequencyOf(pulse, 50) - frequencyOf(pulse, 0)
  expectWithin(rise(generatePulse(shaped)), 0.2, 0.04)
  const pulse = generatePulse({ ...shaped, initial: 'random' })
  expectWithin(rise(pulse), 0, 0.08)
  expectWithin(magnitudesOf(pulse), Array(100).fill(1), 1e-12)
})

it('stops at the threshold or at the limit, and says which', () => {
  const limited = fitOf({ initial: 'random', maxIterations: 20 })
  expect(limited).toMatchObject({ stoppedBy: 'iterations', iterations: 20 })
  const met = { initial: 'random', rmseThreshold: limited.rmse }
  expect(fitOf(met)).toMatchObject({ stoppedBy: 'threshold', iterations: 20 })
  expect(generatePulse({ ...shaped, ...met })).toEqual(
    generatePulse({ ...shaped, initial: 'random', maxIterations: 20 }),
  )
})

it('sends the same pulse when it was stored without a stopping rule', () => {
  const [waveform] = parsed({}).waveforms
  expect(pulseOf({ ...shaped, id: 'old' })).toEqual(pulseOf(waveform))
})

it('gives a pulse that the caller may change', () => {
  generatePulse(shaped).re.fill(7)
  expect(generatePulse(shaped).re).not.toContain(7)
})

it('offers its numbers to a sweep', () => {
  expect(fieldsOf(parsed({ magnitude: [0, 1] }), 'pulse').map(({ name }) => name)).toEqual(
    expect.arrayContaining(['pulse.maxIterations', 'pulse.rmseThreshold', 'pulse.magnitude.1']),
  )
})

it.each([
  [{ initial: slice(noise, 1) }, 'waveform.initial: found 99 samples, wanted 100'],
  [{ initial: { re: draws, im: [0] } }, 'waveform.initial.im: found a list of 1'],
  [{ initial: draws.map(() => 0) }, 'waveform.initial: found no sample but 0'],
  [{ initial: 'noise' }, 'waveform.initial: found "noise", wanted one of "chirp", "random"'],
  [{ magnitude: [0, 0] }, 'waveform.magnitude: found no magnitude but 0'],
  [{ magnitude: [1, -1] }, 'waveform.magnitude[1]: found -1'],
  [{ magnitude: Array(101).fill(1) }, 'waveform.magnitude: found 101 magnitudes, wanted at most 100'],
  [{ maxIterations: 0 }, 'waveform.maxIterations: found 0'],
])('refuses fields that make no pulse (%#)', (fields, message) => {
  expect(() => generatePulse({ ...shaped, ...fields })).toThrow(message)
})
