// What a database holds, seen from outside the product.

import { createHash } from 'node:crypto'
import { readdirSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import Sqlite from 'better-sqlite3'
import { expect } from 'vitest'
import { simulate } from '../../core/library/simulate'
import { splitRows } from '../../core/simulation/truth-rows'
import { Store } from '../../main/store/store'
import { radarStudio } from './command'
import { crowd, monostatic } from './scenarios'

/** 1.024 MB of I/Q in each frame, none of it zero. */
export function noisy(frames, rest = {}) {
  return monostatic({ radar: { noise: true, pulses: 32 }, timing: { frames, frameInterval: 0.01 }, ...rest })
}

/** Work for minutes, and under a gigabyte to store, as a run is refused where the disk could not hold it. */
export const ENDLESS = monostatic({
  radar: { pulses: 1024, window: { duration: 1e-7 } },
  targets: crowd(100).map((platform) => ({ ...platform, target: { fluctuation: 'swerling2' } })),
  timing: { frames: 10_000 },
})

export function digest(pieces) {
  const hash = createHash('sha256')
  for (const piece of pieces) hash.update(piece)
  return hash.digest('hex')
}

export function inStore(database, work) {
  const store = new Store(database)
  try {
    return work(store)
  } finally {
    store.close()
  }
}

export function query(database, sql) {
  const connection = new Sqlite(database)
  try {
    return connection.prepare(sql).pluck().all()
  } finally {
    connection.close()
  }
}

/** Runs a scenario with the command, and gives the run's id. */
export async function storeRun({ write, database }, scenario) {
  const { stdout, stderr } = await radarStudio('run', write('stored.json', scenario), '--json', '--db', database)
  expect(stderr).not.toContain('error')
  return JSON.parse(stdout).id
}

/** The run has the bytes that the library computes for `scenario`, and truth for its last frame. */
export async function expectWhole(database, id, scenario) {
  const [{ iq }] = await simulate(scenario)
  inStore(database, ({ runs, returns }) => {
    const [link] = runs.getComplete(id).links
    expect(digest(returns.cube(id, link))).toBe(digest([iq]))
    expect(splitRows(returns.truthRows(id, link.id, link.shape[0] - 1))).toHaveLength(1)
  })
}

/** Bytes of the files under `folder` whose paths hold `part`. Files may come and go meanwhile. */
export function bytesIn(folder, part) {
  try {
    const names = readdirSync(folder, { recursive: true }).filter((name) => name.includes(part))
    return names.reduce((sum, name) => sum + statSync(join(folder, name)).size, 0)
  } catch {
    return 0
  }
}

/** Looks every millisecond, for a state that does not last. The test's own time limit ends the wait. */
export async function until(condition) {
  while (!condition()) await setTimeout(1)
}
