// Where the views get their I/Q: the live preview, or a stored run.
import { create } from 'zustand'
import type { RunDetail, RunSummary } from '../../main/api/runs'
import { api } from '../api/client'
import { getScenario, useDocument } from '../document'
import { isSameScenario } from './same-scenario'

type Source = {
  /** The live preview is shown when there is none. */
  run?: RunDetail
  /** A run that the user chose stays when the scenario is edited. One that has just ended gives way to the preview. */
  chosen?: boolean
  /** Drawn over what is shown, to compare. */
  overlay?: RunDetail
  /** The latest of the open scenario, for the views that need every frame. */
  latest?: RunDetail
}

export const useSource = create<Source>(() => ({}))

/** Newest first. */
export const useRuns = create<{ runs: readonly RunSummary[] }>(() => ({ runs: [] }))

/** Also lets go of runs that have been deleted. */
export async function refreshRuns(): Promise<void> {
  const runs = await api.get<RunSummary[]>('/runs')
  useRuns.setState({ runs })
  for (const key of ['run', 'overlay', 'latest'] as const) {
    const held = useSource.getState()[key]
    if (held && !runs.some(({ id }) => id === held.id)) useSource.setState({ [key]: undefined })
  }
}

function fetchRun(id: string): Promise<RunDetail> {
  return api.get(`/runs/${id}`)
}

export function showLive(): void {
  useSource.setState({ run: undefined })
}

export async function chooseRun(id: string): Promise<void> {
  const run = await fetchRun(id)
  useSource.setState({ run, chosen: true, ...(isSameScenario(run.scenario, getScenario()) && { latest: run }) })
}

/** For a run of the open scenario that has just ended. It is not shown if the scenario has been edited since. */
export async function offerRun(id: string): Promise<void> {
  const run = await fetchRun(id)
  useSource.setState({ latest: run, ...(isSameScenario(run.scenario, getScenario()) && { run, chosen: false }) })
}

export async function overlayRun(id: string | undefined): Promise<void> {
  useSource.setState({ overlay: id === undefined ? undefined : await fetchRun(id) })
}

/** "Run 14:05:32", with the date if it was not today. */
export function runLabel({ createdAt }: RunSummary): string {
  const date = new Date(createdAt)
  const today = date.toDateString() === new Date().toDateString()
  const day = today ? '' : `${date.toLocaleDateString('en-GB', { day: 'numeric', month: 'short' })} `
  return `Run ${day}${date.toLocaleTimeString('en-GB')}`
}

useDocument.subscribe(({ scenario, opened }, before) => {
  const { run, chosen } = useSource.getState()
  if (opened !== before.opened) useSource.setState({}, true)
  else if (run && !chosen && scenario !== before.scenario && !isSameScenario(run.scenario, scenario)) showLive()
})
