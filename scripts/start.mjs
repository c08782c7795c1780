// `npm start`: installs and builds what is missing, then opens the studio.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { attempt, prepare, root } from './tools.mjs'

/** @returns {string | undefined} why there can be no desktop window */
function obstacle() {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) return 'There is no display'
  const isThere = () => existsSync(join(root, 'node_modules', 'electron', 'path.txt'))
  if (!isThere()) {
    console.error('Downloading Electron…')
    attempt('install-electron', [], { stdio: 'ignore', timeout: 300_000 })
  }
  return isThere() ? undefined : 'Electron could not be downloaded'
}

prepare()
const args = process.argv.slice(2)
// Files on the command line are named from where npm was called.
const options = { cwd: process.env.INIT_CWD }
// Ctrl+C reaches the child too, and it is the child that decides when to end.
process.on('SIGINT', () => {})

if (!args.some((arg) => arg === '--no-open' || arg.startsWith('--port'))) {
  let reason = obstacle()
  if (!reason) {
    const began = Date.now()
    const status = attempt('electron', [root, ...args], options)
    if (status === 0 || Date.now() - began > 10_000) process.exit(status)
    reason = 'Electron did not start'
  }
  console.error(`${reason}, so the studio is served for a browser.`)
}
process.exit(attempt('node', [join(root, 'bin', 'radar-studio.mjs'), 'open', ...args], options))
