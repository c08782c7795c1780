import { mkdtempSync, realpathSync, writeFileSync } from 'node:fs'
import { rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { onTestFinished } from 'vitest'

/** A folder that lasts for the current test. */
export function scratch() {
  // By its real name, as a command sees it: on macOS the temporary folder is a link, and on Windows a short name.
  const folder = realpathSync.native(mkdtempSync(join(tmpdir(), 'radar-studio-')))
  // Windows removes no file that a process has open, and one that was just killed takes a moment to go.
  onTestFinished(() => rm(folder, { recursive: true, force: true, maxRetries: 10 }))
  const path = (...names) => join(folder, ...names)
  /** Writes text or bytes as they are, and anything else as JSON. Gives the path. */
  const write = (name, content) => {
    const isRaw = typeof content === 'string' || content instanceof Uint8Array
    writeFileSync(path(name), isRaw ? content : JSON.stringify(content, null, 2))
    return path(name)
  }
  return { folder, path, write, database: path('studio.db') }
}
