// Moving finished files into place, so that neither a kill nor a loss of power leaves a part of one there.
import { open, rename } from 'node:fs/promises'
import { setTimeout as delay } from 'node:timers/promises'
import { codeOf } from '../faults'

/** On Windows and on its shares, a virus scanner or an indexer holds new files open, and then they cannot be moved. */
const HELD = /^(EPERM|EACCES|EBUSY)$/
/** Milliseconds before each further try: 20 s in all. */
const PAUSES = [10, 30, 100, 300, 560, ...Array<number>(19).fill(1000)]

/** For `rm`, which has the same trouble. */
export const RETRIES = { maxRetries: 10, retryDelay: 100 }

/** Some file systems have no way to flush. */
export function ignoreUnsupported(error: unknown): void {
  if (!/^(EINVAL|ENOTSUP|ENOSYS)$/.test(codeOf(error))) throw error
}

/** Flushes the names in a folder to the disk. Windows cannot, and nor can a user who may not list the folder. */
export async function syncFolder(folder: string): Promise<void> {
  const handle = process.platform === 'win32' ? undefined : await open(folder, 'r').catch(() => undefined)
  await handle
    ?.sync()
    .catch(ignoreUnsupported)
    .finally(() => handle.close())
}

/** Renames, and waits for another program to let go if it must. */
export async function move(from: string, to: string): Promise<void> {
  for (const pause of [...PAUSES, undefined]) {
    try {
      return await rename(from, to)
    } catch (error) {
      if (!HELD.test(codeOf(error))) throw error
      if (!pause)
        throw new Error(`cannot move ${from} to ${to}: another program holds it open, or permission is denied`)
      await delay(pause)
    }
  }
}
