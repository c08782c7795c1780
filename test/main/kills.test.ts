// The real command, killed outright at seeded moments.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, statSync, utimesSync } from 'node:fs'
import { setTimeout } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'
import { expect, onTestFinished, test } from 'vitest'
import { deriveKey, seedKey, uniform } from '../../core/math/random'
import { MIGRATIONS } from '../../main/store/migrations'
import { radarStudio, startCommand, startStudio } from '../support/command'
import { scratch } from '../support/scratch'
import { bytesIn, expectWhole, inStore, noisy, query, storeRun, until } from '../support/stored'

/** One in each of `count` equal parts of 0 to 1. */
function moments(name, count) {
  return Array.from({ length: count }, (_, i) => (i + uniform(deriveKey(seedKey(9), name, i))) / count)
}

async function killWhen({ child, ended }, condition) {
  onTestFinished(() => child.kill('SIGKILL'))
  await until(() => child.exitCode !== null || condition())
  child.kill('SIGKILL')
  await ended
}

test('in a run: finished runs are whole, the broken one shows as failed, and its space comes back', async () => {
  const place = scratch()
  const { folder, database, write } = place
  const kept = await storeRun(place, noisy(2))
  const size = statSync(database).size
  const file = write('long.json', noisy(1000))
  for (const [i, moment] of moments('run', 4).entries()) {
    // The later ones are past the log's first checkpoint.
    const isDue = () => bytesIn(folder, 'studio.db') > size + 1e6 + moment * 60e6
    await killWhen(startCommand(['run', file, '--db', database]), isDue)
    const runs = JSON.parse((await radarStudio('runs', '--json', '--db', database)).stdout)
    const failed = { status: 'failed', bytes: 0, error: 'the program ended before the run did' }
    expect(runs).toMatchObject([...Array(i + 1).fill(failed), { id: kept, status: 'complete' }])
    expect(bytesIn(folder, 'studio.db')).toBeLessThan(size + 100e3)
  }
  expect(query(database, 'PRAGMA integrity_check')).toEqual(['ok'])
  await expectWhole(database, kept, noisy(2))
})

test('in a save: the scenario is the last that was acknowledged, or the next, and never part of one', async () => {
  const { database } = scratch()
  const textOf = (version) => `${version} `.repeat(1e6)
  let version = 0
  for (const moment of moments('save', 3)) {
    const { address, stop } = await startStudio(database)
    const save = (number) =>
      fetch(address.replace('/?', '/api/scenarios/a?'), {
        method: 'PUT',
        body: JSON.stringify({ name: String(number), text: textOf(number) }),
      })
    await save(++version)
    const killed = setTimeout(200 * moment).then(() => stop('SIGKILL'))
    while ((await save(version + 1).catch(() => undefined))?.ok) version++
    await killed
    const { name, text } = inStore(database, ({ documents }) => documents.scenario('a'))
    expect([version, ++version]).toContain(Number(name))
    expect(text === textOf(name)).toBe(true)
  }
  expect(query(database, 'PRAGMA integrity_check')).toEqual(['ok'])
})

test('in an export: nothing has the final name, an earlier export stays, and the next clears up', async () => {
  const place = scratch()
  const { path, database } = place
  const id = await storeRun(place, noisy(8))
  // As text, which takes long enough to be caught at it.
  const exporting = ['export', id, '--out', path('exports', 'out'), '--format', 'csv', '--overwrite', '--db', database]
  const killAt = async (moment) => {
    const earlier = readdirSync(path('exports'), { recursive: true })
    const isNew = (name) => name.endsWith('radar.csv') && !earlier.includes(name)
    const isDue = () => {
      try {
        const name = readdirSync(path('exports'), { recursive: true }).find(isNew)
        return statSync(path('exports', name)).size > moment * 10e6
      } catch {
        return false
      }
    }
    await killWhen(startCommand(exporting), isDue)
  }
  // Killed before it could name its writer.
  mkdirSync(path('exports', '.radar-studio-partial-old'), { recursive: true })
  utimesSync(path('exports', '.radar-studio-partial-old'), 0, 0)

  const [first, second, third] = moments('export', 3)
  for (const moment of [first, second]) {
    await killAt(moment)
    expect(readdirSync(path('exports'))).toEqual([expect.stringMatching(/^\.radar-studio-partial-\w{6}$/)])
  }
  const small = [...exporting, '--frames', '0:0', '--pulses', '0:0']
  expect(await radarStudio(...small)).toMatchObject({ status: 0 })
  expect(readdirSync(path('exports'))).toEqual(['out'])

  const names = ['dataset.json', 'radar.csv', 'scenario.json', 'truth.csv']
  const contents = () => names.map((name) => readFileSync(path('exports', 'out', name), 'utf8'))
  const before = contents()
  await killAt(third)
  expect(contents()).toEqual(before)
  await radarStudio(...small)
  expect(readdirSync(path('exports', 'out')).sort()).toEqual(names)
})

test('while a new database is made: the next command makes it whole', async () => {
  const { path } = scratch()
  for (const [i, moment] of moments('creation', 5).entries()) {
    const database = path(`${i}.db`)
    let due = Number.POSITIVE_INFINITY
    await killWhen(startCommand(['runs', '--db', database]), () => {
      if (existsSync(database)) due = Math.min(due, performance.now() + 10 * moment ** 2 - 1)
      return performance.now() > due
    })
    expect(inStore(database, ({ runs }) => runs.list())).toEqual([])
    expect(query(database, 'PRAGMA integrity_check')).toEqual(['ok'])
  }
})

test('in an upgrade: the file is as it was', async () => {
  const place = scratch()
  const { folder, database, path } = place
  const kept = await storeRun(place, noisy(1))
  copyFileSync(database, path('before'))
  // No later version exists yet, so a program opens the file as one would, with a step that does not end.
  const step = `DELETE FROM iq_blocks; CREATE TABLE later AS
    WITH RECURSIVE counted (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM counted WHERE n < 1e6)
    SELECT zeroblob(1000) FROM counted`
  const program = `const { runnerImport } = await import('vite')
    const { openDatabase } = (await runnerImport('./main/store/database.ts')).module
    openDatabase(${JSON.stringify(database)}, ${JSON.stringify([...MIGRATIONS, step])})`
  const cwd = fileURLToPath(new URL('../..', import.meta.url))
  const child = spawn(process.execPath, ['--input-type=module', '--eval', program], { cwd, stdio: 'inherit' })
  const [moment] = moments('upgrade', 1)
  await killWhen({ child, ended: once(child, 'close') }, () => bytesIn(folder, '-wal') > 1e6 + moment * 20e6)

  expect(child.signalCode).toBe('SIGKILL')
  await expectWhole(database, kept, noisy(1))
  expect(readFileSync(database).equals(readFileSync(path('before')))).toBe(true)
})
