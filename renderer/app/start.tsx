import { createRoot } from 'react-dom/client'
import { loadPreferences } from '../api/preferences'
import { type Command, registerCommands } from '../document'
import { openFirstScenario } from '../files/first-scenario'
import { TIME_COMMANDS } from '../timeline/playback'
import { attempt } from '../ui'
import { App } from './App'
import { EDIT_COMMANDS, listenForClipboard } from './edit-commands'
import { allPages, type Feature, installFeatures, slot } from './features'
import { HELP_COMMANDS } from './help'
import { focusPanel, listenForShortcuts } from './shortcuts'
import { ADD_COMMANDS, ESCAPE_COMMAND, TOOL_COMMANDS } from './tool-commands'
import { isSceneShown, showPage, showTab } from './view'

function viewCommands(): Command[] {
  return [
    {
      id: 'view.nextPanel',
      label: 'Go to the next panel',
      group: 'View',
      shortcut: 'F6',
      enabled: isSceneShown,
      run: () => focusPanel(1),
    },
    {
      id: 'view.lastPanel',
      label: 'Go to the panel before',
      group: 'View',
      shortcut: 'Shift+F6',
      enabled: isSceneShown,
      run: () => focusPanel(-1),
    },
    ...allPages().map(
      ({ id, label }, index): Command => ({
        id: `page.${id}`,
        label: `${label} page`,
        group: 'View',
        shortcut: `Alt+${index + 1}`,
        run: () => showPage(id),
      }),
    ),
    ...slot('tabs')
      .flat()
      .map(
        ({ id, label }): Command => ({ id: `tab.${id}`, label: `${label} tab`, group: 'View', run: () => showTab(id) }),
      ),
  ]
}

export async function startStudio(features: readonly Feature[]): Promise<void> {
  // The token has become a cookie, and should not linger in the address.
  history.replaceState(null, '', location.pathname)
  registerCommands([...EDIT_COMMANDS, ...ADD_COMMANDS, ...TOOL_COMMANDS, ...TIME_COMMANDS, ...HELP_COMMANDS])
  installFeatures(features)
  // Escape goes last, so that a feature's own use of the key comes first.
  registerCommands([...viewCommands(), ESCAPE_COMMAND])
  await Promise.all([attempt(loadPreferences), openFirstScenario()])
  listenForShortcuts()
  listenForClipboard()
  createRoot(document.getElementById('root') as HTMLElement).render(<App />)
}
