import { statSync } from 'node:fs'
import type { Database } from 'better-sqlite3'
import { InputError } from '../../core/errors'
import { causeOf } from '../faults'
import { type Checksummed, databaseError, isDamage, verified } from './damage'
import { openDatabase, pathOf } from './database'

/** Runs that were copied, that were here already, and that were left out as they are not complete or not sound. */
export type MergeCounts = { added: number; present: number; unfinished: number; damaged: number }

/** Each ends with a checksum and its value. */
const RUN_TABLES = ['run_scenarios', 'truth', 'iq_blocks']

/** Opens a database to merge from, which must exist. Undefined for an empty file, as a shard killed at its start leaves. */
export function openSource(path: string): Database | undefined {
  try {
    const file = statSync(path)
    if (!file.isFile()) throw new Error('it is not a database')
    if (file.size === 0) return undefined
  } catch (error) {
    throw new InputError(`cannot use the database ${path}: ${causeOf(error)}`)
  }
  return openDatabase(path)
}

/** Copies a table's rows that fit `condition`, one at a time. A row whose key is there already is left. */
function copier(from: Database, to: Database, table: string, condition = 'true'): (...values: string[]) => void {
  const select = from.prepare<string[], unknown[]>(`SELECT * FROM ${table} WHERE ${condition}`).raw()
  const insert = to.prepare(`INSERT OR IGNORE INTO ${table} VALUES (${select.columns().map(() => '?')})`)
  return (...values) => {
    for (const row of select.iterate(...values)) {
      if (RUN_TABLES.includes(table)) verified(row.slice(-2) as Checksummed<string | Uint8Array>)
      insert.run(row)
    }
  }
}

/** Reads all that a merge needs besides the runs' data, so that damage there is laid at the right file's door. */
function listRuns(from: Database): { id: string; status: string }[] {
  try {
    for (const table of ['sweeps', 'scenarios']) for (const _ of from.prepare(`SELECT * FROM ${table}`).iterate());
    return from.prepare<[], { id: string; status: string }>('SELECT id, status FROM runs ORDER BY rowid').all()
  } catch (error) {
    throw databaseError(error, pathOf(from))
  }
}

/**
 * Copies the sweeps, saved scenarios and complete runs that `to` lacks, and gives the counts after each run.
 * Each run arrives whole or not at all, so a merge may be stopped and repeated, and rescues the sound runs
 * of a damaged file.
 */
export function* mergeDatabase(from: Database, to: Database): Generator<MergeCounts> {
  const counts: MergeCounts = { added: 0, present: 0, unfinished: 0, damaged: 0 }
  const runs = listRuns(from)
  for (const table of ['sweeps', 'scenarios']) to.transaction(copier(from, to, table)).immediate()
  const isComplete = to.prepare<[string]>("SELECT 1 FROM runs WHERE id = ? AND status = 'complete'")
  const discard = to.prepare<[string]>('DELETE FROM runs WHERE id = ?')
  const copiers = [copier(from, to, 'runs', 'id = ?'), ...RUN_TABLES.map((table) => copier(from, to, table, 'run = ?'))]
  const copyRun = to.transaction((id: string): keyof MergeCounts => {
    if (isComplete.get(id)) return 'present'
    discard.run(id)
    from.transaction(() => {
      for (const copy of copiers) copy(id)
    })()
    return 'added'
  })
  yield counts
  for (const { id, status } of runs) {
    try {
      counts[status === 'complete' ? copyRun.immediate(id) : 'unfinished']++
    } catch (error) {
      if (!isDamage(error)) throw error
      counts.damaged++
    }
    yield counts
  }
}
