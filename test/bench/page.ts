import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { chromium, type Page } from '@playwright/test'
import config from '../../playwright.config'
import { radarStudio, startStudio } from '../support/command'
import { inFreshFolder } from './timing'

const PATIENCE_MS = 300_000

/** Opens the built studio on `scenario` in Chromium. With `stored`, a run of it is in the database already. */
export function inStudio<T>(scenario: unknown, work: (page: Page) => Promise<T>, { stored = false } = {}): Promise<T> {
  return inFreshFolder(async (folder) => {
    const [file, database] = [join(folder, 'scenario.json'), join(folder, 'studio.db')]
    writeFileSync(file, JSON.stringify(scenario))
    if (stored) {
      const { status, stderr } = await radarStudio('run', file, '--db', database)
      if (status !== 0) throw new Error(stderr)
    }
    const server = await startStudio(database, file)
    try {
      const browser = await chromium.launch(config.use?.launchOptions)
      try {
        const page = await browser.newPage({ viewport: config.use?.viewport })
        page.setDefaultTimeout(PATIENCE_MS)
        await page.goto(server.address)
        return await work(page)
      } finally {
        await browser.close()
      }
    } finally {
      await server.stop()
    }
  })
}

/** Does something that asks the server for results, and waits until they have come. */
export async function withResults(page: Page, act: () => Promise<unknown>, kind = 'frame'): Promise<void> {
  const [response] = await Promise.all([page.waitForResponse(`**/api/results/${kind}`), act()])
  if (!response.ok()) throw new Error(await response.text())
  await response.finished()
}
