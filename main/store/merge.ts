import { statSync } from 'node:fs'
import type { Database } from 'better-sqlite3'
import { InputError } from '../../core/errors'
import { causeOf } from '../faults'
import { openDatabase } from './database'

/** Runs that were copied, that were here already, and that were left out as they are not complete. */
export type MergeCounts = { added: number; present: number; unfinished: number }

const RUN_TABLES = ['run_scenarios', 'truth', 'iq_blocks']

/** Opens a database to merge from. Unlike the one to merge into, it must exist. */
export function openSource(path: string): Database {
  try {
    const file = statSync(path)
    if (file.isDirectory() || file.size === 0) throw new Error('it is not a database')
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
    for (const row of select.iterate(...values)) insert.run(row)
  }
}

/**
 * Copies the sweeps, saved scenarios and complete runs that `to` lacks, and gives the counts after each run.
 * Each run arrives whole or not at all, so a merge may be stopped and repeated.
 */
export function* mergeDatabase(from: Database, to: Database): Generator<MergeCounts> {
  const counts: MergeCounts = { added: 0, present: 0, unfinished: 0 }
  const runs = from.prepare<[], { id: string; status: string }>('SELECT id, status FROM runs ORDER BY rowid').all()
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
    counts[status === 'complete' ? copyRun.immediate(id) : 'unfinished']++
    yield counts
  }
}
