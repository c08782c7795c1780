// Whether each part of the build was made from the sources as they are now. It goes by their content, since
// a checkout or a rebase renews the dates of files that have not changed.
import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

/** Each part's sources, and something that it makes. The other parts hold the kernels, which are written into core/. */
const PARTS = {
  kernels: { sources: ['core/kernels/assembly'], output: 'core/kernels/binaries.js' },
  app: {
    sources: ['core', 'main', 'renderer', 'resources', 'package.json', 'electron.vite.config.ts'],
    output: 'dist/main/cli.cjs',
  },
  library: { sources: ['core', 'vite.library.config.ts'], output: 'dist/library/index.js' },
}
const SOURCES_OF_ALL = ['package-lock.json', 'scripts/build.mjs']

/** @typedef {keyof typeof PARTS} Part */

/**
 * Hidden files are editors' and file managers'.
 * @param {string} root
 * @param {string} path
 * @returns {string[]}
 */
function filesAt(root, path) {
  const found = statSync(join(root, path), { throwIfNoEntry: false })
  if (!found?.isDirectory()) return found ? [path] : []
  const names = readdirSync(join(root, path)).filter((name) => !name.startsWith('.'))
  return names.flatMap((name) => filesAt(root, `${path}/${name}`))
}

/**
 * @param {string} root
 * @param {Part} part
 * @returns {Record<string, string>} each source's hash, by its path
 */
function hashesOf(root, part) {
  const hashOf = (/** @type {string} */ file) =>
    createHash('sha256')
      .update(readFileSync(join(root, file)))
      .digest('hex')
      .slice(0, 12)
  const files = [...PARTS[part].sources, ...SOURCES_OF_ALL].flatMap((path) => filesAt(root, path))
  return Object.fromEntries(files.map((file) => [file, hashOf(file)]))
}

const recordOf = (/** @type {string} */ root, /** @type {Part} */ part) => join(root, 'dist', `.built-${part}`)

/**
 * Builds a part, and records the sources that it began with. A build that fails leaves no record.
 * @param {string} root
 * @param {Part} part
 * @param {() => void | Promise<void>} build
 */
export async function recordBuild(root, part, build) {
  const hashes = hashesOf(root, part)
  rmSync(recordOf(root, part), { force: true })
  await build()
  mkdirSync(join(root, 'dist'), { recursive: true })
  writeFileSync(recordOf(root, part), JSON.stringify(hashes))
}

/**
 * @param {string} root
 * @param {Part} part
 * @returns {string | undefined} why the part must be built, if it must
 */
export function whyStale(root, part) {
  if (![recordOf(root, part), join(root, PARTS[part].output)].every(existsSync)) return 'it has not been built whole'
  const [built, now] = [JSON.parse(readFileSync(recordOf(root, part), 'utf8')), hashesOf(root, part)]
  const [first, ...others] = Object.keys({ ...built, ...now }).filter((file) => built[file] !== now[file])
  return first && `${first}${others.length > 0 ? ` and ${others.length} more have` : ' has'} changed`
}
