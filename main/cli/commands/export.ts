import { join } from 'node:path'
import { InputError } from '../../../core/errors'
import { writeFolder } from '../../export/folder'
import { planExport } from '../../export/run-files'
import type { Engine } from '../../runs/run-job'
import { isSweepId } from '../../store/sweep-store'
import { INDEX, storedSweepFiles } from '../../sweeps/sweep-files'
import { checkSweepFolder, fillSweepFolder } from '../../sweeps/sweep-folder'
import { WorkerPool } from '../../workers/pool'
import { checkExportFlags, type ExportFlags, exportOptionsOf } from '../export-flags'
import { catchInterruption } from '../interruption'
import type { CommonOptions } from '../options'
import { withStore } from '../with-store'

type Options = CommonOptions & ExportFlags & { out: string }

/** Each gives the names to print. */
async function exportRun(engine: Engine, run: string, options: Options, signal: AbortSignal): Promise<string[]> {
  const { id, engineVersion } = engine.store.runs.getComplete(run)
  const planned = await planExport(
    engine,
    () => id,
    engine.store.runs.scenario(id),
    exportOptionsOf(options),
    engineVersion,
  )
  await writeFolder(options.out, planned, { overwrite: options.overwrite, signal })
  return planned.files.map(({ name }) => name)
}

async function exportSweep(engine: Engine, id: string, options: Options, signal: AbortSignal): Promise<string[]> {
  if (options.overwrite) throw new InputError("a sweep's export replaces nothing; leave out --overwrite")
  const { files, numbers, bytes } = await storedSweepFiles(engine, id, exportOptionsOf(options), signal)
  checkSweepFolder(options.out, files, numbers, bytes)
  const { count } = files.sweep
  if (numbers.length < count) console.error(`warning: only ${numbers.length} of the ${count} cases are complete`)
  await fillSweepFolder(options.out, files, signal, async (exportCase) => {
    for (const number of numbers) await exportCase(number)
  })
  return [INDEX]
}

export function main(id: string, options: Options): Promise<void> {
  checkExportFlags(options)
  return withStore(options, async (store) => {
    const write = isSweepId(id) ? exportSweep : exportRun
    const names = await write({ store, pool: new WorkerPool() }, id, options, catchInterruption())
    for (const name of names) console.log(join(options.out, name))
  })
}
