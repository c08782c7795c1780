import { copyFileSync, existsSync, readdirSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { radarStudio, startCommand } from '../support/command'
import { fading, filesUnder, readTable } from '../support/datasets'
import { idealSnrDb } from '../support/processing'
import { scratch } from '../support/scratch'

const VARY = ['--vary', 'aircraft.position.0=5km,9km', '--vary', 'aircraft.velocity.0=uniform(-30,30)']

/** Commands in a folder that holds scenario.json. `ok` wants one to succeed. */
function studio(scenario = fading()) {
  const { write, path, folder } = scratch()
  write('scenario.json', scenario)
  const start = (...args) => startCommand(args, { cwd: folder })
  const ok = async (...args) => {
    const result = await start(...args).ended
    expect(result.status, result.stderr).toBe(0)
    return result
  }
  return { path, start, ok }
}

test('shards, merged in any order and again, give the bytes of the whole sweep', async () => {
  const { path, ok } = studio()
  const sweep = (...flags) => ok('sweep', 'scenario.json', ...VARY, '--trials', '4', ...flags)
  const { stdout, stderr } = await sweep('--db', 'whole.db', '--out', 'whole', '--json')
  // 8 pulses of 400 samples, at 8 bytes each.
  expect(stderr).toContain('8 cases: 205 kB of I/Q')
  await Promise.all([1, 2, 3].map((k) => sweep('--shard', `${k}/3`, '--db', `${k}.db`, '--out', 'shared')))
  const whole = filesUnder(path('whole'))
  expect(Object.keys(whole)).toHaveLength(2 + 8 * 4)
  expect(filesUnder(path('shared'))).toEqual(whole)

  expect((await ok('merge', '3.db', '1.db', '--db', 'all.db')).stderr).toContain('only 5 of its 8 cases')
  copyFileSync(path('all.db'), path('part.db'))
  expect((await sweep('--db', 'part.db', '--out', 'resumed')).stderr).toContain('Resuming: 5 of 8')
  expect(filesUnder(path('resumed'))).toEqual(whole)
  expect(await ok('merge', '1.db', '2.db', '2.db', '--db', 'all.db')).toMatchObject({
    stdout: expect.stringMatching(/0 runs added, 3 here.*\n.*3 runs added, 0 here.*\n.*0 runs added, 3 here/),
    stderr: '',
  })
  await ok('export', JSON.parse(stdout).id, '--out', 'merged', '--db', 'all.db')
  expect(filesUnder(path('merged'))).toEqual(whole)

  const row = readTable(whole['index.csv'])[6]
  expect(row).toMatchObject({ case: 6, folder: 'case-000006', trial: 2, 'aircraft.position.0': 9000 })
  expect(readTable(whole['case-000006/truth.csv'])).toMatchObject([
    { positionX: 9000, velocityX: row['aircraft.velocity.0'] },
  ])
  expect(JSON.parse(whole['case-000006/scenario.json']).seed).toBe(row.seed)
  await ok('run', 'whole/case-000006/scenario.json', '--out', 'again', '--db', 'again.db')
  expect(filesUnder(path('again'))).toEqual(filesUnder(path('whole', 'case-000006')))
})

test('a sweep that is interrupted or killed goes on from its complete cases', async () => {
  const { path, start, ok } = studio(fading({ pulses: 1 }))
  const sweep = (name, trials) => ['sweep', 'scenario.json', '--trials', trials, '--db', `${name}.db`, '--out', name]
  const cases = () => (existsSync(path('out')) ? readdirSync(path('out')) : []).filter((name) => /^case/.test(name))
  async function stopWith(signal) {
    const before = cases().length
    const { stop } = start(...sweep('out', '50000'))
    await expect.poll(() => cases().length, { interval: 10, timeout: 30_000 }).toBeGreaterThan(before + 10)
    return stop(signal)
  }
  expect(await stopWith('SIGINT')).toMatchObject({ status: 130, stderr: expect.stringContaining('resumes it') })
  await stopWith('SIGKILL')
  const kept = cases().length
  const { stderr } = await stopWith('SIGINT')
  expect(Number(/Resuming: (\d+) of 50000/.exec(stderr)[1])).toBeGreaterThanOrEqual(kept)
  expect(readTable(readFileSync(path('out', 'index.csv'))).map(({ folder }) => folder)).toEqual(cases())
  expect(readdirSync(path('out'))).toEqual([...cases(), 'index.csv', 'sweep.json'])
  // A case does not depend on how many follow it.
  await ok(...sweep('whole', '24'))
  for (const name of cases().slice(0, 20))
    expect(filesUnder(path('out', name))).toEqual(filesUnder(path('whole', name)))
})

test("a folder with another sweep's export is left as it is", async () => {
  const { path, start, ok } = studio()
  const sweep = ['sweep', 'scenario.json', '--db', 'studio.db', '--out', 'out']
  await ok(...sweep)
  const before = filesUnder(path('out'))
  const refusal = { status: 2, stderr: expect.stringContaining('holds the export of another sweep') }
  expect(await start(...sweep, '--format', 'mat').ended).toMatchObject(refusal)
  expect(filesUnder(path('out'))).toEqual(before)
})

test.each([
  [['sweep', 'scenario.json', '--vary', 'radar.peakPower=10,-1'], 'case 1 (radar.peakPower = -1): '],
  [['sweep', 'scenario.json', '--shard', '0/2'], 'K from 1'],
  [['merge', 'absent.db'], 'cannot use the database absent.db'],
  [['merge', 'scenario.json'], 'scenario.json'],
])('%j is refused before anything is stored', async (args, message) => {
  const { path, start } = studio()
  const result = await start(...args, '--db', 'studio.db').ended
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining(message) })
  expect(existsSync(path('studio.db'))).toBe(false)
})

test('a Swerling 1 sweep over range follows the closed form for CA CFAR', async () => {
  const [frames, trials] = [100, 4]
  // At rest, a whole number of samples away and with no windows, the budget's SNR is the radar equation's alone.
  const ranges = [60, 100, 130, 160, 210].map((samples) => (samples * 299_792_458) / 2 / 2e6)
  const { write, database } = scratch()
  const file = write('scenario.json', { ...fading({ antenna: { gainDbi: 22 } }), timing: { frames } })
  const vary = ['--vary', `aircraft.position.0=${ranges}`, '--trials', `${trials}`]
  const { id } = JSON.parse((await radarStudio('sweep', file, ...vary, '--json', '--db', database)).stdout)
  const processing = ['--cfar', 'ca', '--range-window', 'none', '--doppler-window', 'none']
  const curve = await radarStudio('curve', id, ...processing, '--json', '--db', database)
  const points = JSON.parse(curve.stdout)
  expect(points.map(({ x, frames }) => [x, frames])).toEqual(ranges.map((range) => [range, frames * trials]))
  const cells = 128
  for (const { x, budgetSnrDb, detectionRate, detectionProbability } of points) {
    const snrDb = idealSnrDb({ out: x, gainDbi: 22, pulses: 8, pulseWidth: 16e-6 })
    const wanted = (1 + (1e6 ** (1 / cells) - 1) / (1 + 10 ** (snrDb / 10))) ** -cells
    expect(budgetSnrDb).toBeCloseTo(snrDb, 1)
    expect(detectionProbability).toBeCloseTo(wanted, 2)
    expect(Math.abs(detectionRate - wanted)).toBeLessThan(3 * Math.sqrt((wanted * (1 - wanted)) / (frames * trials)))
  }
  expect(points[0].detectionRate - points[4].detectionRate).toBeGreaterThan(0.7)
})
