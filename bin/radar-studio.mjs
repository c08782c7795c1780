#!/usr/bin/env node
// SQLite's binding needs Node-API 10 and crashes without it, so an older Node hands over to the
// one that was installed with this package.
if (Number(process.versions.napi) >= 10) {
  // A first process that is killed outright can pass no signal on, but its channel closes.
  if (process.env.RADAR_STUDIO_PARENT === String(process.ppid)) {
    process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'))
  }
  const { enableCompileCache } = await import('node:module')
  enableCompileCache?.()
  await import(new URL('../dist/main/cli.js', import.meta.url).href)
} else {
  const { spawn } = await import('node:child_process')
  const { existsSync } = await import('node:fs')
  const { createRequire } = await import('node:module')
  const { join } = await import('node:path')
  const { fileURLToPath } = await import('node:url')

  const binary = join('node', 'bin', process.platform === 'win32' ? 'node.exe' : 'node')
  const folders = createRequire(import.meta.url).resolve.paths('node') ?? []
  const node = folders
    .map((folder) => join(folder, binary))
    .find((path) => existsSync(path) && path !== process.execPath)
  if (!node) {
    console.error(`radar-studio: found Node ${process.versions.node}, wanted 22.14 or later.`)
    console.error('Install a newer Node, or install this package again with its optional "node" dependency.')
    process.exit(1)
  }
  const child = spawn(node, [fileURLToPath(import.meta.url), ...process.argv.slice(2)], {
    stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
    env: { ...process.env, RADAR_STUDIO_PARENT: String(process.pid) },
  })
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP']))
    process.on(signal, () => child.kill(signal))
  child.on('exit', (status, signal) => process.exit(status ?? (signal === 'SIGINT' ? 130 : 1)))
}
