import { writeFileSync } from 'node:fs'
import { test as base, expect } from '@playwright/test'
import { startStudio } from '../support/command'

export const test = base.extend({
  /** In every test, no page may log an error or leave loopback. Gives the list of patterns for errors that are meant. */
  expectedErrors: [
    async ({ context }, use) => {
      const faults = []
      const expected = []
      context.on('console', (message) => message.type() === 'error' && faults.push(message.text()))
      context.on('weberror', (event) => faults.push(event.error().stack))
      context.on('request', (request) => {
        if (!/^(data:|(blob:)?http:\/\/127\.0\.0\.1:)/.test(request.url())) faults.push(`requested ${request.url()}`)
      })
      await use(expected)
      expect(faults.filter((fault) => !expected.some((pattern) => pattern.test(fault)))).toEqual([])
    },
    { auto: true },
  ],

  /** The real server, on a database of its own. */
  studio: async ({ page, expectedErrors }, use, testInfo) => {
    const database = testInfo.outputPath('studio.db')
    let server = null

    await use({
      database,
      /** Starts the server, or starts it again, and opens the page: on `scenario` if one is given. */
      async open(scenario) {
        await page.goto('about:blank')
        await server?.stop()
        const file = testInfo.outputPath('scenario.json')
        if (scenario) writeFileSync(file, JSON.stringify(scenario))
        server = await startStudio(database, ...(scenario ? [file] : []))
        await page.goto(server.address)
        return server
      },
      /** For a test that causes a fault on purpose. */
      expectError: (pattern) => expectedErrors.push(pattern),
    })

    await page.close()
    await server?.stop()
  },
})

export { expect }
