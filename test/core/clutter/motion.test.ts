// The clutter's Doppler spectrum and its statistics.
import { describe, expect, test } from 'vitest'
import { compressPulses, generatePulse } from '../../../core'
import { strip } from '../earth/scenes'
import { C, cluttered, correlation, cubeOf, DEGREE, dB, gaussian, lagged, mean, power, residueOf } from './scenes'

const WAVELENGTH = C / 10e9
const LAND = { land: { gammaDb: -15 } }
const RAINING = { atmosphere: { rainRate: 4, rainTop: 5000 } }

test("four pulses on a spread of 2 m/s improve by mtifactor's 55.3986 dB", async () => {
  const radar = {
    frequency: 300e6,
    pulses: 8,
    antenna: gaussian(10, 10),
    mountingAngles: [0, -10, 0],
    window: { duration: 100e-6 },
  }
  const scene = cluttered(
    { rain: { spread: 2 } },
    { radar, waveform: { prf: 200 }, environment: RAINING, timing: { frames: 100 } },
  )
  expect(Math.abs(-dB(residueOf(await cubeOf(scene), [1, -3, 3, -1], [10, 100])) - 55.3986)).toBeLessThan(0.25)
})

test('rain has the radial part of its velocity as its mean, and its spread', async () => {
  const radar = { pulses: 16, antenna: gaussian(2, 2), mountingAngles: [60, -20, 0], window: { duration: 80e-6 } }
  const cube = await cubeOf(
    cluttered(
      { rain: { velocity: [-10, 0, -5], spread: 1.5 } },
      { radar, environment: RAINING, timing: { frames: 20 } },
    ),
  )
  const closing = 10 * Math.cos(60 * DEGREE) * Math.cos(20 * DEGREE) + 5 * Math.sin(20 * DEGREE)
  const { size, cycles } = correlation(lagged(cube, 2), [10, 80])
  expect((cycles * 1000 * WAVELENGTH) / 2).toBeCloseTo(closing, 1)
  expect((Math.sqrt(-2 * Math.log(size)) * WAVELENGTH) / (4 * Math.PI * 1e-3)).toBeCloseTo(1.5, 1)
})

test('the sea drifts with the wind, and spreads by a tenth of it', async () => {
  const radar = { pulses: 16, antenna: gaussian(2, 20, { polarization: 'H' }), window: { duration: 120e-6 } }
  const cube = await cubeOf(
    cluttered({ sea: { seaState: 4, windDirection: 180, shape: 1e5 } }, { radar, timing: { frames: 20 } }),
  )
  // The wind of state 4 is 9.24 m/s.
  const { size, cycles } = correlation(lagged(cube, 4), [20, 120])
  expect((cycles * 500 * WAVELENGTH) / 2).toBeCloseTo(0.25 + 0.2 * 9.24, 1)
  expect((Math.sqrt(-2 * Math.log(size)) * WAVELENGTH) / (4 * Math.PI * 2e-3)).toBeCloseTo(0.924, 1)
})

test("leaves in a wind of 22 mph follow Billingsley's spectrum", async () => {
  const radar = { pulses: 8, antenna: gaussian(4, 20), window: { duration: 250e-6 } }
  const cubes = await Promise.all(
    Array.from({ length: 30 }, (_, seed) =>
      cubeOf(cluttered({ land: { gammaDb: -10, windSpeed: 22 * 0.44704 } }, { radar, seed, timing: { frames: 2 } })),
    ),
  )
  const [r, beta] = [0.251, 5.43]
  const rho = (r + 1 / (1 + ((4 * Math.PI * 0.5e-3) / (WAVELENGTH * beta)) ** 2)) / (r + 1)
  expect(Math.abs(dB(residueOf(cubes.flat(), [1, -1], [20, 250]) / (1 - rho)))).toBeLessThan(0.3)
  // A second later, only the steady part is the same.
  expect(
    correlation(
      cubes.map(([first, second]) => [first[0][0], second[0][0]]),
      [20, 250],
    ).size,
  ).toBeCloseTo(r / (r + 1), 1)
})

describe('a turning radar', () => {
  const radar = { pulses: 8, antenna: gaussian(2, 20), scan: { rate: 90 }, window: { duration: 250e-6 } }

  test('sees the same land in every turn, and other land on another bearing', async () => {
    const terrain = strip((x) => 40 + 30 * Math.sin(x / 700), { west: -9000 })
    const cube = await cubeOf(
      cluttered(
        { land: { gammaDb: -15, shape: 1 } },
        { radar, environment: { terrain }, timing: { frames: 5, frameInterval: 2 } },
      ),
    )
    const difference = (a, b) => {
      const [x, y] = [a, b].map((frame) => cube[frame][0].flatMap((window) => window.slice(3)))
      return dB(mean(x.map(([re, im], n) => power([re - y[n][0], im - y[n][1]]))) / mean(x.map(power)))
    }
    expect(difference(0, 2)).toBeLessThan(-100)
    expect(difference(0, 4)).toBeLessThan(-100)
    expect(difference(0, 1)).toBeGreaterThan(-3)
  })

  // With n pulses in a beamwidth, Barton's limits for a Gaussian beam are n²/1.388 and n⁴/3.853.
  const hits = (2 / 90) * 2000
  test.each([
    ['two', [1, -1], hits ** 2 / 1.388],
    ['three', [1, -2, 1], hits ** 4 / 3.853],
  ])('is limited by its scan, behind a canceller of %s pulses', async (_, weights, limit) => {
    for (const site of [{}, { velocity: [1e-6, 0, 0] }]) {
      const cube = await cubeOf(cluttered(LAND, { site, radar, timing: { frames: 40, frameInterval: 0.1 } }))
      expect(Math.abs(dB(residueOf(cube, weights, [20, 250]) * limit))).toBeLessThan(0.5)
    }
  })
})

test('a side-looking array has its clutter on the ridge, where a step of half an element a pulse cancels it', async () => {
  // At 1 GHz the elements are 0.15 m apart, and the aircraft flies half of that in an interval.
  const [wavelength, prf] = [C / 1e9, 2000]
  const radar = {
    frequency: 1e9,
    pulses: 16,
    fillPulses: 3,
    mountingAngles: [90, 0, 0],
    antenna: gaussian(60, 40),
    receiveAntenna: gaussian(60, 40, { array: { columns: 8 } }),
  }
  const site = { position: [0, 0, 3000], velocity: [(wavelength / 4) * prf, 0, 0] }
  const [channels] = await cubeOf(cluttered(LAND, { site, radar }))
  const shifted = (by) =>
    channels
      .slice(1, -1)
      .flatMap((pulses, c) => pulses.slice(1).map((_, m) => [channels[c + 1 + by][m + 1], pulses[m]]))
  // The mount's y axis points aft, so the next channel is where this one was.
  expect(correlation(shifted(1), [30, 500]).size).toBeGreaterThan(0.995)
  expect(correlation(shifted(-1), [30, 500]).size).toBeLessThan(0.5)
})

describe('spikes', () => {
  /** Compressed powers over their mean at that range. */
  async function levelsOf(clutter, waveform, radar = {}, frames = 150) {
    const scene = cluttered(clutter, {
      site: { position: [0, 0, 200] },
      waveform,
      radar: { antenna: gaussian(2, 30, { polarization: 'H' }), window: { start: 50e-6, duration: 50e-6 }, ...radar },
      timing: { frames, frameInterval: 10 },
    })
    const windows = (await cubeOf(scene)).map(([[window]]) => ({
      re: window.map(([re]) => re),
      im: window.map(([, im]) => im),
    }))
    const pulse = generatePulse({ ...scene.waveforms[0] })
    const rows = compressPulses(windows, pulse).map(({ re, im }) =>
      Array.from(re.subarray(0, 400), (value, n) => value ** 2 + im[n] ** 2),
    )
    // The mean falls smoothly with range, so a line is fitted to its logarithm.
    const halves = [0, 200].map((from) => Math.log(mean(rows.flatMap((row) => row.slice(from, from + 200)))))
    const levels = rows.flatMap((row) => row.map((value, n) => value / Math.exp(((halves[1] - halves[0]) * n) / 200)))
    const average = mean(levels)
    return levels.map((level) => level / average)
  }
  const CHIRP = { type: 'lfm', sampleRate: 10e6, pulseWidth: 6e-6, bandwidth: 5e6 }
  const shapeOf = (levels) => 1 / (mean(levels.map((level) => level ** 2)) / 2 - 1)

  test("after compression, the tail is the K law's for the shape that was given", async () => {
    const levels = await levelsOf({ sea: { seaState: 3, shape: 1.74 } }, CHIRP, {}, 600)
    expect(shapeOf(levels) / 1.74).toBeCloseTo(1, 1)
    // 2(νt)^(ν/2)·K_ν(2√(νt))/Γ(ν), from a second program.
    for (const [times, chance] of [
      [5, 0.0252],
      [10, 0.00316],
    ])
      expect(Math.abs(dB(mean(levels.map((level) => Number(level > times))) / chance))).toBeLessThan(0.5)
  })

  test("with none given, the sea follows Ward's law", async () => {
    // At the window's middle, 10.5 km: a grazing angle of 1.06°, and a cell of 367 m by 30 m.
    const ward = 1.06 ** (2 / 3) * (367 * 30) ** (5 / 8) * 10 ** -2.09
    expect(Math.abs(shapeOf(await levelsOf({ sea: { seaState: 3 } }, CHIRP, {}, 400)) / ward - 1)).toBeLessThan(0.15)
  })

  test("the sea's texture lasts for seconds, while its speckle is new in each frame", async () => {
    const scene = (frameInterval) =>
      cluttered(
        { sea: { seaState: 3, shape: 0.3 } },
        {
          radar: { pulses: 32, antenna: gaussian(2, 30), window: { start: 20e-6, duration: 100e-6 } },
          waveform: { sampleRate: 10e6, pulseWidth: 1e-7, prf: 200 },
          timing: { frames: 2, frameInterval },
        },
      )
    const likeness = async (interval) => {
      const cube = await cubeOf(scene(interval))
      const [a, b] = cube.map(([pulses]) =>
        pulses[0].map((_, n) => Math.log(mean(pulses.map((window) => power(window[n]))) * (200 + n) ** 3.5)),
      )
      const [x, y] = [a, b].map((list) => list.map((value) => value - mean(list)))
      return mean(x.map((value, n) => value * y[n])) / mean(x.map((value) => value ** 2))
    }
    expect(await likeness(0.2)).toBeGreaterThan(0.8)
    expect(await likeness(10)).toBeLessThan(0.3)
  })
})
