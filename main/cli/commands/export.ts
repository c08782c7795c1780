import { join } from 'node:path'
import { writeFolder } from '../../export/folder'
import { checkFormat, runFiles } from '../../export/run-files'
import { catchInterruption } from '../interruption'
import type { CommonOptions } from '../options'
import { withStore } from '../with-store'

export function main(
  run: string,
  options: CommonOptions & { out: string; format?: string; overwrite?: boolean },
): Promise<void> {
  checkFormat(options.format ?? 'npy')
  return withStore(options, async (store) => {
    const { id } = store.runs.getComplete(run)
    const files = runFiles(store, () => id, store.runs.scenario(id))
    await writeFolder(options.out, files, { overwrite: options.overwrite, signal: catchInterruption() })
    for (const { name } of files) console.log(join(options.out, name))
  })
}
