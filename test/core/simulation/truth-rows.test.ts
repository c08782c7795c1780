import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { ScenarioFile } from '../../../core/scenario/file'
import { linksOf } from '../../../core/scenario/links'
import { parseScenario } from '../../../core/scenario/parse'
import { traceTruth } from '../../../core/simulation/truth'
import { readTruthRows, splitRows, targetOfRow, truthRows } from '../../../core/simulation/truth-rows'
import { monostatic, target } from '../../support/scenarios'

test.each([
  ['every kind of path', new ScenarioFile('all', readFileSync('test/fixtures/version-1/scenario.jsonc')).scenario()],
  [
    'ids that look like numbers',
    parseScenario(monostatic({ targets: ['-1', '2e3'].map((id) => target(id, [9e3, 0, 0])) })),
  ],
  ['no path', parseScenario(monostatic({ targets: [] }))],
])('stored truth reads back as it was traced: %s', (_, scenario) => {
  for (const link of linksOf(scenario)) {
    const traced = []
    traceTruth(scenario, link, 0, (path) => traced.push(path))
    const rows = truthRows(scenario, link, 0)
    expect(JSON.stringify(readTruthRows(rows))).toBe(JSON.stringify(traced))
    expect(splitRows(rows).map(targetOfRow)).toEqual(traced.map(({ target }) => target ?? ''))
  }
})
