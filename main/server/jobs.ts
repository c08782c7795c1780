import type { Scenario } from '../../core/schema'
import { type Engine, RunJob } from '../runs/run-job'
import { SweepJobs } from '../sweeps/sweep-jobs'

/** The runs and sweeps that one server is computing. */
export class Jobs {
  readonly sweeps: SweepJobs
  private readonly running = new Map<string, RunJob>()

  constructor(readonly engine: Engine) {
    this.sweeps = new SweepJobs(engine)
  }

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
    await Promise.all([this.sweeps.cancelAll(), ...[...this.running.keys()].map((id) => this.cancel(id))])
  }
}
