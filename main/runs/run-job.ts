import { EventEmitter, setMaxListeners } from 'node:events'
import { setImmediate } from 'node:timers/promises'
import { InputError } from '../../core/errors'
import { type Link, linksOf, linksToRun, pathsPerLink, runBytes } from '../../core/scenario/links'
import type { Scenario } from '../../core/schema'
import { blocksOf } from '../../core/simulation/blocks'
import { truthRows } from '../../core/simulation/truth-rows'
import type { CasePlace } from '../../core/sweep/sweep'
import { formatBytes } from '../../core/text/si'
import type { RunProgress, RunSummary } from '../api/runs'
import { causeOf } from '../faults'
import { storedBytes } from '../store/run-size'
import type { Store } from '../store/store'
import type { WorkerPool } from '../workers/pool'
import { type SharedScenario, sharedOf } from '../workers/shared-scenario'

/** Where runs are computed and kept. */
export type Engine = { store: Store; pool: WorkerPool }

/** A run within these takes one new worker about as long as a second would take to load. */
const BRIEF = { paths: 2 ** 11, echoes: 2 ** 19, bytes: 2 ** 25 }

export function isBrief(scenario: Scenario, links = linksOf(scenario)): boolean {
  const paths = (pathsPerLink(scenario) + 1) * scenario.timing.frames
  const windows = links.reduce((sum, { shape: [, channels, pulses] }) => sum + channels * pulses, 0)
  return (
    !scenario.environment.clutter &&
    paths * links.length <= BRIEF.paths &&
    paths * windows * scenario.environment.subbands <= BRIEF.echoes &&
    runBytes(links) <= BRIEF.bytes
  )
}

export function checkDisk(store: Store, work: 'run' | 'sweep', bytes: number): void {
  const free = store.freeBytes()
  if (bytes <= free) return
  throw new InputError(
    `the ${work} is too large for the disk: found about ${formatBytes(bytes)} of I/Q and truth, and ${formatBytes(free)} free`,
  )
}

/** One run, from its first block to its last transaction. Only a few blocks are in memory at a time. */
export class RunJob extends EventEmitter<{ progress: [RunProgress] }> {
  readonly id: string
  /** The run once it is complete or cancelled. If it fails, this rejects with the cause. */
  readonly done: Promise<RunSummary>
  progress: RunProgress = { status: 'running', fraction: 0, error: null }
  private readonly links: Link[]
  private readonly bytes: number
  private readonly shared: SharedScenario
  private readonly stopper = new AbortController()
  private cancelled = false
  private storedBytes = 0

  /** `scenario` has been checked. A run that cannot start throws here, and leaves no record. */
  constructor(
    private readonly engine: Engine,
    private readonly scenario: Scenario,
    name = scenario.name || 'Untitled',
    place?: CasePlace,
  ) {
    super()
    this.links = linksToRun(scenario)
    this.bytes = runBytes(this.links)
    this.shared = sharedOf(scenario)
    checkDisk(engine.store, 'run', storedBytes(scenario, { isCase: place !== undefined }))
    // A case's heights are stored once, with its sweep.
    const json = this.shared.heights && !place ? JSON.stringify(scenario) : this.shared.json
    this.id = engine.store.runs.begin(name, json, this.links, place)
    setMaxListeners(engine.pool.depth, this.stopper.signal)
    this.done = this.execute()
  }

  cancel(): void {
    this.cancelled = true
    this.stopper.abort()
  }

  private async execute(): Promise<RunSummary> {
    const { store, pool } = this.engine
    const began = performance.now()
    const helps = pool.size === 1 && isBrief(this.scenario, this.links)
    const steps = this.steps(!helps)
    const lane = async (): Promise<void> => {
      for (const step of steps) await step()
    }
    try {
      await Promise.all([...Array.from({ length: pool.depth }, lane), helps && this.traceHere()])
      store.runs.complete(this.id, (performance.now() - began) / 1000)
      this.report({ status: 'complete' })
    } catch (error) {
      this.stopper.abort()
      this.abandon(this.cancelled ? null : causeOf(error))
      if (!this.cancelled) throw error
    }
    return store.runs.get(this.id)
  }

  /** The truth of a brief run, on this thread, which would otherwise wait for a lone worker. */
  private async traceHere(): Promise<void> {
    const { id, scenario } = this
    for (let frame = 0; frame < scenario.timing.frames; frame++) {
      await setImmediate()
      this.stopper.signal.throwIfAborted()
      for (const link of this.links) {
        this.engine.store.returns.addTruth(id, link.id, frame, truthRows(scenario, link, frame))
      }
    }
  }

  private *steps(withTruth: boolean): Generator<() => Promise<void>> {
    const { id, shared, scenario } = this
    const { store, pool } = this.engine
    const { signal } = this.stopper
    for (let frame = 0; frame < scenario.timing.frames; frame++) {
      for (const link of this.links) {
        if (withTruth) {
          yield async () => {
            const rows = await pool.run('truth', shared, { link: link.id, frame }, { signal })
            signal.throwIfAborted()
            store.returns.addTruth(id, link.id, frame, rows)
          }
        }
        for (const block of blocksOf(scenario, link, frame)) {
          yield async () => {
            const iq = await pool.run('block', shared, block, { signal })
            signal.throwIfAborted()
            store.returns.addBlock(id, block, iq)
            this.storedBytes += iq.byteLength
            pool.recycle(iq)
            this.report({ fraction: this.storedBytes / this.bytes })
          }
        }
      }
    }
  }

  private abandon(error: string | null): void {
    const status = error === null ? 'cancelled' : 'failed'
    try {
      this.engine.store.runs.abandon(this.id, status, error)
    } catch {
      // The database may be what failed. The run is cleared away once this process has ended.
    }
    this.report({ status, error })
  }

  private report(change: Partial<RunProgress>): void {
    this.progress = { ...this.progress, ...change }
    this.emit('progress', this.progress)
  }
}
