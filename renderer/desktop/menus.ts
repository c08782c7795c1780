// The command table, as the native menus show and run it.
import type { DesktopBridge, MenuCommand, PageState } from '../../main/desktop/bridge'
import {
  allCommands,
  COMMAND_GROUPS,
  type Command,
  isEnabled,
  isUnsaved,
  runCommand,
  shortcutsOf,
  subscribeToDocument,
  useFile,
  useTool,
} from '../document'
import { useView } from '../frame'
import { commitTyping, isHandlingText } from '../frame/shortcuts'

/** A drag changes the document in every frame, and the menus need not keep up. */
const REPORT_DELAY_MS = 100

const TEXT_ACTIONS: Record<string, string | undefined> = {
  'edit.undo': 'undo',
  'edit.redo': 'redo',
  'edit.selectAll': 'selectAll',
}

/** What a command means in the focused text field, if anything. On macOS a field gets these keys only from the menu. */
function textActionOf(id: string): string | undefined {
  // A field with nothing typed in it has nothing of its own to undo.
  const fields = id === 'edit.selectAll' ? 'input, textarea' : ':is(input, textarea):not([data-committed=true])'
  return isHandlingText() && document.activeElement?.matches(fields) ? TEXT_ACTIONS[id] : undefined
}

/** Like the shortcuts, the menus leave the scenario alone while a dialog is open. */
function isDialogOpen(): boolean {
  return document.querySelector('[role=dialog]') !== null
}

export function runFromMenu(id: string): void {
  const action = textActionOf(id)
  if (action) document.execCommand(action)
  else if (!isDialogOpen()) {
    commitTyping()
    runCommand(id)
  }
}

function currentState(): PageState {
  const isFree = !isDialogOpen()
  const describe = (command: Command): MenuCommand => ({
    id: command.id,
    label: command.label,
    shortcuts: shortcutsOf(command),
    enabled: textActionOf(command.id) !== undefined || (isFree && isEnabled(command)),
    checked: command.checked?.(),
  })
  const commands = Map.groupBy(allCommands(), ({ group }) => group)
  const menus = COMMAND_GROUPS.map((label) => ({ label, commands: commands.get(label)?.map(describe) ?? [] }))
  return { menus, unsaved: isUnsaved() }
}

/** Now, and whenever it changes. */
export function reportState(desktop: DesktopBridge): void {
  let reported = ''
  let isDue = false
  const report = (): void => {
    isDue = false
    const state = currentState()
    const text = JSON.stringify(state)
    if (text !== reported) desktop.report(state)
    reported = text
  }
  const reportSoon = (): void => {
    if (!isDue) setTimeout(report, REPORT_DELAY_MS)
    isDue = true
  }
  const watched = allCommands().flatMap(({ watch }) => watch ?? [])
  for (const store of new Set([{ subscribe: subscribeToDocument }, useFile, useTool, useView, ...watched])) {
    store.subscribe(reportSoon)
  }
  for (const type of ['focusin', 'focusout', 'input']) document.addEventListener(type, reportSoon)
  // Dialogs come and go as children of the body.
  new MutationObserver(reportSoon).observe(document.body, { childList: true })
  report()
}
