import { expect, onTestFinished, vi } from 'vitest'
import { startShell } from '../../main/desktop/shell'
import { scratch } from '../support/scratch'
import { StandInElectron } from './stand-in/electron'

export const soon = (read) => expect.poll(read, { timeout: 40_000, interval: 20 })

/** Starts the shell on the stand-in, which is not ready until the next turn. `printed` gathers its lines. */
export function launch({ args = [], folder = scratch().folder, ...options }) {
  const electron = new StandInElectron({ args, folder, ...options })
  const printed = []
  const spies = ['log', 'error'].map((name) => vi.spyOn(console, name).mockImplementation((line) => printed.push(line)))
  onTestFinished(() => {
    for (const server of electron.servers) server.removeAllListeners('exit').kill('SIGKILL')
    for (const spy of spies) spy.mockRestore()
  })
  startShell(electron.host)
  setImmediate(() => electron.becomeReady())
  return Object.assign(electron, { printed })
}

/** The window, once its page has reported and the menus are made. */
export async function windowOf(electron) {
  await soon(() => electron.item('file.save')).toBeDefined()
  return electron.windows[0]
}
