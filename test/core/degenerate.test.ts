// Whatever `check` accepts gives finite numbers or a clear error: in paths, I/Q, detections, budgets and coverage.
import { describe, expect, test } from 'vitest'
import {
  bistaticFreeSpacePath,
  freeSpacePath,
  rangeAngle,
  scenarioPaths,
  TwoRayChannel,
  twoRayRangeAngle,
  WidebandLosChannel,
} from '../../core'
import { parseScenario } from '../../core/scenario/parse'
import { exercise, notFinite } from '../support/exercise'
import { DEGENERATE, oddScenario } from '../support/odd-scenarios'
import { monostatic } from '../support/scenarios'

test.each(Object.entries(DEGENERATE))('%s', (_, scenario) => {
  expect(exercise(parseScenario(scenario))).toEqual({ faults: [], refusals: [] })
})

test('what is degenerate has the values that geometry gives it', () => {
  const pathsOf = (name) => scenarioPaths(DEGENERATE[name])
  expect(pathsOf('a target on the radar')).toMatchObject([{ pathLength: 0, pathLossDb: 0, dopplerShift: 0 }])
  expect(pathsOf('a target straight overhead')).toMatchObject([{ pathLength: 2000, angleOfArrival: [0, 90] }])
  const [direct, echo] = pathsOf('a target on the baseline')
  expect(echo).toMatchObject({ pathLength: direct.pathLength, bistaticAngle: 180, dopplerShift: 0 })
  const [{ angleOfArrival }] = pathsOf('a mount pitched straight up')
  expect(angleOfArrival.map((angle) => Math.abs(angle) < 1e-9)).toEqual([true, true])
})

test.each([
  ['a sector of next to no width', { radar: { scan: { rate: 30, sector: [0, 5e-324] } } }],
  ['a near vacuum', { environment: { atmosphere: { dryAirPressure: 5e-324, waterVapourDensity: 0 } } }],
  [
    'fog in a furnace',
    { environment: { atmosphere: { temperature: 1000, dryAirPressure: 1000, liquidWaterDensity: 180 } } },
  ],
])('%s gains nothing and stays finite', (_, changes) => {
  const scenario = parseScenario(monostatic(changes))
  expect(exercise(scenario)).toEqual({ faults: [], refusals: [] })
  const [{ gasLossDb, fogLossDb }] = scenarioPaths(scenario)
  expect(Math.min(gasLossDb, fogLossDb)).toBeGreaterThanOrEqual(0)
})

test('waypoints an instant apart are refused', () => {
  const waypoints = [0, 5e-324, 1].map((time, i) => ({ time, position: [1000, i, 0] }))
  expect(() => parseScenario(monostatic({ targets: [{ id: 'jet', waypoints }] }))).toThrow(
    'waypoints[1].time (in "jet"): found 5e-324 after 0, wanted at least 1 ns between waypoints',
  )
})

test("the library's paths and channels are finite between any two degenerate poses", () => {
  const poses = [
    { position: [0, 0, 0] },
    { position: [0, 0, 0], velocity: [0, 0, 50], orientation: [0, 90, 0] },
    { position: [0, 0, 100], orientation: [40, -90, 10] },
    { position: [100, 0, 0], velocity: [-50, 0, 0] },
  ]
  const signal = { re: [1, 0, -1, 0], im: [0, 1, 0, -1] }
  const options = { frequency: 1e9, sampleRate: 1e6, atmosphere: { rainRate: 4 } }
  for (const from of poses) {
    for (const to of poses) {
      const results = [
        freeSpacePath(1e9, from, to),
        bistaticFreeSpacePath(1e9, from, to, poses),
        [rangeAngle, twoRayRangeAngle].map((measure) => measure(to.position, from.position)),
        new WidebandLosChannel(options).step([signal], from, to),
        new TwoRayChannel(options).step([signal], from, to),
        new TwoRayChannel(options).stepPolarized([{ x: signal, y: signal, z: signal }], from, to),
      ]
      expect(notFinite(results)).toEqual([])
    }
  }
})

describe('random scenarios', () => {
  // FUZZ_CASES=1000 looks further.
  const cases = Number(process.env.FUZZ_CASES ?? 20)
  test.each([0, 4, 16])('with %i extreme numbers', { timeout: 5000 * cases }, (extremes) => {
    for (let seed = 0; seed < cases; seed++) {
      const { scenario, processing, changes } = oddScenario(1e6 * extremes + seed, extremes)
      expect(exercise(scenario, processing).faults, `${changes} in ${JSON.stringify([scenario, processing])}`).toEqual(
        [],
      )
    }
  })
})
