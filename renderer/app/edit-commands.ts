import { ClipboardPaste, Copy, CopyPlus, Pencil, Redo2, Scissors, Trash2, Undo2 } from 'lucide-react'
import { formatJson } from '../../core/formats/json'
import {
  type Command,
  clip,
  deleteItems,
  duplicate,
  getScenario,
  getSelection,
  insert,
  isDeletable,
  isNamed,
  readClipping,
  redo,
  selectAll,
  undo,
  useDocument,
} from '../document'
import { isHandlingText } from '../frame/shortcuts'
import { isSceneShown, useView } from '../frame/view'
import { startRenaming } from '../outline/state'
import { attempt } from '../ui'

/** For Paste from a menu, where the system's clipboard may not be read. */
let lastCopied = ''

function canCopy(): boolean {
  return isSceneShown() && getSelection().some(isNamed)
}

function copySelection(): string {
  lastCopied = formatJson(clip(getScenario(), getSelection()))
  return lastCopied
}

function copyFromMenu(): void {
  // Where the system's clipboard is refused, the copy still serves within this page.
  navigator.clipboard.writeText(copySelection()).catch(() => undefined)
}

function deleteSelection(): Promise<void> {
  return deleteItems(getSelection().filter(isDeletable))
}

function paste(text: string): void {
  const clipping = readClipping(text)
  insert(
    'Paste',
    clipping,
    clipping.sensors.map(() => getSelection().at(-1)),
  )
}

/** The keys, and the desktop's own Edit menu, arrive as these events. */
export function listenForClipboard(): void {
  const copy = (event: ClipboardEvent): void => {
    if (isHandlingText() || !canCopy() || document.getSelection()?.toString()) return
    event.preventDefault()
    event.clipboardData?.setData('text/plain', copySelection())
    if (event.type === 'cut') void attempt(deleteSelection)
  }
  document.addEventListener('copy', copy)
  document.addEventListener('cut', copy)
  document.addEventListener('paste', (event) => {
    if (!isHandlingText() && isSceneShown()) void attempt(() => paste(event.clipboardData?.getData('text') ?? ''))
  })
}

const COMMANDS: Omit<Command, 'group'>[] = [
  {
    id: 'edit.undo',
    label: 'Undo',
    icon: Undo2,
    shortcut: 'Mod+Z',
    enabled: () => useDocument.getState().past.length > 0,
    run: undo,
  },
  {
    id: 'edit.redo',
    label: 'Redo',
    icon: Redo2,
    shortcut: ['Mod+Shift+Z', 'Mod+Y'],
    enabled: () => useDocument.getState().future.length > 0,
    run: redo,
  },
  {
    id: 'edit.cut',
    label: 'Cut',
    icon: Scissors,
    shortcut: 'Mod+X',
    clipboard: true,
    enabled: canCopy,
    run: () => {
      copyFromMenu()
      return deleteSelection()
    },
  },
  {
    id: 'edit.copy',
    label: 'Copy',
    icon: Copy,
    shortcut: 'Mod+C',
    clipboard: true,
    enabled: canCopy,
    run: copyFromMenu,
  },
  {
    id: 'edit.paste',
    label: 'Paste',
    icon: ClipboardPaste,
    shortcut: 'Mod+V',
    clipboard: true,
    enabled: () => isSceneShown() && lastCopied !== '',
    run: () => paste(lastCopied),
  },
  {
    id: 'edit.duplicate',
    label: 'Duplicate',
    icon: CopyPlus,
    shortcut: 'Mod+D',
    enabled: canCopy,
    run: () => duplicate(getSelection()),
  },
  {
    id: 'edit.rename',
    label: 'Rename',
    icon: Pencil,
    shortcut: 'F2',
    enabled: () => canCopy() && getSelection().length === 1,
    run: startRenaming,
  },
  {
    id: 'edit.delete',
    label: 'Delete',
    icon: Trash2,
    shortcut: ['Delete', 'Backspace'],
    enabled: () => isSceneShown() && getSelection().some(isDeletable),
    run: deleteSelection,
  },
  {
    id: 'edit.selectAll',
    label: 'Select every platform',
    shortcut: 'Mod+A',
    enabled: isSceneShown,
    run: () => selectAll(getScenario().platforms.map(({ id }) => ({ kind: 'platform', id }))),
  },
]

export const EDIT_COMMANDS = COMMANDS.map((command): Command => ({ ...command, group: 'Edit', watch: [useView] }))
