// The sizes that the disk is checked against, beside the files that are then written.
import { readFileSync, statSync } from 'node:fs'
import { unzipSync } from 'fflate'
import { expect, test } from 'vitest'
import { parseScenario } from '../../core/scenario/parse'
import { storedBytes } from '../../main/store/run-size'
import { bistatic, crowd, monostatic } from '../support/scenarios'
import { scratch } from '../support/scratch'
import { serve } from '../support/server'
import { noisy, storeRun } from '../support/stored'

const SCENARIOS = {
  'mostly I/Q': noisy(2),
  'mostly truth': monostatic({
    targets: crowd(300),
    radar: { pulses: 2, window: { duration: 1e-6 } },
    timing: { frames: 20, frameInterval: 0.0137 },
  }),
  'mostly a scenario': monostatic({ targets: crowd(3000), radar: { pulses: 1, window: { duration: 1e-6 } } }),
  'many small rows': monostatic({
    targets: [],
    radar: { pulses: 1, antenna: { array: { columns: 64 } }, window: { duration: 1e-6 } },
    timing: { frames: 300 },
  }),
}

/** The plan that the server gives before an export, and the files of that export. */
async function exported(scenario, options) {
  const { json, call, follow } = await serve()
  const { id } = await json('POST', '/api/runs', scenario)
  await follow(id)
  const plan = await json('POST', '/api/exports/plan', { source: { scenario }, options })
  const response = await call('GET', `/api/runs/${id}/export?${new URLSearchParams(options)}`)
  return { plan, files: unzipSync(new Uint8Array(await response.arrayBuffer())) }
}

function expectCovers(estimate, bytes) {
  expect(estimate).toBeGreaterThan(0.95 * bytes)
  expect(estimate).toBeLessThan(1.7 * bytes)
}

test.each([
  ...Object.entries(SCENARIOS).map(([name, scenario]) => [name, scenario, {}]),
  ['mostly annotations', monostatic({ targets: crowd(200), radar: { pulses: 32 } }), { format: 'sigmf' }],
  ['mostly captures', SCENARIOS['many small rows'], { format: 'sigmf', channels: '0:15' }],
])("an export's size is foreseen when it is %s", async (_, scenario, options) => {
  const { plan, files } = await exported(scenario, options)
  expectCovers(
    plan.bytes,
    Object.values(files).reduce((sum, { length }) => sum + length, 0),
  )
})

test.each(Object.entries(SCENARIOS))("a stored run's size is foreseen when it is %s", async (_, scenario) => {
  const place = scratch()
  await storeRun(place, monostatic({ radar: { pulses: 1 } }))
  const before = statSync(place.database).size
  await storeRun(place, scenario)
  expectCovers(storedBytes(parseScenario(scenario)), statSync(place.database).size - before)
})

test('a SigMF export brings the definition of its extension, which lists just the fields that are written', async () => {
  const { files } = await exported(bistatic(), { format: 'sigmf' })
  const text = (name) => Buffer.from(files[name]).toString()
  const definition = text('radar.sigmf-ext.md')
  expect(definition).toBe(readFileSync(new URL('../../resources/radar.sigmf-ext.md', import.meta.url), 'utf8'))
  const { global, captures, annotations } = JSON.parse(text(Object.keys(files).find((name) => name.endsWith('-meta'))))
  expect(definition).toContain(`namespace, v${global['core:extensions'][0].version}\n`)

  const isOfType = {
    string: (value) => typeof value === 'string',
    double: Number.isFinite,
    uint: (value) => Number.isInteger(value) && value >= 0,
    array: Array.isArray,
  }
  const sections = definition.split(/^## /m).slice(1)
  for (const [i, fields] of [global, captures[0], annotations[0]].entries()) {
    const rows = [...sections[i].matchAll(/^\| `(\w+)` \| (true|false) \| (\w+) /gm)]
    const defined = rows.filter(([, name, required]) => required === 'true' || `radar:${name}` in fields)
    const written = Object.keys(fields).filter((key) => !key.startsWith('core:'))
    expect(defined.map(([, name]) => `radar:${name}`).sort()).toEqual(written.sort())
    for (const [, name, , type] of defined) expect(isOfType[type](fields[`radar:${name}`]), name).toBe(true)
  }
})
