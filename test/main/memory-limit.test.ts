// The command under `ulimit -v`, as clusters set it. Only Linux enforces that limit.
import { spawnSync } from 'node:child_process'
import { describe, expect, test } from 'vitest'
import { COMMAND, radarStudio } from '../support/command'
import { monostatic } from '../support/scenarios'
import { scratch } from '../support/scratch'
import { expectWhole, noisy, storeRun } from '../support/stored'

function within(kilobytes, ...args) {
  const script = `ulimit -c 0 && ulimit -v ${kilobytes} && exec "$@"`
  return spawnSync('sh', ['-c', script, 'sh', process.execPath, COMMAND, ...args], { encoding: 'utf8' })
}

describe.runIf(process.platform === 'linux')('under a limit on address space', () => {
  test.each([
    [2e6, 'warning: ulimit -v leaves room for only 1 of the 4 workers\n'],
    [4e6, ''],
  ])('of %d kB, a run is whole and can be processed', async (limit, warning) => {
    const { write, database } = scratch()
    const run = within(limit, 'run', write('a.json', noisy(6)), '--workers', '4', '--json', '--db', database)
    expect(run).toMatchObject({ status: 0, stderr: warning })
    const { id } = JSON.parse(run.stdout)
    await expectWhole(database, id, noisy(6))
    const detect = ['detect', id, '--json', '--db', database]
    expect(within(limit, ...detect)).toMatchObject({ status: 0, stdout: (await radarStudio(...detect)).stdout })
  })

  test('that leaves no room for a worker, a run is refused by that cause, and other commands work', () => {
    const { write, database } = scratch()
    const file = write('a.json', monostatic())
    expect(within(1.5e6, 'run', file, '--db', database)).toMatchObject({
      status: 1,
      stderr: 'error: ulimit -v leaves no room for a worker: wanted at least 2000000 (kB)\n',
    })
    expect(within(1.5e6, 'check', file).status).toBe(0)
    expect(within(1.5e6, 'runs', '--json', '--db', database).stdout.trim()).toBe('[]')
  })

  test("work that outgrows the engine's share fails, and names the limit", async () => {
    const place = scratch()
    // One frame of 131 MB, of which processing holds several copies.
    const id = await storeRun(place, monostatic({ radar: { pulses: 4096 } }))
    expect(within(2e6, 'detect', id, '--db', place.database)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^error: .*ulimit -v/m),
    })
  })
})
