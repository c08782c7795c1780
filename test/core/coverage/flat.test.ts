import { expect, it } from 'vitest'
import { cover } from '../../support/coverage'
import { bistatic, budgetFor, idealSnrDb, WINDOW_LOSS_DB } from '../../support/processing'
import { monostatic, target } from '../../support/scenarios'

const LEVEL = { type: 'horizontal', centre: [4000, 0, 500], size: [24_000, 16_000] }

it("a bistatic pair's SNR is level on Cassini's ovals", () => {
  for (const [x, y, snrDb] of cover(bistatic({ gainDbi: 30 }), { slice: LEVEL, rcsDbsm: 5 }).points) {
    const legs = { out: Math.hypot(x, y, 500), back: Math.hypot(x - 8000, y, 500) }
    expect(snrDb).toBeCloseTo(idealSnrDb({ ...legs, rcsDbsm: 5, gainDbi: 30, pulses: 16 }) - WINDOW_LOSS_DB, 1)
  }
})

it('a reflecting ground makes lobes of 16·sin⁴, and nothing is given under it', () => {
  const input = monostatic({ environment: { ground: { reflectionCoefficient: [-1, 0] } } })
  input.platforms[0].position = [0, 0, 5]
  const slice = { type: 'vertical', start: [0, 9000, -10], azimuth: 90, size: [2000, 80] }
  for (const [along, z, snrDb] of cover(input, { slice }).points) {
    const range = 9000 + along
    const free = idealSnrDb({ out: range, pulses: 4 }) - WINDOW_LOSS_DB
    const lobe = 16 * Math.sin((2 * Math.PI * 5 * z) / range / 0.0299792458) ** 4
    if (z < 0) expect(snrDb).toBeNaN()
    else expect(10 ** ((snrDb - free) / 10)).toBeCloseTo(lobe, 1)
  }
})

it('agrees with the budget where the routes by the ground are resolved', () => {
  const input = monostatic({
    radar: { pulses: 16, noise: true, antenna: { gainDbi: 20 } },
    environment: { ground: { reflectionCoefficient: [-0.8, 0] } },
    targets: [target('a', [1000, 0, 500])],
  })
  input.platforms[0].position = [0, 0, 100]
  const slice = { type: 'horizontal', centre: [1000, 0, 500], size: [3, 3] }
  expect(cover(input, { slice, width: 3, height: 3 }).values[4]).toBeCloseTo(budgetFor(input, 'a').predicted.snrDb, 1)
})

it('probability is a half and nine tenths at the SNRs that it names', () => {
  const input = monostatic({ radar: { pulses: 16, antenna: { gainDbi: 25 } } })
  const [snr, probability] = ['snr', 'probability'].map((quantity) =>
    cover(input, { slice: LEVEL, quantity, fluctuation: 'swerling1' }),
  )
  // Swerling 1 with known noise needs ln(pfa)/ln(pd) − 1, and the CFAR adds under a decibel.
  expect(snr.snrForNinetyDb - 10 * Math.log10(Math.log(1e-6) / Math.log(0.9) - 1)).toSatisfy(
    (loss) => loss > 0 && loss < 1,
  )
  for (const [level, at] of [
    [0.5, snr.snrForHalfDb],
    [0.9, snr.snrForNinetyDb],
  ]) {
    const clear = (_, i) => Math.abs(snr.values[i] - at) > 0.02
    expect([...probability.values].map((value) => value > level).filter(clear)).toEqual(
      [...snr.values].map((value) => value > at).filter(clear),
    )
  }
})

it('follows a scan over its sector, or stands at one instant', () => {
  const input = monostatic({
    radar: { antenna: { type: 'gaussian', beamwidth: [10, 90], gainDbi: 30 }, scan: { rate: 10, sector: [0, 90] } },
  })
  const slice = { type: 'horizontal', centre: [0, 0, 0], size: [20_000, 20_000] }
  const peak = idealSnrDb({ out: Math.hypot(5000, 5000), gainDbi: 30, pulses: 4 }) - WINDOW_LOSS_DB
  const corners = (view) =>
    [...cover(input, { slice, width: 2, height: 2, ...view }).values].map((snrDb) => Math.abs(snrDb - peak) < 0.05)
  expect(corners({})).toEqual([false, false, false, true])
  expect(corners({ overScan: false })).toEqual([false, false, false, false])
  expect(corners({ overScan: false, time: 4.5 })).toEqual([false, false, false, true])
})

it('a tilted beam on a pedestal covers every bearing alike, and on its own axis does not', () => {
  const range = Math.hypot(5000, 5000)
  const height = range * Math.tan((8 * Math.PI) / 180)
  const slice = { type: 'horizontal', centre: [0, 0, height], size: [20_000, 20_000] }
  const corners = (axis) => {
    const antenna = { type: 'gaussian', beamwidth: [2, 10], gainDbi: 30 }
    const radar = { antenna, mountingAngles: [45, -8, 0], scan: { rate: 10, axis } }
    return [...cover(monostatic({ radar }), { slice, width: 2, height: 2 }).values]
  }
  const peak = idealSnrDb({ out: Math.hypot(range, height), gainDbi: 30, pulses: 4 }) - WINDOW_LOSS_DB
  for (const snrDb of corners('platform')) expect(snrDb).toBeCloseTo(peak, 1)
  // Behind, the beam is 16° below the point: 12·(16/10)² dB each way.
  expect(corners('mount')[0]).toBeCloseTo(peak - 2 * 10 * Math.log10(2) * 4 * 1.6 ** 2, 1)
})

it('can count the receive window', () => {
  const input = monostatic({ radar: { window: { start: 4e-5, duration: 4e-5 } } })
  const [open, gated] = [false, true].map((isGated) => cover(input, { slice: LEVEL, gated: isGated }).points)
  for (const [i, [x, y, snrDb]] of gated.entries()) {
    const range = Math.hypot(x, y, 500)
    if (range < 4400 || range > 12_100) expect(snrDb).toBe(Number.NEGATIVE_INFINITY)
    if (range > 6100 && range < 10_400) expect(snrDb).toBeCloseTo(open[i][2], 4)
  }
})

it("aimed beams give Cassini's ovals at their peak gains, wherever they are mounted and steered", () => {
  const input = bistatic({ receiver: { mountingAngles: [70, 20, 90] } })
  const [tx, rx] = input.platforms.flatMap(({ sensors = [] }) => sensors)
  tx.antenna = { gainDbi: 24, array: { columns: 4, steer: [30, 10] } }
  rx.antenna = { type: 'gaussian', beamwidth: [2, 2], gainDbi: 24 + 10 * Math.log10(4) }
  for (const [x, y, snrDb] of cover(input, { slice: LEVEL, aimed: true }).points) {
    const legs = { out: Math.hypot(x, y, 500), back: Math.hypot(x - 8000, y, 500) }
    expect(snrDb).toBeCloseTo(idealSnrDb({ ...legs, gainDbi: rx.antenna.gainDbi, pulses: 16 }) - WINDOW_LOSS_DB, 1)
  }
})

it('lobes that are finer than a cell average to 6 times the free-space power, and coarse ones stay', () => {
  const input = monostatic({ environment: { ground: { reflectionCoefficient: [-1, 0] } } })
  input.platforms[0].position = [0, 0, 5]
  const free = idealSnrDb({ out: 10_000, pulses: 4 }) - WINDOW_LOSS_DB
  // The lobes are 30 m apart.
  const [coarse, fine] = [4, 240].map((height) => {
    const slice = { type: 'vertical', start: [9999, 0, 0], azimuth: 0, size: [2, 120] }
    return cover(input, { slice, width: 2, height, averaged: true })
  })
  for (const snrDb of coarse.values) expect(snrDb - free).toBeCloseTo(10 * Math.log10(6), 1)
  expect(Math.max(...fine.values) - free).toBeCloseTo(10 * Math.log10(16), 1)
  expect([coarse.averagedShare, fine.averagedShare]).toEqual([1, 0])
})
