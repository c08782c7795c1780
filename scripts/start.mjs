// `npm start`: installs and builds what is missing, then opens the studio.
import { join } from 'node:path'
import { electronEnvironment, findElectron, hasDisplay } from './electron.mjs'
import { attempt, prepare, root } from './tools.mjs'

/** A failure sooner than this is a failure to start. */
const START_MS = 10_000

prepare()
const args = process.argv.slice(2)
const isSelfTest = args.includes('--self-test')
// Files on the command line are named from where npm was called.
const cwd = process.env.INIT_CWD
// Ctrl+C reaches the child too, and it is the child that decides when to end.
process.on('SIGINT', () => {})

/** Ends this process with the desktop app's status, unless the app cannot start. @returns {string} why not */
function openWindow() {
  if (!hasDisplay()) return 'There is no display'
  if (!findElectron()) {
    console.error('Downloading Electron…')
    attempt('install-electron', [], { stdio: 'ignore', timeout: 300_000 })
  }
  const binary = findElectron()
  if (!binary) return 'Electron could not be downloaded'
  const began = Date.now()
  const status = attempt(binary, [root, ...args], { cwd, env: electronEnvironment, shell: false })
  // Status 2 is for wrong input, which a browser would not mend.
  if (isSelfTest || status === 0 || status === 2 || Date.now() - began > START_MS) process.exit(status)
  return 'Electron did not start (see docs/desktop.md)'
}

if (isSelfTest) {
  console.error(`${openWindow()}, so the self-test cannot run.`)
  process.exit(1)
}
if (!args.some((arg) => /^(--no-open|--port(=.*)?|--help|-h|--version|-V)$/.test(arg))) {
  console.error(`${openWindow()}, so the studio is served for a browser.`)
}
process.exit(attempt('node', [join(root, 'bin', 'radar-studio.cjs'), 'open', ...args], { cwd }))
