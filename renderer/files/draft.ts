// Keeps the open scenario safe: in the database soon after each edit, and in the tab's own storage across a reload.
import { create } from 'zustand'
import { messageOf } from '../../core/errors'
import { checkFields, parseScenario } from '../../core/scenario/parse'
import type { Draft, DraftReceipt } from '../../main/api/runs'
import { api, useConnection } from '../api/client'
import { getScenario, isUnsaved, loadScenario, titleOf, useDocument, useFile } from '../document'
import { commitTyping } from '../frame/shortcuts'

/** Milliseconds from an edit to its storing, and between tries while that fails. */
const DELAY = 400
const RETRY_DELAY = 3000

const RELOAD_KEY = 'draft'

/** `failure` says why the latest edits are not in the database. `setAside` names another tab's work that they displaced. */
export const useDraft = create<{ pending: boolean; failure?: string; setAside?: string }>(() => ({ pending: false }))

let tab: string = crypto.randomUUID()
/** Of the stored draft that this tab's scenario came from. */
let base: string | null = null
let edits = 0
let timer: ReturnType<typeof setTimeout> | undefined
/** The latest try at storing. They go one at a time, since each names the one before it as its base. */
let storing = Promise.resolve()

function snapshot(): Draft {
  const scenario = getScenario()
  const savedId = useFile.getState().savedId ?? null
  return {
    tab,
    stamp: crypto.randomUUID(),
    base,
    name: titleOf(scenario),
    scenario,
    unsaved: isUnsaved(),
    savedId,
  }
}

async function store(): Promise<void> {
  clearTimeout(timer)
  if (!useDraft.getState().pending) return
  try {
    const [draft, stored] = [snapshot(), edits]
    const { setAside } = await api.put<DraftReceipt>('/draft', draft)
    base = draft.stamp
    useDraft.setState({ pending: edits !== stored, failure: undefined, ...(setAside && { setAside }) })
    if (edits !== stored) timer = setTimeout(storeDraftNow, DELAY)
  } catch (error) {
    useDraft.setState({ failure: messageOf(error) })
    timer = setTimeout(storeDraftNow, RETRY_DELAY)
  }
}

/** Does not wait for the timer. When it resolves, `failure` is that of this try, and not of an earlier one. */
export function storeDraftNow(): Promise<void> {
  storing = storing.then(store)
  return storing
}

export function storeDraftSoon(): void {
  edits++
  if (useDraft.getState().pending) return
  useDraft.setState({ pending: true })
  timer = setTimeout(storeDraftNow, DELAY)
}

export function restoreDraft(draft: Draft): void {
  const scenario = checkFields(draft.scenario).value ?? parseScenario(draft.scenario)
  base = draft.stamp
  useFile.setState({ clean: draft.unsaved ? undefined : scenario, savedId: draft.savedId ?? undefined })
  loadScenario(scenario)
}

/** After a reload: takes up this tab's own scenario, whatever another tab has stored since. */
export function resumeAfterReload(): boolean {
  const kept = sessionStorage.getItem(RELOAD_KEY)
  if (!kept) return false
  // Removed, so that a duplicate of this tab does not pass for it.
  sessionStorage.removeItem(RELOAD_KEY)
  const draft: Draft & { pending: boolean } = JSON.parse(kept)
  restoreDraft(draft)
  tab = draft.tab
  base = draft.base
  if (draft.pending) storeDraftSoon()
  return true
}

function keepForReload(draft: Draft): void {
  try {
    sessionStorage.setItem(RELOAD_KEY, JSON.stringify({ ...draft, pending: useDraft.getState().pending }))
  } catch {
    // Too large for the tab's storage, so the database's copy will serve.
    sessionStorage.removeItem(RELOAD_KEY)
  }
}

/** Bytes. Browsers finish a request of up to 64 KiB after its page has gone. */
const LAST_REQUEST_LIMIT = 60_000

function beforeLeaving(event: BeforeUnloadEvent): void {
  commitTyping()
  const draft = snapshot()
  const { pending, failure } = useDraft.getState()
  keepForReload(draft)
  if (!pending) return
  const keepalive = new Blob([JSON.stringify(draft)]).size < LAST_REQUEST_LIMIT
  // If this fails and the page stays, the timer tries again.
  api.put('/draft', draft, { keepalive }).catch(() => undefined)
  const mayArrive = keepalive && !failure && useConnection.getState().online
  if (draft.unsaved && !mayArrive) event.preventDefault()
}

export function keepDraft(): void {
  useDocument.subscribe((state, before) => {
    const settled = before.gesture && !state.gesture
    if (settled || (!state.gesture && state.scenario !== before.scenario)) storeDraftSoon()
  })
  useFile.subscribe(storeDraftSoon)
  window.addEventListener('beforeunload', beforeLeaving)
}
