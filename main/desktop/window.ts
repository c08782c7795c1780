import type { BrowserWindow } from 'electron'
import { builtFile } from '../package-info'
import { type Host, PRODUCT } from './host'

/** For the Copy buttons. Nothing else is granted. */
const PERMISSION = 'clipboard-sanitized-write'

/** An empty, sandboxed window that stays on `origin`. Its title will follow the page's. */
export function createWindow({ BrowserWindow, nativeTheme }: Host, origin: string): BrowserWindow {
  const window = new BrowserWindow({
    name: 'studio',
    windowStatePersistence: true,
    title: PRODUCT,
    icon: builtFile('..', 'resources', 'icon.png'),
    width: 1440,
    height: 900,
    minWidth: 1024,
    minHeight: 640,
    // The page's --background, to show while it loads.
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#111317' : '#eef0f3',
    webPreferences: {
      preload: builtFile('preload', 'preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      // In memory, so that the token's cookie never reaches the disk.
      partition: 'studio',
      spellcheck: false,
    },
  })
  const { webContents } = window
  const { session } = webContents
  webContents.setWindowOpenHandler(() => ({ action: 'deny' }))
  webContents.on('will-navigate', (event) => {
    if (URL.parse(event.url)?.origin !== origin) event.preventDefault()
  })
  session.setPermissionRequestHandler((_contents, permission, answer) => answer(permission === PERMISSION))
  session.setPermissionCheckHandler((_contents, permission) => permission === PERMISSION)
  return window
}
