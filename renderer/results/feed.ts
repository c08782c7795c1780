import { create, type StoreApi, type UseBoundStore } from 'zustand'
import { messageOf } from '../../core/errors'
import { useConnection } from '../api/client'

export type FeedState<Answer> = {
  /** The latest that came. It stays while the next is on its way, and if that one fails. */
  answer?: Answer
  /** Why the latest question has no answer. */
  error?: string
  busy: boolean
  /** The question in flight has taken long enough to say so. */
  slow: boolean
}

export type Feed<Question, Answer> = {
  useState: UseBoundStore<StoreApi<FeedState<Answer>>>
  ask: (question: Question) => void
  /** Drops what is waiting, in flight and answered. */
  clear: () => void
}

const SLOW_MS = 400

/** Answers one question at a time. Of those asked meanwhile, only the newest is kept. */
export function createFeed<Question, Answer>(
  answerTo: (question: Question, signal: AbortSignal) => Promise<Answer>,
): Feed<Question, Answer> {
  const useState = create<FeedState<Answer>>(() => ({ busy: false, slow: false }))
  let waiting: Question | undefined
  let latest: Question | undefined
  let flight: AbortController | undefined

  async function answerAll(): Promise<void> {
    useState.setState({ busy: true })
    while (waiting !== undefined) {
      const question = waiting
      waiting = undefined
      flight = new AbortController()
      const { signal } = flight
      const timer = setTimeout(() => useState.setState({ slow: true }), SLOW_MS)
      const outcome = await answerTo(question, signal).then(
        (answer) => ({ answer, error: undefined }),
        (error: unknown) => ({ error: messageOf(error) }),
      )
      clearTimeout(timer)
      useState.setState({ ...(!signal.aborted && outcome), busy: waiting !== undefined, slow: false })
    }
    flight = undefined
  }

  function ask(question: Question): void {
    waiting = latest = question
    if (!flight) void answerAll()
  }

  // A question that failed is put again when a lost server is back.
  useConnection.subscribe(({ online }) => {
    if (online && latest !== undefined && !flight && useState.getState().error) ask(latest)
  })

  return {
    useState,
    ask,
    clear() {
      waiting = latest = undefined
      flight?.abort()
      useState.setState({ answer: undefined, error: undefined })
    },
  }
}
