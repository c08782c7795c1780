import { accessSync, closeSync, constants, mkdtempSync, openSync, rmdirSync, statSync } from 'node:fs'
import { join } from 'node:path'

/**
 * Throws the system's error unless a file may be written, or a folder added to. On Windows `access` ignores
 * access control lists, so there it is tried. Elsewhere it must not be: to close a file drops this process's locks on it.
 */
export function checkWritable(path: string): void {
  accessSync(path, constants.W_OK)
  if (process.platform !== 'win32') return
  if (statSync(path).isDirectory()) rmdirSync(mkdtempSync(join(path, '.radar-studio-probe-')))
  else closeSync(openSync(path, 'r+'))
}
