import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import {
  effectiveEarthRadius,
  grazingAngle,
  groundRange,
  horizonRange,
  parseScenario,
  scenarioPaths,
  simulate,
  slantRange,
  sphereBounce,
  targetElevation,
  targetHeight,
} from '../../../core'
import { radarScene, WAVELENGTH } from '../physics/scenes'
import { A, DEGREE, hop, strip } from './scenes'

describe('the printed examples of MathWorks, to half of the last digit', () => {
  const radius = effectiveEarthRadius(-39e-9)
  test.each([
    ['effearthradius', radius, 8.4774e6, 50],
    ['effearthradius, −40e-9', effectiveEarthRadius(-40e-9), 8.5498e6, 50],
    ['effearthradius, k', radius / 6_371_000, 1.3306, 5e-5],
    ['horizonrange', horizonRange(30, radius), 2.2553e4, 0.5],
    ['grazingang', grazingAngle(1000, 300, radius), 17.4544, 5e-5],
    ['depressionang', -targetElevation(1000, 0, 300, radius), 17.4608, 5e-5],
    ['range2height', targetHeight(300e3, 0.5, 10, radius), 7.9325e3, 0.05],
    ['height2el', targetElevation(300e3, 8000, 10, radius), 0.5129, 5e-5],
    ['height2range', slantRange(1000, 2, 10, radius), 2.7125e4, 0.5],
    ['height2grndrange', groundRange(slantRange(1000, 2, 10, radius), 2, 10, radius), 2.7106e4, 0.5],
    [
      'a slant range, projected on the ground',
      1000 * Math.cos(grazingAngle(1000, 300, radius) * DEGREE),
      953.9561,
      5e-5,
    ],
  ])('%s', (_, found, printed, tolerance) => expect(Math.abs(found - printed)).toBeLessThanOrEqual(tolerance))

  test('and a scenario agrees with them', () => {
    const scene = hop(27_105.6686, 10, 1000)
    scene.environment.earth = { kFactor: radius / 6_371_000 }
    const [path] = scenarioPaths(scene)
    expect(path.pathLength).toBeCloseTo(2.7125e4, 0)
    expect(path.angleOfDeparture[1]).toBeCloseTo(2, 5)
  })
})

test.each([
  [() => effectiveEarthRadius(-200e-9), 'gradient: found -2e-7'],
  [() => horizonRange(-1), 'height: '],
  [() => targetElevation(10, 100), 'range: found 10, wanted 100 to'],
  [() => slantRange(0, -0.01, 300), 'elevation: found -0.01'],
  [() => grazingAngle(30_000, 30), "range: found 30000, wanted at most the horizon's"],
])('a question with no answer is refused by name', (call, words) => expect(call).toThrow(words))

// Exact values, from a second program.
test.each([
  [20_000, 30, 100, 4955.966, 0.330111, 0.247499, 0.931554],
  [100_000, 30, 3000, 1218.645, 1.406082, 1.450134, 0.994269],
  [300_000, 9000, 3000, 213_455.356, 1.693081, 107.62935, 0.818735],
])(
  'the bounce over %d m between heights of %d and %d m',
  (ground, first, second, near, grazing, excess, divergence) => {
    expect(sphereBounce(ground, first, second)).toEqual({
      groundRange: expect.closeTo(near, 3),
      grazingAngle: expect.closeTo(grazing, 6),
      excessLength: expect.closeTo(excess, 6),
      divergence: expect.closeTo(divergence, 6),
    })
    const [direct, bounced] = scenarioPaths(hop(ground, first, second, { ground: { reflectionCoefficient: [-1, 0] } }))
    expect(bounced.pathLength - direct.pathLength).toBeCloseTo(excess, 6)
    expect(bounced.divergenceLossDb).toBeCloseTo(-20 * Math.log10(divergence), 4)
    expect(bounced.receivedPowerDbw).toBeCloseTo(-bounced.pathLossDb + 20 * Math.log10(divergence), 4)
    expect(sphereBounce(1e6, first, second)).toBeNull()
  },
)

test('every route’s Doppler shift is the rate of its length, with lever arms, turns and slopes, far from the origin too', () => {
  const within = (size) => fc.integer({ min: -size, max: size })
  const mover = fc.record({
    position: fc.tuple(within(60_000), within(60_000), fc.integer({ min: 500, max: 9000 })),
    velocity: fc.tuple(within(300), within(300), within(10)),
  })
  const terrain = {
    west: -1e5,
    south: -1e5,
    spacing: [2e5, 2e5],
    heights: [
      [0, 3000],
      [1000, 200],
    ],
  }
  fc.assert(
    fc.property(mover, mover, fc.constantFrom(0, 3e6), fc.boolean(), (site, body, offset, follows) => {
      for (const { position } of [site, body]) position[0] += offset
      const waypoints = [-20, 0, 20].map((time) => ({
        time,
        position: site.position.map((at, axis) => at + site.velocity[axis] * time + (axis === 1 ? time ** 2 : 0)),
      }))
      const scene = radarScene({
        site: { waypoints, banks: true, aboveGround: follows },
        radar: { mountingLocation: [30, -20, 10] },
        body: { ...body, aboveGround: follows },
        environment: { earth: {}, ...(follows ? { terrain } : { ground: { seaState: 1 } }) },
      })
      const [before, now, after] = [0.99, 1, 1.01].map((time) => scenarioPaths(scene, time))
      for (const [i, { dopplerShift }] of now.entries()) {
        expect(dopplerShift * WAVELENGTH).toBeCloseTo((before[i].pathLength - after[i].pathLength) / 0.02, 3)
      }
    }),
    { seed: 15, numRuns: 60 },
  )
})

test('level flight stays level, and angles count from the local level', () => {
  const ground = 400_000
  const scene = radarScene({
    site: { position: [0, 2e6, 10_000] },
    radar: { mountingAngles: [90, 0, 0] },
    body: { position: [0, 2e6, 10_000], velocity: [0, 250, 0], orientation: 'velocity' },
    environment: { earth: {} },
  })
  const [path] = scenarioPaths(scene, ground / 250)
  const dip = ground / (2 * A) / DEGREE
  expect(path.position).toEqual([0, 2e6 + ground, 10_000])
  expect(path.angleOfDeparture).toEqual([expect.closeTo(0, 9), expect.closeTo(-dip, 9)])
  expect(path.aspect[1]).toBeCloseTo(-dip, 9)
})

describe('odd places give finite, sensible numbers', () => {
  const environment = {
    earth: {},
    ground: { seaState: 3 },
    atmosphere: { profile: 'standard', rainRate: 1, rainTop: 3000 },
  }
  const cases = {
    'a sensor and a target on the surface': [[0, 0, 0], [3000, 0, 0], 10, 150],
    'a target on the sensor': [[0, 0, 0], [0, 0, 0], 0, 0],
    'the zenith': [[0, 0, 20], [0, 0, 10_000], 0, 0],
    'the nadir': [[5e5, 0, 9000], [5e5, 0, 0], 0, 0],
    'the antipode': [[0, 0, 20], [Math.PI * 6_371_000, 0, 100], 2000, 2000],
    'the far pole of the larger sphere': [[0, 0, 20], [Math.PI * A, 0, 100], 2000, 2000],
    'a low satellite': [[0, 0, 20], [2e6, 0, 550e3], 0, 0],
    'a geostationary satellite in sight': [[0, 0, 20], [11e6, 0, 35_786e3], 0, 0],
    'one that has set': [[0, 0, 20], [12e6, 0, 35_786e3], 100, 2000],
  }
  for (const more of [{}, { terrain: strip((x) => x / 1000, { west: 0, east: 2000 }), polarized: true }]) {
    test.each(Object.entries(cases))('%s', async (_, [here, there, least, most]) => {
      const scene = radarScene({
        site: { position: here },
        body: { position: there },
        environment: { ...environment, ...more },
      })
      const paths = scenarioPaths(scene)
      expect(
        Object.values(paths)
          .flatMap(Object.values)
          .flat()
          .filter((value) => typeof value === 'number' && !Number.isFinite(value)),
      ).toEqual([])
      expect(paths[0].receivedPowerDbw).toBeLessThan(100)
      expect(paths[0].diffractionLossDb).toBeGreaterThanOrEqual(least)
      expect(paths[0].diffractionLossDb).toBeLessThanOrEqual(most)
      expect((await simulate(scene))[0].iq.every(Number.isFinite)).toBe(true)
    })
  }
})

test.each([
  [{ origin: { latitude: 0, longitude: 0, altitude: 12 } }, { earth: {} }, 'origin.altitude: found 12 m, wanted 0'],
  [{}, { terrain: strip(() => 0) }, 'environment.terrain: found without a round Earth'],
  [
    {},
    {
      earth: {},
      terrain: {
        ...strip(() => 0),
        heights: [
          [1, 2],
          [1, 2, 3],
        ],
      },
    },
    'heights: found 3 heights in row 1, wanted 2',
  ],
  [
    {},
    { earth: {}, terrain: strip((x) => x / 100) },
    /"body" is under the terrain at x = 3000 m, y = 0 m: found z = 0 m .* 30 m or more/,
  ],
])('a world that cannot be is refused', (top, environment, words) => {
  expect(() => parseScenario({ ...radarScene({ environment }), ...top })).toThrow(words)
})

test('nothing may be under the sea, even with no ground', () => {
  expect(() => parseScenario(radarScene({ body: { position: [9, 0, -1] }, environment: { earth: {} } }))).toThrow(
    '"body" is below the ground',
  )
})
