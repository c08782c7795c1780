import type { Sweep } from '../../core/sweep/sweep'
import type { SweepSummary } from '../api/runs'
import { causeOf } from '../faults'
import type { Engine } from '../runs/run-job'
import { surveyCases } from './survey'
import { SweepJob } from './sweep-job'

/** The sweeps that one server is computing. */
export class SweepJobs {
  private readonly running = new Map<string, SweepJob>()
  /** A fault that no case's record holds, as when the disk had no room for the next. */
  private readonly faults = new Map<string, string>()

  constructor(readonly engine: Engine) {}

  /** Starts the sweep, or resumes it, unless it is going already. Gives its id. */
  async start(sweep: Sweep, signal?: AbortSignal): Promise<string> {
    const { disk: bytes } = await surveyCases(sweep, signal)
    const { sweeps } = this.engine.store
    const id = sweeps.idOf(sweep)
    if (this.running.has(id)) return id
    const name = sweep.scenario.name || 'Untitled'
    const job = new SweepJob(this.engine, { sweep, name, bytes, numbers: sweep.numbers() })
    this.running.set(id, job)
    this.faults.delete(id)
    job.done.catch((error) => this.faults.set(id, causeOf(error))).finally(() => this.running.delete(id))
    return id
  }

  /** The stored summary, with what only this server knows. */
  describe(stored: SweepSummary): SweepSummary {
    const job = this.running.get(stored.id)
    if (job) return { ...stored, status: 'running', error: null, progress: job.progress }
    const error = this.faults.get(stored.id)
    return error && stored.status === 'stopped' ? { ...stored, status: 'failed', error } : stored
  }

  /** Resolves once the sweep has stopped, and at once if it is not one of these. */
  async cancel(id: string): Promise<void> {
    const job = this.running.get(id)
    job?.cancel()
    await Promise.allSettled([job?.done])
    this.running.delete(id)
    this.faults.delete(id)
  }

  async cancelAll(): Promise<void> {
    await Promise.all([...this.running.keys()].map((id) => this.cancel(id)))
  }
}
