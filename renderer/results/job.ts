// The run that the Run button starts.
import { create } from 'zustand'
import { InputError } from '../../core/errors'
import { formatBytes, formatSi } from '../../core/formats/si'
import { linksToRun } from '../../core/scenario/links'
import type { RunProgress, RunSummary } from '../../main/server/api'
import { api } from '../api/client'
import { showTab } from '../app'
import { getErrors, getScenario, useDocument } from '../document'
import { counted, toast } from '../ui'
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

export async function startRun(): Promise<void> {
  const errors = getErrors().length
  if (errors > 0) {
    showTab('problems')
    throw new InputError(`the scenario cannot run until you mend ${counted(errors, 'error')}`)
  }
  linksToRun(getScenario())
  const { opened } = useDocument.getState()
  useJob.setState({ fraction: 0 })
  try {
    const { id } = await api.post<RunSummary>('/runs', getScenario())
    useJob.setState({ id })
    await refreshRuns()
    const { status, error } = await follow(id)
    await refreshRuns()
    const run = useRuns.getState().runs.find((each) => each.id === id)
    if (status === 'failed') throw new Error(`the run failed: ${error}`)
    if (status === 'cancelled' || !run) return toast('The run was cancelled, and its I/Q was not kept')
    if (useDocument.getState().opened === opened) await offerRun(id)
    toast(`Stored ${formatBytes(run.bytes)} of I/Q in ${formatSi(run.seconds ?? 0, 's', 2)}`)
  } finally {
    useJob.setState({}, true)
  }
}

export async function cancelRun(): Promise<void> {
  await api.post(`/runs/${useJob.getState().id}/cancel`)
}
