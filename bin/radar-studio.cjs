#!/usr/bin/env node
// This and the program are CommonJS, which Node loads sooner than ES modules.
const { addressLimit, fitWithin } = require('./address-space.cjs')

/** SQLite's binding crashes without Node-API 10. */
const IS_NEW_ENOUGH = Number(process.versions.napi) >= 10

/** @returns {string} the Node that came with this package */
function bundledNode() {
  const { existsSync } = require('node:fs')
  const { createRequire } = require('node:module')
  const { join } = require('node:path')

  const binary = join('node', 'bin', process.platform === 'win32' ? 'node.exe' : 'node')
  const node = (createRequire(__filename).resolve.paths('node') ?? [])
    .map((folder) => join(folder, binary))
    .find((path) => existsSync(path) && path !== process.execPath)
  if (node) return node
  console.error(`radar-studio: found Node ${process.versions.node}, wanted 22.14 or later.`)
  console.error('Install a newer Node, or install this package again with its optional "node" dependency.')
  process.exit(1)
}

/**
 * Runs the program in a second process: in a newer Node, or in one that keeps within a limit.
 * @param {number | undefined} limit MiB of address space
 */
function handOver(limit) {
  const { flags = [], variables = {} } = limit ? fitWithin(limit) : {}
  const [node, own] = IS_NEW_ENOUGH ? [process.execPath, process.execArgv] : [bundledNode(), []]
  const child = require('node:child_process').spawn(node, [...own, ...flags, __filename, ...process.argv.slice(2)], {
    stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
    env: { ...process.env, ...variables, RADAR_STUDIO_PARENT: String(process.pid) },
  })
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP'])) {
    // On Windows the console tells both processes, and to pass a signal on would kill the second outright.
    process.on(signal, () => process.platform === 'win32' || child.kill(signal))
  }
  child.on('exit', (status, signal) => {
    // These are how Node ends when it is refused memory.
    if (limit && signal && ['SIGABRT', 'SIGTRAP', 'SIGILL', 'SIGSEGV'].includes(signal)) {
      console.error(`error: the work needs more than the ${limit} MiB of address space that ulimit -v allows.`)
      console.error('Raise that limit, or use fewer --workers or a smaller scenario.')
    }
    process.exit(status ?? (signal === 'SIGINT' ? 130 : 1))
  })
}

function start() {
  // Worker threads find the cache through the environment.
  const { directory } = require('node:module').enableCompileCache()
  if (directory) process.env.NODE_COMPILE_CACHE = directory
  require(`${__dirname}/../dist/main/cli.cjs`)
}

if (process.env.RADAR_STUDIO_PARENT === String(process.ppid)) {
  // A first process that is killed outright can pass no signal on, but its channel closes.
  process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'))
  start()
} else {
  const limit = addressLimit()
  if (IS_NEW_ENOUGH && !limit) start()
  else handOver(limit)
}
