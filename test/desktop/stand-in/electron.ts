// A stand-in for as much of Electron as the shell uses. It shows that the shell's logic is right if Electron does as
// electron.d.ts says, and no more than that. The utility process is a real one of Node's, with the built server in it.
import { type ChildProcess, fork } from 'node:child_process'
import { existsSync } from 'node:fs'
import type * as Electron from 'electron'
import type { Host } from '../../../main/desktop/host'
import { emit, newEvent, part } from './parts'
import { type Content, StandInWindow } from './window'

type Options = {
  args: string[]
  /** Both the working folder and Electron's data folder. */
  folder: string
  content: Content
  platform?: NodeJS.Platform
  isSecond?: boolean
}

type Item = Electron.MenuItemConstructorOptions

export class StandInElectron {
  readonly switches: string[] = []
  readonly windows: StandInWindow[] = []
  readonly servers: ChildProcess[] = []
  /** Each that was set, in order. */
  readonly menus: Item[][] = []
  readonly popups: Item[][] = []
  /** The text of each dialog, and the buttons to press in the next ones. With none left, a dialog is cancelled. */
  readonly dialogs: string[] = []
  readonly answers: string[] = []
  readonly host: Host
  userData: string
  /** The data folder when the lock was asked for, and what was sent with it. */
  lock?: { folder: string; data: unknown }
  private isReady = false
  private readonly ready = Promise.withResolvers<void>()
  private readonly exit = Promise.withResolvers<number>()
  readonly exited = this.exit.promise

  constructor(private readonly options: Options) {
    const { args, folder, platform = 'linux' } = options
    this.userData = folder
    const openWindow = (settings: Electron.BrowserWindowConstructorOptions = {}) => this.openWindow(settings)
    this.host = {
      app: this.app(),
      BrowserWindow: new Proxy(class {} as typeof Electron.BrowserWindow, {
        construct: (_, [given]) => openWindow(given),
      }),
      dialog: this.dialog(),
      Menu: this.menuClass(),
      nativeTheme: part<Electron.NativeTheme>({ shouldUseDarkColors: false }),
      utilityProcess: part<typeof Electron.utilityProcess>({ fork: (script, words) => this.fork(script, words) }),
      process: { argv: ['radar-scenario-studio', ...args], cwd: () => folder, defaultApp: false, platform },
    }
  }

  becomeReady(): void {
    this.isReady = true
    this.ready.resolve()
  }

  openFile(path: string): void {
    emit(this.host.app, 'open-file', newEvent(), path)
  }

  secondInstance(data: unknown): void {
    emit(this.host.app, 'second-instance', newEvent(), ['radar-scenario-studio'], '/', data)
  }

  item(id: string): Item | undefined {
    return itemsOf(this.menus.at(-1) ?? []).find((item) => item.id === id)
  }

  click(id: string): void {
    const item = this.item(id)
    if (!item?.click || item.enabled === false) throw new Error(`the menu item ${id} cannot be clicked`)
    if (item.type === 'checkbox') item.checked = !item.checked
    item.click(part<Electron.MenuItem>({}), undefined, {})
  }

  private app(): Electron.App {
    const app: Electron.App = part<Electron.App>({
      commandLine: part<Electron.CommandLine>({
        appendSwitch: (name) => void (this.isReady || this.switches.push(name)),
      }),
      whenReady: () => this.ready.promise,
      getPath: () => this.userData,
      setPath: (_name, path) => {
        if (this.isReady || !existsSync(path)) throw new Error(`cannot keep data in ${path}`)
        this.userData = path
      },
      requestSingleInstanceLock: (data) => {
        this.lock = { folder: this.userData, data }
        return !this.options.isSecond
      },
      setAboutPanelOptions() {},
      exit: (status = 0) => this.exit.resolve(status),
      quit: async () => {
        for (const window of this.windows) if (!window.state.destroyed) await window.close()
        if (this.windows.some(({ state }) => !state.destroyed)) return
        const event = newEvent()
        emit(app, 'will-quit', event)
        if (!event.defaultPrevented) app.exit()
      },
    })
    return app
  }

  private dialog(): Electron.Dialog {
    const ask = (first: Electron.BaseWindow | Electron.MessageBoxOptions, second?: Electron.MessageBoxOptions) => {
      const { message, detail, buttons = [], cancelId = 0 } = second ?? (first as Electron.MessageBoxOptions)
      this.dialogs.push(`${message}: ${detail}`)
      const answer = this.answers.shift()
      if (answer && !buttons.includes(answer)) throw new Error(`found no button "${answer}"`)
      return answer ? buttons.indexOf(answer) : cancelId
    }
    return part<Electron.Dialog>({
      showErrorBox: (title, content) => void this.dialogs.push(`${title}: ${content}`),
      showMessageBoxSync: ask,
      showMessageBox: async (...args: Parameters<typeof ask>) => ({ response: ask(...args), checkboxChecked: false }),
    })
  }

  /** A menu's items are its template's own objects, so that a test reads their state there. */
  private menuClass(): typeof Electron.Menu {
    const templates = new Map<Electron.Menu | null, Item[]>()
    return part<typeof Electron.Menu>({
      buildFromTemplate: (template) => {
        const items = itemsOf(template as Item[])
        const menu = part<Electron.Menu>({
          getMenuItemById: (id) => (items.find((item) => item.id === id) as Electron.MenuItem | undefined) ?? null,
          popup: () => void this.popups.push(template as Item[]),
        })
        templates.set(menu, template as Item[])
        return menu
      },
      setApplicationMenu: (menu) => void this.menus.push(templates.get(menu) ?? []),
    })
  }

  private openWindow(settings: Electron.BrowserWindowConstructorOptions): Electron.BrowserWindow {
    if (!this.isReady) throw new Error('Cannot create BrowserWindow before app is ready')
    const opened = new StandInWindow(settings, this.options.content)
    emit(this.host.app, 'session-created', opened.session)
    opened.window.on('closed', () => setImmediate(() => emit(this.host.app, 'window-all-closed')))
    this.windows.push(opened)
    return opened.window
  }

  private fork(script: string, args: string[] = []): Electron.UtilityProcess {
    if (!this.isReady) throw new Error('utilityProcess cannot be created before app is ready')
    const execArgv = ['--import', new URL('parent-port.mjs', import.meta.url).href]
    // Wherever the default database is on this system, it falls inside the test's folder.
    const home = Object.fromEntries(
      ['HOME', 'XDG_DATA_HOME', 'LOCALAPPDATA'].map((name) => [name, this.options.folder]),
    )
    const child = fork(script, args, { execArgv, serialization: 'advanced', env: { ...process.env, ...home } })
    const utility = part<Electron.UtilityProcess>({
      postMessage: (message) => void child.send(message),
      kill: () => child.kill(),
    })
    child.on('message', (message) => emit(utility, 'message', message))
    child.on('exit', (status) => emit(utility, 'exit', status ?? 9))
    this.servers.push(child)
    return utility
  }
}

export function itemsOf(template: Item[]): Item[] {
  return template.flatMap((item) => [item, ...(Array.isArray(item.submenu) ? itemsOf(item.submenu) : [])])
}
