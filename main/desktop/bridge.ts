// What the shell and the page say to each other. The page imports these as types only.

/** A row of the page's command table, as it stands now. */
export type MenuCommand = {
  id: string
  label: string
  /** As the page writes them, such as `Mod+Shift+Z`. */
  shortcuts: readonly string[]
  enabled: boolean
  /** Only for a command that is on or off. */
  checked?: boolean
}

export type MenuGroup = { label: string; commands: MenuCommand[] }

export type PageState = { menus: MenuGroup[]; unsaved: boolean }

/** `window.desktop`, which the preload gives the page. The first report says that `window.studio` is ready. */
export type DesktopBridge = { report(state: PageState): void }

export const REPORT_CHANNEL = 'report'

/** One step of the self-test: what it found, or why it failed. */
export type Finding = { step: string; passed: boolean; detail: string }

/** `window.studio`, which the page gives the shell. Arguments and results are plain data. */
export type PageCalls = {
  runCommand(id: string): Promise<void>
  openFile(file: { name: string; text: string }): Promise<void>
  /** Takes the token of a server that has restarted on the same port. */
  reconnect(token: string): Promise<void>
  /** Resolves once the draft is stored, or cannot be. */
  prepareToClose(): Promise<{ isRunning: boolean }>
  /** Stops at the first failure. If there is none, it has started the download of an export. */
  selfTest(): Promise<Finding[]>
}
