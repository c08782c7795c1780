// Preferences live in the database: the page's port, and so its local storage, changes with each launch.
import { create } from 'zustand'
import { api } from './client'

export const usePreferences = create<Record<string, unknown>>(() => ({}))

export async function loadPreferences(): Promise<void> {
  usePreferences.setState((await api.get<Record<string, unknown> | null>('/settings/preferences')) ?? {})
}

export function getPreference<T>(key: string, fallback: T): T {
  return (usePreferences.getState()[key] as T | undefined) ?? fallback
}

export function usePreference<T>(key: string, fallback: T): T {
  return usePreferences((state) => state[key] as T | undefined) ?? fallback
}

export function setPreference(key: string, value: unknown): void {
  usePreferences.setState({ [key]: value })
  // The page already says when the server is gone, and the next change sends every preference again.
  api.put('/settings/preferences', usePreferences.getState()).catch(() => undefined)
}
