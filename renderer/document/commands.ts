// The one command table. Shortcuts, buttons, menus, the palette and the desktop menu all read it.
import type { LucideIcon } from 'lucide-react'
import { useCallback, useSyncExternalStore } from 'react'
import { attempt } from '../ui/toasts'
import { subscribeToDocument } from './derived'
import { useTool } from './tool'

export const COMMAND_GROUPS = ['File', 'Edit', 'Add', 'Tools', 'View', 'Time', 'Run', 'Help'] as const

export type Command = {
  /** Such as `edit.undo`. */
  id: string
  label: string
  group: (typeof COMMAND_GROUPS)[number]
  icon?: LucideIcon
  /** Such as `Mod+Shift+Z`, where Mod is Ctrl, or Cmd on a Mac. The first of a list is the one shown. */
  shortcut?: string | readonly string[]
  /** The browser turns the shortcut into a clipboard event, so the key itself is left alone. */
  clipboard?: boolean
  enabled?: () => boolean
  checked?: () => boolean
  /** The stores that `enabled` and `checked` read, besides the document's and the tool's. */
  watch?: readonly { subscribe(listener: () => void): () => void }[]
  /** What it throws or rejects with is shown to the user. */
  run: () => unknown
}

const table = new Map<string, Command>()

export function registerCommands(commands: readonly Command[]): void {
  for (const command of commands) {
    if (table.has(command.id)) throw new Error(`two commands have the id ${command.id}`)
    table.set(command.id, command)
  }
}

export function allCommands(): Command[] {
  return [...table.values()]
}

export function commandOf(id: string): Command {
  const command = table.get(id)
  if (!command) throw new Error(`no command has the id ${id}`)
  return command
}

export function isEnabled(command: Command): boolean {
  return command.enabled?.() ?? true
}

export function shortcutsOf(command: Command): readonly string[] {
  return [command.shortcut ?? []].flat()
}

/** Does nothing while the command is disabled. */
export function runCommand(id: string): void {
  const command = commandOf(id)
  if (isEnabled(command)) void attempt(command.run)
}

export function useCommandState(command: Command): { enabled: boolean; checked: boolean | undefined } {
  const subscribe = useCallback(
    (listener: () => void) => {
      const stores = [{ subscribe: subscribeToDocument }, useTool, ...(command.watch ?? [])]
      const stops = stores.map((store) => store.subscribe(listener))
      return () => {
        for (const stop of stops) stop()
      }
    },
    [command],
  )
  return {
    enabled: useSyncExternalStore(subscribe, () => isEnabled(command)),
    checked: useSyncExternalStore(subscribe, () => command.checked?.()),
  }
}
