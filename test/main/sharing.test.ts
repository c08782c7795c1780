// Several programs on one database, and workers that die under a run.
import { readdirSync, statSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import { expect, onTestFinished, test } from 'vitest'
import { parseScenario } from '../../core/scenario/parse'
import { builtFile } from '../../main/package-info'
import { RunJob } from '../../main/runs/run-job'
import { Store } from '../../main/store/store'
import { WorkerPool } from '../../main/workers/pool'
import { radarStudio, startCommand } from '../support/command'
import { scratch } from '../support/scratch'
import { serve } from '../support/server'
import { bytesIn, ENDLESS, expectWhole, inStore, noisy, query, storeRun, until } from '../support/stored'

test('two commands and the studio begin one database and run on it at once', async () => {
  const { write, database } = scratch()
  const scenarios = [1, 2, 3].map((seed) => noisy(12, { seed }))
  const commands = [0, 1].map((i) => radarStudio('run', write(`${i}.json`, scenarios[i]), '--json', '--db', database))
  await until(() => statSync(database, { throwIfNoEntry: false }))
  const { json, follow } = await serve(database)
  const own = await json('POST', '/api/runs', scenarios[2])
  await follow(own.id)
  const ended = await Promise.all(commands)
  expect(ended).toMatchObject(Array(2).fill({ status: 0, stderr: '' }))
  expect(await json('GET', '/api/runs')).toMatchObject(Array(3).fill({ status: 'complete' }))
  for (const [i, { id }] of [...ended.map(({ stdout }) => JSON.parse(stdout)), own].entries()) {
    await expectWhole(database, id, scenarios[i])
  }
})

test("a run under way cannot be deleted from another program, and the studio sees that program's end", async () => {
  const { write, database } = scratch()
  const { call, json, follow } = await serve(database)
  const { child, ended } = startCommand(['run', write('long.json', ENDLESS), '--workers', '1', '--db', database])
  onTestFinished(() => child.kill('SIGKILL'))
  await expect.poll(() => json('GET', '/api/runs'), { timeout: 30_000 }).toMatchObject([{ status: 'running' }])
  const [{ id }] = await json('GET', '/api/runs')
  const refusal = expect.stringContaining('is being computed by another program')
  expect(await json('DELETE', `/api/runs/${id}`)).toEqual({ error: refusal })
  expect(await radarStudio('delete', id, '--db', database)).toMatchObject({ status: 2, stderr: refusal })

  const progress = follow(id)
  child.kill('SIGKILL')
  await ended
  expect((await progress).at(-1).status).toBe('failed')
  expect((await call('DELETE', `/api/runs/${id}`)).status).toBe(204)
})

test.each([
  ['under the name of another host, as in a container', "'$.host', 'elsewhere'"],
  ['whose process id passes to a live program', `'$.pid', ${process.pid}, '$.born', NULL`],
])('a run %s is running until it is killed, and no longer', async (_, disguise) => {
  const { write, folder, database } = scratch()
  const { json } = await serve(database)
  const { stop } = startCommand(['run', write('long.json', ENDLESS), '--workers', '1', '--db', database])
  onTestFinished(() => stop('SIGKILL'))
  await expect.poll(() => json('GET', '/api/runs'), { timeout: 30_000 }).toMatchObject([{ status: 'running' }])
  const [id] = query(database, `UPDATE runs SET writer = json_set(writer, ${disguise}) RETURNING id`)
  expect(await json('GET', '/api/runs')).toMatchObject([{ status: 'running' }])
  await stop('SIGKILL')
  expect(await json('GET', `/api/runs/${id}`)).toMatchObject({ status: 'failed', bytes: 0 })
  expect(readdirSync(folder).filter((name) => name.includes('writer'))).toEqual([])
})

test('a killed sweep does not list as running in a studio that was open all along', async () => {
  const { write, database } = scratch()
  const { json } = await serve(database)
  const { stop } = startCommand(['sweep', write('long.json', ENDLESS), '--workers', '1', '--db', database])
  onTestFinished(() => stop('SIGKILL'))
  await expect.poll(() => json('GET', '/api/sweeps'), { timeout: 30_000 }).toMatchObject([{ status: 'running' }])
  await stop('SIGKILL')
  expect(await json('GET', '/api/sweeps')).toMatchObject([
    { status: 'failed', error: expect.stringContaining('ended') },
  ])
})

test('a run of version 0.1.0, which took no lock, is running only while its process is seen here', () => {
  const { database } = scratch()
  inStore(database, ({ runs }) => runs.begin('Old', '{}', []))
  const statusWith = (change) => {
    query(database, `UPDATE runs SET writer = ${change} RETURNING id`)
    return inStore(database, ({ runs }) => runs.list()[0].status)
  }
  expect(statusWith("json_remove(writer, '$.lock')")).toBe('running')
  expect(statusWith("json_set(writer, '$.host', 'elsewhere')")).toBe('failed')
})

test('an export of a run that is deleted meanwhile says so, and leaves nothing', async () => {
  const place = scratch()
  const { folder, path, database } = place
  const id = await storeRun(place, noisy(8))
  const { child, ended } = startCommand(['export', id, '--format', 'csv', '--out', path('out'), '--db', database])
  await until(() => child.exitCode !== null || bytesIn(folder, 'radar.csv') > 0)
  inStore(database, ({ runs }) => runs.delete(id))
  expect(await ended).toMatchObject({ status: 2, stderr: `error: run ${id} was deleted while it was being read\n` })
  expect(readdirSync(folder).sort()).toEqual(['stored.json', 'studio.db'])
})

test('a run is whole though its workers keep dying, and fails with its space back if none can work', async () => {
  const { write, database } = scratch()
  const store = new Store(database)
  onTestFinished(() => store.close())
  const runWith = (tasks) => {
    // It answers so many tasks as the real worker, and ends in place of the next answer.
    const script = `import { parentPort } from 'node:worker_threads'
      import '${pathToFileURL(builtFile('main', 'worker.cjs'))}'
      const answer = parentPort.postMessage.bind(parentPort)
      let left = ${tasks}
      parentPort.postMessage = (...reply) => (left-- > 0 ? answer(...reply) : process.exit(9))`
    const pool = new WorkerPool(1, write(`worker-${tasks}.mjs`, script))
    onTestFinished(() => pool.close())
    return new RunJob({ store, pool }, parseScenario(noisy(4))).done
  }
  await expect(runWith(0)).rejects.toThrow('a worker died twice')
  expect(store.runs.list()).toMatchObject([{ status: 'failed', bytes: 0, error: expect.stringContaining('status 9') }])
  await expectWhole(database, (await runWith(3)).id, noisy(4))
})
