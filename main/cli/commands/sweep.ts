import { parse } from 'node:path'
import { type Shard, Sweep } from '../../../core/sweep/sweep'
import { formatBytes, formatWait } from '../../../core/text/si'
import type { SweepProgress } from '../../api/runs'
import { bytesOfCases, surveyCases } from '../../sweeps/survey'
import { SweepFiles } from '../../sweeps/sweep-files'
import { checkSweepFolder, fillSweepFolder } from '../../sweeps/sweep-folder'
import { SweepJob, type SweepWork } from '../../sweeps/sweep-job'
import { WorkerPool } from '../../workers/pool'
import { checkExportFlags, type ExportFlags, exportOptionsOf } from '../export-flags'
import { catchInterruption } from '../interruption'
import type { CommonOptions } from '../options'
import { printJson } from '../output'
import { progressBar } from '../progress'
import { printWarnings, readScenario } from '../scenario-input'
import { withStore } from '../with-store'

type Options = CommonOptions &
  ExportFlags & { vary?: string[]; trials?: number; shard?: Shard; dryRun?: boolean; workers?: number; json?: boolean }

/** Between lines of progress, where there is no terminal to draw a bar on. */
const LOG_INTERVAL_MS = 10_000

function describeProgress({ done, cases, secondsLeft }: SweepProgress): string {
  return `${done} of ${cases} cases done${secondsLeft === null ? '' : `, about ${formatWait(secondsLeft)} left`}`
}

/** Waits for the job, and shows its progress. Throws if it is interrupted. */
async function follow(job: SweepJob, signal: AbortSignal): Promise<void> {
  signal.addEventListener('abort', () => job.cancel())
  if (job.progress.done > 0) console.error(`Resuming: ${describeProgress(job.progress)}.`)
  const showing = progressBar()
  showing.then((bar) => bar && job.on('progress', () => bar.update(job.progress.fraction)))
  const log = setInterval(() => process.stderr.isTTY || console.error(describeProgress(job.progress)), LOG_INTERVAL_MS)
  await job.done.finally(async () => {
    clearInterval(log)
    ;(await showing)?.stop()
    const { done, cases } = job.progress
    if (signal.aborted) console.error(`Stopped with ${done} of ${cases} cases done. The same command resumes it.`)
  })
  signal.throwIfAborted()
}

export async function main(path: string, options: Options): Promise<void> {
  const { vary = [], trials = 1, shard, out } = options
  checkExportFlags(options)
  const pool = new WorkerPool(options.workers).warmUp()
  const input = readScenario(path)
  const sweep = new Sweep(input.scenario, { vary, trials })
  const signal = catchInterruption()
  const { iq, disk } = await surveyCases(sweep, signal)
  const numbers = sweep.numbers(shard)
  const size = { cases: numbers.length, bytes: bytesOfCases(iq, numbers) }
  const share = shard ? ` of ${sweep.count}, as shard ${shard.join('/')}` : ''
  const summary = `${size.cases} case${size.cases === 1 ? '' : 's'}${share}: ${formatBytes(size.bytes)} of I/Q.`
  printWarnings(input)
  if (options.dryRun) return options.json ? printJson(size) : console.log(summary)
  console.error(summary)

  return withStore(options, async (store) => {
    const engine = { store, pool }
    const id = store.sweeps.idOf(sweep)
    const work: SweepWork = { sweep, name: input.scenario.name || parse(path).name, bytes: disk, numbers }
    const compute = (afterCase?: SweepWork['afterCase']): Promise<void> =>
      follow(new SweepJob(engine, { ...work, afterCase }), signal)
    if (out) {
      const files = new SweepFiles(engine, id, sweep, exportOptionsOf(options))
      checkSweepFolder(out, files, numbers, await files.survey(signal))
      await fillSweepFolder(out, files, signal, compute)
    } else await compute()
    const stored = store.sweeps.get(id)
    if (options.json) printJson(stored)
    else console.log(`${id}  ${stored.done} of ${stored.cases} cases, ${formatBytes(stored.bytes)}`)
  })
}
