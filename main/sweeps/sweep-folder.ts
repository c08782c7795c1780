// Several shards may write to one folder at once, and a stopped sweep goes on in the folder that it began.
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { InputError } from '../../core/errors'
import { caseName } from '../../core/sweep/sweep'
import type { ExportFile } from '../export/export-file'
import { checkRoom, withStaging, writeFiles } from '../export/folder'
import { move } from '../export/move'
import { bytesOfCases } from './survey'
import { INDEX, MANIFEST, type SweepFiles } from './sweep-files'

/** The cases whose folders are there. A case's folder is whole, since it is moved in at once. */
function casesIn(folder: string): number[] {
  const names = existsSync(folder) ? readdirSync(folder) : []
  return names.flatMap((name) => (/^case-\d{6}$/.test(name) ? Number(name.slice(-6)) : [])).sort((a, b) => a - b)
}

/** Refuses a folder that has no room for those of the cases that it lacks, or that holds another export. */
export function checkSweepFolder(
  folder: string,
  files: SweepFiles,
  numbers: readonly number[],
  bytes: Float64Array,
): void {
  checkRoom(folder, 0)
  const present = new Set(casesIn(folder))
  const isUsed = present.size > 0 || existsSync(join(folder, INDEX))
  const manifest = join(folder, MANIFEST)
  if (existsSync(manifest) ? readFileSync(manifest, 'utf8') !== files.manifest() : isUsed) {
    throw new InputError(`${folder} holds the export of another sweep, or in another format; choose another folder`)
  }
  checkRoom(
    folder,
    bytesOfCases(
      bytes,
      numbers.filter((number) => !present.has(number)),
    ),
  )
}

/** `work` is given a function that exports one case. However it ends, the index lists the cases that are there. */
export function fillSweepFolder(
  folder: string,
  files: SweepFiles,
  signal: AbortSignal,
  work: (exportCase: (number: number) => Promise<void>) => Promise<void>,
): Promise<void> {
  return withStaging(folder, folder, async (staging) => {
    const moveIn = (name: string): Promise<void> => move(join(staging, name), join(folder, name))
    const put = (file: ExportFile): Promise<void> => writeFiles(staging, [file]).then(() => moveIn(file.name))
    await put({ name: MANIFEST, content: () => [files.manifest()] })
    try {
      await work(async (number) => {
        const name = caseName(number)
        if (existsSync(join(folder, name))) return
        await writeFiles(join(staging, name), (await files.ofCase(number)).files, signal)
        if (!existsSync(join(folder, name))) await moveIn(name)
      })
    } finally {
      // Another shard may add a case, and write its index, between this one's look and its write.
      let listed: number[]
      do {
        listed = casesIn(folder)
        await put(files.index(listed))
      } while (casesIn(folder).length !== listed.length)
    }
  })
}
