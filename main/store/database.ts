import { existsSync, mkdirSync } from 'node:fs'
import { dirname } from 'node:path'
import Sqlite, { type Database } from 'better-sqlite3'
import { InputError } from '../../core/errors'
import { causeOf, codeOf } from '../faults'
import { MIGRATIONS } from './migrations'

/** "RSSt" */
const APPLICATION_ID = 0x52535374
const LOCK_WAIT_MS = 60_000

/** The version of the file's tables; 0 for a new file. Refuses a file that is not ours to change. */
function versionOf(database: Database, latest: number): number {
  // One transaction, so that another process cannot create the tables between these reads.
  const { id, version, isEmpty } = database.transaction(() => ({
    id: database.pragma('application_id', { simple: true }),
    version: Number(database.pragma('user_version', { simple: true })),
    isEmpty: !database.prepare('SELECT 1 FROM sqlite_schema').get(),
  }))()
  if (id !== APPLICATION_ID && !(id === 0 && version === 0 && isEmpty)) {
    throw new InputError("found another program's database, wanted one of Radar Scenario Studio")
  }
  if (version > latest) {
    throw new InputError(
      `found database version ${version}, wanted at most ${latest}; it is from a newer Radar Scenario Studio`,
    )
  }
  return version
}

/** Looks without the right to write, so that a refused file is left exactly as it was. */
function inspect(path: string, latest: number): void {
  const database = new Sqlite(path, { readonly: true, timeout: LOCK_WAIT_MS })
  try {
    versionOf(database, latest)
  } catch (error) {
    // After a crash, a file can be read only once a writer has rolled it back.
    if (!codeOf(error).startsWith('SQLITE_READONLY')) throw error
  } finally {
    database.close()
  }
}

function migrate(database: Database, migrations: readonly string[]): void {
  const version = versionOf(database, migrations.length)
  if (version === migrations.length) return
  if (version === 0) {
    database.pragma('page_size = 16384')
    database.pragma('auto_vacuum = INCREMENTAL')
  }
  // All steps or none. The version is read again under the lock, as another process may have been first.
  const upgrade = database.transaction(() => {
    for (const step of migrations.slice(versionOf(database, migrations.length))) database.exec(step)
    database.pragma(`application_id = ${APPLICATION_ID}`)
    database.pragma(`user_version = ${migrations.length}`)
  })
  upgrade.immediate()
}

/** Opens the file, creating or upgrading it as needed. */
export function openDatabase(path: string, migrations = MIGRATIONS): Database {
  let database: Database | undefined
  try {
    if (existsSync(path)) inspect(path, migrations.length)
    else mkdirSync(dirname(path), { recursive: true })
    database = new Sqlite(path, { timeout: LOCK_WAIT_MS })
    migrate(database, migrations)
    database.pragma('journal_mode = WAL')
    database.pragma('synchronous = NORMAL')
    database.pragma(`journal_size_limit = ${2 ** 25}`)
    database.pragma('foreign_keys = ON')
    return database
  } catch (error) {
    database?.close()
    const isWrongFile = error instanceof InputError || /^SQLITE_(NOTADB|CORRUPT)/.test(codeOf(error))
    throw new (isWrongFile ? InputError : Error)(`cannot use the database ${path}: ${causeOf(error)}`)
  }
}

/** Gives the pages of deleted rows back to the file system. */
export function reclaimSpace(database: Database): void {
  database.pragma('incremental_vacuum')
  database.pragma('wal_checkpoint(PASSIVE)')
}
