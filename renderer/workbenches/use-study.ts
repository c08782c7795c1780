import { useEffect, useState } from 'react'
import type { Zoom } from '../plots'
import { createFeed, type Feed, type FeedState } from '../results/feed'
import type { AnswerOf, QuestionOf, StudyName } from './studies'

/** Milliseconds. Work that has run this long is ended when a newer question comes, and not waited for. */
const PATIENCE = 1500

/** A feed that a worker of its own answers. The worker starts with the first question, and `clear` ends it. */
function workerFeed<N extends StudyName>(name: N): Feed<QuestionOf<N>, AnswerOf<N> | undefined> {
  let worker: Worker | undefined
  let flight: { began: number; giveUp: () => void } | undefined
  const stop = (): void => {
    worker?.terminate()
    worker = undefined
    flight?.giveUp()
  }
  const feed: Feed<QuestionOf<N>, AnswerOf<N> | undefined> = createFeed(async (question) => {
    const { promise, resolve, reject } = Promise.withResolvers<AnswerOf<N> | undefined>()
    flight = { began: performance.now(), giveUp: () => resolve(feed.useState.getState().answer) }
    worker ??= new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' })
    worker.onmessage = ({ data }) => ('error' in data ? reject(new Error(data.error)) : resolve(data.answer))
    worker.onerror = () => {
      reject(new Error('the calculation stopped before it finished'))
      stop()
    }
    worker.postMessage({ name, question })
    try {
      return await promise
    } finally {
      flight = undefined
    }
  })
  return {
    useState: feed.useState,
    ask(question) {
      if (flight && performance.now() - flight.began > PATIENCE) stop()
      feed.ask(question)
    },
    clear() {
      feed.clear()
      stop()
    },
  }
}

/** The latest answer to `question`, which must keep its identity between renders. The newest question wins. */
export function useStudy<N extends StudyName>(name: N, question: QuestionOf<N>): FeedState<AnswerOf<N> | undefined> {
  const [feed] = useState(() => workerFeed(name))
  useEffect(() => feed.ask(question), [feed, question])
  useEffect(() => feed.clear, [feed])
  return feed.useState()
}

export type ZoomProps = { zoom: Zoom; onZoom: (zoom: Zoom) => void }

const WHOLE: Zoom = {}

/** The zooms of a workbench's plots, by name, and the props that give one to its plot. */
export function useZooms<K extends string>(): [Partial<Record<K, Zoom>>, (name: K) => ZoomProps] {
  const [zooms, setZooms] = useState<Partial<Record<K, Zoom>>>({})
  return [
    zooms,
    (name) => ({ zoom: zooms[name] ?? WHOLE, onZoom: (zoom) => setZooms((all) => ({ ...all, [name]: zoom })) }),
  ]
}
