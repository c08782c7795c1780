import type { BrowserWindow, ContextMenuParams, MenuItemConstructorOptions } from 'electron'
import type { Host } from './host'

function itemsFor({ isEditable, selectionText, editFlags }: ContextMenuParams): MenuItemConstructorOptions[] {
  if (!isEditable) return selectionText ? [{ role: 'copy' }] : []
  return [
    { role: 'undo', enabled: editFlags.canUndo },
    { role: 'redo', enabled: editFlags.canRedo },
    { type: 'separator' },
    { role: 'cut', enabled: editFlags.canCut },
    { role: 'copy', enabled: editFlags.canCopy },
    { role: 'paste', enabled: editFlags.canPaste },
    { type: 'separator' },
    { role: 'selectAll', enabled: editFlags.canSelectAll },
  ]
}

/** Gives text the right-click menu that a browser would. Where the page has its own, Electron raises no event. */
export function addTextMenu({ Menu }: Host, window: BrowserWindow): void {
  window.webContents.on('context-menu', (_event, clicked) => {
    const items = itemsFor(clicked)
    if (items.length > 0) Menu.buildFromTemplate(items).popup({ window })
  })
}
