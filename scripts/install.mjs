// Brings node_modules up to package-lock.json, from any Node since 20.0.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { attempt, fail, projectNode, readJson, root, run } from './tools.mjs'

const OLDEST_NODE = 20
/** The build needs both kinds, whatever NODE_ENV or npm's settings say. */
const FLAGS = ['--include=dev', '--include=optional', '--no-audit', '--no-fund', '--loglevel=error']

/** @returns {boolean} whether each package that the project names is there, at its locked version */
function isInstalled() {
  const { packages } = readJson('package-lock.json')
  return Object.keys({ ...packages[''].dependencies, ...packages[''].devDependencies }).every((name) => {
    const manifest = `node_modules/${name}/package.json`
    return existsSync(join(root, manifest)) && readJson(manifest).version === packages[`node_modules/${name}`].version
  })
}

/**
 * Changes only what differs. `npm ci` would first delete everything: the Electron that was downloaded, and the Node
 * that is running this, which Windows does not allow.
 * @param {string[]} flags
 */
function update(...flags) {
  // The npm 9 that comes with Node 20.0 misreads which C library Linux has, and leaves out the binaries for it.
  const isOld = process.env.npm_config_user_agent?.startsWith('npm/9.')
  const newer = isOld ? ['exec', '--yes', '--package=npm@10', '--', 'npm'] : []
  if (attempt('npm', [...newer, 'install', '--no-save', ...FLAGS, ...flags]) === 0) return
  fail('The packages could not be brought up to date. Close the studio, run `npm ci`, and try again.')
}

/**
 * npm leaves out an optional package that asks for a newer Node than npm itself runs on. Under Node 20.18, 21 or 22.11
 * that is the bundler's binary. By now the project's own Node is there, and npm run by that fetches the rest.
 */
export function completeInstall() {
  if (attempt('node', ['--input-type=module', '--eval', "import 'vite'"], { stdio: 'ignore' }) === 0) return
  checkNode()
  update('--ignore-scripts')
}

/** SQLite's binding needs Node-API 10, which came with Node 22.14. */
function checkNode() {
  if (Number(process.versions.napi) >= 10 || projectNode() !== process.execPath) return
  fail(
    `Found Node ${process.versions.node}, and the Node 24 that this project brings was not installed.\n` +
      'Let npm run install scripts, or use Node 22.14 or later. Then run `npm ci`.',
  )
}

/** Installs and builds whatever is missing or out of date. */
export function prepare() {
  if (Number.parseInt(process.versions.node, 10) < OLDEST_NODE) {
    fail(`Found Node ${process.versions.node}, wanted ${OLDEST_NODE} or later.`)
  }
  if (!existsSync(join(root, 'node_modules'))) run('npm', ['ci', ...FLAGS])
  else if (!isInstalled()) update()
  checkNode()
  run('node', ['scripts/build.mjs', '--if-stale'])
}
