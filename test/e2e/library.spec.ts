import { fileURLToPath } from 'node:url'
import { requireBuilt } from '../support/built'
import { TOUR_RESULTS, tour } from '../support/library-tour.mjs'
import { expect, test } from './studio'

const PAGE = `<script type="importmap">{ "imports": { "radar-scenario-studio": "/library.js" } }</script>`

test('the built library works in a page, with no bundler and no other file', async ({ page }) => {
  requireBuilt('library')
  const path = fileURLToPath(import.meta.resolve('radar-scenario-studio'))
  // Every request is answered here, so none reaches the network.
  await page.route('**/*', (route) =>
    route.fulfill(route.request().url().endsWith('/library.js') ? { path } : { contentType: 'text/html', body: PAGE }),
  )
  await page.goto('http://127.0.0.1:8080/')
  const results = await page.evaluate(`import('radar-scenario-studio').then(${tour})`)
  for (const [name, expected] of Object.entries(TOUR_RESULTS)) expect(results[name], name).toBeCloseTo(expected, 3)
})
