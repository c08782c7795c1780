import { expect, test } from 'vitest'
import { scenarioErrors } from '../../core/scenario/rules'
import { scenarioSchema } from '../../core/schema'
import { pathsAt } from '../../core/simulation/path-record'
import { parsePlacement } from '../../core/text/placement'
import {
  anglesAimedAt,
  buriedIn,
  countHeightsFrom,
  earthIn,
  getScenario,
  loadScenario,
  motionOfTyped,
  PRESETS,
  placePreset,
  setRoundEarth,
  setTerrain,
  unbury,
  undo,
  Vantage,
} from '../../renderer/document'
import { useQuestion } from '../../renderer/ui/confirm'
import { useToasts } from '../../renderer/ui/toasts'
import { RIDGE, ridgeHeight } from '../support/ridge'

const open = (fields) => loadScenario(scenarioSchema.parse({ version: 1, ...fields }))
const platform = (id) => getScenario().platforms.find((each) => each.id === id)

test('a round Earth moves the origin’s altitude into every z', async () => {
  const waypoints = [0, 1].map((time) => ({ time, position: [time, 0, 100] }))
  open({
    origin: { latitude: 44, longitude: -71, altitude: 500 },
    platforms: [
      { id: 'site', position: [0, 0, 20] },
      { id: 'track', waypoints },
    ],
  })
  await setRoundEarth(true)
  expect(getScenario().origin.altitude).toBe(0)
  expect(platform('site').position).toEqual([0, 0, 520])
  expect(platform('track').waypoints.map(({ position }) => position[2])).toEqual([600, 600])
  expect(scenarioErrors(getScenario())).toEqual([])
})

test('terrain buries nothing, says what it moved, and is one step of undo', () => {
  open({
    origin: { latitude: 44, longitude: -71, altitude: 100 },
    timing: { frames: 101 },
    platforms: [
      { id: 'site', position: [5000, 0, 20] },
      { id: 'high', position: [0, 0, 3000] },
      { id: 'low', glyph: 'aircraft', position: [-5000, 0, 700], velocity: [100, 0, 0] },
    ],
  })
  const before = getScenario()
  setTerrain(RIDGE, { latitude: 45, longitude: -70 })
  expect(getScenario().origin).toEqual({ latitude: 45, longitude: -70, altitude: 0 })
  expect(platform('site')).toMatchObject({ position: [5000, 0, 20], aboveGround: true })
  expect(platform('high').position[2]).toBe(3100)
  // It crosses the crest halfway through the run.
  expect(platform('low').position[2]).toBe(1150)
  expect(scenarioErrors(getScenario())).toEqual([])
  expect(useToasts.getState().toasts.at(-1).message).toMatch(/ground for “site”.*Raised “low”/)
  undo()
  expect(getScenario()).toBe(before)
})

test('what stood on a hill comes down with it', () => {
  open({ environment: { earth: {}, terrain: RIDGE }, platforms: [{ id: 'site', position: [5000, 0, 620] }] })
  setTerrain(undefined)
  expect(platform('site').position).toEqual([5000, 0, 20])
  expect(getScenario().environment.earth).toBeDefined()
})

test('a flat Earth asks before it takes the terrain', async () => {
  open({ environment: { earth: {}, terrain: RIDGE } })
  const asking = setRoundEarth(false)
  const { question } = useQuestion.getState()
  expect(question.details[0]).toMatch(/terrain goes/)
  question.answer('Make it flat')
  await asking
  expect(Object.keys(getScenario().environment)).not.toContain('terrain')
  expect(earthIn(getScenario()).isRound).toBe(false)
})

test('terrain that is in error is left out', () => {
  open({ environment: { earth: {}, terrain: { ...RIDGE, heights: 'no grid' } } })
  expect(earthIn(getScenario())).toMatchObject({ isRound: true, terrain: undefined })
  open({ environment: { terrain: RIDGE } })
  expect(earthIn(getScenario()).heightAt(0, 0)).toBe(0)
})

const overTheRidge = (fields = {}) => open({ environment: { earth: {}, terrain: RIDGE }, ...fields })
const typed = (preset, text) =>
  motionOfTyped(getScenario(), PRESETS[preset], parsePlacement(text, { range: 'km', altitude: 'm', speed: 'm/s' }))

test('a preset starts at its own height above the ground, and only the airliner keeps an altitude', () => {
  overTheRidge()
  for (const preset of ['car', 'airliner']) placePreset(preset, [5000, 0])
  expect(platform('car')).toMatchObject({ position: [5000, 0, 0.7], aboveGround: true })
  expect(platform('airliner').position).toEqual([5000, 0, 3600])
  expect(platform('airliner').aboveGround).toBeUndefined()
})

test('an airliner is not set on a course into a hill', () => {
  overTheRidge({ timing: { frames: 100 } })
  placePreset('airliner', [-5000, 0, 700])
  expect(platform('airliner').position[2]).toBe(1150)
})

test('switching where heights count from leaves a platform where it is when the run starts', () => {
  overTheRidge()
  const car = { position: [1000, 0, 900], velocity: [100, 0, 0] }
  countHeightsFrom(car, earthIn(getScenario()), true, 20)
  expect(car).toMatchObject({ position: [1000, 0, 900 - ridgeHeight(3000)], aboveGround: true })
  countHeightsFrom(car, earthIn(getScenario()), false, 20)
  expect(car).toEqual({ position: [1000, 0, 900], velocity: [100, 0, 0] })
})

test('a typed height counts from the sea, or with AGL from the ground, and is never inside a hill', () => {
  overTheRidge()
  expect(typed('drone', '5 km 090 30 m AGL 12 kt').position).toEqual([5000, 0, 630])
  expect(typed('drone', '5 090 700 msl').position).toEqual([5000, 0, 700])
  expect(typed('drone', '5 090').position).toEqual([5000, 0, 720])
  expect(() => typed('drone', '5 090 30')).toThrow('570 m under the ground, which is at 600 m there')
  expect(() => typed('drone', '5 090 agl')).toThrow('wanted it after an altitude')
  expect(() => typed('drone', '5 090 30 12 kt agl')).toThrow('wanted it after an altitude')
})

test('range and bearing are those of the straight line over the sphere', () => {
  // The published case: 1 km up at a range of 27,125 m from 10 m is 27,106 m away along the ground.
  open({ environment: { earth: { kFactor: 1.3306 } } })
  placePreset('surveillance', [0, 0, 10])
  const vantage = new Vantage(getScenario(), getScenario().platforms[0], 0)
  const [x, y, z] = vantage.placeAt({ range: 27_125, bearing: 90, height: 1000 })
  // Each of the two is printed to the metre.
  expect(Math.abs(x - 27_106)).toBeLessThan(1)
  expect([y, z]).toEqual([0, 1000])
  expect(vantage.placementOf([x, y, z]).range).toBeCloseTo(27_125, 2)
})

test('far from the origin and over terrain, a placed and aimed target is where the tracer finds it', () => {
  overTheRidge()
  placePreset('surveillance', [200_000, -100_000, 3000])
  const { position } = typed('car', '220 km 297 5 m agl')
  placePreset('car', position)
  const scenario = structuredClone(getScenario())
  const [site, car] = scenario.platforms
  expect(position[2]).toBeCloseTo(ridgeHeight(position[0]) + 5, 2)
  site.sensors[0].mountingAngles = anglesAimedAt(site, site.sensors[0], car, 0, earthIn(scenario))
  const [{ pathLength, angleOfDeparture }] = pathsAt(scenario, 0)
  expect(pathLength / 2).toBeCloseTo(220_000, 2)
  expect(Math.hypot(...angleOfDeparture)).toBeLessThan(1e-4)
  // An azimuth of 153° is a bearing of 297°.
  expect(site.sensors[0].mountingAngles[0]).toBeCloseTo(153, 3)
})

test.each([
  [false, [2000, 1010, 1010, 2000]],
  [true, [2000, 900, 900, 2000]],
])('a track through the ridge has a way out (heights from the ground: %s)', (fromGround, least) => {
  const waypoints = [-3, -1, 1, 3].map((step) => ({
    time: step,
    position: [2000 * step, 0, Math.abs(step) > 1 ? 2000 : 900],
  }))
  overTheRidge({ timing: { start: -2, frames: 41, frameInterval: 0.1 }, platforms: [{ id: 'track', waypoints }] })
  const buried = buriedIn(getScenario(), scenarioErrors(getScenario()))
  expect(buried).toHaveLength(1)
  unbury(buried, fromGround)
  expect(platform('track').waypoints.map(({ position }) => position[2])).toEqual(least)
  expect(scenarioErrors(getScenario())).toEqual([])
})
