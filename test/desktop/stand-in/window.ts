import type {
  BrowserWindow,
  BrowserWindowConstructorOptions,
  ContextMenuParams,
  DownloadItem,
  IpcMain,
  IpcMainEvent,
  RenderProcessGoneDetails,
  SaveDialogOptions,
  Session,
  WebContents,
  WebContentsWillNavigateEventParams,
  WebFrameMain,
} from 'electron'
import { emit, newEvent, part } from './parts'

/** What a window shows: a script in a test, or a page in Chromium. */
export type Content = {
  load(address: string, window: StandInWindow): Promise<void>
  evaluate(code: string, isGesture: boolean): Promise<unknown>
  /** False if `beforeunload` objects and `mayIgnore` does not overrule it. */
  unload(mayIgnore: () => boolean): Promise<boolean>
}

type Handlers = {
  open?: Parameters<WebContents['setWindowOpenHandler']>[0]
  request?: Parameters<Session['setPermissionRequestHandler']>[0]
  check?: Parameters<Session['setPermissionCheckHandler']>[0]
}

/** `window` is what the shell sees. The rest is for a test to read and to do. */
export class StandInWindow {
  readonly state = { destroyed: false, minimized: false, focused: false, edited: false, loads: 0, address: '' }
  readonly handlers: Handlers = {}
  readonly spelling = { enabled: true, languages: ['en-US'] }

  readonly session = part<Session>({
    setPermissionRequestHandler: (request) => void Object.assign(this.handlers, { request }),
    setPermissionCheckHandler: (check) => void Object.assign(this.handlers, { check }),
    setSpellCheckerEnabled: (enabled) => void Object.assign(this.spelling, { enabled }),
    setSpellCheckerLanguages: (languages) => void Object.assign(this.spelling, { languages }),
  })

  readonly contents = part<WebContents>({
    session: this.session,
    ipc: part<IpcMain>({}),
    setWindowOpenHandler: (open) => void Object.assign(this.handlers, { open }),
    executeJavaScript: (code, isGesture = false) => this.content.evaluate(code, isGesture),
  })

  readonly window: BrowserWindow = part<BrowserWindow>({
    webContents: this.contents,
    isDestroyed: () => this.state.destroyed,
    isMinimized: () => this.state.minimized,
    restore: () => this.change({ minimized: false }),
    focus: () => this.change({ focused: true }),
    setDocumentEdited: (edited) => this.change({ edited }),
    close: () => void this.close(),
    loadURL: (address) => {
      this.change({ address, loads: this.state.loads + 1 })
      emit(this.contents, 'did-navigate', newEvent(), address, 200, 'OK')
      return this.content.load(address, this)
    },
  })

  constructor(
    readonly options: BrowserWindowConstructorOptions,
    private readonly content: Content,
  ) {}

  /** As `ipcRenderer.send` does. */
  send(channel: string, message: unknown): void {
    emit(this.contents.ipc, channel, part<IpcMainEvent>({}), message)
  }

  /** In Electron's order: `close`, then the page's `beforeunload`, then `closed`. */
  async close(): Promise<void> {
    const closing = newEvent()
    emit(this.window, 'close', closing)
    const mayIgnore = (): boolean => {
      const objection = newEvent()
      emit(this.contents, 'will-prevent-unload', objection)
      return objection.defaultPrevented
    }
    if (closing.defaultPrevented || !(await this.content.unload(mayIgnore))) return
    this.change({ destroyed: true })
    emit(this.window, 'closed')
  }

  mayNavigate(url: string): boolean {
    const where: WebContentsWillNavigateEventParams = { url, isSameDocument: false, isMainFrame: true, frame: null }
    const event = Object.assign(newEvent(), where)
    emit(this.contents, 'will-navigate', event)
    return !event.defaultPrevented
  }

  rightClick(clicked: Partial<ContextMenuParams>): void {
    emit(this.contents, 'context-menu', newEvent(), part<ContextMenuParams>(clicked))
  }

  crash(): void {
    emit(this.contents, 'render-process-gone', newEvent(), part<RenderProcessGoneDetails>({ reason: 'oom' }))
  }

  download(name: string) {
    const download = {
      path: '',
      dialog: undefined as SaveDialogOptions | undefined,
      interrupt: (): void => emit(item, 'updated', newEvent(), 'interrupted' as 'interrupted' | 'progressing'),
      end: (state: 'completed' | 'cancelled' | 'interrupted'): void => emit(item, 'done', newEvent(), state),
    }
    const item: DownloadItem = part<DownloadItem>({
      getFilename: () => name,
      getSavePath: () => download.path,
      setSavePath: (path) => void Object.assign(download, { path }),
      setSaveDialogOptions: (dialog) => void Object.assign(download, { dialog }),
      cancel: () => download.end('cancelled'),
    })
    emit(this.session, 'will-download', newEvent(), item, this.contents, null as WebFrameMain | null)
    return download
  }

  private change(changes: Partial<StandInWindow['state']>): void {
    if (this.state.destroyed) throw new TypeError('Object has been destroyed')
    Object.assign(this.state, changes)
  }
}
