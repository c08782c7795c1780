import { existsSync, readFileSync } from 'node:fs'
import { unzipSync } from 'fflate'
import { expect, test } from 'vitest'
import { simulate } from '../../core/library/simulate'
import { parseScenario } from '../../core/scenario/parse'
import { planExport } from '../../main/export/run-files'
import { bistaticLand, sea } from '../core/budget/clutter-scenes'
import { radarStudio } from '../support/command'
import { readTable } from '../support/datasets'
import { scratch } from '../support/scratch'
import { serve } from '../support/server'

const singles = (bytes) => new Float32Array(Uint8Array.from(bytes).buffer)
const json = (bytes) => JSON.parse(Buffer.from(bytes).toString())
const powerOf = (iq) => iq.reduce((sum, value) => sum + value * value, 0) / (iq.length / 2)

function expectSum(whole, parts) {
  const errors = whole.map(
    (value, at) =>
      Math.abs(parts.reduce((rest, part) => rest - part[at], value)) /
      parts.reduce((sum, part) => sum + Math.abs(part[at]), 1e-30),
  )
  expect(parts.map(({ length }) => length)).toEqual(parts.map(() => whole.length))
  expect(errors.reduce((most, error) => Math.max(most, error))).toBeLessThan(2 ** -22)
}

test('the parts add up to the I/Q in each format and cut, and each is what its name says', async () => {
  const scenario = bistaticLand({ radar: { pulses: 4 }, timing: { frames: 2, frameInterval: 0.1 } })
  const server = await serve()
  const { id } = await server.json('POST', '/api/runs', scenario)
  await server.follow(id)
  const download = async (query) =>
    unzipSync(
      new Uint8Array(await (await server.call('GET', `/api/runs/${id}/export?with=parts&${query}`)).arrayBuffer()),
    )
  const readers = {
    npy: (bytes) => singles(bytes.subarray(128)),
    csv: (bytes) => Float32Array.from(readTable(bytes).flatMap(({ i, q }) => [i, q])),
    sigmf: singles,
  }
  for (const [format, read] of Object.entries(readers)) {
    const files = await download(`format=${format}&frames=1&channels=1&pulses=1:2&samples=50:249`)
    const [link] = json(files['dataset.json']).links
    expect(Object.keys(link.parts)).toEqual(['targets', 'clutter', 'noise', 'direct'])
    expect(read(files[link.files[0]])).toHaveLength(2 * 2 * 200)
    expectSum(
      read(files[link.files[0]]),
      Object.values(link.parts).map(([name]) => read(files[name])),
    )
  }

  const files = await download('')
  const [link] = json(files['dataset.json']).links
  const { targets, clutter, noise, direct } = Object.fromEntries(
    Object.entries(link.parts).map(([part, [name]]) => [part, readers.npy(files[name])]),
  )
  expectSum(readers.npy(files[link.files[0]]), [targets, clutter, noise, direct])
  expect(powerOf(noise) / (1.380649e-23 * 290 * 2.5e6)).toBeCloseTo(1, 1)
  Object.assign(scenario.platforms[2].sensors[0], { noise: false, includeDirectPath: false })
  expect(targets).toEqual((await simulate({ ...scenario, environment: { earth: {} } }))[0].iq)
  expect(clutter).toEqual((await simulate({ ...scenario, platforms: scenario.platforms.toSpliced(1, 1) }))[0].iq)
})

test("a sweep's cases have their parts, blanked like the whole, and their false alarms are counted by cause", async () => {
  const folder = scratch()
  const file = folder.write('sea.json', JSON.stringify(sea({ radar: { blanking: true } })))
  const [db, out] = [folder.path('runs.db'), folder.path('out')]
  const swept = await radarStudio(
    'sweep',
    file,
    '--vary',
    'environment.clutter.sea.seaState=2,4',
    '--db',
    db,
    '--out',
    out,
    '--with',
    'parts,detections',
    '--training',
    'range-doppler',
  )
  expect(swept.status).toBe(0)
  const read = (name) => singles(readFileSync(`${out}/case-000001/radar${name}.npy`).subarray(128))
  expectSum(read(''), ['.targets', '.clutter', '.noise'].map(read))
  expect(read('.noise')[0]).toBe(0)
  expect(existsSync(`${out}/case-000001/radar.direct.npy`)).toBe(false)

  const rows = readTable(readFileSync(`${out}/case-000001/detections.csv`))
  expect(Object.keys(rows[0]).at(-1)).toBe('clutter')
  const fromSea = rows.filter(({ clutter }) => clutter === 'sea').length
  expect(fromSea).toBeGreaterThan(0)
  const { id } = json(readFileSync(`${out}/sweep.json`))
  const points = JSON.parse(
    (await radarStudio('curve', id, '--db', db, '--json', '--training', 'range-doppler')).stdout,
  )
  expect(points[1]).toMatchObject({ clutterAlarms: fromSea, noiseAlarms: 0 })
})

test("the parts of another version's run are refused", async () => {
  const plan = planExport({ store: {} }, () => '', parseScenario(sea()), { with: 'parts' }, '0.9.0')
  await expect(plan).rejects.toThrow(/cannot export the parts: found a run by version 0\.9\.0/)
})
