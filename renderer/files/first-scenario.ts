import type { Draft, Launch } from '../../main/api/runs'
import { api } from '../api/client'
import { openScenario, readScenario, useDocument } from '../document'
import { attempt, toast } from '../ui'
import { keepDraft, restoreDraft, resumeAfterReload, storeDraftSoon } from './draft'
import { examples } from './examples'

/** Set once a tab has opened the file from the command line, which must not come back over its later edits. */
const LAUNCHED_KEY = 'launched'

async function openLaunchFile(): Promise<void> {
  const { file } = await api.get<Launch>('/launch')
  if (!file || sessionStorage.getItem(LAUNCHED_KEY)) return
  sessionStorage.setItem(LAUNCHED_KEY, 'yes')
  await openScenario(readScenario(file.name, file.text))
  storeDraftSoon()
}

async function openDraft(): Promise<void> {
  const draft = await api.get<Draft | null>('/settings/draft')
  if (!draft) return
  restoreDraft(draft)
  if (draft.unsaved) toast(`Your unsaved changes to “${draft.name}” are back`)
}

/** The first that there is of: this tab's scenario before a reload, the file named at launch, the draft, an example. */
export async function openFirstScenario(): Promise<void> {
  for (const open of [resumeAfterReload, openLaunchFile, openDraft, () => openScenario(examples()[0])]) {
    if (useDocument.getState().opened === 0) await attempt(open)
  }
  keepDraft()
}
