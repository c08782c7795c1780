import { parse } from 'node:path'
import { formatBytes } from '../../core/text/si'
import type { RunSummary } from '../api/runs'
import { checkFolder, writeFolder } from '../export/folder'
import { planExport } from '../export/run-files'
import { isBrief, RunJob } from '../runs/run-job'
import type { WorkerPool } from '../workers/pool'
import { checkExportFlags, type ExportFlags, exportOptionsOf } from './export-flags'
import { catchInterruption } from './interruption'
import type { CommonOptions } from './options'
import { printJson } from './output'
import { progressBar } from './progress'
import { printWarnings, readScenario } from './scenario-input'
import { withStore } from './with-store'

export type RunOptions = CommonOptions & ExportFlags & { json?: boolean; workers?: number }

/** Waits for the job behind a progress bar. Throws if it is interrupted. */
async function follow(job: RunJob, signal: AbortSignal): Promise<RunSummary> {
  signal.addEventListener('abort', () => job.cancel())
  const showing = progressBar()
  showing.then((bar) => job.on('progress', ({ fraction }) => bar?.update(fraction)))
  const run = await job.done.finally(async () => (await showing)?.stop())
  if (run.status === 'cancelled') console.error(`Run ${run.id} was cancelled.`)
  signal.throwIfAborted()
  return run
}

export function runScenario(path: string, options: RunOptions, pool: WorkerPool): Promise<void> {
  const { out, overwrite } = options
  checkExportFlags(options)
  const input = readScenario(path)
  const { scenario } = input
  if (options.workers === undefined && isBrief(scenario)) pool.startNoMore()
  else pool.warmUp()
  return withStore(options, async (store) => {
    const signal = catchInterruption()
    const planned = out && (await planExport({ store, pool }, () => job.id, scenario, exportOptionsOf(options)))
    if (planned) checkFolder(out, planned, { overwrite })
    const job: RunJob = new RunJob({ store, pool }, scenario, scenario.name || parse(path).name)
    printWarnings(input)
    const run = await follow(job, signal)
    // The run is safe by now, so its id is printed even if the export then fails.
    if (options.json) printJson(run)
    else console.log(`${run.id}  ${formatBytes(run.bytes)} in ${run.seconds?.toFixed(2)} s`)
    if (!planned) return
    const flushed = store.flushLog()
    await writeFolder(out, planned, { overwrite, signal }).finally(() => flushed)
  })
}
