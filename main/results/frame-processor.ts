import { bandsOf, type Coverage, joinBands, joinLinks, type Rows } from '../../core/coverage/joining'
import type { CoverageView } from '../../core/coverage/request'
import { InputError } from '../../core/errors'
import type { Processing } from '../../core/processing/settings'
import { findLink, type Link, linksOf } from '../../core/scenario/links'
import type { Scenario } from '../../core/schema'
import { checkFrameSize, frameBytes } from '../../core/scoring/link-chain'
import type { FrameResults, History } from '../../core/views/answers'
import { earlierFrames } from '../../core/views/earlier-turns'
import { HistoryBuilder } from '../../core/views/history'
import type { FrameViews, HistoryView } from '../../core/views/requests'
import type { Engine } from '../runs/run-job'
import type { TaskOptions } from '../workers/pool'
import type { Samples } from '../workers/result-tasks'
import { type SharedScenario, sharedOf } from '../workers/shared-scenario'
import { Gate } from './gate'

/** The I/Q of all the frames that are being processed at one time. */
const BYTES_UNDER_WAY = 2 ** 29

/** A complete run, ready to be read. */
export type OpenRun = { id: string; scenario: Scenario; links: Link[]; shared: SharedScenario }

/** Which link, and how to process it. */
export type Subject = { link: string; processing: Processing }

/**
 * Has the workers process stored and previewed frames. A frame is read only when a worker is free for it,
 * so memory is bounded however long the run, and a request that is aborted while it waits costs nothing.
 */
export class FrameProcessor {
  private readonly gate = new Gate()
  private latest?: OpenRun

  constructor(private readonly engine: Engine) {}

  /** By its id, or the start of it. */
  open(run: string): OpenRun {
    const { runs } = this.engine.store
    const { id } = runs.getComplete(run)
    if (this.latest?.id === id) return this.latest
    const scenario = runs.scenario(id)
    this.latest = { id, scenario, links: linksOf(scenario), shared: sharedOf(scenario) }
    return this.latest
  }

  stored(
    run: OpenRun,
    frame: number,
    subject: Subject,
    view: FrameViews,
    options: TaskOptions = {},
  ): Promise<FrameResults> {
    return this.withFrame(run, subject, frame, options, (samples) =>
      this.engine.pool.run('frameResults', run.shared, { ...subject, samples, view }, { urgent: options.urgent }),
    )
  }

  /** A frame of a checked scenario that begins at `time` (s). It is not stored. */
  preview(
    scenario: Scenario,
    time: number,
    subject: Subject,
    view: FrameViews,
    signal?: AbortSignal,
  ): Promise<FrameResults> {
    const input = { ...subject, samples: { time }, view }
    return this.gate.pass(this.shareOf(findLink(linksOf(scenario), subject.link)), signal, () =>
      this.engine.pool.run('frameResults', sharedOf(scenario), input, { urgent: true }),
    )
  }

  /** Of all the subjects' links together. */
  async coverage(scenario: Scenario, subjects: Subject[], view: CoverageView, signal?: AbortSignal): Promise<Coverage> {
    const { pool } = this.engine
    const shared = sharedOf(scenario)
    const band = (subject: Subject, rows: Rows): Promise<Coverage> =>
      this.gate.pass(1 / pool.size, signal, () =>
        pool.run('coverage', shared, { ...subject, view, rows }, { urgent: true }),
      )
    const whole = async (subject: Subject): Promise<Coverage> =>
      joinBands(await Promise.all(bandsOf(view, pool.size).map((rows) => band(subject, rows))))
    return joinLinks(await Promise.all(subjects.map(whole)), view.quantity)
  }

  async history(run: OpenRun, subject: Subject, view: HistoryView, signal?: AbortSignal): Promise<History> {
    const { pool } = this.engine
    const builder = new HistoryBuilder(run.scenario, findLink(run.links, subject.link), view)
    // Against time there are no detections, so no threshold.
    const used =
      view.against === 'time' ? { ...subject, processing: { ...subject.processing, clutterMap: undefined } } : subject
    let next = builder.firstFrame
    const lane = async (): Promise<void> => {
      while (next < builder.endFrame) {
        const frame = next++
        const row = await this.withFrame(run, used, frame, { signal }, (samples) =>
          pool.run('historyRow', run.shared, { ...used, samples, view }, { urgent: true }),
        )
        builder.add(frame, row)
      }
    }
    await Promise.all(Array.from({ length: pool.size }, lane))
    return builder.result()
  }

  private shareOf(link: Link, frames = 1): number {
    checkFrameSize(link)
    return Math.max(1 / this.engine.pool.size, (frames * frameBytes(link)) / BYTES_UNDER_WAY)
  }

  private async withFrame<T>(
    run: OpenRun,
    { link: id, processing }: Subject,
    frame: number,
    { signal }: TaskOptions,
    work: (samples: Samples) => Promise<T>,
  ): Promise<T> {
    const link = findLink(run.links, id)
    const { frames, channels } = link.layout
    if (frame >= frames) throw new InputError(`frame: found ${frame}, wanted 0 to ${frames - 1}`)
    const read = (frame: number): { frame: number; iq: Float32Array } => {
      const bytes = new Uint8Array(frameBytes(link))
      for (let channel = 0, at = 0; channel < channels; channel++) {
        for (const block of this.engine.store.returns.blocks(run.id, link, frame, channel)) {
          bytes.set(block, at)
          at += block.length
        }
      }
      return { frame, iq: new Float32Array(bytes.buffer) }
    }
    const earlier = earlierFrames(run.scenario.timing, link, processing, frame)
    return this.gate.pass(this.shareOf(link, 1 + (earlier?.length ?? 0)), signal, () =>
      work({ ...read(frame), earlier: earlier?.map(read) }),
    )
  }
}
