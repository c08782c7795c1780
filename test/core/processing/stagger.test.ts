import { describe, expect, it } from 'vitest'
import { detect, findEchoes, rangeDopplerMap } from '../../../core'
import { drawsOf } from '../../support/lone-targets'
import { budgetFor, detectionsOf, idealSnrDb, WINDOW_LOSS_DB } from '../../support/processing'
import { CHIRP, monostatic, target } from '../../support/scenarios'

const WAVELENGTH = 299_792_458 / 10e9
const BLIND_SPEED = (WAVELENGTH * 5000) / 2
const STAGGER = [25, 30, 27]
const RADAR = { pulses: 48, noise: true, antenna: { gainDbi: 35 } }

const scene = (speed, { stagger = STAGGER, range = 9000, ...radar } = {}) =>
  monostatic({
    radar: { ...RADAR, ...radar },
    waveform: { stagger },
    targets: [target('a', [range, 0, 0], [-speed, 0, 0])],
  })
const found = (input, processing) => detectionsOf(input, { pfa: 1e-10, ...processing })

it('the map is the DFT at the real pulse times', () => {
  const waveform = { type: 'samples', re: [1], sampleRate: 1e6, prf: 1000, stagger: STAGGER }
  const times = [0, 25, 55, 82, 107, 137, 164, 189, 219, 246].map((sum) => sum / (82 / 3) / 1000)
  const values = times.map((_, m) => [Math.cos(m * m), Math.sin(3 * m)])
  const pulses = values.map(([re, im]) => ({ re: [0, re, 0], im: [0, im, 0] }))
  const { dopplerShift, delay, power } = rangeDopplerMap(pulses, { waveform, dopplerWindow: 'none' })
  for (const [bin, shift] of dopplerShift.entries()) {
    const part = (of) => values.reduce((sum, value, m) => sum + of(value, 2 * Math.PI * shift * times[m]), 0) / 10
    const re = part(([i, q], angle) => i * Math.cos(angle) + q * Math.sin(angle))
    const im = part(([i, q], angle) => q * Math.cos(angle) - i * Math.sin(angle))
    expect(power[bin][delay.indexOf(1e-6)]).toBeCloseTo(re ** 2 + im ** 2, 6)
  }
})

it.each([-35, 3, 20])('an echo at %i m/s, within ±prf/2, keeps its SNR and its shift', (speed) => {
  const [only, ...others] = found(scene(speed))
  expect(others).toEqual([])
  expect(only.dopplerShift).toBeCloseTo((2 * speed) / WAVELENGTH, -0.5)
  expect(only.snrDb).toBeCloseTo(idealSnrDb({ out: 9000, gainDbi: 35, pulses: 48 }) - WINDOW_LOSS_DB, 0)
})

describe.each(['none', 'two-pulse', 'three-pulse'])('with the canceller %s', (canceller) => {
  it.each([1, 2, 1.3, -4.2, 9])(
    'an echo at %f blind speeds is found once, at its folded shift and as its budget says',
    (factor) => {
      const input = scene(factor * BLIND_SPEED)
      const [only, ...others] = found(input, { canceller })
      expect(others).toEqual([])
      expect(Math.abs(only.dopplerShift - 5000 * (factor - Math.round(factor)))).toBeLessThan(15)
      const { predicted, terms, detected } = budgetFor(input, 'a', { canceller })
      expect(detected).toBe(true)
      expect(Math.abs(only.snrDb - predicted.snrDb)).toBeLessThan(0.6)
      expect(terms.reduce((sum, { db }) => sum + db, 0)).toBeCloseTo(predicted.cellSnrDb, 6)
      expect(Math.abs(terms.find(({ id }) => id === 'motion').db)).toBeLessThan(1)
    },
  )
})

it('the canceller is blind at the first blind speed without a stagger, and with one at the mean of its ratios', () => {
  const seen = (speed, stagger) => found(scene(speed, { stagger, pulses: 16 }), { canceller: 'two-pulse' }).length
  expect([seen(BLIND_SPEED, [1]), seen(BLIND_SPEED, [4, 5]), seen(4.5 * BLIND_SPEED, [4, 5]), seen(0, [4, 5])]).toEqual(
    [0, 1, 0, 0],
  )
})

it('a folded echo shows at a range for each interval, and each is labelled as its own', () => {
  const input = scene(10, { range: 45_000, fillPulses: 1, antenna: { gainDbi: 45 } })
  const ranges = STAGGER.map((ratio) => 45_000 - ((ratio / (82 / 3)) * 299_792_458) / 5000 / 2)
  const detections = found(input).sort((a, b) => b.range - a.range)
  expect(detections).toMatchObject(
    ranges.sort((a, b) => b - a).map((range) => ({ target: 'a', range: expect.closeTo(range, -1) })),
  )
})

it('the false-alarm rate holds behind a canceller', () => {
  const input = { ...scene(0, { pulses: 64 }), platforms: [scene(0, { pulses: 64 }).platforms[0]] }
  const { length } = [0, 1, 2, 3, 4, 5].flatMap((seed) =>
    detectionsOf({ ...input, seed }, { pfa: 1e-4, canceller: 'three-pulse' }),
  )
  const ratio = length / (6 * 1e-4 * 64 * 3658)
  expect(ratio).toBeGreaterThan(0.5)
  expect(ratio).toBeLessThan(2)
})

describe('a still echo that folds three times', () => {
  const still = (radar) => scene(0, { stagger: [1], range: 100_000, pulses: 16, antenna: { gainDbi: 60 }, ...radar })
  const canceller = 'two-pulse'

  it('gets through a canceller, unless fill pulses are sent or the first pulses are skipped', () => {
    expect(found(still(), { canceller })).toMatchObject([{ target: 'a' }])
    expect(found(still({ fillPulses: 3 }), { canceller })).toEqual([])
    expect(found(still(), { canceller, skipPulses: 3 })).toEqual([])
    expect(() => found(still(), { canceller, skipPulses: 15 })).toThrow('skipPulses: found 15, wanted at most 13')
  })

  it('loses the first three windows, but for fill pulses or a frame just before', async () => {
    const timing = { frames: 2, frameInterval: 16 / 5000 }
    const [first, second] = await detect({ ...still(), timing }, { dopplerWindow: 'none', pfa: 1e-10 })
    const [filled] = found(still({ fillPulses: 3 }), { dopplerWindow: 'none' })
    expect(second.powerDbw - first.powerDbw).toBeCloseTo(20 * Math.log10(16 / 13), 1)
    expect(filled.powerDbw).toBeCloseTo(second.powerDbw, 1)
  })
})

it("an earlier frame's echo, across a gap, is labelled as its target's", async () => {
  const input = {
    ...scene(0, { stagger: [1], range: 45_000, pulses: 1, antenna: { gainDbi: 55 } }),
    timing: { frames: 2, frameInterval: 250e-6 },
  }
  expect(await detect(input, { pfa: 1e-10 })).toMatchObject([
    { frame: 1, target: 'a', delay: expect.closeTo(90_000 / 299_792_458 - 250e-6, 8) },
  ])
})

it('one pulse in a long window folds nothing', () => {
  const input = scene(0, {
    stagger: [1],
    range: 45_000,
    pulses: 1,
    antenna: { gainDbi: 55 },
    window: { duration: 4e-4 },
  })
  expect(found(input)).toMatchObject([{ target: 'a', delay: expect.closeTo(90_000 / 299_792_458, 8) }])
  expect(budgetFor(input, 'a').rangeFolds).toBe(0)
})

it("the library's processing takes a stagger too", () => {
  const { id, ...waveform } = {
    ...CHIRP,
    type: 'samples',
    re: [1],
    pulseWidth: undefined,
    bandwidth: undefined,
    stagger: [4, 5],
  }
  const pulses = Array.from({ length: 16 }, (_, m) => {
    const angle = (2 * Math.PI * 1234 * (m - (m % 2) / 9)) / 5000
    return { re: [0, 0, Math.cos(angle), 0, 0], im: [0, 0, Math.sin(angle), 0, 0] }
  })
  expect(findEchoes(pulses, { waveform: JSON.parse(JSON.stringify(waveform)) })[0].dopplerShift).toBeCloseTo(1234, 0)
})

it.each([
  [4, 'two-pulse'],
  [5, 'three-pulse'],
  [5, 'two-pulse'],
  [6, 'two-pulse'],
])('%i pulses behind a %s canceller still measure a shift', (pulses, canceller) => {
  for (const speed of [-25, 12, 30]) {
    const [only, ...others] = found(scene(speed, { stagger: [1], pulses, antenna: { gainDbi: 45 } }), { canceller })
    expect(others).toEqual([])
    expect(Math.abs(only.dopplerShift - (2 * speed) / WAVELENGTH)).toBeLessThan(20)
  }
})

it('a window of several intervals gives one detection', () => {
  expect(found(scene(12, { pulses: 16, window: { duration: 8e-4 } }))).toMatchObject([
    { target: 'a', range: expect.closeTo(9000, -1) },
  ])
})

it('a folded echo, which could be at any of its lines, is given the one nearest 0 Hz', () => {
  const shifts = found(scene(1.5, { range: 45_000, fillPulses: 1, antenna: { gainDbi: 45 } })).map(
    (each) => each.dopplerShift,
  )
  expect(shifts).toEqual(Array(3).fill(expect.closeTo(3 / WAVELENGTH, -1)))
})

it.each([0, 1, 2, 3])('a weaker echo %i bins from a line of a stronger one keeps its own shift', (bins) => {
  const shifts = [300, 300 - 5000 / 3 + (bins * 5000) / 48]
  const targets = shifts.map((shift, i) =>
    target(`t${i}`, [9000, 0, 0], [(-shift * WAVELENGTH) / 2, 0, 0], 10 - 10 * i),
  )
  expect(found(monostatic({ radar: RADAR, waveform: { stagger: STAGGER }, targets }))).toMatchObject(
    shifts.map((shift, i) => ({ target: `t${i}`, dopplerShift: expect.closeTo(shift, -1.7) })),
  )
})

it('an echo that walks through many cells is found once, though each of its lines is smeared', () => {
  for (let seed = 0; seed < 30; seed++) {
    const { between, pick } = drawsOf(seed)
    const bandwidth = pick(20e6, 50e6)
    const input = monostatic({
      seed,
      radar: {
        ...RADAR,
        pulses: 128,
        antenna: { gainDbi: between(45, 58) },
        window: { start: 5.5e-5, duration: 2e-5 },
      },
      waveform: { stagger: pick([4, 5], STAGGER, [25, 30, 27, 31]), bandwidth, sampleRate: 1.25 * bandwidth },
      targets: [target('a', [9000, 0, 0], [between(300, 1500) * pick(1, -1), 0, 0])],
    })
    expect(found(input, { canceller: pick('none', 'two-pulse') }), `scene ${seed}`).toMatchObject([{ target: 'a' }])
  }
})

it('a still echo that a stagger splits in range passes the canceller, fill pulses or not', () => {
  const input = scene(0, { range: 45_000, fillPulses: 2, antenna: { gainDbi: 45 } })
  expect(found(input, { canceller: 'two-pulse' }).map(({ target }) => target)).toEqual(['a', 'a', 'a'])
})
