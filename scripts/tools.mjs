// What the scripts share. They must run on Node 20.0 before anything is installed.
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

/** @type {Record<string, string | undefined>} The package that has each tool. */
const PACKAGES = {
  'electron-vite': 'electron-vite',
  'install-electron': 'electron',
  playwright: '@playwright/test',
  tsc: 'typescript',
  vite: 'vite',
  vitest: 'vitest',
}

/** @param {string} path from the project's root */
export function readJson(path) {
  return JSON.parse(readFileSync(join(root, path), 'utf8'))
}

/** @returns {string} the Node that the project brings, once that is installed, and until then this one */
export function projectNode() {
  const own = join(root, 'node_modules', 'node', 'bin', process.platform === 'win32' ? 'node.exe' : 'node')
  return existsSync(own) ? own : process.execPath
}

/**
 * On Windows npm and its tools are .cmd files, which only a shell can start. A shell mangles arguments, and asks a
 * question at Ctrl+C. So their scripts are given to Node.
 * @param {string} command `node`, `npm`, an installed tool, or any other program
 * @returns {string[]} the program, and its first arguments
 */
export function wordsOf(command) {
  const name = PACKAGES[command]
  if (name)
    return [projectNode(), join(root, 'node_modules', name, readJson(`node_modules/${name}/package.json`).bin[command])]
  if (command === 'node') return [projectNode()]
  if (command !== 'npm') return [command]
  const script = process.env.npm_execpath
  if (script?.endsWith('npm-cli.js')) return [projectNode(), script]
  return process.platform === 'win32' ? ['cmd.exe', '/d', '/c', 'npm'] : ['npm']
}

/**
 * @param {string} command as for `wordsOf`
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 * @returns {number} the exit status
 */
export function attempt(command, args, options) {
  const [program, ...first] = wordsOf(command)
  return (
    spawnSync(program, [...first, ...args], { cwd: root, env: environment, stdio: 'inherit', ...options }).status ?? 1
  )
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

/**
 * @param {string} message
 * @returns {never}
 */
export function fail(message, status = 1) {
  console.error(message)
  process.exit(status)
}

/** @param {string} path from the project's root */
export function modifiedAt(path) {
  return statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0
}
