import { Maximize2 } from 'lucide-react'
import { createRoot } from 'react-dom/client'
import { loadPreferences, usePreferences } from '../api/preferences'
import { type Command, getLink, registerCommands } from '../document'
import { openFirstScenario } from '../files/first-scenario'
import { allPages, type Feature, installFeatures, isOffered, slot } from '../frame/features'
import { focusPanel, listenForShortcuts } from '../frame/shortcuts'
import { isSceneShown, showPage, showTab, useView } from '../frame/view'
import { TIME_COMMANDS } from '../timeline/playback'
import { attempt, isNautical, setNautical } from '../ui'
import { App } from './App'
import { EDIT_COMMANDS, listenForClipboard } from './edit-commands'
import { HELP_COMMANDS } from './help'
import { ADD_COMMANDS, ESCAPE_COMMAND, TOOL_COMMANDS } from './tool-commands'

function viewCommands(): Command[] {
  return [
    {
      id: 'view.nextPanel',
      label: 'Go to the next panel',
      group: 'View',
      shortcut: 'F6',
      run: () => focusPanel(1),
    },
    {
      id: 'view.lastPanel',
      label: 'Go to the panel before',
      group: 'View',
      shortcut: 'Shift+F6',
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
        (tab): Command => ({
          id: `tab.${tab.id}`,
          label: `${tab.label} tab`,
          group: 'View',
          enabled: () => isOffered(tab, getLink()),
          run: () => showTab(tab.id),
        }),
      ),
    {
      id: 'view.nautical',
      label: 'Nautical miles, knots and feet',
      group: 'View',
      shortcut: 'U',
      checked: isNautical,
      watch: [usePreferences],
      run: () => setNautical(!isNautical()),
    },
    {
      id: 'results.enlarge',
      label: 'Enlarge the results',
      group: 'View',
      icon: Maximize2,
      shortcut: 'R',
      enabled: isSceneShown,
      checked: () => useView.getState().enlarged === true,
      watch: [useView],
      run: () => useView.setState(({ enlarged }) => ({ enlarged: !enlarged })),
    },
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
