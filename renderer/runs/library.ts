// What the Runs page lists, and what can be done to an entry.
import { useEffect, useMemo } from 'react'
import { create } from 'zustand'
import type { Scenario } from '../../core/schema'
import { formatBytes } from '../../core/text/si'
import type { Labels, RunDetail, RunSummary, SweepSummary } from '../../main/api/runs'
import { api } from '../api/client'
import { getScenario, openScenario } from '../document'
import { SCENE_PAGE, showPage } from '../frame'
import { isSameScenario, refreshRuns, showRun, useRuns } from '../results'
import { confirm, counted, toast } from '../ui'

export const RUNS_PAGE = 'runs'

export type Entry = RunSummary | SweepSummary

/** Milliseconds between looks at the lists, which the command line may be adding to. */
const POLL = { busy: 500, idle: 4000 }

/** An entry leaves the page as its deletion begins, so that nothing goes on asking for it. */
export const useLibrary = create<{ sweeps?: readonly SweepSummary[]; chosen?: string; deleting?: string }>(() => ({}))

export function isSweep(entry: Entry): entry is SweepSummary {
  return 'cases' in entry
}

export function addressOf(entry: Entry): string {
  return `/${isSweep(entry) ? 'sweeps' : 'runs'}/${entry.id}`
}

export async function refreshLibrary(): Promise<void> {
  const [sweeps] = await Promise.all([api.get<SweepSummary[]>('/sweeps'), refreshRuns()])
  useLibrary.setState({ sweeps })
}

export function choose(id: string): void {
  useLibrary.setState({ chosen: id })
}

/** Runs and sweeps, newest first, kept up to date. Undefined until they have been fetched. */
export function useEntries(): Entry[] | undefined {
  const { runs } = useRuns()
  const { sweeps, deleting } = useLibrary()
  const entries = useMemo(
    () =>
      sweeps &&
      [...runs, ...sweeps].filter(({ id }) => id !== deleting).sort((a, b) => b.createdAt.localeCompare(a.createdAt)),
    [runs, sweeps, deleting],
  )
  const isBusy = entries?.some(({ status }) => status === 'running')
  useEffect(() => {
    // The page already says when the server is gone.
    const refresh = (): Promise<void> => refreshLibrary().catch(() => undefined)
    const timer = setInterval(refresh, isBusy ? POLL.busy : POLL.idle)
    void refresh()
    return () => clearInterval(timer)
  }, [isBusy])
  return entries
}

/** "20 Dec 2026, 14:05:32", in local time. */
export function dateOf({ createdAt }: Entry): string {
  return new Date(createdAt).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'medium' })
}

/** Whether every word of `search` is somewhere in the entry. */
export function matches(entry: Entry, search: string): boolean {
  const own = isSweep(entry) ? ['sweep', ...entry.vary] : entry.links.map(({ id }) => id)
  const text = [entry.name, entry.note, entry.id, entry.status, dateOf(entry), ...own].join('\n').toLowerCase()
  return search
    .toLowerCase()
    .split(/\s+/)
    .every((word) => text.includes(word))
}

export async function relabel(entry: Entry, labels: Partial<Labels>): Promise<void> {
  const relabelled = <T extends Entry>(each: T): T => (each.id === entry.id ? { ...each, ...labels } : each)
  useRuns.setState(({ runs }) => ({ runs: runs.map(relabelled) }))
  useLibrary.setState(({ sweeps }) => ({ sweeps: sweeps?.map(relabelled) }))
  await api.patch(addressOf(entry), labels).finally(refreshLibrary)
}

export async function control(entry: Entry, action: 'cancel' | 'resume'): Promise<void> {
  const { id } = await api.post<Entry>(`${addressOf(entry)}/${action}`)
  await refreshLibrary()
  choose(id)
}

export async function remove(entry: Entry): Promise<void> {
  const what = isSweep(entry) ? `${counted(entry.done, 'case')}, with` : 'scenario, truth and'
  const agreed = await confirm({
    title: `Delete “${entry.name}”?`,
    message: `Its ${what} ${formatBytes(entry.bytes)} of I/Q will be removed for good. Exported files stay as they are.`,
    action: 'Delete',
    danger: true,
  })
  if (!agreed) return
  useLibrary.setState({ deleting: entry.id })
  await api
    .delete(addressOf(entry))
    .then(refreshLibrary)
    .finally(() => useLibrary.setState({ deleting: undefined }))
  toast(`Deleted “${entry.name}”`)
}

/** Opens the scenario in the editor, unless it is open already. False if the user keeps the one that is there. */
export async function restore(scenario: Scenario): Promise<boolean> {
  const isOpen = isSameScenario(scenario, getScenario()) || (await openScenario(scenario))
  if (isOpen) showPage(SCENE_PAGE)
  return isOpen
}

/** Shows a complete run in the views, with its own scenario in the scene. */
export async function viewRun(id: string): Promise<void> {
  const { scenario } = await api.get<RunDetail>(`/runs/${id}`)
  if (await restore(scenario)) await showRun(id)
}
