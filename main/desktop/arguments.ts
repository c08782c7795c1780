import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'
import { InputError } from '../../core/errors'
import type { Host } from './host'

/** Paths are absolute. */
export type Arguments = { files: string[]; database?: string; selfTest: boolean }

/** Switches that are not the shell's are Chromium's, such as --no-sandbox, and pass. */
export function readArguments({ argv, cwd, defaultApp }: Host['process']): Arguments {
  const { values, positionals } = parseArgs({
    args: argv.slice(1),
    options: { db: { type: 'string' }, 'self-test': { type: 'boolean' } },
    strict: false,
  })
  // From a checkout, the first word is the app's own folder. File managers on Linux give addresses.
  const files = positionals
    .slice(defaultApp ? 1 : 0)
    .map((word) => (word.startsWith('file://') ? fileURLToPath(word) : resolve(cwd(), word)))
  const { db } = values
  if (typeof db === 'boolean' || db === '' || db?.startsWith('--')) {
    throw new InputError('found --db alone, wanted a file after it')
  }
  const selfTest = values['self-test'] !== undefined
  if (selfTest && (db || files.length > 0)) {
    throw new InputError('--self-test works on a scratch database, and takes neither --db nor a file')
  }
  return { files, database: db && resolve(cwd(), db), selfTest }
}
