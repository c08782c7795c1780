// What the scripts share. They must run on Node 20 before anything is installed.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync, statSync } from 'node:fs'
import { delimiter, dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const root = join(dirname(fileURLToPath(import.meta.url)), '..')

/** Installed tools come first, and with them the Node that SQLite's binding needs. */
export const environment = {
  ...process.env,
  PATH: `${join(root, 'node_modules', '.bin')}${delimiter}${process.env.PATH}`,
}

/**
 * @param {string} command
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 * @returns {number} the exit status
 */
export function attempt(command, args, options) {
  // On Windows, npm's tools are .cmd files, which only a shell can start.
  const shell = options?.shell ?? process.platform === 'win32'
  const quoted = shell ? args.map((arg) => `"${arg}"`) : args
  return spawnSync(command, quoted, { cwd: root, env: environment, stdio: 'inherit', shell, ...options }).status ?? 1
}

/**
 * Ends this process if the command fails.
 * @param {string} command
 * @param {string[]} args
 */
export function run(command, args) {
  const status = attempt(command, args)
  if (status !== 0) process.exit(status)
}

/** @param {string} path from the project's root */
export function modifiedAt(path) {
  return statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0
}

/** @returns {boolean} whether each package that the project names is there, at its locked version */
function isInstalled() {
  const read = (/** @type {string} */ path) => JSON.parse(readFileSync(join(root, path), 'utf8'))
  const { packages } = read('package-lock.json')
  return Object.keys({ ...packages[''].dependencies, ...packages[''].devDependencies }).every((name) => {
    const manifest = `node_modules/${name}/package.json`
    return existsSync(join(root, manifest)) && read(manifest).version === packages[`node_modules/${name}`].version
  })
}

/** Installs and builds whatever is missing or out of date. */
export function prepare() {
  if (!isInstalled()) run('npm', ['ci', '--no-audit', '--no-fund', '--loglevel=error'])
  run('node', ['scripts/build.mjs', '--if-stale'])
}
