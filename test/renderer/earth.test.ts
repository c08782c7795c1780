import { expect, test } from 'vitest'
import { scenarioErrors } from '../../core/scenario/rules'
import { scenarioSchema } from '../../core/schema'
import { earthIn, getScenario, loadScenario, setRoundEarth, setTerrain, undo } from '../../renderer/document'
import { useQuestion } from '../../renderer/ui/confirm'
import { useToasts } from '../../renderer/ui/toasts'

/** A ridge 1,000 m high along x = 0, falling evenly to 200 m at x = ±10 km. */
const RIDGE = {
  west: -10_000,
  south: -10_000,
  spacing: [10_000, 20_000],
  heights: [
    [200, 1000, 200],
    [200, 1000, 200],
  ],
}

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
