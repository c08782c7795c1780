import fc from 'fast-check'
import { produce } from 'immer'
import { expect, test } from 'vitest'
import { linksOf } from '../../../core/scenario/links'
import { parseScenario } from '../../../core/scenario/parse'
import { PathCache } from '../../../core/simulation/path-cache'
import { pathsAt } from '../../../core/simulation/path-record'
import { bistatic } from '../../support/scenarios'

const EDITS = {
  'move a target': ({ platforms }) => platforms.find(({ id }) => id === 'ship').position[1]++,
  'move the receiver': ({ platforms }) => platforms[1].position[2]++,
  'retune the transmitter': ({ platforms }) => platforms[0].sensors[0].frequency++,
  'slow the wave': ({ environment }) => environment.propagationSpeed--,
  'swap the targets': ({ platforms }) => platforms.push(...platforms.splice(2, 1)),
}

test('after any edits, the paths are those of a fresh trace', () => {
  // At 30 s the jet is past its last waypoint, and has no path.
  const step = fc.record({ edit: fc.constantFrom(...Object.keys(EDITS)), time: fc.constantFrom(5, 5, 30, 30) })
  const property = fc.property(fc.array(step), (steps) => {
    const cache = new PathCache()
    let scenario = parseScenario(bistatic())
    for (const { edit, time } of steps) {
      scenario = produce(scenario, (draft) => void EDITS[edit](draft))
      expect(cache.pathsAt(scenario, time, linksOf(scenario))).toEqual(pathsAt(scenario, time))
    }
  })
  fc.assert(property)
})

test('a target that was not edited is not traced again', () => {
  const cache = new PathCache()
  const before = parseScenario(bistatic())
  const after = produce(before, (draft) => void EDITS['move a target'](draft))
  const [first, second] = [before, after].map((scenario) => cache.pathsAt(scenario, 5, linksOf(scenario)))
  expect(second.filter((path) => first.includes(path)).map(({ target }) => target)).toEqual(['jet'])
})
