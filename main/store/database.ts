import { accessSync, constants, existsSync, mkdirSync, realpathSync, statSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import Sqlite, { type Database } from 'better-sqlite3'
import { InputError } from '../../core/errors'
import { checkWritable } from '../access'
import { causeOf, codeOf } from '../faults'
import { databaseError } from './damage'
import { MIGRATIONS } from './migrations'
import { isOnNetworkDisk } from './network-disk'

/** "RSSt" */
const APPLICATION_ID = 0x52535374
const LOCK_WAIT_MS = 60_000
const READ_ONLY = { readonly: true, timeout: LOCK_WAIT_MS }

// The binding reads this as it loads. It lets a name carry options.
process.env.SQLITE_USE_URI = '1'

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

/** Looks without the right to write, since a writer would fold the log into a file that may yet be refused. */
function inspect(path: string, latest: number): void {
  const database = new Sqlite(resolve(path), READ_ONLY)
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

/** Refuses what no database can be, and makes the folder for a new one. True if the file may be written. */
function prepare(path: string): boolean {
  try {
    const isNew = !existsSync(path)
    if (isNew) mkdirSync(dirname(path), { recursive: true })
    else if (!statSync(path).isFile()) throw new Error('found a folder or a device, wanted a file')
    if (isNew) checkWritable(dirname(path))
    else accessSync(path, constants.R_OK)
    // The log is made beside the file.
    return isNew || [path, dirname(realpathSync(path))].every(isWritable)
  } catch (error) {
    throw new InputError(causeOf(error))
  }
}

function isWritable(path: string): boolean {
  try {
    checkWritable(path)
    return true
  } catch {
    return false
  }
}

/** A log lies beside the file while it is open somewhere, and after a crash. */
function hasLog(path: string): boolean {
  return ['-wal', '-journal'].some((suffix) => existsSync(realpathSync(path) + suffix))
}

/** Even a reader makes a log, which it cannot do here or could not remove, unless told that nothing will change. */
function connectToRead(path: string): Database {
  return new Sqlite(hasLog(path) ? path : `${pathToFileURL(path)}?immutable=1`, READ_ONLY)
}

/** For work that does not wait for a lock by itself. */
function whenUnlocked<Result>(work: () => Result): Result {
  const deadline = Date.now() + LOCK_WAIT_MS
  for (;;) {
    try {
      return work()
    } catch (error) {
      if (codeOf(error) !== 'SQLITE_BUSY' || Date.now() > deadline) throw error
      // Uneven, so that two programs do not keep in step.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5 + 20 * Math.random())
    }
  }
}

/** Closes the connection if `setUp` fails. */
function readied(database: Database, setUp: (database: Database) => void): Database {
  try {
    setUp(database)
    return database
  } catch (error) {
    database.close()
    throw error
  }
}

function connectLocally(path: string, migrations: readonly string[]): Database {
  if (existsSync(path) && hasLog(path)) inspect(path, migrations.length)
  return readied(new Sqlite(path, { timeout: LOCK_WAIT_MS }), (database) => {
    migrate(database, migrations)
    // Two programs may begin a file at once.
    whenUnlocked(() => database.pragma('journal_mode = WAL'))
  })
}

/**
 * The write-ahead log's index is in shared memory, which does not work over a network, unless the connection is
 * made exclusive before its first read. A shard keeps that lock and the log. Any other program lets go, and takes
 * the slower rollback journal, so that the file can still be shared.
 */
function connectOverNetwork(path: string, migrations: readonly string[], isShard: boolean): Database {
  // An exclusive connection keeps what locks it has while it waits for more, so it starts afresh instead.
  return whenUnlocked(() =>
    readied(new Sqlite(path, { timeout: 0 }), (database) => {
      database.pragma('locking_mode = EXCLUSIVE')
      migrate(database, migrations)
      database.pragma(`journal_mode = ${isShard ? 'WAL' : 'DELETE'}`)
      if (!isShard) database.pragma('locking_mode = NORMAL')
      // The change of lock comes with the next read.
      database.pragma('schema_version')
      database.pragma(`busy_timeout = ${LOCK_WAIT_MS}`)
    }),
  )
}

/** Opens the file, creating or upgrading it as needed. One that may not be written can still be read. */
export function openDatabase(path: string, migrations = MIGRATIONS, { isShard = false } = {}): Database {
  let database: Database | undefined
  try {
    const file = resolve(path)
    if (!prepare(file)) return readied(connectToRead(file), (opened) => migrate(opened, migrations))
    database = isOnNetworkDisk(file) ? connectOverNetwork(file, migrations, isShard) : connectLocally(file, migrations)
    database.pragma('synchronous = NORMAL')
    database.pragma(`journal_size_limit = ${2 ** 25}`)
    database.pragma('foreign_keys = ON')
    // KiB. Blocks pass through the cache once, so a larger one is only more memory to map.
    database.pragma('cache_size = -2000')
    return database
  } catch (error) {
    database?.close()
    throw databaseError(error, path)
  }
}

export function pathOf({ name }: Database): string {
  return name.startsWith('file:') ? fileURLToPath(name) : name
}
