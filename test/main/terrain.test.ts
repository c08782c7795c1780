// Terrain on the command line and in the database.
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { parseScenario } from '../../core/scenario/parse'
import { fieldsOf, findField } from '../../core/sweep/fields'
import { gridOf } from '../../core/terrain/grid'
import { radarStudio, startCommand } from '../support/command'
import { filesUnder } from '../support/datasets'
import { monostatic, target } from '../support/scenarios'
import { scratch } from '../support/scratch'
import { serve } from '../support/server'
import { hgt } from '../support/tiles'

/** Rough ground that packs badly, with a wall that dims the target. */
function overTerrain(side = 160) {
  const heightAt = (column, row) => (column === 0.75 * side ? 300 : ((column * row * 2654435761) % 9973) / 100)
  const heights = Array.from({ length: side }, (_, row) => Array.from({ length: side }, (_, i) => heightAt(i, row)))
  return monostatic({
    radar: { pulses: 1, mountingLocation: [0, 0, 30] },
    targets: [target('aircraft', [9000, 0, 400])],
    environment: { earth: {}, terrain: { west: -1e4, south: -1e4, spacing: [2e4 / side, 2e4 / side], heights } },
  })
}

function onGround(scenario) {
  scenario.platforms[0].aboveGround = true
  return scenario
}

test('two southern tiles are printed as one terrain, packed or plain', async () => {
  const { write } = scratch()
  const tiles = [
    write(
      'S34E018.hgt',
      hgt(121, () => 100),
    ),
    write(
      'S34E019.hgt',
      hgt(121, () => 200),
    ),
  ]
  const flags = ['--as', 'terrain', '--origin', '-33.5,18.95', '--radius', '20km', '--spacing', '10000']
  const [packed, plain] = await Promise.all(
    [[], ['--plain']].map((more) => radarStudio('import', ...tiles, ...flags, ...more)),
  )
  const heights = Array(5).fill([100, 100, 100, 200, 200])
  expect(JSON.parse(plain.stdout)).toEqual({ west: -20_000, south: -20_000, spacing: [10_000, 10_000], heights })
  expect([...gridOf(JSON.parse(packed.stdout)).values]).toEqual(heights.flat())
  expect(await radarStudio('import', tiles[0])).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('centre is -33.5, 18.5 (set --origin)'),
  })
})

test('a sweep stores its terrain once, and every case has it, through shards and a merge', async () => {
  const { write, path, folder } = scratch()
  const scenario = onGround(overTerrain())
  write('scenario.json', JSON.stringify(scenario))
  const ok = async (...args) => {
    const { status, stdout, stderr } = await startCommand(args, { cwd: folder }).ended
    expect(status, stderr).toBe(0)
    return stdout
  }
  const sweep = [
    'sweep',
    'scenario.json',
    '--vary',
    'environment.terrain.west=-10000,-7000',
    '--trials',
    '10',
    '--json',
  ]
  const [first] = await Promise.all([1, 2].map((k) => ok(...sweep, '--shard', `${k}/2`, '--db', `${k}.db`)))
  const { id } = JSON.parse(first)
  await ok('merge', '1.db', '2.db', '--db', 'all.db')
  await ok('export', `${id}-000013`, '--out', 'case', '--db', 'all.db')
  const files = filesUnder(path('case'))
  const { terrain } = JSON.parse(files['scenario.json']).environment
  expect(terrain.west).toBe(-7000)
  expect(gridOf(terrain).values).toEqual(Float32Array.from(scenario.environment.terrain.heights.flat()))
  const copies = readFileSync(path('all.db'), 'latin1').split(terrain.heights.slice(0, 30)).length - 1
  expect(copies).toBe(1)
  await ok('run', 'case/scenario.json', '--out', 'again', '--db', 'again.db')
  expect(filesUnder(path('again'))).toEqual(files)
})

test('a draft keeps its terrain through edits, and when another page sets it aside', async () => {
  const { json } = await serve()
  const draft = (tab, scenario) => ({
    tab,
    stamp: tab,
    base: null,
    name: 'Hills',
    scenario,
    unsaved: true,
    savedId: null,
  })
  const [hills, others] = [overTerrain(4), overTerrain(8)]
  for (const scenario of [others, monostatic(), hills, { ...hills, seed: 2 }]) {
    await json('PUT', '/api/draft', draft('a', scenario))
    expect(await json('GET', '/api/settings/draft')).toEqual(draft('a', scenario))
  }
  await json('PUT', '/api/draft', draft('b', others))
  expect(JSON.parse((await json('GET', '/api/scenarios/recovered-a')).text)).toEqual({ ...hills, seed: 2 })
})

test('a sweep is offered no heights, and can vary none', () => {
  const scenario = parseScenario(onGround(overTerrain(4)))
  const offered = (each) => fieldsOf(each, 'environment').flatMap(({ name }) => /terrain\.(.*)/.exec(name)?.[1] ?? [])
  expect(offered(scenario)).toEqual(['west', 'south', 'spacing.0', 'spacing.1'])
  expect(offered(parseScenario(monostatic()))).toEqual([])
  expect(() => findField(scenario, 'environment.terrain.heights.0.0')).toThrow('cannot be varied')
})
