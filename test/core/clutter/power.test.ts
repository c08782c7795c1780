// How strong the clutter is, and where.
import { describe, expect, test } from 'vitest'
import {
  gasLoss,
  parseScenario,
  radarSnrDb,
  rainLoss,
  rainReflectivity,
  seaReflectivity,
  simulate,
  surfaceClutterRcs,
} from '../../../core'
import { linksOf } from '../../../core/scenario/links'
import { receptionOf } from '../../../core/simulation/reception'
import { renderBlock } from '../../../core/simulation/render-block'
import { A, ridge, strip } from '../earth/scenes'
import { C, cluttered, cubeOf, DEGREE, dB, gaussian, mean, profileOf } from './scenes'

const WAVELENGTH = C / 10e9
/** W from an RCS at a range, for 1 W and no gain. */
const echo = (rcs, range, wavelength = WAVELENGTH) => (wavelength ** 2 * rcs) / ((4 * Math.PI) ** 3 * range ** 4)
/** A Gaussian beam, out and back, sums to this share of its beamwidth. */
const BEAM_SHAPE = Math.sqrt(Math.PI / (8 * Math.LN2))
/** Such a radar draws anew in each frame, and hardly moves. */
const creeping = (height) => ({ position: [0, 0, height], velocity: [1e-3, 0, 0] })
const rangeOf = (sample) => (sample * C) / 2e6
/** The mean, over some samples, of the measured power against the expected, in dB. */
const excessDb = (profile, first, end, expected) =>
  dB(mean(profile.slice(first, end).map((found, i) => found / expected(rangeOf(first + i)))))

describe("MathWorks' printed figures", () => {
  test('seareflectivity', () => {
    expect(10 ** (seaReflectivity(30e9, 2, 10, 'H') / 10)).toBeCloseTo(2.1555e-4, 8)
  })

  const cell = { reflectivityDb: 0, range: 1000, beamwidth: [1, 3], grazingAngle: 10, pulseWidth: 10e-6 }

  test('surfclutterrcs, and its clutter-to-noise ratio', () => {
    const rcs = surfaceClutterRcs(cell)
    expect(rcs).toBeCloseTo(5262.7, 1)
    const radar = { frequency: C / 0.01, peakPower: 5000, pulseWidth: 10e-6, gainDbi: 20, range: 1000 }
    expect(radarSnrDb({ ...radar, rcs })).toBeCloseTo(75.2006, 4)
  })

  test('and the I/Q of that radar has that ratio, less the shape of its beam in both planes', async () => {
    const radar = {
      frequency: C / 0.01,
      peakPower: 5000,
      pulses: 64,
      mountingAngles: [0, 10, 0],
      antenna: gaussian(1, 3, { gainDbi: 20 }),
      window: { start: 10e-6, duration: 5e-6 },
    }
    const scene = cluttered(
      { land: { gammaDb: -dB(Math.sin(10 * DEGREE)), windSpeed: 100 } },
      {
        site: { position: [0, 0, 1000 * Math.sin(10 * DEGREE)] },
        radar,
        waveform: { pulseWidth: 10e-6, sampleRate: 4e6, prf: 50 },
        timing: { frames: 40, frameInterval: 2 },
      },
    )
    const found = mean(profileOf(await cubeOf(scene)))
    // The gale makes each pulse a new draw.
    expect(Math.abs(dB(found / ((1.380649e-23 * 290) / 10e-6)) - (75.2006 + 2 * dB(BEAM_SHAPE)))).toBeLessThan(0.35)
  })
})

test.each([
  ['H', [-55.01, -43.27, -37.6, -31.43]],
  ['V', [-55.46, -41.19, -32.46, -25.96]],
])("the sea's reflectivity for %s at 10 GHz and state 3, from a second program", (polarization, values) => {
  expect([0.1, 1, 10, 30].map((angle) => seaReflectivity(10e9, 3, angle, polarization))).toEqual(
    values.map((value) => expect.closeTo(value, 2)),
  )
  expect(seaReflectivity(10e9, 3, 90, polarization)).toBe(seaReflectivity(10e9, 3, 60, polarization))
  expect(() => seaReflectivity(10e9, 3, 0, polarization)).toThrow('grazingAngle')
})

describe("a cell that the pulse limits has 0.7527 of the textbook's area", () => {
  const sineAt = (range, height) => height / range - range / (2 * A)
  const inCell = (reflectivity, height) => (range) => {
    const sine = sineAt(range, height)
    return echo((reflectivity(sine) * BEAM_SHAPE * range * 3 * DEGREE * rangeOf(1)) / Math.sqrt(1 - sine ** 2), range)
  }
  const radar = { antenna: gaussian(3, 180, { polarization: 'H' }), receiveLossDb: 2, window: { duration: 200e-6 } }

  test('of land, through the air and the losses', async () => {
    const environment = { atmosphere: { rainRate: 4 } }
    const scene = cluttered(
      { land: { gammaDb: -15 } },
      { site: creeping(300), radar, environment, timing: { frames: 40 } },
    )
    const lossDb = (range) =>
      2 +
      gasLoss(2 * range, 10e9, { gasModel: 'p676-13' }) +
      rainLoss(2 * range, 10e9, { rainRate: 4, rainModel: 'uniform' })
    const land = inCell((sine) => 10 ** -1.5 * sine, 300)
    expect(
      Math.abs(excessDb(profileOf(await cubeOf(scene)), 20, 200, (range) => land(range) * 10 ** (-lossDb(range) / 10))),
    ).toBeLessThan(0.15)
  })

  test('of steady land, on the mean over seeds', async () => {
    const cubes = await Promise.all(
      [1, 2, 3, 4, 5, 6, 7, 8].map((seed) =>
        cubeOf(cluttered({ land: { gammaDb: -15 } }, { site: { position: [0, 0, 300] }, radar, seed })),
      ),
    )
    expect(
      Math.abs(
        excessDb(
          profileOf(cubes.flat()),
          20,
          200,
          inCell((sine) => 10 ** -1.7 * sine, 300),
        ),
      ),
    ).toBeLessThan(0.35)
  })

  test('of sea', async () => {
    const scene = cluttered(
      { sea: { seaState: 3, shape: 1e5 } },
      { site: { position: [0, 0, 300] }, radar, timing: { frames: 40 } },
    )
    const sea = inCell((sine) => 10 ** (seaReflectivity(10e9, 3, Math.asin(sine) / DEGREE, 'H') / 10 - 0.2), 300)
    expect(Math.abs(excessDb(profileOf(await cubeOf(scene)), 20, 200, sea))).toBeLessThan(0.15)
  })
})

describe('rain', () => {
  test.each([
    [3, [-92.44, -82.8, -73.17]],
    [10, [-71.52, -61.89, -52.25]],
  ])('has the reflectivity of small drops at %d GHz', (gigahertz, values) => {
    expect([1, 4, 16].map((rate) => rainReflectivity(gigahertz * 1e9, rate))).toEqual(
      values.map((value) => expect.closeTo(value, 2)),
    )
  })

  test('fills the volume of Probert-Jones, up to its top', async () => {
    const radar = {
      frequency: 3e9,
      mountingAngles: [30, -10, 0],
      antenna: gaussian(2, 3),
      window: { duration: 300e-6 },
    }
    const atmosphere = { rainRate: 4, rainTop: 4000, waterVapourDensity: 0, dryAirPressure: 1 }
    const profile = profileOf(
      await cubeOf(cluttered({ rain: {} }, { radar, environment: { atmosphere }, timing: { frames: 50 } })),
    )
    const volume = (range) => (Math.PI * range ** 2 * 2 * 3 * DEGREE ** 2 * C * 1e-6) / (16 * Math.LN2)
    const filled = (range) => echo(10 ** -8.28 * volume(range), range, C / 3e9)
    expect(Math.abs(excessDb(profile, 10, 100, filled))).toBeLessThan(0.25)
    // The beam's axis leaves the rain at 22.3 km, which is sample 149.
    expect(Math.abs(excessDb(profile, 144, 154, filled) + 3)).toBeLessThan(1)
    expect(excessDb(profile, 280, 300, filled)).toBeLessThan(-30)
  })
})

describe('there is nothing', () => {
  const radar = { antenna: gaussian(3, 30), window: { duration: 400e-6 } }
  /** Each sample against the strongest. The FFT's rounding leaves less than −120 dB. */
  const levels = async (scene) => {
    const profile = profileOf(await cubeOf(scene))
    return profile.map((found) => dB(found / Math.max(...profile.slice(1))))
  }
  const between = (list, from, to) => list.slice(Math.ceil(from / rangeOf(1)), Math.floor(to / rangeOf(1)))

  test('past the horizon, which is 41.2 km from 100 m', async () => {
    const found = await levels(
      cluttered({ land: { gammaDb: -10 } }, { radar: { ...radar, window: { start: 100e-6, duration: 300e-6 } } }),
    )
    expect(mean(between(found, 20_000, 24_000))).toBeGreaterThan(-40)
    expect(Math.max(...between(found, 41_200 * 1.03 - 15_000, 45_000))).toBeLessThan(-120)
  })

  test.each([
    ['still', { position: [0, 0, 100] }],
    ['moving', creeping(100)],
  ])('behind a ridge, for a %s radar, though its face is bright and a higher one shows beyond', async (_, site) => {
    const terrain = strip((x) => ridge(8000, 150)(x) + ridge(16_000, 600)(x), { west: -1000 })
    const found = await levels(
      cluttered({ land: { gammaDb: -10 } }, { site, radar, environment: { terrain }, timing: { frames: 8 } }),
    )
    expect(Math.max(...between(found, 7500, 8200)) - mean(between(found, 6000, 7400))).toBeGreaterThan(10)
    expect(Math.max(...between(found, 8400, 15_400))).toBeLessThan(-120)
    expect(Math.max(...between(found, 15_600, 16_200))).toBeGreaterThan(-70)
    expect(Math.max(...between(found, 16_600, 60_000))).toBeLessThan(-120)
  })

  test('where a bistatic receiver cannot see what the transmitter lights', async () => {
    const scene = cluttered(
      { land: { gammaDb: -10 } },
      { site: { position: [0, 0, 2000] }, radar: { antenna: gaussian(4, 4), mountingAngles: [0, 21.8, 0] } },
    )
    const sensors = [{ id: 'rx', type: 'receiver', transmitters: ['radar'], includeDirectPath: false, noise: false }]
    scene.platforms.unshift({ id: 'mast', position: [15_000, 0, 100], sensors })
    const heard = async (height) => {
      scene.environment.terrain = strip(ridge(12_000, height), { west: -1000 })
      return mean(profileOf(await cubeOf(scene)))
    }
    expect(dB((await heard(200)) / (await heard(1)))).toBeLessThan(-60)
  })
})

test('with terrain, the sea is where it is at 0', async () => {
  const terrain = strip((x) => Math.max((x - 10_000) / 100, 0), { west: -1000 })
  const profileWith = async (clutter) =>
    profileOf(await cubeOf(cluttered(clutter, { radar: { antenna: gaussian(3, 30) }, environment: { terrain } })))
  const [land, sea] = [{ gammaDb: -10 }, { seaState: 2 }]
  const [both, allLand, allSea] = await Promise.all([{ land, sea }, { land }, { sea }].map(profileWith))
  const ratioDb = (other, first, end) => dB(mean(both.slice(first, end)) / mean(other.slice(first, end)))
  expect(Math.abs(ratioDb(allSea, 30, 60))).toBeLessThan(2)
  expect(ratioDb(allLand, 70, 130)).toBeCloseTo(0, 2)
  expect(ratioDb(allLand, 30, 60)).toBeLessThan(-5)
})

describe('far clutter folds', () => {
  // The beam lights the ground from about 30 to 45 km, in the third interval of 15 km.
  const radar = { pulses: 6, antenna: gaussian(3, 0.4), mountingAngles: [0, 4.7, 0] }
  const byPulse = async (more, timing) => {
    const scene = cluttered(
      { land: { gammaDb: -10 } },
      { site: { position: [0, 0, 3000] }, radar: { ...radar, ...more }, waveform: { prf: 10_000 }, timing },
    )
    const powers = (await cubeOf(scene)).map(([pulses]) => pulses.map((window) => mean(profileOf([[[window]]]))))
    return powers.map((frame) => frame.map((found) => Math.round(found / frame[5])))
  }

  test('and is missing from the first windows, but for fill pulses or a frame just before', async () => {
    expect(await byPulse({})).toEqual([[0, 0, 1, 1, 1, 1]])
    expect(await byPulse({ fillPulses: 2 })).toEqual([[1, 1, 1, 1, 1, 1]])
    expect((await byPulse({}, { frames: 2, frameInterval: 6e-4 }))[1]).toEqual([1, 1, 1, 1, 1, 1])
  })
})

test('the samples do not depend on how a frame is cut into blocks', () => {
  const radar = {
    pulses: 12,
    fillPulses: 1,
    antenna: gaussian(4, 10),
    receiveAntenna: gaussian(40, 10, { array: { columns: 3 } }),
    scan: { rate: 200 },
  }
  const environment = { terrain: strip(ridge(4000, 90), { west: -1000 }), atmosphere: { rainRate: 4, rainTop: 2000 } }
  const clutter = { land: { gammaDb: -10, windSpeed: 8, shape: 2 }, sea: { seaState: 3 }, rain: {} }
  const render = (block) => {
    const scenario = parseScenario(cluttered(clutter, { radar, environment, waveform: { prf: 5000, stagger: [4, 5] } }))
    return renderBlock(receptionOf(scenario, linksOf(scenario)[0]), { link: 'radar', frame: 0, ...block }, (iq) =>
      iq.slice(),
    )
  }
  const whole = render({ firstChannel: 0, channels: 3, firstPulse: 0, pulses: 12 })
  const part = render({ firstChannel: 2, channels: 1, firstPulse: 7, pulses: 5 })
  const wanted = whole.subarray(whole.length - part.length)
  const error =
    part.reduce((sum, value, i) => sum + (value - wanted[i]) ** 2, 0) /
    wanted.reduce((sum, value) => sum + value ** 2, 0)
  expect(dB(error)).toBeLessThan(-65)
})

test.each([
  [{ land: { gammaDb: -10 } }, { earth: undefined }, 'environment.clutter: found without a round Earth'],
  [{ land: { gammaDb: -10 }, sea: { seaState: 1 } }, {}, 'found both land and sea with no terrain'],
  [{ rain: {} }, {}, 'environment.clutter.rain: found without an atmosphere'],
])('clutter that cannot be is refused', async (clutter, environment, words) => {
  await expect(simulate(cluttered(clutter, { environment }))).rejects.toThrow(words)
})
