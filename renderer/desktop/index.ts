// The page's end of the bridge to the desktop shell. In a browser there is no bridge, and nothing here runs.
import type { DesktopBridge, PageCalls } from '../../main/desktop/bridge'
import { api } from '../api/client'
import { openScenarioFile } from '../document'
import { storeDraftNow } from '../files/draft'
import { SCENE_PAGE, showPage } from '../frame'
import { commitTyping } from '../frame/shortcuts'
import { refreshRuns, useJob } from '../results'
import { attempt } from '../ui'
import { reportState, runFromMenu } from './menus'
import { selfTest } from './self-test'

declare global {
  interface Window {
    desktop?: DesktopBridge
    studio?: PageCalls
  }
}

const calls: PageCalls = {
  runCommand: async (id) => runFromMenu(id),
  openFile: ({ name, text }) =>
    attempt(async () => (await openScenarioFile(new File([text], name))) && showPage(SCENE_PAGE)),
  async reconnect(token) {
    // Any request with the token renews the cookie.
    await api.get(`/launch?token=${token}`)
    await Promise.all([storeDraftNow(), refreshRuns()])
  },
  async prepareToClose() {
    commitTyping()
    await storeDraftNow()
    return { isRunning: useJob.getState().id !== undefined }
  },
  selfTest,
}

/** Call once the commands are registered and the first scenario is open. */
export function joinDesktop(): void {
  if (!window.desktop) return
  window.studio = calls
  reportState(window.desktop)
}
