import {
  closeSync,
  existsSync,
  fsync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readdirSync,
  readFileSync,
  rmSync,
  statfsSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { rm } from 'node:fs/promises'
import { dirname, join, resolve } from 'node:path'
import { setImmediate } from 'node:timers/promises'
import { promisify } from 'node:util'
import { InputError } from '../../core/errors'
import { formatBytes } from '../../core/text/si'
import { checkWritable } from '../access'
import { causeOf, codeOf } from '../faults'
import { hasDied, thisWriter } from '../store/writer'
import type { Export, ExportFile } from './export-file'
import { ignoreUnsupported, move, RETRIES, syncFolder } from './move'

export type FolderOptions = { overwrite?: boolean; signal?: AbortSignal }

const PARTIAL = '.radar-studio-partial-'
const WRITER = 'writer.json'
const MOST_FLUSHING = 8

/** Refuses a place where `bytes` cannot be written. */
export function checkRoom(folder: string, bytes: number): void {
  let existing = resolve(folder)
  while (!existsSync(existing) && existing !== dirname(existing)) existing = dirname(existing)
  if (!statSync(existing).isDirectory()) throw new InputError(`${existing}: found a file, wanted a folder`)
  try {
    checkWritable(existing)
  } catch (error) {
    throw new InputError(`cannot export to ${folder}: ${causeOf(error)}`)
  }
  const { bavail, bsize } = statfsSync(existing)
  if (bytes <= bavail * bsize) return
  throw new InputError(
    `the export is too large for the disk of ${folder}: found ${formatBytes(bytes)}, and ${formatBytes(bavail * bsize)} free`,
  )
}

/** Refuses a folder that has no room, or in which the files would replace others. Call it before long work, too. */
export function checkFolder(folder: string, { files, bytes }: Export, { overwrite }: FolderOptions): void {
  checkRoom(folder, bytes)
  for (const path of files.map(({ name }) => join(folder, name)).filter(existsSync)) {
    if (statSync(path).isDirectory()) throw new InputError(`${path}: found a folder where a file is to go`)
    if (!overwrite) throw new InputError(`${path} exists; choose another folder, or add --overwrite to replace it`)
  }
}

function isLeftOver(staging: string): boolean {
  try {
    return hasDied(JSON.parse(readFileSync(join(staging, WRITER), 'utf8')))
  } catch {
    // It names no writer only for an instant, unless that was the instant of the kill.
    return Date.now() - statSync(staging).mtimeMs > 60_000
  }
}

/** Removes what killed exports left behind. */
function clearLeftovers(parent: string): void {
  for (const name of readdirSync(parent).filter((entry) => entry.startsWith(PARTIAL))) {
    try {
      if (isLeftOver(join(parent, name))) rmSync(join(parent, name), { recursive: true, force: true })
    } catch {
      // It is just being made or removed, or is another user's.
    }
  }
}

/** Gives `work` a hidden folder within `parent`, from which whole files can be moved to `folder`. */
export async function withStaging(
  folder: string,
  parent: string,
  work: (staging: string) => Promise<void>,
): Promise<void> {
  let staging: string | undefined
  try {
    mkdirSync(parent, { recursive: true })
    clearLeftovers(parent)
    staging = mkdtempSync(join(parent, PARTIAL))
    writeFileSync(join(staging, WRITER), JSON.stringify(thisWriter()))
    await work(staging)
    await syncFolder(parent)
  } catch (error) {
    throw /^E[A-Z]+$/.test(codeOf(error)) ? new Error(`cannot export to ${folder}: ${causeOf(error)}`) : error
  } finally {
    // What cannot be removed now, the next export clears away.
    if (staging) await rm(staging, { recursive: true, force: true, ...RETRIES }).catch(() => undefined)
  }
}

/** Writes directly, which is far quicker for small files, and lets signals in after each piece. The file stays open. */
async function written(path: string, file: ExportFile, signal?: AbortSignal): Promise<number> {
  const descriptor = openSync(path, 'w')
  try {
    for await (const piece of file.content()) {
      writeFileSync(descriptor, piece)
      await setImmediate()
      signal?.throwIfAborted()
    }
    return descriptor
  } catch (error) {
    closeSync(descriptor)
    throw error
  }
}

/** The files are on the disk when it ends: otherwise a loss of power could keep a later move, and lose what was moved. */
export async function writeFiles(folder: string, files: readonly ExportFile[], signal?: AbortSignal): Promise<void> {
  mkdirSync(folder, { recursive: true })
  // A file is flushed while the next are written.
  const flushing: Promise<void>[] = []
  try {
    for (const file of files) {
      const descriptor = await written(join(folder, file.name), file, signal)
      const flushed = promisify(fsync)(descriptor)
        .catch(ignoreUnsupported)
        .finally(() => closeSync(descriptor))
      // A failure is thrown when its turn comes.
      flushed.catch(() => {})
      if (flushing.push(flushed) > MOST_FLUSHING) await flushing.shift()
    }
    await Promise.all(flushing)
  } finally {
    await Promise.allSettled(flushing)
  }
  await syncFolder(folder)
}

/** Writes the files aside and then moves them in, so that none is ever seen half written. */
export function writeFolder(folder: string, planned: Export, options: FolderOptions = {}): Promise<void> {
  checkFolder(folder, planned, options)
  const target = resolve(folder)
  return withStaging(folder, existsSync(target) ? target : dirname(target), async (staging) => {
    // A folder of its own gets the user's usual permissions, which a temporary one does not.
    const staged = join(staging, 'export')
    await writeFiles(staged, planned.files, options.signal)
    // Another program may have written there meanwhile.
    checkFolder(folder, { ...planned, bytes: 0 }, options)
    if (!existsSync(target)) return move(staged, target)
    // The last file describes the rest, so it is absent while they are a mixture of old and new.
    const moveIn = (name: string): Promise<void> => move(join(staged, name), join(target, name))
    const names = planned.files.map(({ name }) => name)
    const last = names.pop()
    if (!last) return
    if (existsSync(join(target, last))) await move(join(target, last), join(staging, 'replaced'))
    await syncFolder(target)
    for (const name of names) await moveIn(name)
    await syncFolder(target)
    await moveIn(last)
  })
}
