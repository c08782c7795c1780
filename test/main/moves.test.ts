// How an export's files reach their place: flushed first, and despite a program that holds them open.
import {
  existsSync,
  fstatSync,
  fsync,
  fsyncSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  statSync,
} from 'node:fs'
import { rename } from 'node:fs/promises'
import { join } from 'node:path'
import { setTimeout as delay } from 'node:timers/promises'
import { beforeEach, expect, test, vi } from 'vitest'
import { writeFolder } from '../../main/export/folder'
import { scratch } from '../support/scratch'

vi.mock('node:fs', { spy: true })
vi.mock('node:fs/promises', { spy: true })
vi.mock('node:timers/promises', { spy: true })

beforeEach(() => {
  vi.resetAllMocks()
  vi.mocked(delay).mockResolvedValue(undefined)
})

const NAMES = ['radar.npy', 'truth.csv', 'dataset.json']
const planned = (text) => ({ bytes: 0, files: NAMES.map((name) => ({ name, content: () => [text] })) })
const contents = (folder) => readdirSync(folder).map((name) => readFileSync(join(folder, name), 'utf8'))
const fault = (code) => Object.assign(new Error(code), { code })
const identityOf = ({ ino, size }) => `${ino} ${size}`

test.each(['is new', 'exists'])(
  'each file is flushed whole before it is moved into a folder that %s',
  async (state) => {
    const out = scratch().path('out')
    if (state === 'exists') mkdirSync(out)
    const flushed = new Set()
    const moved = []
    vi.mocked(fsync).mockImplementation((descriptor, done) => {
      const file = identityOf(fstatSync(descriptor))
      fsyncSync(descriptor)
      setImmediate(() => flushed.add(file) && done(null))
    })
    vi.mocked(rename).mockImplementation(async (from, to) => {
      const paths = statSync(from).isDirectory() ? readdirSync(from).map((name) => join(from, name)) : [from]
      moved.push(...paths.map((path) => flushed.has(identityOf(statSync(path)))))
      return renameSync(from, to)
    })
    await writeFolder(out, planned('new'))
    expect([moved, contents(out)]).toEqual([Array(3).fill(true), Array(3).fill('new')])
  },
)

test('a disk that cannot flush takes the export, and one that fails to does not', async () => {
  const { folder, path } = scratch()
  vi.mocked(fsync).mockImplementation((_, done) => done(fault('EINVAL')))
  await writeFolder(path('first'), planned('new'))
  // A network disk may report only now that it was full.
  vi.mocked(fsync).mockImplementation((_, done) => done(fault('EDQUOT')))
  await expect(writeFolder(path('second'), planned('new'))).rejects.toThrow('the disk is full')
  expect(readdirSync(folder)).toEqual(['first'])
})

test.each(['EPERM', 'EACCES', 'EBUSY'])('a move that fails at first with %s is tried again', async (code) => {
  const out = scratch().path('out')
  let tries = 0
  vi.mocked(rename).mockImplementation(async (from, to) =>
    ++tries % 4 ? Promise.reject(fault(code)) : renameSync(from, to),
  )
  await writeFolder(out, planned('old'))
  await writeFolder(out, planned('new'), { overwrite: true })
  expect(contents(out)).toEqual(Array(3).fill('new'))
})

test('a file that is never let go is named after 20 s, and the folder does not pass for a whole export', async () => {
  const out = scratch().path('out')
  await writeFolder(out, planned('old'))
  vi.mocked(rename).mockImplementation(async (from, to) =>
    to.endsWith('truth.csv') ? Promise.reject(fault('EPERM')) : renameSync(from, to),
  )
  await expect(writeFolder(out, planned('new'), { overwrite: true })).rejects.toThrow(
    /truth\.csv: another program holds it open/,
  )
  expect(vi.mocked(delay).mock.calls.reduce((sum, [pause]) => sum + pause, 0)).toBe(20_000)
  expect(existsSync(join(out, 'dataset.json'))).toBe(false)
})
