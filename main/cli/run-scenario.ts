import { parse } from 'node:path'
import { InputError } from '../../core/errors'
import { formatBytes } from '../../core/formats/si'
import { checkFolder, writeFolder } from '../export/folder'
import { checkFormat, runFiles } from '../export/run-files'
import type { WorkerPool } from '../runs/pool'
import { RunJob } from '../runs/run-job'
import type { RunSummary } from '../server/api'
import { catchInterruption } from './interruption'
import type { CommonOptions } from './options'
import { printJson } from './output'
import { progressBar } from './progress'
import { printWarnings, readScenario } from './scenario-input'
import { withStore } from './with-store'

export type RunOptions = CommonOptions & { out?: string; format?: string; overwrite?: boolean; json?: boolean }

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
  if (out === undefined && (options.format || overwrite)) {
    throw new InputError(`found ${options.format ? '--format' : '--overwrite'} with no export, wanted --out FOLDER too`)
  }
  checkFormat(options.format ?? 'npy')
  const input = readScenario(path)
  const { scenario } = input
  return withStore(options, async (store) => {
    const signal = catchInterruption()
    const files = runFiles(store, () => job.id, scenario)
    if (out !== undefined) checkFolder(out, files, { overwrite })
    const job = new RunJob({ store, pool }, scenario, scenario.name || parse(path).name)
    printWarnings(input)
    const run = await follow(job, signal)
    // The run is safe by now, so its id is printed even if the export then fails.
    if (options.json) printJson(run)
    else console.log(`${run.id}  ${formatBytes(run.bytes)} in ${run.seconds?.toFixed(2)} s`)
    if (out !== undefined) await writeFolder(out, files, { overwrite, signal })
  })
}
