import type { Scenario } from '../../core/scenario/schema'
import { type Engine, RunJob } from './run-job'

/** The runs that one server is computing. */
export class Jobs {
  private readonly running = new Map<string, RunJob>()

  constructor(readonly engine: Engine) {}

  start(scenario: Scenario): RunJob {
    const job = new RunJob(this.engine, scenario)
    this.running.set(job.id, job)
    // A failure is stored with the run and sent with its progress.
    const forget = (): boolean => this.running.delete(job.id)
    job.done.then(forget, forget)
    return job
  }

  find(id: string): RunJob | undefined {
    return this.running.get(id)
  }

  /** Resolves once the run has ended, and at once if it is not one of these. */
  async cancel(id: string): Promise<void> {
    const job = this.find(id)
    job?.cancel()
    await Promise.allSettled([job?.done])
  }

  async cancelAll(): Promise<void> {
    await Promise.all([...this.running.keys()].map((id) => this.cancel(id)))
  }
}
