import { describe, expect, test } from 'vitest'
import { scenarioPaths, simulate, sphereBounce, terrainLoss } from '../../../core'
import { pathTerms, sumOf } from '../../../core/budget/terms'
import { readTruthRows, truthRows } from '../../../core/simulation/truth-rows'
import { ChannelStudy } from '../../../core/studies/channel-study'
import { budgetFor, rendered } from '../../support/processing'
import { monostatic, target } from '../../support/scenarios'
import { kind } from '../../support/warnings'
import { radarScene, SMOOTH_PULSE, samplesOf, windowsOf } from '../physics/scenes'
import { A, hop, ridge, strip } from './scenes'

const MIRROR = { reflectionCoefficient: [-1, 0] }
const along = (heightAt, length = 20_000) => {
  const distance = Array.from({ length: length / 100 + 1 }, (_, i) => 100 * i)
  return { distance, height: distance.map(heightAt) }
}

describe('terrainLoss', () => {
  const ends = { frequency: 3e9, transmitterHeight: 100, receiverHeight: 100, earthRadius: 1e15 }

  test.each([0, 1, 5])('of one edge at ν = %d is J(ν), with the allowance for real ground', (nu) => {
    const height = 100 + nu * Math.sqrt((0.09993 * 5000 * 5000) / (2 * 10_000))
    const edge = 6.9 + 20 * Math.log10(Math.hypot(nu - 0.1, 1) + nu - 0.1)
    expect(terrainLoss(along(ridge(5000, height), 10_000), ends)).toBeCloseTo(
      edge + (1 - Math.exp(-edge / 6)) * 10.2,
      3,
    )
  })

  test('takes cover as an obstacle, typed arrays, and distances from any start', () => {
    const { distance, height } = along(ridge(5000, 120), 10_000)
    const bare = { distance: Float64Array.from(distance, (x) => x + 700), height: height.map(() => 0) }
    expect(terrainLoss(bare, ends)).toBe(0)
    expect(terrainLoss(bare, { ...ends, cover: height })).toBeCloseTo(terrainLoss({ distance, height }, ends), 9)
  })

  test.each([
    [{ distance: [0, 2, 1], height: [0, 0, 0] }, {}, 'profile.distance[2]: found 1 after 2'],
    [{ distance: [0, 1], height: [0] }, {}, 'profile.height: found a list of 1, wanted 2'],
    [{ distance: [0, 1], height: [0, 0] }, { cover: [1] }, 'options.cover: found a list of 1'],
    [{ distance: [0, 1], height: [0, 0] }, { seaFraction: 2 }, 'options.seaFraction'],
  ])('names a bad argument', (profile, options, words) => {
    expect(() => terrainLoss(profile, { ...ends, ...options })).toThrow(words)
  })
})

describe('a straight leg', () => {
  const hills = (x) => 200 + ridge(12_400, 150)(x) + ridge(4000, 60)(x)

  test('pays the loss over its profile, in either direction', () => {
    const scene = hop(20_000, 230, 210, { terrain: strip(hills) })
    const expected = terrainLoss(along(hills), { frequency: 3e9, transmitterHeight: 30, receiverHeight: 10 })
    expect(expected).toBeGreaterThan(30)
    expect(scenarioPaths(scene)[0].diffractionLossDb).toBeCloseTo(expected, 6)
    const [here, there] = scene.platforms
    ;[here.position, there.position] = [there.position, here.position]
    expect(scenarioPaths(scene)[0].diffractionLossDb).toBeCloseTo(expected, 6)
  })

  test('meets an island that lies wholly between its ends, and the bare sphere beside it', () => {
    const terrain = strip(ridge(30_000, 90), { west: 29_000, east: 31_000 })
    const expected = terrainLoss(along(ridge(30_000, 90), 70_000), {
      frequency: 3e9,
      transmitterHeight: 30,
      receiverHeight: 100,
    })
    expect(scenarioPaths(hop(70_000, 30, 100, { terrain }))[0].diffractionLossDb).toBeCloseTo(expected, 1)
    const [beside] = scenarioPaths(hop(70_000, 30, 100, { terrain: { ...terrain, south: 1000 } }))
    expect(beside).toEqual(scenarioPaths(hop(70_000, 30, 100))[0])
  })

  test('has the same loss in each pulse of the I/Q as at that instant, though the terrain is read less often', async () => {
    const scene = radarScene({
      site: { position: [0, 0, 230] },
      radar: { pulses: 64, window: { start: 130e-6, duration: 10e-6 } },
      body: { position: [20_000, 0, 420], velocity: [0, 0, 100] },
      waveform: { ...samplesOf(SMOOTH_PULSE), prf: 500 },
      environment: { earth: {}, terrain: strip(hills) },
    })
    const sent = scene.waveforms[0].re.reduce((sum, value) => sum + value ** 2, 0)
    const levels = (await windowsOf(scene)).map(
      ({ re, im }) => 10 * Math.log10(re.reduce((sum, value, n) => sum + value ** 2 + im[n] ** 2, 0) / sent),
    )
    expect(levels[63] - levels[0]).toBeGreaterThan(2)
    for (const [pulse, level] of levels.entries())
      expect(level).toBeCloseTo(scenarioPaths(scene, pulse / 500)[0].receivedPowerDbw, 1)
  })

  test('stops a run at the pulse in which a target flies into a hill', async () => {
    const scene = radarScene({
      site: { position: [0, 0, 230] },
      radar: { pulses: 8 },
      body: { position: [10_800, 0, 300], velocity: [400, 0, 0] },
      waveform: { ...samplesOf(SMOOTH_PULSE), prf: 1 },
      environment: { earth: {}, terrain: strip(hills) },
    })
    scene.platforms[0].sensors[0].window = { duration: 1e-5 }
    await expect(simulate(scene)).rejects.toThrow(/"body" is under the terrain at x = 12400 m.* at 4 s/)
  })
})

test('a car keeps its height above the ground, and the truth has its real one', () => {
  const body = { position: [3000, 0, 1.5], velocity: [20, 0, 0], aboveGround: true }
  const scene = radarScene({
    site: { position: [0, 0, 10] },
    body,
    environment: { earth: {}, terrain: strip((x) => x / 10) },
  })
  expect(scenarioPaths(scene, 12)[0]).toMatchObject({
    position: [3240, 0, expect.closeTo(325.5, 6)],
    velocity: [20, 0, expect.closeTo(2, 6)],
  })
})

describe('a bounce on terrain', () => {
  const bounce = (heightAt, first, second, ground = MIRROR) =>
    scenarioPaths(hop(20_000, first, second, { ground, terrain: strip(heightAt) }))

  test.each([500, -400])('on a plain at %d m is that of a sphere so much larger', (level) => {
    const [direct, bounced] = bounce(() => level, level + 30, level + 100)
    const { excessLength, divergence } = sphereBounce((20_000 * (A + level)) / A, 30, 100, A + level)
    expect(bounced.pathLength - direct.pathLength).toBeCloseTo(excessLength, 6)
    expect(bounced.receivedPowerDbw).toBeCloseTo(-bounced.pathLossDb + 20 * Math.log10(divergence), 6)
  })

  test('from a cliff is on the sea, as if there were no cliff', () => {
    const [, free] = scenarioPaths(hop(20_000, 120, 60, { ground: { seaState: 2 } }))
    expect(bounce((x) => (x < 300 ? 100 : 0), 120, 60, { seaState: 2 })[1].receivedPowerDbw).toBeCloseTo(
      free.receivedPowerDbw,
      6,
    )
  })

  test('beside a sea is on land', () => {
    const land = { relativePermittivity: 15, conductivity: 0.005, roughness: 0.1 }
    expect(bounce(() => 50, 80, 400, { seaState: 6 })[1]).toEqual(bounce(() => 50, 80, 400, land)[1])
  })

  test('is dropped on a slope, and weakened behind a hill that the straight ray clears', () => {
    expect(bounce((x) => x / 20, 30, 1500)[1].receivedPowerDbw).toBeNull()
    const [direct, shadowed] = bounce(ridge(4000, 200), 300, 300)
    expect(direct.diffractionLossDb).toBe(0)
    expect(direct.receivedPowerDbw - shadowed.receivedPowerDbw).toBeGreaterThan(20)
  })
})

describe('the budget', () => {
  const seen = (position, environment) => {
    const scene = monostatic({
      radar: { pulses: 4, noise: true },
      targets: [target('ship', position)],
      environment: { earth: {}, ...environment },
      waveform: { prf: 1000 },
    })
    scene.platforms[0].position = [0, 0, 30]
    return budgetFor(scene, 'ship')
  }

  test('says how far past the horizon a miss is', () => {
    // The horizons of 30 and 10 m are 22.6 and 13.0 km.
    expect(seen([66_600, 0, 10], {}).cause).toMatch(/because it is 31 km past the horizon/)
  })

  test('has terms that sum to the power of every route', () => {
    const scene = monostatic({
      radar: { pulses: 4 },
      targets: [target('ship', [9000, 0, 40])],
      environment: { earth: {}, ground: { seaState: 3 } },
    })
    scene.platforms[0].position = [0, 0, 30]
    const source = rendered(scene)
    for (const path of scenarioPaths(scene)) {
      const terms = pathTerms(source, path)
      expect(sumOf(terms)).toBeCloseTo(path.receivedPowerDbw, 9)
      expect(terms.filter(({ id, db }) => ['divergence', 'roughness'].includes(id) && db < -0.01)).toHaveLength(
        path.route === 'direct-direct' ? 0 : 2,
      )
    }
  })

  test('names the ridge that hides it', () => {
    expect(seen([19_000, 0, 10], { terrain: strip(ridge(12_400, 150)) }).cause).toMatch(
      /it is behind the ridge at 12\.4 km/,
    )
  })
})

test("the stored truth keeps the surface's losses", () => {
  const { scenario, link } = rendered(hop(20_000, 130, 110, { terrain: strip(ridge(12_400, 150)) }))
  expect(readTruthRows(truthRows(scenario, link, 0))).toMatchObject(scenarioPaths(scenario))
  expect(scenarioPaths(scenario)[0].diffractionLossDb).toBeGreaterThan(20)
})

describe('the Channel page', () => {
  const studyOf = (scene) => {
    const { scenario, link } = rendered(scene)
    return new ChannelStudy(scenario, link, null, 0)
  }

  test('draws the bulge, the Fresnel zone and the worst obstacle', () => {
    const [{ sea, ray, upper, tightest, shadow }] = studyOf(
      hop(20_000, 100, 100, { terrain: strip(ridge(10_000, 150)) }),
    ).profiles()
    const [bulge, fresnel] = [20_000 ** 2 / (8 * A), Math.sqrt(0.09993 * 5000)]
    expect(Math.max(...sea.y)).toBeCloseTo(bulge, 3)
    expect(Math.max(...upper.y) - ray.y[0]).toBeCloseTo(fresnel, 3)
    expect(tightest).toMatchObject({ x: expect.closeTo(10_000), clearance: expect.closeTo(-(50 + bulge) / fresnel, 3) })
    expect(shadow).toBe('behind the ridge at 10 km')
  })

  test('follows the modes in range and in height', () => {
    const study = studyOf(hop(70_200, 30, 100, { ground: MIRROR }))
    const { x, diffraction } = study.againstRange([59_400, 76_600])
    expect([x[0], x.at(-1)]).toEqual([59_400, 76_600])
    expect(Math.abs(diffraction[0] - 8.45)).toBeLessThan(1)
    expect(Math.abs(diffraction.at(-1) - 29.72)).toBeLessThan(1)
    const { gainDb, actual, bounce } = study.lobing()
    expect(Math.abs(gainDb + 21.55)).toBeLessThan(1)
    expect(bounce).toBeUndefined()
    expect(Math.max(...actual.y)).toBeGreaterThan(4)
  })
})

describe('warnings', () => {
  const high = { site: { position: [0, 0, 10] } }

  test('a round Earth has no warning of the horizon', () => {
    const far = { ...high, target: { position: [29_000, 0, 1] } }
    kind(/radio horizon/).says(far, /turn the round Earth on/)
    kind(/./).quiet({ ...far, environment: { earth: {} } })
  })

  test('the k factor is not for satellites', () => {
    const space = kind(/k factor/)
    const satellite = (earth, x = 1.5e6) => ({ ...high, target: { position: [x, 0, 550e3] }, environment: { earth } })
    // The elevations are 14.4° over the larger sphere and 12.6° over the true one, where the air adds 0.08°.
    space.says(satellite({}), /^environment.earth.kFactor: .* off by about 1\.\d+°/)
    space.quiet(satellite({ kFactor: 1 }))
    space.quiet(satellite({}, 0))
    space.quiet({ ...high, target: { position: [300e3, 0, 15_000] }, environment: { earth: {} } })
  })

  test('a low ray that leaves the terrain may be missing hills', () => {
    const edge = kind(/outside the terrain/)
    const flying = (z, heightAt) => ({
      ...high,
      target: { position: [28_000, 0, z] },
      environment: { earth: {}, terrain: strip(heightAt) },
    })
    edge.says(
      flying(300, (x) => x / 50),
      /runs 8 km outside the terrain.* 400 m high at the edge/,
    )
    edge.quiet(flying(3000, (x) => x / 50))
    edge.quiet(flying(300, ridge(9000, 400)))
  })

  test('neither sound nor the sky wave is modelled', () => {
    kind(/sky wave/).startsAt(
      30e6,
      (frequency) => ({ ...high, radar: { frequency }, environment: { earth: {} } }),
      0.99,
    )
    kind(/radio waves/).says(
      { ...high, environment: { propagationSpeed: 1500, ground: { seaState: 1 } } },
      /^environment.ground/,
    )
  })
})
