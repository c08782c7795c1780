import { statfsSync, statSync } from 'node:fs'
import type { Database } from 'better-sqlite3'
import { codeOf } from '../faults'

/** Bytes that may be written between looks at the disk. */
const UNCHECKED_BYTES = 2 ** 20
/** Pages that are moved in one transaction, so that the log stays small and other writers get their turn. */
const PAGES_AT_ONCE = 256

export function freeBytes(path: string): number {
  const { bavail, bsize } = statfsSync(path)
  return bavail * bsize
}

/**
 * Gives a function to call before writing some bytes. It stops a run just short of a full disk, because even
 * removing the run needs room: for the log to be copied into the file, and then to be written again.
 */
export function diskGuard(path: string): (bytes: number) => void {
  let unchecked = 0
  return (bytes) => {
    unchecked += bytes
    if (unchecked < UNCHECKED_BYTES) return
    unchecked = 0
    const log = statSync(`${path}-wal`, { throwIfNoEntry: false })?.size ?? 0
    if (freeBytes(path) >= log + 2 * (bytes + UNCHECKED_BYTES)) return
    throw Object.assign(new Error('the disk is full'), { code: 'SQLITE_FULL' })
  }
}

/** Does work that can wait until the database may be written again. False if it has to. */
export function ifWritable(work: () => void): boolean {
  try {
    work()
    return true
  } catch (error) {
    if (/^SQLITE_(FULL|IOERR|READONLY|BUSY)/.test(codeOf(error))) return false
    throw error
  }
}

/** Gives the pages of deleted rows back to the file system. */
export function reclaimSpace(database: Database): void {
  const pages = Number(database.pragma('freelist_count', { simple: true }))
  ifWritable(() => {
    for (let left = pages; left > 0; left -= PAGES_AT_ONCE) {
      database.pragma(`incremental_vacuum(${PAGES_AT_ONCE})`)
      // The file shrinks only at a checkpoint. The first makes room, on a disk that may have none, for the rest.
      if (left === pages || left <= PAGES_AT_ONCE) database.pragma('wal_checkpoint(PASSIVE)')
    }
  })
}
