import { useEffect, useRef, useState } from 'react'
import { messageOf } from '../../../core/errors'
import type { SweepCurve, SweepSummary } from '../../../main/api/runs'
import type { CurveChoice } from '../../../main/sweeps/curve'
import { api } from '../../api/client'
import { sentence } from '../../ui'

/** Milliseconds between looks for new cases, once all that are complete have been measured. */
const REST = 300

/** The curve so far. The server measures a few more cases each time that it is asked. Memoise `choice`. */
export function useCurve({ id, done }: SweepSummary, choice: CurveChoice): { curve?: SweepCurve; error?: string } {
  const [state, setState] = useState<{ of?: CurveChoice; curve?: SweepCurve; error?: string }>({})
  // A new case must not abort the measuring that is under way.
  const wanted = useRef(done)
  useEffect(() => {
    wanted.current = done
  }, [done])
  useEffect(() => {
    const controller = new AbortController()
    const { signal } = controller
    const follow = async (): Promise<void> => {
      for (let asked = -1, pending = false; !signal.aborted; ) {
        if (!pending && asked === wanted.current) await new Promise((resolve) => setTimeout(resolve, REST))
        else {
          asked = wanted.current
          const curve = await api.post<SweepCurve>(`/sweeps/${id}/curve`, choice, { signal })
          pending = curve.measured < curve.cases
          setState({ of: choice, curve })
        }
      }
    }
    follow().catch((error) => signal.aborted || setState({ of: choice, error: sentence(messageOf(error)) }))
    return () => controller.abort()
  }, [id, choice])
  return state.of === choice ? state : {}
}
