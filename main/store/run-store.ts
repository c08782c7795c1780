import { randomBytes } from 'node:crypto'
import type { Database } from 'better-sqlite3'
import { InputError } from '../../core/errors'
import { runBytes } from '../../core/scenario/links'
import type { Scenario } from '../../core/scenario/schema'
import { VERSION } from '../package-info'
import type { RunStatus, RunSummary, StoredLink } from '../server/api'
import { reclaimSpace } from './database'
import { hasDied, thisWriter } from './writer'

const SUMMARY = `SELECT id, name, status, created_at AS createdAt, bytes, seconds, engine_version AS engineVersion,
  error, note, links FROM runs`

type SummaryRow = Omit<RunSummary, 'links'> & { links: string }

/** The start of an id stands for it from this length on. */
const SHORTEST_PREFIX = 4

/** No stored thing has the name that was asked for. */
export class NotFoundError extends InputError {}

function summaryOf(row: SummaryRow): RunSummary {
  return { ...row, links: JSON.parse(row.links) }
}

/** The list of runs, and each one's frozen scenario. Their I/Q and truth are in `ReturnStore`. */
export class RunStore {
  constructor(private readonly database: Database) {}

  /** Newest first. */
  list(): RunSummary[] {
    this.failAbandoned()
    return this.database.prepare<[], SummaryRow>(`${SUMMARY} ORDER BY created_at DESC, rowid DESC`).all().map(summaryOf)
  }

  /** By its id, or the start of it. */
  get(id: string): RunSummary {
    const last = id.length >= SHORTEST_PREFIX ? `${id}~` : id
    const rows = this.database
      .prepare<[string, string], SummaryRow>(`${SUMMARY} WHERE id BETWEEN ? AND ? LIMIT 2`)
      .all(id, last)
    if (rows.length === 1) return summaryOf(rows[0])
    const found = rows.length === 0 ? `no run "${id}"` : `several runs that start with "${id}"`
    throw new NotFoundError(`found ${found} in ${this.database.name}, wanted an id from the list of runs`)
  }

  /** As `get`, for a run whose data is about to be read. */
  getComplete(id: string): RunSummary {
    const run = this.get(id)
    if (run.status === 'complete') return run
    throw new InputError(`run ${run.id} has no data: found the status "${run.status}", wanted "complete"`)
  }

  /** With every default filled in. */
  scenarioJson(id: string): string {
    const select = this.database.prepare<[string], string>('SELECT json FROM run_scenarios WHERE run = ?')
    return select.pluck().get(this.get(id).id) ?? ''
  }

  scenario(id: string): Scenario {
    return JSON.parse(this.scenarioJson(id))
  }

  /** Records a run that this process is about to compute, and gives its id. */
  begin(name: string, scenarioJson: string, links: readonly StoredLink[]): string {
    const id = randomBytes(6).toString('hex')
    const shapes = JSON.stringify(links.map(({ id, shape }) => ({ id, shape })))
    const insert = this.database.transaction(() => {
      this.database
        .prepare(
          `INSERT INTO runs (id, name, status, created_at, bytes, engine_version, links, writer)
           VALUES (?, ?, 'running', ?, ?, ?, ?, ?)`,
        )
        .run(id, name, new Date().toISOString(), runBytes(links), VERSION, shapes, JSON.stringify(thisWriter()))
      this.database.prepare('INSERT INTO run_scenarios VALUES (?, ?)').run(id, scenarioJson)
    })
    insert.immediate()
    return id
  }

  /** The last transaction of a run: only now does its data count. */
  complete(id: string, seconds: number): void {
    const { changes } = this.database
      .prepare("UPDATE runs SET status = 'complete', seconds = ?, writer = NULL WHERE id = ? AND status = 'running'")
      .run(seconds, id)
    if (changes === 0) throw new Error('the run was removed while it was being computed')
  }

  /** Ends a run that will never be whole. Its scenario stays, and its data's space comes back. */
  abandon(id: string, status: Extract<RunStatus, 'cancelled' | 'failed'>, error: string | null): void {
    const { database } = this
    const discard = database.transaction(() => {
      const { changes } = database
        .prepare("UPDATE runs SET status = ?, error = ?, bytes = 0, writer = NULL WHERE id = ? AND status = 'running'")
        .run(status, error, id)
      if (changes === 0) return
      database.prepare('DELETE FROM iq_blocks WHERE run = ?').run(id)
      database.prepare('DELETE FROM truth WHERE run = ?').run(id)
    })
    discard.immediate()
    reclaimSpace(database)
  }

  delete(id: string): void {
    this.database.prepare('DELETE FROM runs WHERE id = ?').run(this.get(id).id)
    reclaimSpace(this.database)
  }

  /** Marks as failed each run whose process was killed. */
  failAbandoned(): void {
    const running = this.database.prepare<[], { id: string; writer: string }>(
      "SELECT id, writer FROM runs WHERE status = 'running'",
    )
    for (const { id, writer } of running.all()) {
      if (hasDied(JSON.parse(writer))) this.abandon(id, 'failed', 'the program ended before the run did')
    }
  }
}
