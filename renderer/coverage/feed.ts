import type { Coverage } from '../../core/coverage/joining'
import { jsonBody } from '../api/json-body'
import { memoLast, useDocument } from '../document'
import { createFeed, type Feed } from '../results/feed'
import { postForPacket } from '../results/post'
import type { Question } from './question'

/** With what it is of, which may be a step behind the scenario. `coarse` while a finer one is to come. */
export type Answer = Coverage & Omit<Question, 'request'> & { coarse?: boolean }

/** A picture of more cells than this comes first with `COARSENESS` times fewer along each side. */
const QUICK_CELLS = 70_000
const COARSENESS = 4

export async function fetchCoverage({ request, ...rest }: Question, signal?: AbortSignal): Promise<Answer> {
  return { ...(await postForPacket<Coverage>('/results/coverage', jsonBody(request), signal)), ...rest }
}

function coarsened(question: Question): Question {
  const { view } = question.request
  const [width, height] = [view.width, view.height].map((count) => Math.ceil(count / COARSENESS))
  return { ...question, request: { ...question.request, view: { ...view, width, height } } }
}

/** A terrain's heights are too many to write out at each edit, and are never changed in place. */
const scenarioKeys = memoLast((scenario: Question['request']['scenario']): unknown[] => [
  JSON.stringify(scenario, (key, value) => (key === 'heights' ? undefined : value)),
  scenario.environment?.terrain?.heights,
])

/** The last tells which part is wanted, and how finely. */
function keysOf({ request: { scenario, view, ...subjects }, caption, layout }: Question): unknown[] {
  const { slice, width, height, ...rest } = view
  const what = JSON.stringify([subjects, rest, caption, layout.ceiling])
  return [...scenarioKeys(scenario), what, JSON.stringify([slice, width, height])]
}

export type CoverageFeed = Pick<Feed<Question, Answer>, 'useState'> & {
  /** Asks, unless this is what was asked last. */
  want: (question: Question) => void
  /** The next picture asks again. */
  forget: () => void
}

export function createCoverageFeed(): CoverageFeed {
  let asked: readonly unknown[] = []
  let refining = new AbortController()
  const feed = createFeed(async (question: Question, signal): Promise<Answer> => {
    const { width, height } = question.request.view
    if (width * height <= QUICK_CELLS) return fetchCoverage(question, signal)
    refining = new AbortController()
    const overtaken = refining.signal
    let { answer } = feed.useState.getState()
    // While only the camera moves, the last picture is better than a coarse one.
    if (!answer || answer.coarse || !isMove) {
      answer = { ...(await fetchCoverage(coarsened(question), signal)), coarse: true }
      signal.throwIfAborted()
      feed.useState.setState({ answer, error: undefined })
    }
    try {
      return await fetchCoverage(question, AbortSignal.any([signal, overtaken]))
    } catch (error) {
      if (overtaken.aborted) return answer
      throw error
    }
  })
  let isMove = false
  const forget = (): void => {
    asked = []
    feed.clear()
  }
  useDocument.subscribe(({ opened }, before) => opened !== before.opened && forget())
  return {
    useState: feed.useState,
    forget,
    want(question) {
      const keys = keysOf(question)
      const changed = keys.findIndex((key, i) => key !== asked[i])
      if (changed < 0) return
      isMove = changed === keys.length - 1 && (isMove || !feed.useState.getState().busy)
      asked = keys
      refining.abort()
      feed.ask(question)
    },
  }
}

/** That of the scene. */
export const coverageFeed = createCoverageFeed()
