import { expect, test } from 'vitest'
import { jsonBody } from '../../renderer/api/json-body'
import { crowd } from '../support/scenarios'

test('a request body is the plain JSON, through every kind of edit to a crowd', async () => {
  const all = crowd(1001)
  const renamed = all.with(300, { ...all[300], name: 'Æ "platforms"' })
  for (const platforms of [all, renamed, all.slice(0, 900), all.slice(1), all.slice(0, 500), all.slice(0, 2)]) {
    const request = { link: 'radar', source: { scenario: { platforms, seed: 1 } }, other: { platforms: all } }
    expect(await new Response(jsonBody(request)).text()).toBe(JSON.stringify(request))
  }
})

test('and through changes of terrain', async () => {
  for (const heights of [
    ...['one "text"', 'one "text"', 'another'].map((text) => text.repeat(10_000)),
    'short',
    [[1, 2]],
  ]) {
    const request = { environment: { terrain: { heights } }, platforms: crowd(300) }
    expect(await new Response(jsonBody(request)).text()).toBe(JSON.stringify(request))
  }
})
