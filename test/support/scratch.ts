import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { onTestFinished } from 'vitest'

/** A folder that lasts for the current test. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'radar-studio-'))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  const path = (...names) => join(folder, ...names)
  /** Writes text or bytes as they are, and anything else as JSON. Gives the path. */
  const write = (name, content) => {
    const isRaw = typeof content === 'string' || content instanceof Uint8Array
    writeFileSync(path(name), isRaw ? content : JSON.stringify(content, null, 2))
    return path(name)
  }
  return { folder, path, write, database: path('studio.db') }
}
