// Each file's description gives what once came out, and what is right.
import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { detect, simulate } from '../../../core'
import { addMeasures, measureFrame } from '../../../core/sweep/measure'
import { rendered, viewsOf } from '../../support/processing'
import { crowd } from '../../support/scenarios'

const C = 299_792_458
const fault = (name) => JSON.parse(readFileSync(new URL(`../../fixtures/faults/${name}.json`, import.meta.url), 'utf8'))
/** So low a false-alarm rate that noise adds none. */
const found = (input, options) => detect(input, { pfa: 1e-9, ...options })
const near = (value, within) => ({ asymmetricMatch: (actual) => Math.abs(actual - value) <= within })

function measures(input, frames = input.timing.frames) {
  const each = Array.from({ length: frames }, (_, frame) => {
    const source = rendered(input, { frame })
    return measureFrame(source.link, viewsOf(source, { detections: true, budget: { target: 't' } }))
  })
  return addMeasures(each)
}

it.each([0, 1, 2, 3, 4, 5])('an accelerating target is one detection, and its own, with seed %i', async (seed) => {
  const detections = await found({ ...fault('accelerating-target-called-false-alarm'), seed })
  expect(detections).toMatchObject([{ target: 't', range: near(5000, 40) }])
})

it("a code's Doppler sidelobes are one detection", async () => {
  expect(await found(fault('barker-doppler-ghost'))).toMatchObject([{ target: 't', snrDb: near(25, 2) }])
})

it.each([0, 10, 20, 50])('a target of %i dBsm that walks 34 cells is one detection', async (rcsDbsm) => {
  const input = fault('range-walk-ghosts')
  input.platforms[1].target.signature.rcsDbsm = rcsDbsm
  for (const cfar of ['os', 'ca']) {
    expect(await found(input, { cfar })).toMatchObject([
      { target: 't', range: near(4974.4, 4), snrDb: near(29.8 + rcsDbsm, 1) },
    ])
  }
})

it('a target at 30 m is reported there in every frame', async () => {
  const detections = await found(fault('near-target-at-far-range'))
  expect(detections).toMatchObject(Array(20).fill({ target: 't', range: near(30, 1.5), delay: near(60 / C, 1e-8) }))
})

it.each([8, 16])('behind a canceller, the Doppler shift of %i pulses does not stick to a bin', async (pulses) => {
  const input = fault('mti-doppler-sticks-to-bin')
  input.platforms[0].sensors[0].pulses = pulses
  input.platforms[1].target.signature.rcsDbsm = 50
  for (const speed of [2, 5, 5.5, 6, 6.5, 9.5, 10.5, 30, -6]) {
    input.platforms[1].velocity = [-speed, 0, 0]
    const dopplerShift = near((2 * speed * 10e9) / C, 2)
    expect(await found(input, { canceller: 'three-pulse' })).toMatchObject([{ target: 't', dopplerShift }])
  }
})

describe('the ideal canceller leaves an echo 102 dB under the direct path as it would be with none', () => {
  it.each([0, 60])('among %i others', async (others) => {
    const input = fault('cancelled-direct-path-hides-echo')
    // A crowd is made by another method than a lone path is. These are too faint to show.
    input.platforms.push(
      ...crowd(others).map((each) => ({ ...each, target: { signature: { type: 'constant', rcsDbsm: -90 } } })),
    )
    expect(await found(input)).toMatchObject([{ target: 't', snrDb: near(32.4, 0.5) }])
  })
})

it('a faint Swerling 2 target far away hides nothing', async () => {
  const detections = await detect(fault('unrelated-swerling2-hides-target'))
  expect(detections.filter(({ target }) => target)).toMatchObject([
    { target: 'big' },
    { target: 'small', snrDb: near(21, 1.5) },
  ])
})

it('of two grating lobes, the steered one is reported', async () => {
  const [{ angleOfArrival }] = await found(fault('grating-lobe-angle'))
  expect(angleOfArrival).toEqual([near(40, 0.1), 0])
})

it.each([50, -20, 70])('a wave from %i° that squints across a wide array is one target', async (azimuth) => {
  const input = fault('wideband-array')
  input.platforms[1].position = [Math.cos, Math.sin, () => 0].map((part) => 1000 * part((azimuth * Math.PI) / 180))
  input.platforms[0].sensors[0].window = { start: 6.5e-6, duration: 0.9e-6 }
  input.environment.subbands = 16
  expect(await found(input)).toMatchObject([{ target: 't', angleOfArrival: [near(azimuth, 0.3), 0] }])
})

it("a curve's range error leaves out the chirp's coupling, and nears its bound", () => {
  const { rangeError, rangeBound, detections } = measures(fault('curve-range-error-is-coupling'))
  expect(detections).toBe(20)
  // The windows cost a factor of about 1.5, and 20 frames know a deviation to a sixth.
  expect(Math.sqrt(rangeError / rangeBound)).toEqual(near(1.5, 0.8))
})

it('Swerling 2 gains nothing from a coherent sum: 10.0 dB in a cell at −12 dBsm, and seldom found at −18', () => {
  const input = fault('swerling-no-phase')
  const weak = measures(input)
  // A bin's power is exponential about 1 + 2.5. Over a threshold of 13.8 to 15.5, 11 to 16 independent bins give 0.12 to 0.27.
  const predicted = weak.probability / 400
  expect(predicted).toEqual(near(0.195, 0.075))
  expect(weak.detections / 400).toEqual(near(predicted, 3 * Math.sqrt((predicted * (1 - predicted)) / 400)))
  input.platforms[1].target.signature.rcsDbsm = -12
  const { snr, budgetSnr, recorded } = measures(input, 150)
  expect(10 * Math.log10(budgetSnr / recorded)).toEqual(near(10, 0.3))
  expect(10 * Math.log10(snr / recorded)).toEqual(near(10, 0.5))
})

it('receivers in one place record the same fluctuating echo', async () => {
  const [radar, beside] = await simulate(fault('swerling-colocated-receivers'))
  expect(Buffer.compare(Buffer.from(beside.iq.buffer), Buffer.from(radar.iq.buffer))).toBe(0)
})
