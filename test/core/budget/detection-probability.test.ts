import { expect, it } from 'vitest'
import { detectionProbability, requiredSnrDb } from '../../../core'
import { renderFrame } from '../../../core/simulation/render-frame'
import { idealSnrDb, rendered, viewsOf } from '../../support/processing'
import { monostatic, target } from '../../support/scenarios'

const SNRS_DB = [-10, 5, 10, 15, 30]
const T = -Math.log(1e-6)

it('needs the published SNR for 0.9 at 1e-6', () => {
  // The manual of the Python package sdr 0.0.19, min_snr.
  expect(Math.abs(requiredSnrDb(0.9, { pfa: 1e-6 }) - 13.183490056794499)).toBeLessThan(1e-8)
})

it.each([
  ['Swerling 1', { fluctuation: 'swerling1' }, (snr) => Math.exp(-T / (1 + snr))],
  [
    'Swerling 3',
    { fluctuation: 'swerling3' },
    (snr) => (1 + (2 * snr * T) / (2 + snr) ** 2) * Math.exp((-2 * T) / (2 + snr)),
  ],
  [
    'Swerling 1 behind CA CFAR',
    { fluctuation: 'swerling1', cfar: { method: 'ca', trainingCells: 16 } },
    (snr) => (1 + (1e6 ** (1 / 16) - 1) / (1 + snr)) ** -16,
  ],
  [
    'Swerling 1 behind OS CFAR',
    { fluctuation: 'swerling1', cfar: { method: 'os', trainingCells: 4 } },
    (snr) => {
      const factor = (Math.sqrt(1 + 48e6) - 7) / 2 / (1 + snr)
      return 12 / ((4 + factor) * (3 + factor))
    },
  ],
])('%s has its closed form', (_, options, expected) => {
  for (const snrDb of SNRS_DB)
    expect(detectionProbability(snrDb, options) / expected(10 ** (snrDb / 10))).toBeCloseTo(1, 6)
})

it('runs from the false-alarm rate to 1', () => {
  expect(detectionProbability(-200, { pfa: 1e-9 }) * 1e9).toBeCloseTo(1, 6)
  expect(detectionProbability(200)).toBeCloseTo(1, 9)
})

it.each(['none', 'swerling1', 'swerling2', 'swerling3'])(
  'foretells how often a target is detected: %s',
  (fluctuation) => {
    const frames = 200
    const range = (400 * 299_792_458) / 2 / 20e6
    const aircraft = target('a', [range, 0, 0], [0, 0, 0], 15 - idealSnrDb({ out: range, pulses: 16 }))
    aircraft.target.fluctuation = fluctuation
    const radar = { pulses: 16, noise: true, window: { start: 1.5e-5, duration: 2e-5 } }
    const first = rendered(monostatic({ radar, targets: [aircraft], timing: { frames } }))
    const source = (frame) => ({ ...first, frame, iq: renderFrame(first.scenario, first.link, frame) })
    const { detectionProbability: expected } = viewsOf(source(0), { budget: { target: 'a' } }).budget
    const hits = Array.from(
      { length: frames },
      (_, frame) => viewsOf(source(frame), { detections: true }).truth[0].detected,
    )
    // Three deviations of the count; a neighbouring cell adds a little to the chance of the one that is judged.
    const excess = hits.filter(Boolean).length / frames - expected
    expect(Math.abs(excess)).toBeLessThan(3 * Math.sqrt((expected * (1 - expected)) / frames))
  },
)
