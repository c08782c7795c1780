// The page's script time for one action in a scenario of 5,000 targets, as Chromium's own counter gives it.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { chromium, type Page } from '@playwright/test'
import config from '../../playwright.config'
import { startStudio } from '../support/command'
import { crowd, monostatic } from '../support/scenarios'
import type { Row } from './report'
import { inFreshFolder } from './timing'

const TARGETS = 5000
const TURNS = 7
const LIMIT_MS = 100

/** Milliseconds given to what follows an action: warnings, the draft and the live preview. It is counted too. */
const AFTERMATH = 1500

const ACTIONS: Record<string, (page: Page, turn: number) => Promise<() => Promise<void>>> = {
  Selecting: async (page) => {
    await page.getByRole('tree').focus()
    return () => page.keyboard.press('ArrowDown')
  },
  'Editing a field': async (page, turn) => {
    await page.getByRole('textbox', { name: 'Position x' }).fill(`${3 + turn} km`)
    return () => page.keyboard.press('Enter')
  },
  Scrubbing: async (page) => {
    await page.getByRole('slider', { name: 'Timeline' }).focus()
    return () => page.keyboard.press('ArrowRight')
  },
}

async function measure(page: Page): Promise<Row[]> {
  const session = await page.context().newCDPSession(page)
  // The thread's own time, which other load on the machine does not stretch.
  await session.send('Performance.enable', { timeDomain: 'threadTicks' })
  const scriptTime = async (): Promise<number> => {
    await page.waitForTimeout(AFTERMATH)
    const { metrics } = await session.send('Performance.getMetrics')
    return 1000 * Number(metrics.find(({ name }) => name === 'ScriptDuration')?.value)
  }
  await page.getByRole('tab', { name: 'Paths' }).click()
  await page.getByRole('treeitem', { name: 't0', exact: true }).click()
  const rows: Row[] = []
  for (const [name, prepare] of Object.entries(ACTIONS)) {
    const costs: number[] = []
    for (let turn = 0; turn < TURNS; turn++) {
      const act = await prepare(page, turn)
      const before = await scriptTime()
      await act()
      costs.push((await scriptTime()) - before)
    }
    const value = costs.sort((a, b) => a - b)[(TURNS - 1) / 2]
    const work = `${name} among ${TARGETS.toLocaleString('en')} targets, script time (median of ${TURNS})`
    rows.push({ work, value, unit: 'ms', target: `under ${LIMIT_MS} ms`, met: value < LIMIT_MS })
  }
  return rows
}

export function editor(): Promise<Row[]> {
  return inFreshFolder(async (folder) => {
    const file = join(folder, 'crowd.json')
    writeFileSync(file, JSON.stringify(monostatic({ targets: crowd(TARGETS), timing: { frames: 20 } })))
    const server = await startStudio(join(folder, 'studio.db'), file)
    try {
      const browser = await chromium.launch(config.use?.launchOptions)
      try {
        const page = await browser.newPage({ viewport: config.use?.viewport })
        await page.goto(server.address)
        return await measure(page)
      } finally {
        await browser.close()
      }
    } finally {
      await server.stop()
    }
  })
}
