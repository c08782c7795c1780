// --self-test. The page's own steps are in renderer/desktop/self-test.ts.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as delay } from 'node:timers/promises'
import type { Session } from 'electron'
import { unzipSync } from 'fflate'
import { causeOf } from '../faults'
import type { Finding } from './bridge'
import type { Host } from './host'
import { StudioMenu } from './menu'
import { Page } from './page'
import { ServerProcess } from './server-process'
import { createWindow } from './window'

const TIME_LIMIT_S = 120

/** Saves the next download with no dialog, and gives how that ended. */
function catchDownload(session: Session, path: string): Promise<string> {
  return new Promise((resolve) => {
    session.once('will-download', (_event, item) => {
      item.setSavePath(path)
      item.once('done', (_done, state) => resolve(state))
    })
  })
}

async function runSteps(
  host: Host,
  server: ServerProcess,
  folder: string,
  note: (found: Finding) => void,
): Promise<void> {
  const address = await server.start()
  note({ step: 'server', passed: true, detail: `it listens at ${address.origin}` })

  const window = createWindow(host, address.origin)
  const { webContents } = window
  const { promise: broken, reject } = Promise.withResolvers<never>()
  server.onDeath = (cause) => reject(new Error(cause))
  webContents.on('preload-error', (_event, _path, error) => reject(error))
  webContents.on('render-process-gone', (_event, { reason }) => reject(new Error(`the page stopped: ${reason}`)))
  window.on('closed', () => reject(new Error('the window was closed')))

  const page = new Page(webContents)
  const menu = new StudioMenu(host, { runCommand() {}, restartServer() {} })
  page.onState = ({ menus }) => menu.show(menus)
  const archive = join(folder, 'export.zip')
  const downloaded = catchDownload(webContents.session, archive)

  const findings = await Promise.race([broken, window.loadURL(address.href).then(() => page.call('selfTest'))])
  findings.forEach(note)
  if (!findings.every(({ passed }) => passed)) return
  const state = await Promise.race([broken, downloaded])
  const names = state === 'completed' ? Object.keys(unzipSync(readFileSync(archive))) : []
  const passed = names.some((name) => name.endsWith('.npy'))
  note({ step: 'save', passed, detail: `the download was ${state}, with ${names.length} files` })
}

/** Prints a line for each step and then the verdict. It shows no dialog, and keeps everything in `folder`. */
export async function selfTest(host: Host, folder: string): Promise<boolean> {
  let allPassed = true
  const note = ({ step, passed, detail }: Finding): void => {
    allPassed &&= passed
    console.log(`${passed ? 'ok    ' : 'FAILED'} ${step}: ${detail}`)
  }
  const server = new ServerProcess(host, join(folder, 'studio.db'))
  const late = delay(TIME_LIMIT_S * 1000, undefined, { ref: false }).then(() => {
    throw new Error(`it did not end within ${TIME_LIMIT_S} s`)
  })
  try {
    await Promise.race([runSteps(host, server, folder, note), late])
  } catch (error) {
    note({ step: 'shell', passed: false, detail: causeOf(error) })
  }
  await server.stop()
  console.log(`Self-test ${allPassed ? 'passed' : 'FAILED'}.`)
  return allPassed
}
