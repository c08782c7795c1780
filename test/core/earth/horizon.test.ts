// Power across the horizon of a smooth sphere.
import { expect, test } from 'vitest'
import { freeSpaceLoss, scenarioPaths } from '../../../core'
import { echoOf, factorBetween } from '../physics/scenes'
import { A, factorDb, hop } from './scenes'

/** The one-way propagation factor of the wave solution's Airy modes, for Γ = −1 (docs/earth.md, "Checks"). */
const MODES = [
  {
    gigahertz: 3,
    heights: [30, 100],
    km: [41.6, 46.1, 50.5, 54.9, 59.4, 63.8, 67.0, 70.2, 76.6],
    db: [4.74, 3.47, 0.45, -3.61, -8.45, -13.62, -17.54, -21.55, -29.72],
  },
  {
    gigahertz: 10,
    heights: [20, 10],
    km: [15.5, 18.7, 21.9, 25.1, 28.3, 31.5, 33.0, 34.6, 37.8],
    db: [5.24, 3.59, 0.07, -4.43, -9.52, -15.0, -17.67, -20.56, -26.45],
  },
  {
    gigahertz: 1,
    heights: [30, 300],
    km: [56.5, 64.0, 71.5, 79.0, 86.5, 94.0, 98.7, 103.4, 112.8],
    db: [5.32, 3.93, 0.71, -3.7, -8.96, -14.8, -18.67, -22.66, -30.84],
  },
  {
    gigahertz: 3,
    heights: [30, 3000],
    km: [227.8, 231.9, 236.0, 240.1, 244.2, 248.3, 260.7, 273.1, 298.0],
    db: [4.26, 3.39, 0.9, -2.72, -7.14, -12.11, -28.52, -45.13, -78.05],
  },
  {
    gigahertz: 10,
    heights: [100, 100],
    km: [72.2, 74.3, 76.3, 78.3, 80.4, 82.4, 86.6, 90.7, 98.9],
    db: [3.33, 2.67, 0.44, -2.73, -6.65, -10.71, -19.57, -28.14, -44.61],
  },
  {
    gigahertz: 35,
    heights: [10, 30],
    km: [27.0, 28.7, 30.4, 32.1, 33.9, 35.6, 37.4, 39.2, 42.7],
    db: [4.2, 3.18, 0.51, -3.17, -7.74, -12.45, -17.67, -23.0, -33.42],
  },
]
const MIRROR = { reflectionCoefficient: [-1, 0] }

test.each(MODES)('at $gigahertz GHz between $heights m, the I/Q is within 2 dB of the modes', async (row) => {
  for (const [i, km] of row.km.entries()) {
    const scene = hop(1000 * km, ...row.heights, { frequency: row.gigahertz * 1e9, ground: MIRROR })
    const tolerance = 1000 * km > Math.sqrt(2 * A) * (Math.sqrt(row.heights[0]) + Math.sqrt(row.heights[1])) ? 1.5 : 2
    expect(Math.abs((await factorDb(scene)) - row.db[i]), `${km} km`).toBeLessThan(tolerance)
  }
})

test.each([
  ['H', 3e9, { seaState: 0 }],
  ['V', 150e6, { seaState: 2 }],
  ['V', 10e9, { seaState: 5 }],
])(
  '%s at %d Hz has no step in level or phase, from the last lobe to past the horizon',
  async (polarization, frequency, ground) => {
    const scene = (km) => hop(1000 * km, 30, 100, { frequency, ground, polarization })
    const excess = (km) => scenarioPaths(scene(km)).reduce((first, second) => second.pathLength - first.pathLength)
    const wavelength = 299_792_458 / frequency
    let km = 2
    while (excess(km) > 0.7 * wavelength) km += 0.1
    let before: number[] | undefined
    for (; km < 75; km *= 1.004) {
      const { environment, ...bare } = scene(km)
      const free = {
        ...bare,
        platforms: [
          bare.platforms[0],
          { ...bare.platforms[1], position: [scenarioPaths(scene(km))[0].pathLength, 0, 30] },
        ],
      }
      const [re, im] = factorBetween(await echoOf(scene(km)), await echoOf(free))
      if (before) expect(Math.hypot(re - before[0], im - before[1]) / Math.hypot(re, im), `${km} km`).toBeLessThan(0.08)
      before = [re, im]
    }
    expect(Math.hypot(...before)).toBeLessThan(0.2)
  },
)

test('the Earth is opaque with no ground, and a radar pays for it twice', () => {
  const [oneWay] = scenarioPaths(hop(79_700, 30, 100))
  // ITU-R P.526's first term, from a second program.
  expect(oneWay.diffractionLossDb).toBeCloseTo(33.97, 0)
  expect(oneWay.receivedPowerDbw).toBeCloseTo(-freeSpaceLoss(oneWay.pathLength, 3e9) - oneWay.diffractionLossDb, 9)
  const scene = hop(79_700, 30, 100)
  scene.platforms[0].sensors[0].type = 'radar'
  scene.platforms[1] = { id: 'ship', position: [79_700, 0, 100], target: {} }
  expect(scenarioPaths(scene)[0].diffractionLossDb).toBeCloseTo(2 * oneWay.diffractionLossDb, 9)
})
