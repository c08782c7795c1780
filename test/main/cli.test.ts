import { existsSync, readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { simulate } from '../../core/library/simulate'
import { radarStudio, startCommand } from '../support/command'
import { crowd, monostatic, target } from '../support/scenarios'
import { scratch } from '../support/scratch'
import { ENDLESS } from '../support/stored'

const listRuns = async (database) => JSON.parse((await radarStudio('runs', '--json', '--db', database)).stdout)

test('an example that is listed can be printed and checked', async () => {
  const [name] = (await radarStudio('examples')).stdout.split('\n')
  const file = scratch().write('example.json', (await radarStudio('examples', name)).stdout)
  expect(await radarStudio('check', file)).toMatchObject({ status: 0, stdout: expect.stringContaining('can run') })
})

test('check gives the size, and warnings with their line on standard error', async () => {
  const file = scratch().write('wide.json', monostatic({ waveform: { bandwidth: 19e6 } }))
  const { status, stdout, stderr } = await radarStudio('check', file)
  expect(status).toBe(0)
  expect(stdout).toContain('128 kB of I/Q')
  expect(stderr).toContain(`warning: ${file}:7: waveforms[0].sampleRate`)
})

test('paths gives the geometry at a time, as JSON or as a table', async () => {
  const file = scratch().write('scenario.json', monostatic())
  const [path] = JSON.parse((await radarStudio('paths', file, '--time', '-100', '--json')).stdout)
  expect(path).toMatchObject({ link: 'radar', target: 'aircraft', route: 'direct-direct', pathLength: 26_000 })
  expect(path.dopplerShift).toBeCloseTo((2 * 30 * 10e9) / 299_792_458, 6)
  expect((await radarStudio('paths', file)).stdout).toMatch(/radar +aircraft +direct-direct +20000\.00 /)
})

test('run gives the same bytes with any number of workers, from the store, and from the library', async () => {
  const { write, path, database } = scratch()
  const targets = [...crowd(1100), { ...target('fading', [40_000, 0, 0]), target: { fluctuation: 'swerling4' } }]
  const scenario = monostatic({ name: 'Crowd', targets, radar: { pulses: 70, noise: true }, timing: { frames: 2 } })
  const file = write('scenario.json', scenario)
  const { id } = JSON.parse((await radarStudio('run', file, '--workers', '1', '--json', '--db', database)).stdout)
  await radarStudio('export', id, '--out', path('one'), '--db', database)
  await radarStudio('run', path('one', 'scenario.json'), '--workers', '3', '--out', path('three'), '--db', database)

  const [one, three] = ['one', 'three'].map((folder) => readFileSync(path(folder, 'radar.npy')))
  const [{ iq }] = await simulate(scenario)
  expect(one.equals(three)).toBe(true)
  expect(one.subarray(-iq.byteLength).equals(Buffer.from(iq.buffer))).toBe(true)
  expect(await listRuns(database)).toMatchObject([{ status: 'complete' }, { id, name: 'Crowd', status: 'complete' }])
})

test('Ctrl+C cancels a run, with status 130 and no export', async () => {
  const { write, path, database } = scratch()
  const file = write('long.json', ENDLESS)
  const { stop } = startCommand(['run', file, '--out', path('out'), '--workers', '1', '--db', database])
  await expect.poll(() => listRuns(database), { timeout: 30_000 }).toMatchObject([{ status: 'running' }])
  expect((await stop()).status).toBe(130)
  expect(await listRuns(database)).toMatchObject([{ status: 'cancelled', bytes: 0 }])
  expect(existsSync(path('out'))).toBe(false)
})

test('a reader that has gone costs a run nothing, and the folder of a new database is made', async () => {
  const { write, path } = scratch()
  const database = path('new', 'folder', 'studio.db')
  const { child, ended } = startCommand(['run', write('a.json', monostatic()), '--out', path('out'), '--db', database])
  child.stdout.destroy()
  expect(await ended).toMatchObject({ status: 0, stderr: '' })
  expect([path('out', 'dataset.json'), database].map(existsSync)).toEqual([true, true])
})

describe('bad input gets status 2, its cause and no stack trace', () => {
  test.each([
    [
      ['run', 'typo.json'],
      'typo.json:30: platforms[0].sensors[0].pluses (in "radar"): unknown key; did you mean "pulses"?',
    ],
    [['check', 'broken.json'], 'broken.json:2: not valid JSON'],
    [['paths', 'absent.json'], 'absent.json: there is no such file or folder'],
    [['check', '.'], '.: found a folder, wanted a file'],
    [['paths', 'good.json', '--time', '1e300'], 'Wanted at most 10000000000 seconds'],
    [['paths', 'good.json', '--link', 'sonar'], 'found no link "sonar", wanted one of: radar'],
    [['runs', '--db', '.'], 'found a folder or a device, wanted a file'],
    [['runs', '--db', ''], "Wanted a file's name"],
    [['run', 'good.json', '--workers', 'many'], 'Wanted a whole number from 1 to 256'],
    [['run', 'good.json', '--format', 'npy'], 'wanted --out FOLDER too'],
    [['run', 'good.json', '--out', 'out', '--format', 'wav'], 'wav'],
    [['export', 'feedbeef', '--out', 'out'], 'found no run "feedbeef"'],
    [['examples', 'nothing'], 'found the example "nothing"'],
    [['chekc'], 'did you mean "check"?'],
    [['runs', '--jsno'], "unknown option '--jsno'"],
  ])('%j', async (args, message) => {
    const { write, folder, database } = scratch()
    write('good.json', monostatic())
    write('typo.json', monostatic({ radar: { pluses: 3 } }))
    write('broken.json', '{ "version": 1,\n "name" "x" }')
    const { status, stdout, stderr } = await startCommand(['--db', database, ...args], { cwd: folder }).ended
    expect({ status, stdout }).toEqual({ status: 2, stdout: '' })
    expect(stderr).toContain(message)
    expect(stderr).not.toMatch(/^\s+at /m)
  })
})
