import { writeFileSync } from 'node:fs'
import { test as base, expect } from '@playwright/test'
import { startStudio } from '../support/command'

/** The real server on a database of its own, and a page that may log no error and stay on loopback. */
export const test = base.extend({
  studio: async ({ page }, use, testInfo) => {
    const database = testInfo.outputPath('studio.db')
    const faults = []
    const expected = []
    let server = null
    page.on('console', (message) => message.type() === 'error' && faults.push(message.text()))
    page.on('pageerror', (error) => faults.push(error.stack))
    page.on('request', (request) => {
      if (!/^(data:|(blob:)?http:\/\/127\.0\.0\.1:)/.test(request.url())) faults.push(`requested ${request.url()}`)
    })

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
      expectError: (pattern) => expected.push(pattern),
    })

    const unexpected = faults.filter((fault) => !expected.some((pattern) => pattern.test(fault)))
    await page.close()
    await server?.stop()
    expect(unexpected).toEqual([])
  },
})

export { expect }
