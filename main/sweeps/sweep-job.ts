import { EventEmitter } from 'node:events'
import { linksOf, runBytes } from '../../core/scenario/links'
import type { Sweep } from '../../core/sweep/sweep'
import type { SweepProgress } from '../api/runs'
import { checkDisk, type Engine, RunJob } from '../runs/run-job'
import { bytesOfCases } from './survey'

export type SweepWork = {
  sweep: Sweep
  name: string
  /** What each case takes in the database, from `surveyCases`. */
  bytes: Float64Array
  /** The cases wanted. Those that are complete already are not computed again. */
  numbers: readonly number[]
  /** Called for each of them once it is complete. */
  afterCase?(number: number): Promise<void>
}

/** About the I/Q in one of a worker's tasks. */
const TASK_BYTES = 2 ** 22
/** Seconds before the pace says anything. */
const SETTLING = 1

/** A sweep's cases, or a shard of them. The first failure stops it, and what is complete by then is kept. */
export class SweepJob extends EventEmitter<{ progress: [] }> {
  readonly id: string
  /** Resolves when the cases are complete or the job is cancelled. */
  readonly done: Promise<void>
  private readonly complete: Set<number>
  private readonly running = new Set<RunJob>()
  private readonly began = performance.now()
  private readonly resumedAt: number
  private finished: number
  private stopped = false

  /** A sweep that cannot start throws here. */
  constructor(
    private readonly engine: Engine,
    private readonly work: SweepWork,
  ) {
    super()
    const { sweeps } = engine.store
    this.complete = new Set(sweeps.completeCases(sweeps.idOf(work.sweep)))
    const left = work.numbers.filter((number) => !this.complete.has(number))
    checkDisk(engine.store, 'sweep', bytesOfCases(work.bytes, left))
    this.id = sweeps.add(work.name, work.sweep)
    this.finished = this.resumedAt = work.numbers.length - left.length
    this.done = this.execute()
  }

  get progress(): SweepProgress {
    const cases = this.work.numbers.length
    const done = [...this.running].reduce((sum, { progress }) => sum + progress.fraction, this.finished)
    const seconds = (performance.now() - this.began) / 1000
    const pace = (done - this.resumedAt) / seconds
    const secondsLeft = pace > 0 && seconds > SETTLING ? (cases - done) / pace : null
    return { done: this.finished, cases, fraction: cases > 0 ? done / cases : 1, secondsLeft }
  }

  cancel(): void {
    this.stopped = true
    for (const job of this.running) job.cancel()
  }

  /** Small cases go side by side to keep every worker busy. Large ones only overlap, so that a stop loses little. */
  private lanes(): number {
    const scenario = this.work.sweep.scenarioOf(0)
    const links = linksOf(scenario)
    const tasks = 2 * scenario.timing.frames * links.length + runBytes(links) / TASK_BYTES
    return Math.ceil(this.engine.pool.depth / tasks) + 1
  }

  private async execute(): Promise<void> {
    const numbers = this.work.numbers.values()
    const failures: unknown[] = []
    const lane = async (): Promise<void> => {
      try {
        for (const number of numbers) {
          if (this.stopped) return
          if (!this.complete.has(number)) await this.compute(number)
          if (!this.stopped) await this.work.afterCase?.(number)
        }
      } catch (error) {
        failures.push(error)
        this.cancel()
      }
    }
    await Promise.all(Array.from({ length: this.lanes() }, lane))
    if (failures.length > 0) throw failures[0]
  }

  private async compute(number: number): Promise<void> {
    const { sweep, name } = this.work
    const job = new RunJob(this.engine, sweep.scenarioOf(number), `${name}, case ${number}`, {
      sweep: this.id,
      case: number,
    })
    this.running.add(job.on('progress', () => this.emit('progress')))
    const { status } = await job.done.finally(() => this.running.delete(job))
    if (status === 'complete') this.finished++
  }
}
