// A database on a disk that several machines share must use no shared memory, which SQLite keeps in a -shm file.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readdirSync, readFileSync, statfsSync, watch } from 'node:fs'
import { fileURLToPath } from 'node:url'
import Sqlite from 'better-sqlite3'
import { expect, onTestFinished, test, vi } from 'vitest'
import { isOnNetworkDisk } from '../../main/store/network-disk'
import { COMMAND, startCommand } from '../support/command'
import { fading } from '../support/datasets'
import { scratch } from '../support/scratch'
import { expectWhole, inStore, noisy, query, storeRun, until } from '../support/stored'

vi.mock('node:fs', { spy: true })

/** `seen` gathers the name of every file that is made in the folder, however briefly. */
function onNetwork() {
  const place = scratch()
  const seen = new Set()
  const env = { ...process.env, RADAR_STUDIO_DISK: 'network' }
  const watching = () => {
    const watcher = watch(place.folder, (_, name) => seen.add(name))
    onTestFinished(() => watcher.close())
  }
  const start = (...args) => {
    const command = startCommand(args, { cwd: place.folder, env })
    onTestFinished(() => command.stop('SIGKILL'))
    return command
  }
  return { ...place, start, watching, logs: () => [...seen].filter((name) => /-(shm|wal)$/.test(name)).sort() }
}

test.runIf(process.platform === 'linux')('a shared file system is known by its type, unless the user says', () => {
  const { database } = scratch()
  onTestFinished(() => vi.mocked(statfsSync).mockReset() && vi.unstubAllEnvs())
  const isShared = (type) => vi.mocked(statfsSync).mockReturnValue({ type }) && isOnNetworkDisk(database)
  // From linux/magic.h: NFS, CIFS as unsigned and as signed, ext4 and tmpfs.
  expect([0x6969, 0xff534d42, 0xff534d42 | 0, 0xef53, 0x01021994].map(isShared)).toEqual([
    true,
    true,
    true,
    false,
    false,
  ])
  vi.stubEnv('RADAR_STUDIO_DISK', 'local')
  expect(isShared(0x6969)).toBe(false)
  vi.stubEnv('RADAR_STUDIO_DISK', 'nfs')
  expect(() => isShared(0x6969)).toThrow('wanted network or local')
})

test('a shard keeps its file to itself, and after a kill is resumed and merged with no shared memory', async () => {
  const { write, path, start, watching, logs } = onNetwork()
  write('a.json', fading({ pulses: 1 }))
  watching()
  for (const note of ['', 'Resuming: ']) {
    const shard = start('sweep', 'a.json', '--trials', '50000', '--shard', '1/2', '--db', '1.db', '--out', 'out')
    const cases = () => (existsSync(path('out')) ? readdirSync(path('out')).length : 0)
    const before = cases()
    await until(() => shard.child.exitCode !== null || cases() > before + 8)
    const other = new Sqlite(path('1.db'), { timeout: 0, readonly: true })
    expect(() => other.pragma('schema_version')).toThrow('locked')
    other.close()
    expect((await shard.stop('SIGKILL')).stderr).toContain(note)
  }
  // A task that was killed as it began.
  write('2.db', '')
  expect(await start('merge', '1.db', '2.db', '--db', 'all.db').ended).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^1\.db: \d\d+ runs added.*\n2\.db: it is empty\n$/),
    stderr: expect.stringContaining('of its 50000 cases'),
  })
  expect(logs()).toEqual(['1.db-wal'])
  expect(query(path('all.db'), 'PRAGMA integrity_check')).toEqual(['ok'])
})

test('other programs share a file there, even one that was made on a local disk', async () => {
  const place = onNetwork()
  const { write, database, start, watching, logs } = place
  await storeRun(place, noisy(1))
  const scenarios = [1, 2, 3].map((seed) => noisy(4, { seed }))
  watching()
  const runs = await Promise.all(
    scenarios.map((scenario, i) => start('run', write(`${i}.json`, scenario), '--json', '--db', database).ended),
  )
  expect(runs).toMatchObject(Array(3).fill({ status: 0, stderr: '' }))
  expect(logs()).not.toContain('studio.db-shm')
  expect(query(database, 'PRAGMA journal_mode')).toEqual(['delete'])
  for (const [i, { stdout }] of runs.entries()) await expectWhole(database, JSON.parse(stdout).id, scenarios[i])
})

test.runIf(process.platform !== 'win32')("Slurm's script runs its task's shard as on a network disk", async () => {
  const { write, path, folder, watching, logs } = onNetwork()
  const script = fileURLToPath(new URL('../../resources/slurm-sweep.sh', import.meta.url))
  expect(readFileSync(script, 'utf8')).not.toContain('\r')
  const env = { ...process.env, SLURM_ARRAY_TASK_ID: '2', RADAR_STUDIO: COMMAND }
  watching()
  const task = spawn('bash', [script, '3', folder, write('a.json', fading()), '--trials', '7'], { env })
  expect(await once(task, 'close')).toEqual([0, null])
  expect(logs()).not.toContain('shard-2.db-shm')
  expect(inStore(path('shard-2.db'), ({ sweeps }) => sweeps.completeCases(sweeps.list()[0].id))).toEqual([1, 4])
})
