// `npm start`: installs and builds what is missing, then opens the studio.
import { join } from 'node:path'
import { downloadElectron, electronEnvironment, findElectron, hasDisplay, powerlessHelper } from './electron.mjs'
import { prepare } from './install.mjs'
import { swallowedFlags } from './swallowed-flags.mjs'
import { attempt, fail, root } from './tools.mjs'

/** A failure sooner than this is a failure to start. */
const START_MS = 10_000

const args = [...swallowedFlags(), ...process.argv.slice(2)]
prepare()
const isSelfTest = args.includes('--self-test')
// Files on the command line are named from where npm was called.
const cwd = process.env.INIT_CWD
// Ctrl+C reaches the child too, and it is the child that decides when to end.
process.on('SIGINT', () => {})

/** Ends this process with the desktop app's status, unless the app cannot start. @returns {Promise<string>} why not */
async function openWindow() {
  if (!hasDisplay()) return 'There is no display'
  if (!findElectron()) {
    console.error('Downloading Electron…')
    const cause = await downloadElectron()
    if (cause) return `Electron could not be downloaded (${cause})`
  }
  const binary = findElectron()
  if (!binary) return "Electron's binary is missing"
  const helper = powerlessHelper(binary)
  if (helper && !args.includes('--no-sandbox')) {
    console.error(`For a window, run this once:\n  sudo chown root "${helper}" && sudo chmod 4755 "${helper}"`)
    return "Electron's sandbox helper lacks its rights"
  }
  const began = Date.now()
  const status = attempt(binary, [root, ...args], { cwd, env: electronEnvironment })
  // Status 2 is for wrong input, which a browser would not mend.
  if (isSelfTest || status === 0 || status === 2 || Date.now() - began > START_MS) process.exit(status)
  return 'Electron did not start (see docs/desktop.md)'
}

if (isSelfTest) fail(`${await openWindow()}, so the self-test cannot run.`)
if (!args.some((arg) => /^(--no-open|--port(=.*)?|--help|-h|--version|-V)$/.test(arg))) {
  console.error(`${await openWindow()}, so the studio is served for a browser.`)
}
process.exit(attempt('node', [join(root, 'bin', 'radar-studio.cjs'), 'open', ...args], { cwd }))
