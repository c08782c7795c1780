// The detector in clutter, and the canceller's notch.
import { describe, expect, it } from 'vitest'
import { withArena } from '../../../core/kernels/arena'
import { processingSchema } from '../../../core/processing/settings'
import { MappedFrame } from '../../../core/scoring/frame-analysis'
import { EXAMPLES } from '../../../resources/examples'
import { amongHills, atSea, lookDown } from '../../support/clutter-scenes'
import { budgetFor, detectionsOf, rendered, viewsOf } from '../../support/processing'
import { monostatic, target } from '../../support/scenarios'

const DEGREE = Math.PI / 180
const FAST = target('fast', [34_641, 20_000, 4000], [-150, -80, 0], 5)
const GAUSSIAN = { antenna: { type: 'gaussian', beamwidth: [4, 10] } }
const ON_CLUTTER = { canceller: 'three-pulse', notch: 'clutter' }
const found = (source, processing) => viewsOf(source, { detections: true }, processing)

describe('looking down', () => {
  const source = rendered(lookDown({ targets: [FAST] }))
  const onRidge = (detections) => detections.filter(({ dopplerShift }) => Math.abs(dopplerShift - 1494) < 150)

  it.each(['os', 'ca', 'go'])('%s finds a fast target once, and nothing on the ridge', (cfar) => {
    const { detections } = found(source, { cfar })
    expect(detections.filter(({ target }) => target)).toMatchObject([{ target: 'fast' }])
    expect(onRidge(detections)).toEqual([])
  })

  it('training across Doppler takes the ridge for targets', () => {
    expect(onRidge(found(source, { training: 'range-doppler' }).detections).length).toBeGreaterThan(20)
  })

  it('the noise is measured outside the clutter', () => {
    const input = lookDown({ waveform: { sampleRate: 5e6, bandwidth: 2.5e6 } })
    const [cluttered, clean] = [input, { ...input, environment: {} }].map((each) => found(rendered(each)).noise)
    expect(cluttered.source).toBe('measured')
    expect(Math.abs(cluttered.powerDbw - clean.powerDbw)).toBeLessThan(0.3)
  })
})

const rayleigh = [1, 2].map((seed) =>
  rendered(lookDown({ radar: { ...GAUSSIAN, pulses: 16 }, waveform: { sampleRate: 20e6, bandwidth: 10e6 }, seed })),
)

it.each(['os', 'ca', 'go'])('in Rayleigh clutter, %s crosses near its rate', (cfar) => {
  const pfa = 3e-3
  let [crossings, cells] = [0, 0]
  for (const source of rayleigh) {
    withArena((arena) => {
      const { map, chain } = new MappedFrame(arena, source, processingSchema.parse({ cfar, pfa }))
      // The three bins of the main lobe.
      const middle = chain.doppler.nearestBin(1494 / 5000)
      for (const cell of chain.shape.usableCells) {
        for (let bin = middle - 1; bin <= middle + 1; bin++, cells++)
          crossings += +map.cfarAt(cell, bin).crosses(map.powers, cell, bin, map.noise)
      }
    })
  }
  expect(crossings / (cells * pfa)).toBeGreaterThan(0.5)
  expect(crossings / (cells * pfa)).toBeLessThan(2)
})

it.each([1, 3, 5])('in sea state %i, a ship is found once and the waves seldom', (seaState) => {
  const input = atSea({ sea: { seaState }, targets: [target('ship', [3000, 0, 10], [-5, 0, 0], 30)] })
  const detections = detectionsOf(input)
  expect(detections.filter(({ target }) => target)).toMatchObject([{ target: 'ship' }])
  expect(detections.length).toBeLessThan(4)
})

it.each(['two-pulse', 'three-pulse'])(
  'a %s canceller clears the hills of a turning radar, and leaves an aircraft',
  (canceller) => {
    const source = rendered(amongHills({ targets: [target('plane', [9000, 0, 1000], [-35, 0, 0], 10)] }))
    expect(found(source).detections.filter(({ target }) => !target).length).toBeGreaterThan(0)
    expect(found(source, { canceller }).detections).toMatchObject([{ target: 'plane' }])
  },
)

it("land in the notch is not given the Doppler shift of an aircraft's range sidelobes", () => {
  for (const seed of [1, 6, 20, 23]) {
    const hills = amongHills({ targets: [target('plane', [9000 + 37 * seed, 0, 1000], [-35, 0, 0], 10)] })
    expect(detectionsOf({ ...hills, seed }, { canceller: 'three-pulse' })).toMatchObject([{ target: 'plane' }])
  }
})

it('what is left of still land in the notch is never reported as a mover', () => {
  const { platforms, ...hills } = EXAMPLES.canceller
  const alarms = Array.from({ length: 40 }, (_, frame) =>
    found(rendered({ ...hills, platforms: platforms.slice(0, 1) }, { frame }), { canceller: 'three-pulse' }),
  ).flatMap(({ detections }) => detections)
  // A Doppler bin is 164 Hz. Noise alone makes 0.3 detections in these frames.
  expect(alarms.filter(({ dopplerShift }) => Math.abs(dopplerShift) > 164).length).toBeLessThanOrEqual(2)
})

it('an array finds a target off the ridge, in a cell where the ground in another beam is stronger', () => {
  const radar = {
    pulses: 32,
    mountingAngles: [90, 8, 0],
    antenna: { type: 'gaussian', beamwidth: [30, 30] },
    receiveAntenna: { type: 'gaussian', beamwidth: [90, 30], array: { columns: 12 } },
  }
  const source = rendered(lookDown({ radar, targets: [target('a', [0, 20_000, 4000], [0, -120, 0], 15)] }))
  const { detections, budget } = viewsOf(source, { detections: true, budget: { target: 'a' } })
  expect(detections).toMatchObject([{ target: 'a', angleOfArrival: [expect.closeTo(0, -0.5), 0] }])
  expect(budget.measured.cellSnrDb).toBeGreaterThan(budget.thresholdDb)
})

it('a hundred still targets are no clutter', () => {
  const targets = Array.from({ length: 100 }, (_, i) => target(`t${i}`, [5000 + 200 * i, 0, 0], [0, 0, 0], 10))
  const source = rendered(monostatic({ radar: { pulses: 16, noise: true, antenna: { gainDbi: 35 } }, targets }))
  expect(found(source).detections).toEqual(found(source, { training: 'range-doppler' }).detections)
})

describe('the notch', () => {
  /** Hz: 2·v·cos(azimuth)·cos(depression)/λ */
  const groundShift = (speed) => (2 * speed * Math.cos(30 * DEGREE) * Math.cos(6 * DEGREE) * 1.3e9) / 299_792_458

  it.each([
    ['in the main lobe', {}],
    [
      'beside a far stronger target',
      { targets: [{ ...FAST, target: { signature: { type: 'constant', rcsDbsm: 70 } } }] },
    ],
    ['with an array', { radar: { ...GAUSSIAN, receiveAntenna: { array: { columns: 4 } }, pulses: 32 } }],
  ])('finds the ground %s, to a third of a bin', (_, parts) => {
    const { notch } = found(rendered(lookDown({ radar: GAUSSIAN, ...parts })), ON_CLUTTER).info
    expect(notch.by).toBe('clutter')
    expect(Math.abs(notch.dopplerShift - groundShift(200))).toBeLessThan(5000 / 64 / 3)
  })

  it('takes 30 dB more off the main lobe than one at 0 Hz', () => {
    const source = rendered(lookDown({ radar: GAUSSIAN }))
    const [moved, still] = [ON_CLUTTER, { canceller: 'three-pulse' }].map((processing) =>
      viewsOf(source, { rangeDoppler: { notched: true } }, processing).rangeDoppler.values.reduce((a, b) =>
        Math.max(a, b),
      ),
    )
    expect(still - moved).toBeGreaterThan(30)
  })

  it('stays at 0 Hz where there is only a target', () => {
    const { info, detections } = found(rendered(monostatic({ radar: { pulses: 32 } })), ON_CLUTTER)
    expect(info.notch).toEqual({ dopplerShift: 0, by: 'none' })
    expect(detections).toHaveLength(1)
  })

  it.each([[[1]], [[4, 5]]])('at f₀ treats a shift f as one at 0 Hz treats f − f₀, with a stagger of %j', (stagger) => {
    // Three bins of 32, so that both echoes straddle alike.
    const notch = (3 * 5000) / 32
    const scene = (shift) =>
      monostatic({
        radar: { pulses: 32, noise: true, antenna: { gainDbi: 50 } },
        waveform: { stagger },
        targets: [target('a', [10_000, 0, 0], [(-shift * 299_792_458) / 20e9, 0, 0])],
      })
    const moved = budgetFor(scene(notch + 120), 'a', { canceller: 'three-pulse', notch })
    const still = budgetFor(scene(120), 'a', { canceller: 'three-pulse' })
    const [term, usual] = [moved, still].map(({ terms }) => terms.find(({ id }) => id === 'canceller'))
    expect(term.db).toBeCloseTo(usual.db, 1)
    expect(term.detail).toContain('notch at 468.8 Hz')
    expect(Math.abs(moved.measured.cellSnrDb - moved.predicted.cellSnrDb)).toBeLessThan(0.5)
    expect(Math.abs(moved.measured.cellSnrDb - still.measured.cellSnrDb)).toBeLessThan(0.5)
    expect(detectionsOf(scene(notch), { canceller: 'three-pulse', notch })).toEqual([])
  })

  it('needs a canceller', () => {
    expect(() => processingSchema.parse({ notch: 'clutter' })).toThrow('found a notch and no canceller')
  })
})
