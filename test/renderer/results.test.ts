import { describe, expect, test, vi } from 'vitest'
import { parseScenario } from '../../core/scenario/parse'
import { createFeed } from '../../renderer/results/feed'
import { isSameScenario } from '../../renderer/results/same-scenario'
import { monostatic, target } from '../support/scenarios'

describe('a feed', () => {
  /** Its questions wait in `flights` until the test settles them. */
  function heldFeed() {
    const flights = []
    const feed = createFeed(
      (question, signal) => new Promise((resolve, reject) => flights.push({ question, signal, resolve, reject })),
    )
    const reaches = (state) => vi.waitFor(() => expect(feed.useState.getState()).toMatchObject(state), { interval: 1 })
    return { feed, flights, reaches }
  }

  test('has one question in flight, and then asks only the newest', async () => {
    const { feed, flights, reaches } = heldFeed()
    for (const question of [1, 2, 3, 4]) feed.ask(question)
    expect(flights).toHaveLength(1)
    flights[0].resolve('first')
    await reaches({ answer: 'first', busy: true })
    flights[1].resolve('last')
    await reaches({ answer: 'last', busy: false })
    expect(flights.map(({ question }) => question)).toEqual([1, 4])
  })

  test('keeps its answer through a failure, and forgets the failure with the next answer', async () => {
    const { feed, flights, reaches } = heldFeed()
    feed.ask(1)
    flights[0].resolve('good')
    await reaches({ busy: false })
    feed.ask(2)
    flights[1].reject(new Error('too large'))
    await reaches({ answer: 'good', error: 'too large', busy: false })
    feed.ask(3)
    flights[2].resolve('better')
    await reaches({ answer: 'better', error: undefined })
  })

  test('never shows an answer that was asked for before it was cleared', async () => {
    const { feed, flights, reaches } = heldFeed()
    feed.ask('old')
    feed.clear()
    feed.ask('new')
    expect(flights[0].signal.aborted).toBe(true)
    flights[0].resolve('of the old scenario')
    await vi.waitFor(() => expect(flights).toHaveLength(2), { interval: 1 })
    await reaches({ answer: undefined, busy: true })
  })
})

test('a run matches a scenario that differs only in its words and the order of its fields', () => {
  const scenario = parseScenario(monostatic())
  const reordered = Object.fromEntries(Object.entries(structuredClone(scenario)).reverse())
  expect(isSameScenario(scenario, { ...reordered, name: 'Renamed' })).toBe(true)
  const changes = [
    { radar: { scan: { rate: 1 } } },
    { targets: [] },
    { targets: [target('aircraft', [10_000, 0, 1], [-30, 0, 0])] },
  ]
  for (const changed of changes.map((change) => parseScenario(monostatic(change)))) {
    expect([isSameScenario(scenario, changed), isSameScenario(changed, scenario)]).toEqual([false, false])
  }
})
