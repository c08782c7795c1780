// The life of the desktop app, from its arguments to its exit.
import { createHash } from 'node:crypto'
import { mkdirSync, mkdtempSync } from 'node:fs'
import { rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { InputError } from '../../core/errors'
import { causeOf } from '../faults'
import { builtFile, VERSION } from '../package-info'
import { type Arguments, readArguments } from './arguments'
import { type Host, PRODUCT } from './host'
import { selfTest } from './self-test'
import { ServerProcess } from './server-process'
import { Studio } from './studio'

/** Electron's single-instance lock belongs to its data folder, so a folder for each database gives a window for each. */
function keepApart({ app }: Host, database: string): void {
  const name = createHash('sha256').update(database).digest('hex').slice(0, 16)
  const folder = join(app.getPath('userData'), 'databases', name)
  mkdirSync(folder, { recursive: true })
  app.setPath('userData', folder)
}

async function runStudio(host: Host, { files, database }: Arguments): Promise<void> {
  const { app } = host
  if (database) keepApart(host, database)
  // The files go as data, since Chromium reorders the arguments of a second instance.
  if (!app.requestSingleInstanceLock({ files })) {
    app.quit()
    return
  }
  const { promise: opened, resolve: setOpened } = Promise.withResolvers<Studio>()
  const open = (paths: readonly string[]): void => void opened.then((studio) => studio.open(paths))
  open(files)
  app.on('open-file', (event, path) => {
    event.preventDefault()
    open([path])
  })
  app.on('second-instance', (_event, _argv, _folder, data) => open((data as Partial<Arguments> | null)?.files ?? []))

  const server = new ServerProcess(host, database)
  app.on('window-all-closed', () => app.quit())
  app.on('will-quit', (event) => {
    event.preventDefault()
    void server.stop().then(() => app.exit(0))
  })

  await app.whenReady()
  const iconPath = builtFile('..', 'resources', 'icon.png')
  app.setAboutPanelOptions({ applicationName: PRODUCT, applicationVersion: VERSION, iconPath })
  const studio = new Studio(host, server, await server.start())
  try {
    await studio.load()
  } catch (error) {
    await server.stop()
    throw error
  }
  setOpened(studio)
}

async function runSelfTest(host: Host): Promise<void> {
  const { app } = host
  const folder = mkdtempSync(join(tmpdir(), 'radar-studio-'))
  app.setPath('userData', folder)
  // With no listener, a closed window would end the test with status 0.
  app.on('window-all-closed', () => {})
  await app.whenReady()
  const passed = await selfTest(host, folder)
  // Windows does not let go of the files that Chromium still has open.
  await rm(folder, { recursive: true, force: true }).catch(() => undefined)
  app.exit(passed ? 0 : 1)
}

/** Returns at once: Electron is not ready until its entry has been run to the end, so that must await nothing. */
export function startShell(host: Host): void {
  const { app, dialog, process } = host
  // With no usable GPU, there is no WebGL without it.
  app.commandLine.appendSwitch('enable-unsafe-swiftshader')
  // Each session, the unused default one too, fetches a dictionary for each of its languages even with checking off.
  app.on('session-created', (session) => {
    session.setSpellCheckerLanguages([])
    session.setSpellCheckerEnabled(false)
  })
  const run = async (): Promise<void> => {
    const args = readArguments(process)
    await (args.selfTest ? runSelfTest(host) : runStudio(host, args))
  }
  run().catch((error: unknown) => {
    console.error(`error: ${causeOf(error)}`)
    if (!process.argv.includes('--self-test')) dialog.showErrorBox(`${PRODUCT} could not start`, causeOf(error))
    app.exit(error instanceof InputError ? 2 : 1)
  })
}
