// The run that the Run button starts.
import { create } from 'zustand'
import { InputError } from '../../core/errors'
import { linksToRun } from '../../core/scenario/links'
import type { RunProgress, RunSummary } from '../../main/api/runs'
import { api } from '../api/client'
import { getErrors, getLinks, getScenario, useDocument } from '../document'
import { showTab } from '../frame'
import { counted, withdrawError } from '../ui'
import { offerRun, refreshRuns, useRuns } from './source'

/** `fraction` is there while it lasts, and `id` once the server has taken it. */
export const useJob = create<{ id?: string; fraction?: number }>(() => ({}))

function follow(id: string): Promise<RunProgress> {
  return new Promise((resolve, reject) => {
    const events = new EventSource(`/api/runs/${id}/progress`)
    events.onmessage = ({ data }) => {
      const progress: RunProgress = JSON.parse(data)
      useJob.setState({ fraction: progress.fraction })
      if (progress.status === 'running') return
      events.close()
      resolve(progress)
    }
    events.onerror = () => {
      events.close()
      reject(new Error("the studio's server stopped answering during the run"))
    }
  })
}

/** Why the open scenario last could not run, or why its run failed. */
let obstacle: { error: unknown; isMended: () => boolean } | undefined

function refuse(error: unknown, isMended: () => boolean): never {
  if (obstacle) withdrawError(obstacle.error)
  obstacle = { error, isMended }
  throw error
}

useDocument.subscribe(({ opened }, before) => {
  if (!obstacle || (opened === before.opened && !obstacle.isMended())) return
  withdrawError(obstacle.error)
  obstacle = undefined
})

/** Throws if the open scenario cannot run, and shows its problems. */
export function checkRunnable(): void {
  const errors = getErrors().length
  if (errors > 0) {
    showTab('problems')
    const error = new InputError(`the scenario cannot run until you mend ${counted(errors, 'error')}`)
    refuse(error, () => getErrors().length !== errors)
  }
  try {
    linksToRun(getScenario())
  } catch (error) {
    refuse(error, () => getLinks().length > 0)
  }
}

/** Runs the open scenario to its end. Undefined if it is cancelled. */
export async function runScenario(): Promise<RunSummary | undefined> {
  checkRunnable()
  const { opened } = useDocument.getState()
  useJob.setState({ fraction: 0 })
  try {
    const { id } = await api.post<RunSummary>('/runs', getScenario())
    useJob.setState({ id })
    await refreshRuns()
    const { status, error } = await follow(id)
    await refreshRuns()

    if (status === 'failed') refuse(new Error(`the run failed: ${error}`), () => false)
    if (status === 'cancelled') return undefined
    if (useDocument.getState().opened === opened) await offerRun(id)
    return useRuns.getState().runs.find((run) => run.id === id)
  } finally {
    useJob.setState({}, true)
  }
}

export async function cancelRun(): Promise<void> {
  await api.post(`/runs/${useJob.getState().id}/cancel`)
}
