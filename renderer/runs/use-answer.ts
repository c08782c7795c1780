import { useEffect, useState } from 'react'
import { messageOf } from '../../core/errors'
import { sentence } from '../ui'

/** `value` is the latest that came. While `waiting`, it is the answer to an earlier question. */
export type Answer<T> = { value?: T; error?: string; waiting: boolean }

type Ask<T> = (signal: AbortSignal) => Promise<T>

/** Asks again whenever `ask` changes, so memoise it. With a `delay` (ms), typing does not ask at every key. */
export function useAnswer<T>(ask: Ask<T> | undefined, delay = 0): Answer<T> {
  const [answer, setAnswer] = useState<{ to?: Ask<T>; value?: T; error?: string }>({})
  useEffect(() => {
    if (!ask) return undefined
    const controller = new AbortController()
    const { signal } = controller
    const timer = setTimeout(async () => {
      const outcome = await ask(signal).then(
        (value) => ({ value }),
        (error) => ({ error: sentence(messageOf(error)) }),
      )
      if (!signal.aborted) setAnswer({ to: ask, ...outcome })
    }, delay)
    return () => {
      clearTimeout(timer)
      controller.abort()
      setAnswer((stale) => ({ ...stale, to: undefined }))
    }
  }, [ask, delay])
  return ask ? { value: answer.value, error: answer.error, waiting: answer.to !== ask } : { waiting: false }
}
