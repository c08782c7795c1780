// The page's script time for one action in a scenario of 5,000 targets, as Chromium's own counter gives it.
import type { Page } from '@playwright/test'
import { crowd, monostatic } from '../support/scenarios'
import { inStudio, withResults } from './page'
import type { Row } from './report'
import { median } from './timing'

const TARGETS = 5000
const TURNS = 5
const LIMIT_MS = 100

/** The two that show every target. The scene and Why this echo are on screen with either. */
const TABS = ['Range-Doppler', 'Paths']

/** Milliseconds given, once the live results have come, to the rest: drawing, warnings and the draft. It is counted too. */
const AFTERMATH = 1200

/** Makes ready, and gives the step that is timed. */
export type Action = (page: Page, turn: number) => Promise<() => Promise<void>>

export const EDITING: Action = async (page, turn) => {
  await page.getByRole('textbox', { name: 'Position x' }).fill(`${3.5 + turn} km`)
  return () => page.keyboard.press('Enter')
}

const ACTIONS: Record<string, Action> = {
  Selecting: async (page) => {
    await page.getByRole('tree').focus()
    return () => page.keyboard.press('ArrowDown')
  },
  'Editing a field': EDITING,
  Scrubbing: async (page) => {
    await page.getByRole('slider', { name: 'Timeline' }).focus()
    return () => page.keyboard.press('ArrowRight')
  },
}

/** The scenario has a target "t0", which is selected first. */
export async function actionRows(
  page: Page,
  setting: string,
  tabs: string[],
  actions: Record<string, Action>,
): Promise<Row[]> {
  const session = await page.context().newCDPSession(page)
  // The thread's own time, which other load on the machine does not stretch.
  await session.send('Performance.enable', { timeDomain: 'threadTicks' })
  const scriptTime = async (wait: number): Promise<number> => {
    await page.waitForTimeout(wait)
    const { metrics } = await session.send('Performance.getMetrics')
    return 1000 * Number(metrics.find(({ name }) => name === 'ScriptDuration')?.value)
  }
  await page.getByRole('figure', { name: 'Range-Doppler' }).waitFor()
  await page.getByRole('treeitem', { name: 't0', exact: true }).click()
  const rows: Row[] = []
  for (const tab of tabs) {
    await page.getByRole('tab', { name: tab }).click()
    await scriptTime(2 * AFTERMATH)
    for (const [name, prepare] of Object.entries(actions)) {
      const costs: number[] = []
      for (let turn = 0; turn < TURNS; turn++) {
        const act = await prepare(page, turn)
        const before = await scriptTime(AFTERMATH / 10)
        await withResults(page, act)
        costs.push((await scriptTime(AFTERMATH)) - before)
      }
      const value = median(costs)
      const work = `${name} ${setting} with ${tab} shown, script time (median of ${TURNS})`
      rows.push({ work, value, unit: 'ms', target: `under ${LIMIT_MS} ms`, met: value < LIMIT_MS })
    }
  }
  return rows
}

export function editor(): Promise<Row[]> {
  const radar = { pulses: 16, noise: true, antenna: { gainDbi: 30 } }
  return inStudio(monostatic({ radar, targets: crowd(TARGETS), timing: { frames: 20 } }), (page) =>
    actionRows(page, `among ${TARGETS.toLocaleString('en')} targets`, TABS, ACTIONS),
  )
}
