import { setTimeout as delay } from 'node:timers/promises'
import type { BrowserWindow, DownloadItem, MessageBoxOptions } from 'electron'
import { causeOf } from '../faults'
import { readLaunchFile } from '../server/launch-file'
import { handleDownloads } from './downloads'
import { type Host, PRODUCT } from './host'
import { StudioMenu } from './menu'
import { Page } from './page'
import type { ServerProcess } from './server-process'
import { addTextMenu } from './text-menu'
import { createWindow } from './window'

/** A page that hangs must not keep its window open. */
const CLOSE_WAIT_MS = 5000

/** The open window: its menus, its files, and the questions that only the shell can ask. */
export class Studio {
  private readonly window: BrowserWindow
  private readonly page: Page
  private readonly menu: StudioMenu
  private readonly downloads: ReadonlySet<DownloadItem>
  /** The latest restart of the server. */
  private restarted = Promise.resolve()
  private isLeaving = false
  private closing: 'no' | 'preparing' | 'prepared' = 'no'

  constructor(
    private readonly host: Host,
    private readonly server: ServerProcess,
    private address: URL,
  ) {
    this.menu = new StudioMenu(host, {
      runCommand: (id) => void this.attempt('The command failed', () => this.page.call('runCommand', id)),
      restartServer: () => this.restartServer(),
    })
    this.window = createWindow(host, address.origin)
    addTextMenu(host, this.window)
    const { webContents } = this.window
    this.page = new Page(webContents)
    this.page.onState = ({ menus, unsaved }) => {
      this.menu.show(menus)
      if (host.process.platform === 'darwin') this.window.setDocumentEdited(unsaved)
    }
    this.downloads = handleDownloads(webContents.session, (name) => {
      void this.ask(`${name} was not saved`, 'The disk may be full, the folder read-only, or the server stopped.')
    })
    server.onDeath = (cause) => void this.offerRestart('The studio’s server has stopped', cause)
    webContents.on('render-process-gone', (_event, { reason }) => void this.offerReload(reason))
    webContents.on('will-prevent-unload', (event) => {
      // Here, to prevent the default is to let the page go.
      if (this.mayLoseChanges()) event.preventDefault()
    })
    this.window.on('close', (event) => {
      if (this.closing === 'prepared') {
        this.closing = 'no'
        return
      }
      event.preventDefault()
      if (this.closing !== 'no') return
      this.closing = 'preparing'
      // Electron is still deciding on this close, and must finish before the next.
      setImmediate(() => void this.close())
    })
  }

  async load(): Promise<void> {
    try {
      await this.window.loadURL(this.address.href)
    } catch (error) {
      // To close the window while it loads is no fault.
      if (!this.isLeaving) throw error
    }
  }

  /** Comes to the front. The page asks before a file replaces unsaved changes. */
  async open(paths: readonly string[]): Promise<void> {
    if (this.window.isDestroyed()) return
    if (this.window.isMinimized()) this.window.restore()
    this.window.focus()
    for (const path of paths) {
      await this.attempt('The scenario could not be opened', () => this.page.call('openFile', readLaunchFile(path)))
    }
  }

  /** Whether the user chose the first of `buttons`. */
  private async ask(message: string, detail: string, buttons = ['OK']): Promise<boolean> {
    if (this.window.isDestroyed()) return false
    return (await this.host.dialog.showMessageBox(this.window, question(message, detail, buttons))).response === 0
  }

  private async attempt(failure: string, action: () => Promise<void>): Promise<void> {
    try {
      await action()
    } catch (error) {
      await this.ask(failure, causeOf(error))
    }
  }

  private async offerRestart(message: string, cause: string): Promise<void> {
    this.menu.offerRestart(true)
    const detail = `The open scenario and the finished runs are safe. A run under way must be started again.\n\nCause: ${cause}.`
    if (await this.ask(message, detail, ['Restart the server', 'Not now'])) this.restartServer()
  }

  private restartServer(): void {
    this.restarted = this.reconnect()
  }

  /** The page is not reloaded, so it keeps its edits and their history, and stores them when it next can. */
  private async reconnect(): Promise<void> {
    this.menu.offerRestart(false)
    try {
      this.address = await this.server.start()
    } catch (error) {
      void this.offerRestart('The server could not be restarted', causeOf(error))
      return
    }
    const token = this.address.searchParams.get('token') ?? ''
    await this.attempt('The server could not be reached', () =>
      this.page.isReady ? this.page.call('reconnect', token) : this.load(),
    )
  }

  private async offerReload(reason: string): Promise<void> {
    if (reason === 'clean-exit') return
    const detail = `Your draft comes back as it was last stored.\n\nCause: ${reason}.`
    if (await this.ask('The studio’s page has stopped', detail, ['Reload', 'Quit'])) {
      await this.attempt('The page could not be loaded', () => this.load())
    } else this.host.app.quit()
  }

  /** The page objects to being closed only if its draft could not be stored. Electron wants the answer at once. */
  private mayLoseChanges(): boolean {
    const detail = 'They are lost if you close now. File › Save to a file keeps them.'
    const options = question('Your latest changes could not be stored', detail, ['Keep open', 'Close anyway'])
    return this.host.dialog.showMessageBoxSync(this.window, { ...options, cancelId: 0 }) === 1
  }

  /** The server stops when the window has gone, so the draft must reach it first, even if it is only now restarting. */
  private async close(): Promise<void> {
    const prepared = this.restarted
      .then(() => (this.page.isReady ? this.page.call('prepareToClose') : undefined))
      .catch(() => undefined)
    const page = await Promise.race([prepared, delay(CLOSE_WAIT_MS, undefined, { ref: false })])
    const work = page?.isRunning ? 'A run is being computed' : this.downloads.size > 0 && 'A file is being saved'
    const agreed = !work || (await this.ask(work, 'Closing the studio cancels it.', ['Close anyway', 'Keep open']))
    this.closing = agreed ? 'prepared' : 'no'
    this.isLeaving = agreed
    if (agreed && !this.window.isDestroyed()) this.window.close()
  }
}

function question(message: string, detail: string, buttons: string[]): MessageBoxOptions {
  return {
    type: 'warning',
    title: PRODUCT,
    message,
    detail,
    buttons,
    defaultId: 0,
    cancelId: buttons.length - 1,
    noLink: true,
  }
}
