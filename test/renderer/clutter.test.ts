import { beforeEach, expect, test } from 'vitest'
import { scenarioErrors } from '../../core/scenario/rules'
import { scenarioSchema } from '../../core/schema'
import { findField } from '../../core/sweep/fields'
import { Sweep } from '../../core/sweep/sweep'
import {
  getScenario,
  loadScenario,
  placePreset,
  setClutter,
  setRoundEarth,
  setTerrain,
  undo,
} from '../../renderer/document'
import { commit } from '../../renderer/inspector/context'
import { FIGURES } from '../../renderer/inspector/figures'
import { specAt } from '../../renderer/inspector/spec'
import { offeredFields, suggestedValues } from '../../renderer/runs/sweeps/suggestions'
import { useQuestion } from '../../renderer/ui/confirm'
import { RIDGE } from '../support/ridge'

const open = (environment) => loadScenario(scenarioSchema.parse({ version: 1, environment }))
const kinds = () => Object.keys(getScenario().environment.clutter ?? {}).sort()
const seaStates = ({ environment: { ground, clutter } } = getScenario()) => [ground.seaState, clutter.sea.seaState]

function type(name, value) {
  const [scenario, path] = [getScenario(), ['environment', ...name.split('.')]]
  commit({ scenario, path, spec: specAt(scenario, path) }, value)
}

beforeEach(() => open({}))

test('rain brings a round Earth and an atmosphere with a top, in one step of undo', () => {
  const before = getScenario()
  setClutter('rain', 16)
  expect(getScenario().environment).toMatchObject({ earth: {}, atmosphere: { rainRate: 16, rainTop: 3000 } })
  undo()
  expect(getScenario()).toBe(before)
})

test('no edit of the clutter, the terrain or the air leads to an error', () => {
  const steps = [
    [() => setClutter('land', -15), ['land']],
    [() => setClutter('sea', 3), ['sea']],
    [() => setTerrain(RIDGE), ['land', 'sea']],
    [() => setClutter('rain', 4), ['land', 'rain', 'sea']],
    [() => setTerrain(undefined), ['rain', 'sea']],
    [() => setClutter('land', -10), ['land', 'rain']],
    [() => type('atmosphere', undefined), ['land']],
    [() => setClutter('land', undefined), []],
  ]
  for (const [step, wanted] of steps) {
    step()
    expect(kinds()).toEqual(wanted)
    expect(scenarioErrors(getScenario())).toEqual([])
  }
  expect(getScenario().environment).not.toHaveProperty('clutter')
})

test('a flat Earth takes the clutter with it, and asks first', async () => {
  setClutter('sea', 3)
  const done = setRoundEarth(false)
  useQuestion.getState().question.answer('Make it flat')
  await done
  expect(kinds()).toEqual([])
})

test('the ground and the clutter keep one sea state, in edits and in sweeps', () => {
  open({ ground: { seaState: 1 } })
  setClutter('sea', 4)
  expect(seaStates()).toEqual([4, 4])
  type('ground.seaState', 2)
  expect(seaStates()).toEqual([2, 2])
  type('clutter.sea.seaState', 2.5)
  expect(seaStates()).toEqual([2.5, 2.5])

  placePreset('marine', [0, 0])
  const [ground, sea] = ['environment.ground.seaState', 'environment.clutter.sea.seaState']
  const second = (...vary) => seaStates(new Sweep(getScenario(), { vary, trials: 1 }).scenarioOf(1))
  expect(second(`${sea}=0,5`)).toEqual([5, 5])
  expect(second(`${ground}=0,5`)).toEqual([5, 5])
  expect(second(`${ground}=1`, `${sea}=0,5`)).toEqual([1, 5])
})

test('a sweep is offered the strength of the clutter that there is, first', () => {
  setTerrain(RIDGE)
  setClutter('sea', 3)
  const names = offeredFields(getScenario()).map(({ field }) => field.name)
  expect(names.slice(0, 2).map((name) => suggestedValues(findField(getScenario(), name)))).toEqual([
    '-25:2:-5',
    '0 : 1 : 6',
  ])
  expect(names.filter((name) => name.includes('clutter.rain'))).toEqual([])
})

test('the figures give the printed σ⁰, and the fill pulses that reach the horizon', () => {
  placePreset('airborne', [0, 0])
  const sensor = ['platforms', 0, 'sensors', 0]
  setClutter('sea', 3)
  // From 9 km the horizon is 391 km off, and the pulses are 30 km apart.
  expect(FIGURES['sensor.fillPulses'](getScenario(), [...sensor, 'fillPulses'], 0)).toBe('Clutter to 391 km needs 13')
  const path = [...sensor, 'frequency']
  commit({ scenario: getScenario(), path, spec: specAt(getScenario(), path) }, 10e9)
  expect(FIGURES['sea.seaState'](getScenario(), [], 0)).toContain('σ⁰ −41 dB at 1°')
})
