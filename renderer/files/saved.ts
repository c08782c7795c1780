import { useEffect, useState } from 'react'
import type { SavedScenario } from '../../main/api/runs'
import { api } from '../api/client'
import { mayReplaceScenario, readScenario, replaceScenario, useFile } from '../document'
import { attempt, confirm } from '../ui'

/** Most recently saved first; undefined until they have come. The second member fetches them again. */
export function useSavedScenarios(): [readonly SavedScenario[] | undefined, () => void] {
  const [saved, setSaved] = useState<SavedScenario[]>()
  const [refresh] = useState(() => () => void attempt(async () => setSaved(await api.get('/scenarios'))))
  useEffect(refresh, [refresh])
  return [saved, refresh]
}

export async function openSaved({ id }: SavedScenario): Promise<boolean> {
  // Asked first, because saving the open scenario may replace the very one that is wanted.
  if (!(await mayReplaceScenario())) return false
  const { name, text } = await api.get<SavedScenario & { text: string }>(`/scenarios/${id}`)
  replaceScenario(readScenario(name, text), id)
  return true
}

export async function deleteSaved({ id, name }: SavedScenario): Promise<void> {
  const question = {
    title: `Delete the saved scenario “${name}”?`,
    message: 'Its runs are kept. This cannot be undone.',
  }
  if (!(await confirm({ ...question, action: 'Delete', danger: true }))) return
  await api.delete(`/scenarios/${id}`)
  if (useFile.getState().savedId === id) useFile.setState({ savedId: undefined, clean: undefined })
}

export function formatSavedAt({ savedAt }: SavedScenario): string {
  return new Date(savedAt).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' })
}
