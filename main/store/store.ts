import { open } from 'node:fs/promises'
import { join, resolve } from 'node:path'
import type { Database } from 'better-sqlite3'
import envPaths from 'env-paths'
import { blamed } from './damage'
import { openDatabase } from './database'
import { DocumentStore } from './document-store'
import { type MergeCounts, mergeDatabase } from './merge'
import { MIGRATIONS } from './migrations'
import { ReturnStore } from './return-store'
import { RunStore } from './run-store'
import { freeBytes, reclaimSpace } from './space'
import { SweepStore } from './sweep-store'

/** In the user's data folder. */
export function defaultDatabasePath(): string {
  return join(envPaths('radar-scenario-studio', { suffix: '' }).data, 'studio.db')
}

/** One SQLite file, with all that the studio and the command line keep. */
export class Store {
  readonly runs: RunStore
  readonly returns: ReturnStore
  readonly sweeps: SweepStore
  readonly documents: DocumentStore
  readonly path: string
  private readonly database: Database

  /** On a network disk, a shard of a sweep keeps the file to itself. */
  constructor(path = defaultDatabasePath(), options: { isShard?: boolean } = {}) {
    this.path = resolve(path)
    this.database = openDatabase(this.path, MIGRATIONS, options)
    try {
      this.runs = new RunStore(this.database)
      this.returns = new ReturnStore(this.database)
      this.sweeps = new SweepStore(this.database, this.runs)
      this.documents = new DocumentStore(this.database)
      // Tidies up after a program that was killed.
      this.runs.failAbandoned()
      reclaimSpace(this.database)
    } catch (error) {
      this.database.close()
      throw blamed(error, this.path)
    }
  }

  /** Bytes left on the disk that holds the file. */
  freeBytes(): number {
    return freeBytes(this.path)
  }

  merge(source: Database): Iterable<MergeCounts> {
    return mergeDatabase(source, this.database)
  }

  /**
   * Flushes the write-ahead log on another thread, so that `close` has less to wait for. SQLite holds no lock on that
   * file, so it is safe to open twice. A failure is left for `close` to meet.
   */
  async flushLog(): Promise<void> {
    const log = await open(`${this.path}-wal`, 'r+').catch(() => undefined)
    await log?.datasync().catch(() => undefined)
    await log?.close()
  }

  close(): void {
    this.runs.releaseLock()
    this.database.close()
  }
}
