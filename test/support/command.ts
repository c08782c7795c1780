// Runs the built `radar-studio`, as a user does.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { fileURLToPath } from 'node:url'

export const COMMAND = fileURLToPath(new URL('../../bin/radar-studio.cjs', import.meta.url))

export function startCommand(args, options = {}) {
  const child = spawn(process.execPath, [COMMAND, ...args], options)
  const output = { stdout: '', stderr: '' }
  for (const stream of ['stdout', 'stderr']) {
    child[stream].setEncoding('utf8').on('data', (text) => {
      output[stream] += text
    })
  }
  const ended = once(child, 'close').then(([status]) => ({ status, ...output }))
  return { child, output, ended }
}

/** Gives `{ status, stdout, stderr }`. */
export function radarStudio(...args) {
  return startCommand(args).ended
}

/** Starts the studio's server. `stop` ends it with a signal and waits. */
export async function startStudio(database, ...args) {
  const { child, output, ended } = startCommand(['open', '--no-open', '--db', database, ...args])
  const failed = ended.then(({ stderr }) => Promise.reject(new Error(`the studio ended: ${stderr}`)))
  await Promise.race([once(child.stdout, 'data'), failed])
  const address = output.stdout.trim()
  const stop = (signal = 'SIGINT') => {
    child.kill(signal)
    return ended
  }
  return { address, origin: new URL(address).origin, stop }
}
