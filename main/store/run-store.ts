import type { Database } from 'better-sqlite3'
import { InputError } from '../../core/errors'
import { runBytes } from '../../core/scenario/links'
import { storedScenario } from '../../core/scenario/parse'
import type { Scenario } from '../../core/schema'
import { type CasePlace, caseRunId } from '../../core/sweep/sweep'
import { type GivenHeights, joinHeights, splitHeights } from '../../core/terrain/apart'
import type { Labels, RunStatus, RunSummary, StoredLink } from '../api/runs'
import { VERSION } from '../package-info'
import { type Checksummed, checksummed, damage, storedJson, verified } from './damage'
import { relabel, rowById } from './labels'
import { ifWritable, reclaimSpace } from './space'
import { hasDied, isAliveHere, thisWriter, type Writer } from './writer'
import { isLocked, WriterLock } from './writer-lock'

const SUMMARY = `SELECT id, name, status, created_at AS createdAt, bytes, seconds, engine_version AS engineVersion,
  error, note, links, sweep, case_number AS "case" FROM runs`

type SummaryRow = Omit<RunSummary, 'links'> & { links: string }

type Ending = { status: Extract<RunStatus, 'cancelled' | 'failed'>; error: string | null }

/** A run that is not over. `writer` is JSON: a `Writer`, with the name of its `lock`. */
type RunningRow = { id: string; writer: string }

const KILLED: Ending = { status: 'failed', error: 'the program ended before the run did' }

/** The list of runs, and each one's frozen scenario. Their I/Q and truth are in `ReturnStore`. */
export class RunStore {
  /** Runs that have ended, where a full or read-only disk has not let the database say so yet. */
  private readonly unrecorded = new Map<string, Ending>()
  /** The runs that this store is computing. It holds the lock while there are any. */
  private readonly own = new Set<string>()
  private lock?: WriterLock
  private latestSweep?: { id: string | null; heights: GivenHeights }

  constructor(private readonly database: Database) {}

  /** Newest first. */
  list({ withCases = true } = {}): RunSummary[] {
    this.failAbandoned()
    const select = `${SUMMARY} ${withCases ? '' : 'WHERE sweep IS NULL'} ORDER BY created_at DESC, rowid DESC`
    return this.database
      .prepare<[], SummaryRow>(select)
      .all()
      .map((row) => this.summaryOf(row))
  }

  /** By its id, or the start of it. */
  get(id: string): RunSummary {
    const read = (): RunSummary => this.summaryOf(rowById(this.database, 'run', SUMMARY, id))
    const run = read()
    if (run.status !== 'running') return run
    this.failAbandoned()
    return read()
  }

  /** The newest run that has the data of this checked scenario. */
  findOf(scenario: Scenario): RunSummary | undefined {
    const row = this.database
      .prepare<[string, string], SummaryRow>(
        `${SUMMARY} JOIN run_scenarios ON run = id
         WHERE sweep IS NULL AND status = 'complete' AND engine_version = ? AND json = ?
         ORDER BY created_at DESC`,
      )
      .get(VERSION, JSON.stringify(scenario))
    return row && this.summaryOf(row)
  }

  /** As `get`, for a run whose data is about to be read. */
  getComplete(id: string): RunSummary {
    const run = this.get(id)
    if (run.status === 'complete') return run
    throw new InputError(`run ${run.id} has no data: found the status "${run.status}", wanted "complete"`)
  }

  /** With every default filled in, those of fields that are newer than the run too. */
  scenario(id: string): Scenario {
    const run = this.get(id)
    const select = this.database.prepare<[string], Checksummed<string>>(
      'SELECT checksum, json FROM run_scenarios WHERE run = ?',
    )
    const json = verified(select.raw().get(run.id) ?? [Number.NaN, ''])
    const scenario = joinHeights<Scenario>(JSON.parse(json), () => this.heightsOf(run.sweep))
    return run.engineVersion === VERSION ? scenario : storedScenario(scenario)
  }

  /** Records a run that this process is about to compute, and gives its id. */
  begin(name: string, scenarioJson: string, links: readonly StoredLink[], place?: CasePlace): string {
    const id = place ? caseRunId(place) : this.randomId()
    const shapes = JSON.stringify(links.map(({ id, shape }) => ({ id, shape })))
    const insert = this.database.transaction(() => {
      if (place) this.clearAttempt(id)
      const lock = this.lock?.name ?? this.randomId()
      const writer = JSON.stringify({ ...thisWriter(), lock })
      this.database
        .prepare(
          `INSERT INTO runs (id, name, status, created_at, bytes, engine_version, links, writer, sweep, case_number)
           VALUES (?, ?, 'running', ?, ?, ?, ?, ?, ?, ?)`,
        )
        .run(
          ...[id, name, new Date().toISOString(), runBytes(links), VERSION, shapes, writer],
          ...[place?.sweep ?? null, place?.case ?? null],
        )
      this.database.prepare('INSERT INTO run_scenarios VALUES (?, ?, ?)').run(id, ...checksummed(scenarioJson))
      // Before any other program can see the run.
      this.lock ??= new WriterLock(this.database, lock)
    })
    try {
      insert.immediate()
      this.own.add(id)
    } finally {
      if (this.own.size === 0) this.releaseLock()
    }
    this.unrecorded.delete(id)
    return id
  }

  /** The last transaction of a run: only now does its data count. */
  complete(id: string, seconds: number): void {
    const { changes } = this.database
      .prepare("UPDATE runs SET status = 'complete', seconds = ?, writer = NULL WHERE id = ? AND status = 'running'")
      .run(seconds, id)
    if (changes === 0) throw new Error('the run was deleted while it was being computed')
    this.disown(id)
  }

  /** Ends a run that will never be whole. Its scenario stays, and its data's space comes back. */
  abandon(id: string, status: Ending['status'], error: Ending['error']): void {
    const { database } = this
    const discard = database.transaction(() => {
      const { changes } = database
        .prepare("UPDATE runs SET status = ?, error = ?, bytes = 0, writer = NULL WHERE id = ? AND status = 'running'")
        .run(status, error, id)
      if (changes === 0) return
      database.prepare('DELETE FROM iq_blocks WHERE run = ?').run(id)
      database.prepare('DELETE FROM truth WHERE run = ?').run(id)
    })
    try {
      if (!ifWritable(() => discard.immediate())) return void this.unrecorded.set(id, { status, error })
    } finally {
      this.disown(id)
    }
    this.unrecorded.delete(id)
    reclaimSpace(database)
  }

  relabel(id: string, labels: Partial<Labels>): void {
    relabel(this.database, 'run', this.get(id).id, labels)
  }

  delete(id: string): void {
    this.database.prepare('DELETE FROM runs WHERE id = ?').run(this.get(id).id)
    reclaimSpace(this.database)
  }

  /** Marks as failed each run whose process was killed. */
  failAbandoned(): void {
    const select = "SELECT id, writer FROM runs WHERE status = 'running'"
    for (const run of this.database.prepare<[], RunningRow>(select).all()) {
      const ending = this.unrecorded.get(run.id) ?? (this.isAlive(run) ? undefined : KILLED)
      if (ending) this.abandon(run.id, ending.status, ending.error)
    }
  }

  /** Whether a run, or a case of a sweep, is being computed. */
  isUnderWay(id: string): boolean {
    const select = "SELECT id, writer FROM runs WHERE status = 'running' AND (id = $id OR sweep = $id)"
    const running = this.database.prepare<{ id: string }, RunningRow>(select).all({ id })
    return running.some((run) => !this.unrecorded.has(run.id) && this.isAlive(run))
  }

  /** From now on, any run of this store's that is not over counts as killed. */
  releaseLock(): void {
    this.lock?.release()
    this.lock = undefined
  }

  /** The terrain's heights that a sweep holds for all its cases. Its id follows from its content, so they never change. */
  private heightsOf(sweep: string | null): GivenHeights {
    if (this.latestSweep?.id === sweep) return this.latestSweep.heights
    const json = this.database.prepare<unknown[], string>('SELECT scenario FROM sweeps WHERE id = ?').pluck().get(sweep)
    const [, heights] = splitHeights(storedJson<Scenario>(json ?? ''))
    if (!heights) throw damage()
    this.latestSweep = { id: sweep, heights }
    return heights
  }

  private disown(id: string): void {
    if (this.own.delete(id) && this.own.size === 0) this.releaseLock()
  }

  /** Version 0.1.0 took no lock, and another user's may be unreadable. Then the process id has to serve. */
  private isAlive(run: RunningRow): boolean {
    const { lock, ...writer } = storedJson<Writer & { lock?: string }>(run.writer)
    if (lock === undefined) return isAliveHere(writer)
    return lock === this.lock?.name || (isLocked(this.database, lock) ?? !hasDied(writer))
  }

  private randomId(): string {
    return String(this.database.prepare('SELECT lower(hex(randomblob(6)))').pluck().get())
  }

  private summaryOf(row: SummaryRow): RunSummary {
    const ending = row.status === 'running' && this.unrecorded.get(row.id)
    return { ...row, links: storedJson(row.links), ...(ending && { ...ending, bytes: 0 }) }
  }

  /** Makes way for a case to be tried again. A cluster may restart it on another machine than the one it died on. */
  private clearAttempt(id: string): void {
    const earlier = this.database.prepare<[string], RunStatus>('SELECT status FROM runs WHERE id = ?').pluck().get(id)
    if (!earlier) return
    if (earlier === 'complete' || this.isUnderWay(id)) {
      throw new InputError(`another program is computing the same sweep in ${this.database.name}; stop one of them`)
    }
    this.database.prepare('DELETE FROM runs WHERE id = ?').run(id)
  }
}
