// A program that computes runs keeps a lock on an empty file beside the database, and the system drops that lock
// however the program ends. Unlike a process id, it means the same in a container, and after a restart.
// Node has no call for a lock, so SQLite takes it.
import { existsSync, realpathSync, rmSync } from 'node:fs'
import Sqlite, { type Database } from 'better-sqlite3'
import { codeOf } from '../faults'
import { pathOf } from './database'

function lockPath(database: Database, name: string): string {
  // The name may come from a stored row, and must not lead to another folder.
  return `${realpathSync(pathOf(database))}-writer-${name.replace(/\W/g, '')}`
}

function remove(path: string): void {
  try {
    rmSync(path, { force: true })
  } catch {
    // The folder is read-only, or a scanner has the file open. Unlocked, it means nothing.
  }
}

export class WriterLock {
  private readonly path: string
  private readonly connection: Database

  /** `name` is one that no other lock has had. */
  constructor(
    database: Database,
    readonly name: string,
  ) {
    this.path = lockPath(database, name)
    this.connection = new Sqlite(this.path)
    try {
      this.connection.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE')
    } catch (error) {
      this.release()
      throw error
    }
  }

  release(): void {
    this.connection.close()
    remove(this.path)
  }
}

/** Undefined if the file cannot be read. One that is no longer locked is removed. */
export function isLocked(database: Database, name: string): boolean | undefined {
  const path = lockPath(database, name)
  let connection: Database | undefined
  try {
    connection = new Sqlite(path, { readonly: true, timeout: 0 })
    connection.pragma('schema_version')
  } catch (error) {
    if (codeOf(error).startsWith('SQLITE_BUSY')) return true
    return existsSync(path) ? undefined : false
  } finally {
    connection?.close()
  }
  remove(path)
  return false
}
