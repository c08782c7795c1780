import type { Database } from 'better-sqlite3'
import { storedScenario } from '../../core/scenario/parse'
import type { Measure } from '../../core/sweep/measure'
import { Sweep, type SweepDefinition } from '../../core/sweep/sweep'
import type { Labels, SweepSummary } from '../api/runs'
import { VERSION } from '../package-info'
import { storedJson } from './damage'
import { relabel, rowById } from './labels'
import type { RunStore } from './run-store'
import { reclaimSpace } from './space'

const CASES = 'FROM runs WHERE sweep = sweeps.id AND status'
const SUMMARY = `SELECT id, name, note, created_at AS createdAt, engine_version AS engineVersion, cases, definition,
  (SELECT count(*) ${CASES} = 'complete') AS done,
  (SELECT total(bytes) ${CASES} = 'complete') AS bytes,
  (SELECT error ${CASES} = 'failed') AS error
  FROM sweeps`

type SummaryRow = Omit<SweepSummary, 'status' | 'vary' | 'trials'> & { definition: string }

/** A run's id is all hexadecimal, or else is its sweep's with a hyphen and a number. */
export function isSweepId(id: string): boolean {
  return /^s[0-9a-f]*$/.test(id)
}

/** The list of sweeps. Their cases are runs. */
export class SweepStore {
  constructor(
    private readonly database: Database,
    private readonly runs: RunStore,
  ) {}

  /** Newest first. */
  list(): SweepSummary[] {
    this.runs.failAbandoned()
    const rows = this.database.prepare<[], SummaryRow>(`${SUMMARY} ORDER BY created_at DESC, rowid DESC`).all()
    return rows.map((row) => this.summaryOf(row))
  }

  /** By its id, or the start of it. */
  get(id: string): SweepSummary {
    this.runs.failAbandoned()
    return this.summaryOf(rowById(this.database, 'sweep', SUMMARY, id))
  }

  load(id: string): Sweep {
    const select = 'SELECT scenario, definition FROM sweeps'
    const row = rowById<Record<'scenario' | 'definition', string>>(this.database, 'sweep', select, id)
    return new Sweep(storedScenario(storedJson(row.scenario)), storedJson(row.definition))
  }

  /**
   * The same sweep has the same id on every machine, and so has each of its cases. That is how a sweep
   * resumes, and how shards find each other in a merge.
   */
  idOf({ scenario, definition }: Sweep): string {
    const identity = JSON.stringify([VERSION, scenario, definition.vary, definition.trials])
    // Loaded here, as it takes milliseconds that other commands need not spend.
    const { createHash } = process.getBuiltinModule('node:crypto')
    return `s${createHash('sha256').update(identity).digest('hex').slice(0, 11)}`
  }

  /** Records the sweep unless it is here already, and gives its id. */
  add(name: string, sweep: Sweep): string {
    const id = this.idOf(sweep)
    const texts = [sweep.definition, sweep.scenario].map((part) => JSON.stringify(part))
    this.database
      .prepare(
        `INSERT OR IGNORE INTO sweeps (id, name, created_at, engine_version, cases, definition, scenario)
         VALUES (?, ?, ?, ?, ?, ?, ?)`,
      )
      .run(id, name, new Date().toISOString(), VERSION, sweep.count, ...texts)
    return id
  }

  /** The numbers of the cases that are complete, rising. */
  completeCases(id: string): number[] {
    const select = "SELECT case_number FROM runs WHERE sweep = ? AND status = 'complete' ORDER BY case_number"
    return this.database.prepare<[string], number>(select).pluck().all(id)
  }

  /** By the number of the case. `subject` says what was measured, and how. */
  measures(id: string, subject: string): Map<number, Measure> {
    const select = 'SELECT case_number, sums FROM runs JOIN measures ON run = id WHERE sweep = ? AND subject = ?'
    const rows = this.database.prepare<[string, string], [number, string]>(select).raw().all(id, subject)
    return new Map(rows.map(([number, sums]) => [number, storedJson(sums)]))
  }

  addMeasure(run: string, subject: string, measure: Measure): void {
    this.database.prepare('REPLACE INTO measures VALUES (?, ?, ?)').run(run, subject, JSON.stringify(measure))
  }

  relabel(id: string, labels: Partial<Labels>): void {
    relabel(this.database, 'sweep', this.get(id).id, labels)
  }

  /** With its cases. */
  delete(id: string): void {
    this.database.prepare('DELETE FROM sweeps WHERE id = ?').run(this.get(id).id)
    reclaimSpace(this.database)
  }

  private summaryOf({ definition, ...row }: SummaryRow): SweepSummary {
    const unfinished = this.runs.isUnderWay(row.id) ? 'running' : row.error ? 'failed' : 'stopped'
    return {
      ...row,
      ...storedJson<SweepDefinition>(definition),
      status: row.done === row.cases ? 'complete' : unfinished,
    }
  }
}
