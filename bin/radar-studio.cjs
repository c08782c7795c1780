#!/usr/bin/env node
// This and the program are CommonJS, which Node loads sooner than ES modules.

/** SQLite's binding crashes without Node-API 10, so an older Node hands over to the one that came with this package. */
function handOver() {
  const { spawn } = require('node:child_process')
  const { existsSync } = require('node:fs')
  const { createRequire } = require('node:module')
  const { join } = require('node:path')

  const binary = join('node', 'bin', process.platform === 'win32' ? 'node.exe' : 'node')
  const node = (createRequire(__filename).resolve.paths('node') ?? [])
    .map((folder) => join(folder, binary))
    .find((path) => existsSync(path) && path !== process.execPath)
  if (!node) {
    console.error(`radar-studio: found Node ${process.versions.node}, wanted 22.14 or later.`)
    console.error('Install a newer Node, or install this package again with its optional "node" dependency.')
    process.exit(1)
  }
  const child = spawn(node, [__filename, ...process.argv.slice(2)], {
    stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
    env: { ...process.env, RADAR_STUDIO_PARENT: String(process.pid) },
  })
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP']))
    process.on(signal, () => child.kill(signal))
  child.on('exit', (status, signal) => process.exit(status ?? (signal === 'SIGINT' ? 130 : 1)))
}

function start() {
  // A first process that is killed outright can pass no signal on, but its channel closes.
  if (process.env.RADAR_STUDIO_PARENT === String(process.ppid)) {
    process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'))
  }
  // Worker threads find the cache through the environment.
  const { directory } = require('node:module').enableCompileCache()
  if (directory) process.env.NODE_COMPILE_CACHE = directory
  require(`${__dirname}/../dist/main/cli.cjs`)
}

if (Number(process.versions.napi) >= 10) start()
else handOver()
