import { expect, test } from 'vitest'
import { monostatic } from '../support/scenarios'
import { serve } from '../support/server'
import { ENDLESS } from '../support/stored'

test('a run is started, followed, read and deleted', async () => {
  const { call, json, follow } = await serve()
  const { id } = await json('POST', '/api/runs', monostatic({ name: 'Trial' }))
  expect((await follow(id)).at(-1)).toEqual({ status: 'complete', fraction: 1, error: null })
  expect(await json('GET', `/api/runs/${id}`)).toMatchObject({ name: 'Trial', bytes: 128_000, scenario: { seed: 0 } })
  expect(await json('GET', `/api/runs/${id}/truth?link=radar`)).toMatchObject([
    { target: 'aircraft', pathLength: 20_000 },
  ])
  await call('DELETE', `/api/runs/${id}`)
  expect((await call('GET', `/api/runs/${id}`)).status).toBe(404)
})

test('a run is cancelled, and the workers serve the next', async () => {
  const { json, follow } = await serve()
  const long = await json('POST', '/api/runs', ENDLESS)
  expect(await json('POST', `/api/runs/${long.id}/cancel`)).toMatchObject({ status: 'cancelled', bytes: 0 })
  const next = await json('POST', '/api/runs', monostatic())
  expect((await follow(next.id)).at(-1).status).toBe('complete')
})

test('a scenario with a fault is refused with its cause, and leaves no run', async () => {
  const { call, json } = await serve()
  const response = await call('POST', '/api/runs', monostatic({ radar: { peakPower: 0 } }))
  expect(response.status).toBe(400)
  expect((await response.json()).error).toContain('peakPower (in "radar"): found 0, wanted more than 0')
  expect(await json('GET', '/api/runs')).toEqual([])
})

test('settings and saved scenarios are there for the next server', async () => {
  const first = await serve()
  await first.call('PUT', '/api/settings/layers', { rays: false })
  await first.call('PUT', '/api/scenarios/a', { name: 'Harbour', text: '{"version":1}' })
  const { json } = await serve(first.database)
  expect(await json('GET', '/api/settings/layers')).toEqual({ rays: false })
  expect(await json('GET', '/api/settings/other')).toBeNull()
  expect(await json('GET', '/api/scenarios')).toMatchObject([{ id: 'a', name: 'Harbour' }])
  expect(await json('GET', '/api/scenarios/a')).toMatchObject({ text: '{"version":1}' })
})
