// Runs the built `radar-studio`, as a user does.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { fileURLToPath } from 'node:url'
import { requireBuilt } from './built'

export const COMMAND = fileURLToPath(new URL('../../bin/radar-studio.cjs', import.meta.url))

const CTRL_C = fileURLToPath(new URL('ctrl-c.cjs', import.meta.url))
/** NO_SIGNALS=1 tries Windows' way on any system. */
const HAS_SIGNALS = process.platform !== 'win32' && !process.env.NO_SIGNALS

/** `stop` is Ctrl+C, or else the signal that it is given, and waits for the end. */
export function startCommand(args, options = {}) {
  requireBuilt('app')
  const child = HAS_SIGNALS
    ? spawn(process.execPath, [COMMAND, ...args], options)
    : spawn(process.execPath, ['--require', CTRL_C, COMMAND, ...args], {
        ...options,
        stdio: ['pipe', 'pipe', 'pipe', 'ipc'],
      })
  const output = { stdout: '', stderr: '' }
  for (const stream of ['stdout', 'stderr']) {
    child[stream].setEncoding('utf8').on('data', (text) => {
      output[stream] += text
    })
  }
  const ended = once(child, 'close').then(([status]) => ({ status, ...output }))
  const stop = (signal = 'SIGINT') => {
    if (signal === 'SIGINT' && child.connected) child.send(signal, () => {})
    else child.kill(signal)
    return ended
  }
  return { child, output, ended, stop }
}

/** Gives `{ status, stdout, stderr }`. */
export function radarStudio(...args) {
  return startCommand(args).ended
}

/** Starts the studio's server. */
export async function startStudio(database, ...args) {
  const { child, output, ended, stop } = startCommand(['open', '--no-open', '--db', database, ...args])
  const failed = ended.then(({ stderr }) => Promise.reject(new Error(`the studio ended: ${stderr}`)))
  await Promise.race([once(child.stdout, 'data'), failed])
  const address = output.stdout.trim()
  return { address, origin: new URL(address).origin, stop }
}
