import { existsSync, statSync } from 'node:fs'
import { mkdir, mkdtemp, rename, rm, writeFile } from 'node:fs/promises'
import { dirname, join, resolve } from 'node:path'
import { InputError } from '../../core/errors'
import { causeOf, codeOf } from '../faults'
import type { ExportFile } from './export-file'

export type FolderOptions = { overwrite?: boolean; signal?: AbortSignal }

/** Refuses a folder in which the files would replace others. Call it before long work, too. */
export function checkFolder(folder: string, files: readonly ExportFile[], { overwrite }: FolderOptions): void {
  if (!existsSync(folder)) return
  if (!statSync(folder).isDirectory()) throw new InputError(`${folder}: found a file, wanted a folder`)
  const taken = files.find(({ name }) => existsSync(join(folder, name)))
  if (taken && !overwrite) {
    throw new InputError(`${join(folder, taken.name)} exists; choose another folder, or add --overwrite to replace it`)
  }
}

/** Writes the files aside and then moves them in, so that none is ever seen half written. */
export async function writeFolder(
  folder: string,
  files: readonly ExportFile[],
  options: FolderOptions = {},
): Promise<void> {
  checkFolder(folder, files, options)
  const isNew = !existsSync(folder)
  const parent = isNew ? dirname(resolve(folder)) : folder
  let aside: string | undefined
  try {
    await mkdir(parent, { recursive: true })
    aside = await mkdtemp(join(parent, '.radar-studio-partial-'))
    // A folder of its own gets the user's usual permissions, which a temporary one does not.
    const staged = join(aside, 'export')
    await mkdir(staged)
    for (const file of files) await writeFile(join(staged, file.name), file.content(), { signal: options.signal })
    if (isNew) await rename(staged, folder)
    else for (const { name } of files) await rename(join(staged, name), join(folder, name))
  } catch (error) {
    throw /^E[A-Z]+$/.test(codeOf(error)) ? new Error(`cannot export to ${folder}: ${causeOf(error)}`) : error
  } finally {
    if (aside) await rm(aside, { recursive: true, force: true })
  }
}
