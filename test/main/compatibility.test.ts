// What version 1 wrote, every version must open. See ../fixtures/README.md before changing anything here.
import { readFileSync } from 'node:fs'
import { gunzipSync } from 'node:zlib'
import { unzipSync } from 'fflate'
import { expect, test } from 'vitest'
import { scenarioPaths, simulate } from '../../core'
import { ScenarioFile } from '../../core/scenario/file'
import { cubeBytes } from '../../core/scenario/links'
import { parseScenario } from '../../core/scenario/parse'
import { radarStudio } from '../support/command'
import { scratch } from '../support/scratch'
import { serve } from '../support/server'
import { digest } from '../support/stored'

const [RUN, SWEEP] = ['b6a5116bba03', 's23ead37db58']

const fixture = (name) => readFileSync(new URL(`../fixtures/version-1/${name}`, import.meta.url))
const databaseCopy = () => scratch().write('version-1.db', gunzipSync(fixture('studio.db.gz')))

async function expectStoredIq({ call, json }) {
  for (const [id, digests] of Object.entries(JSON.parse(fixture('iq-sha256.json')))) {
    const { links } = await json('GET', `/api/runs/${id}`)
    const files = unzipSync(new Uint8Array(await (await call('GET', `/api/runs/${id}/export`)).arrayBuffer()))
    const found = links.map(({ id, shape }) => [id, digest([files[`${id}.npy`].subarray(-cubeBytes(shape))])])
    expect(Object.fromEntries(found)).toEqual(digests)
  }
}

test('the scenario is read as version 1 read it, and gives the same links and geometry', async () => {
  const { json } = await serve(databaseCopy())
  const stored = await json('GET', `/api/runs/${RUN}`)
  const scenario = new ScenarioFile('scenario.jsonc', fixture('scenario.jsonc')).scenario()
  expect(scenario).toMatchObject(stored.scenario)
  expect((await simulate(scenario)).map(({ link, shape }) => ({ id: link, shape }))).toEqual(stored.links)

  const paths = scenarioPaths(scenario)
  for (const { id } of stored.links) {
    const truth = await json('GET', `/api/runs/${RUN}/truth?link=${id}`)
    const near = (value) => expect.closeTo(value, 6)
    expect(paths.filter(({ link }) => link === id)).toMatchObject(
      truth.map(({ target, route, pathLength, dopplerShift, angleOfArrival }) => ({
        target,
        route,
        pathLength: near(pathLength),
        dopplerShift: near(dopplerShift),
        angleOfArrival: angleOfArrival.map(near),
      })),
    )
  }
})

test('the database opens whole', async () => {
  const server = await serve(databaseCopy())
  const { json } = server
  expect(await json('GET', '/api/runs')).toMatchObject([
    { name: 'Cancelled', status: 'cancelled', bytes: 0 },
    {
      id: RUN,
      name: 'Everything in version 1',
      note: 'Kept from version 1.',
      status: 'complete',
      engineVersion: '0.1.0',
    },
  ])
  await expectStoredIq(server)

  const sweep = await json('GET', `/api/sweeps/${SWEEP}`)
  expect(sweep).toMatchObject({ status: 'complete', done: 4, trials: 2, vary: ['boat.position.0=2000,3000'] })
  const curve = await radarStudio('curve', SWEEP, '--json', '--db', server.database)
  expect(JSON.parse(curve.stdout)).toMatchObject([2000, 3000].map((x) => ({ x, frames: 2, detectionRate: 1 })))
  const detected = await radarStudio('detect', RUN, '--json', '--db', server.database)
  expect(JSON.parse(detected.stdout)).toContainEqual(expect.objectContaining({ link: 'search', target: 'sign' }))

  expect(await json('GET', '/api/scenarios')).toMatchObject([{ id: 'sea', name: 'Over the sea' }])
  const { text } = await json('GET', '/api/scenarios/sea')
  expect(new ScenarioFile('sea', text).scenario()).toMatchObject(sweep.scenario)
  const draft = await json('GET', '/api/settings/draft')
  expect(draft).toMatchObject({ unsaved: true, savedId: 'sea' })
  expect(parseScenario(draft.scenario)).toMatchObject({ ...sweep.scenario, seed: 5 })
  expect(await json('GET', '/api/settings/preferences')).toEqual({ 'scene.snap': true, 'export format': 'mat' })
})

test('its runs and sweeps come back with the defaults of later fields', async () => {
  const { json } = await serve(databaseCopy())
  for (const path of [`runs/${RUN}`, `sweeps/${SWEEP}`]) {
    const sensors = (await json('GET', `/api/${path}`)).scenario.platforms.flatMap(({ sensors }) => sensors)
    const radars = sensors.filter(({ type }) => type === 'radar')
    expect(new Set(radars.map(({ fillPulses }) => fillPulses)), path).toEqual(new Set([0]))
  }
})

test('the database merges into a new one', async () => {
  const { database } = scratch()
  expect((await radarStudio('merge', databaseCopy(), '--db', database)).stdout).toContain('5 runs added')
  await expectStoredIq(await serve(database))
})
