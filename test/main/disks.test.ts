// Disks that are full or read-only, and files that are damaged.
import { spawnSync } from 'node:child_process'
import { chmodSync, cpSync, mkdirSync, readdirSync, readFileSync, statfsSync, statSync, writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { COMMAND, radarStudio } from '../support/command'
import { crowd, monostatic } from '../support/scenarios'
import { scratch } from '../support/scratch'
import { serve } from '../support/server'
import { bytesIn, expectWhole, inStore, noisy, query, storeRun } from '../support/stored'

vi.mock('node:fs', async (original) => {
  const fs = await original()
  return { ...fs, statfsSync: vi.fn(fs.statfsSync) }
})

/** Windows has neither a limit on the size of files nor modes for folders. */
const isPosix = process.platform !== 'win32'

describe('a full disk', () => {
  /** No file may grow past 6 MB, whoever runs it. */
  const cramped = (...args) =>
    spawnSync('sh', ['-c', 'ulimit -f 12000 && exec "$@"', 'sh', process.execPath, COMMAND, ...args], {
      encoding: 'utf8',
    })

  test.runIf(isPosix)('fails a run or an export by name, and loses nothing', async () => {
    const place = scratch()
    const { folder, path, write, database } = place
    const kept = await storeRun(place, noisy(2))
    const size = statSync(database).size

    const run = cramped('run', write('long.json', noisy(40)), '--db', database)
    expect(run).toMatchObject({ status: 1, stdout: '' })
    expect(run.stderr).toBe(
      `error: cannot use the database ${database}: the disk refused a read or a write, and may be full\n`,
    )
    expect(JSON.parse(cramped('runs', '--json', '--db', database).stdout)).toMatchObject([
      { status: 'failed', bytes: 0 },
      { status: 'complete' },
    ])

    mkdirSync(path('exports'))
    const out = path('exports', 'out')
    expect(cramped('export', kept, '--out', out, '--format', 'csv', '--db', database)).toMatchObject({
      status: 1,
      stderr: `error: cannot export to ${out}: a file grew past the size that the system allows\n`,
    })
    expect(readdirSync(path('exports'))).toEqual([])
    await expectWhole(database, kept, noisy(2))
    expect(bytesIn(folder, 'studio.db')).toBeLessThan(size + 100e3)
  })

  test('refuses a run that cannot fit, and stops one while there is still room to remove it', async () => {
    const { folder, database } = scratch()
    const { call, json, follow } = await serve(database)
    let capacity = 100e6
    vi.mocked(statfsSync).mockImplementation(() => ({ bsize: 1, bavail: capacity - bytesIn(folder, 'studio.db') }))
    onTestFinished(() => vi.mocked(statfsSync).mockReset())

    const refused = await call('POST', '/api/runs', noisy(100))
    expect([refused.status, (await refused.json()).error]).toEqual([
      400,
      expect.stringContaining('too large for the disk'),
    ])
    // 16 kB of I/Q, and 200,000 rows of truth. Each case of the sweep would fit alone.
    const crowded = (frames) =>
      monostatic({ targets: crowd(2000), radar: { pulses: 1, window: { duration: 1e-6 } }, timing: { frames } })
    for (const [path, body] of [
      ['runs', crowded(100)],
      ['sweeps', { scenario: crowded(1), vary: ['timing.frames=1,40,60'] }],
    ]) {
      expect((await json('POST', `/api/${path}`, body)).error, path).toContain('too large for the disk')
    }
    const { id } = await json('POST', '/api/runs', noisy(90))
    // Another program takes most of what was free.
    capacity = 20e6
    expect((await follow(id)).at(-1)).toMatchObject({ status: 'failed', error: 'the disk is full' })
    expect(query(database, 'SELECT count(*) FROM iq_blocks')).toEqual([0])
    expect(statSync(database).size).toBeLessThan(1e6)
  })
})

/** Root ignores modes, so it runs a copy of the command, which any user can reach, as another user. */
function unprivileged({ folder, path }) {
  if (process.getuid() !== 0) return (...args) => spawnSync(process.execPath, [COMMAND, ...args], { encoding: 'utf8' })
  const root = fileURLToPath(new URL('../..', import.meta.url))
  const copy = (from, to) => cpSync(from, path('copy', to), { recursive: true, dereference: true })
  for (const part of ['package.json', 'bin', 'dist/main', 'node_modules/better-sqlite3']) copy(root + part, part)
  copy(process.execPath, 'node')
  spawnSync('chmod', ['-R', 'a+rX', folder])
  const options = { encoding: 'utf8', uid: 65_534, gid: 65_534, cwd: folder }
  return (...args) => spawnSync(path('copy', 'node'), [path('copy', 'bin', 'radar-studio.cjs'), ...args], options)
}

test.runIf(isPosix)('a read-only folder can be read from, and each write to it is refused by name', async () => {
  const place = scratch()
  const { path, write } = place
  const [archive, database] = [path('archive'), path('archive', 'old runs #1?.db')]
  const id = await storeRun({ write, database }, noisy(1))
  inStore(database, ({ runs }) => runs.begin('Killed', '{}', []))
  const file = write('scene.json', noisy(1))
  mkdirSync(path('mine'))
  const command = unprivileged(place)
  chmodSync(path('mine'), 0o777)
  chmodSync(database, 0o444)
  chmodSync(archive, 0o555)
  onTestFinished(() => chmodSync(archive, 0o755))

  expect(command('export', id, '--out', path('mine', 'out'), '--db', database)).toMatchObject({ status: 0, stderr: '' })
  expect(command('merge', database, '--db', path('mine', 'studio.db')).stdout).toContain('1 runs added')
  for (const [args, message] of [
    [['run', file, '--db', database], `cannot use the database ${database}: it is read-only`],
    [['run', file, '--db', `${archive}/new.db`], `cannot use the database ${archive}/new.db: permission is denied`],
    [
      ['export', id, '--out', `${archive}/out`, '--db', database],
      `cannot export to ${archive}/out: permission is denied`,
    ],
  ]) {
    const { status, stderr } = command(...args)
    expect([status > 0, stderr]).toEqual([true, `error: ${message}\n`])
  }
  // Files that a reader left beside it would shut its owner out.
  chmodSync(archive, 0o777)
  expect(JSON.parse(command('runs', '--json', '--db', database).stdout)).toMatchObject([{ status: 'failed' }, { id }])
  expect(readdirSync(archive)).toEqual(['old runs #1?.db'])
})

test('a damaged database is refused by name and left untouched, and a merge rescues its sound runs', async () => {
  const place = scratch()
  const { path, database } = place
  const [first, second] = [await storeRun(place, noisy(1)), await storeRun(place, noisy(3))]
  const sound = readFileSync(database)
  const overwritten = (at, length) => Buffer.from(sound).fill('garbage', at, at + length)
  const PAGE = 16_384
  const middle = Math.floor(sound.length / 2 / PAGE) * PAGE
  const damages = {
    'cut in half': sound.subarray(0, sound.length / 2),
    'cut within its last page': sound.subarray(0, sound.length - PAGE + 10),
    'with garbage over its tables': overwritten(100, 12 * PAGE),
    'with garbage over pages of I/Q': overwritten(middle, 4 * PAGE),
    'with a few bytes of I/Q changed': overwritten(middle + 1000, 4),
  }
  mkdirSync(path('damaged'))
  const file = path('damaged', 'studio.db')
  for (const [damage, bytes] of Object.entries(damages)) {
    writeFileSync(file, bytes)
    expect(await radarStudio('export', second, '--out', path('damaged', 'out'), '--db', file), damage).toEqual({
      status: 2,
      stdout: '',
      stderr: `error: cannot use the database ${file}: the file is damaged\n`,
    })
    expect(readFileSync(file).equals(bytes), damage).toBe(true)
    expect(readdirSync(path('damaged')), damage).toEqual(['studio.db'])
  }
  expect(await radarStudio('merge', file, '--db', path('rescued.db'))).toEqual({
    status: 2,
    stdout: `${file}: 1 runs added, 0 here already, 1 left out as damaged\n`,
    stderr: `error: found damaged runs in ${file}; the rest were copied\n`,
  })
  expect(inStore(path('rescued.db'), ({ runs }) => runs.list())).toHaveLength(1)
  await expectWhole(path('rescued.db'), first, noisy(1))
})
