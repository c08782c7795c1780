import { useEffect, useState } from 'react'
import type { ImportReport } from '../../core/import'
import type { WorkerRequest } from './worker'

/** The report on `request`, which must keep its identity between renders. While `isReading`, it is the one before. */
export function useReport(request: WorkerRequest): { report?: ImportReport; isReading: boolean } {
  const [latest, setLatest] = useState<{ request: WorkerRequest; report: ImportReport }>()
  useEffect(() => {
    const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' })
    const finish = (report: ImportReport): void => {
      worker.terminate()
      setLatest({ request, report })
    }
    worker.onmessage = ({ data }: MessageEvent<ImportReport>) => finish(data)
    worker.onerror = () =>
      finish({
        refusal: { message: 'the reader stopped before it finished' },
        facts: [],
        notes: [],
        settings: [],
        unused: [],
      })
    worker.postMessage(request)
    return () => worker.terminate()
  }, [request])
  return { report: latest?.report, isReading: latest?.request !== request }
}
