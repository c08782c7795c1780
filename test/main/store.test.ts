import { readFileSync, statSync } from 'node:fs'
import Sqlite from 'better-sqlite3'
import { describe, expect, test } from 'vitest'
import { openDatabase } from '../../main/store/database'
import { MIGRATIONS } from '../../main/store/migrations'
import { Store } from '../../main/store/store'
import { scratch } from '../support/scratch'

const LINK = { id: 'radar', shape: [1, 2, 3, 50_000] }

/** Two channels of three pulses, added out of order. Each sample holds 10·channel + its block's first pulse. */
function addRun(store) {
  const id = store.runs.begin('Trial', '{"version":1}', [LINK])
  for (const [firstPulse, pulses] of [
    [2, 1],
    [0, 2],
  ]) {
    const iq = new Float32Array(2 * pulses * 100_000).fill(firstPulse).fill(10 + firstPulse, pulses * 100_000)
    store.returns.addBlock(id, { link: 'radar', frame: 0, firstChannel: 0, channels: 2, firstPulse, pulses }, iq)
  }
  return id
}

describe('runs', () => {
  test('come back after reopening, with their I/Q in order of channel and pulse', () => {
    const { database } = scratch()
    const first = new Store(database)
    const id = addRun(first)
    first.runs.complete(id, 1.5)
    first.close()

    const store = new Store(database)
    expect(store.runs.list()).toMatchObject([
      { id, name: 'Trial', status: 'complete', bytes: 2_400_000, links: [LINK] },
    ])
    const iq = new Float32Array(new Uint8Array(Buffer.concat([...store.returns.cube(id, LINK)])).buffer)
    expect([0, 1, 2, 3, 4, 5].map((window) => iq[window * 100_000])).toEqual([0, 0, 2, 10, 10, 12])
    store.close()
  })

  test('are found by the start of their id, and give no data until complete', () => {
    const store = new Store(scratch().database)
    const id = addRun(store)
    expect(store.runs.get(id.slice(0, 4)).id).toBe(id)
    expect(() => store.runs.get(id.slice(0, 1))).toThrow('found no run')
    expect(() => store.runs.getComplete(id)).toThrow('found the status "running"')
    store.close()
  })

  test.each([
    ['deleted', (runs, id) => runs.delete(id)],
    ['cancelled', (runs, id) => runs.abandon(id, 'cancelled', null)],
  ])('give their space back when %s', (_, remove) => {
    const { database } = scratch()
    new Store(database).close()
    const empty = statSync(database).size
    const store = new Store(database)
    remove(store.runs, addRun(store))
    store.close()
    expect(statSync(database).size).toBe(empty)
  })
})

describe('migrations', () => {
  const next = 'CREATE TABLE later (value TEXT)'

  test('upgrade a file once, and keep what it holds', () => {
    const { database } = scratch()
    const store = new Store(database)
    store.documents.setSetting('theme', '"dark"')
    store.close()
    openDatabase(database, [...MIGRATIONS, next]).close()
    const upgraded = openDatabase(database, [...MIGRATIONS, next])
    expect(upgraded.pragma('user_version', { simple: true })).toBe(MIGRATIONS.length + 1)
    expect(upgraded.prepare('SELECT value FROM settings').pluck().all()).toEqual(['"dark"'])
    upgraded.close()
  })

  test('happen all together or not at all', () => {
    const { database } = scratch()
    new Store(database).close()
    expect(() => openDatabase(database, [...MIGRATIONS, next, 'NOT SQL'])).toThrow('syntax error')
    const unchanged = openDatabase(database)
    expect(unchanged.prepare("SELECT name FROM sqlite_schema WHERE name = 'later'").all()).toEqual([])
    unchanged.close()
  })
})

test.each([
  ['a newer version', ({ database }) => openDatabase(database, [...MIGRATIONS, 'SELECT 1']).close(), 'from a newer'],
  [
    'another program',
    ({ database }) => new Sqlite(database).exec('CREATE TABLE songs (title)').close(),
    "another program's",
  ],
  ['a text editor', ({ write }) => write('studio.db', 'A list of things to do. '.repeat(50)), 'it is not a database'],
])('a file from %s is refused and left untouched', (_, make, message) => {
  const folder = scratch()
  make(folder)
  const before = readFileSync(folder.database)
  expect(() => new Store(folder.database)).toThrow(message)
  expect(readFileSync(folder.database).equals(before)).toBe(true)
})
