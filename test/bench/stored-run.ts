// What the page fetches and holds to open a stored run of 2 GB and scrub through it. It needs 2 GB of free disk.
import type { Page } from '@playwright/test'
import { crowd, monostatic } from '../support/scenarios'
import { inStudio, withResults } from './page'
import type { Row } from './report'
import { median, secondsOf } from './timing'

const FRAMES = 250
const STEPS = 25
/** A frame's I/Q is 8.2 MB, and its map as drawn is 0.5 MB. */
const MOST_FETCHED_MB = 1
const MOST_HEAP_MB = 100

async function measure(page: Page): Promise<Row[]> {
  const session = await page.context().newCDPSession(page)
  let fetched = 0
  session.on('Network.dataReceived', ({ dataLength }) => {
    fetched += dataLength
  })
  await session.send('Network.enable')
  const step = async (act: () => Promise<unknown>, kind?: string) => {
    const before = fetched
    const seconds = await secondsOf(() => withResults(page, act, kind))
    await page.locator('.results[aria-busy=false] canvas').first().waitFor()
    await session.send('HeapProfiler.collectGarbage')
    const { usedSize, backingStorageSize } = await session.send('Runtime.getHeapUsage')
    return { seconds, fetched: (fetched - before) / 1e6, heap: (usedSize + backingStorageSize) / 1e6 }
  }

  await page.getByRole('figure', { name: 'Range-Doppler' }).waitFor()
  await page.getByRole('button', { name: /^Source: / }).click()
  const opening = await step(() => page.getByRole('menuitemcheckbox', { name: /^Run/ }).click())
  const frame = page.getByRole('textbox', { name: 'Frame shown' })
  const scrubs = []
  for (let i = 1; i <= STEPS; i++) {
    await frame.fill(String((i * FRAMES) / STEPS - 1))
    scrubs.push(await step(() => frame.press('Enter')))
  }
  const history = await step(() => page.getByRole('tab', { name: 'Range-time' }).click(), 'history')

  const steps = [opening, ...scrubs, history]
  const meanFetched = steps.reduce((sum, each) => sum + each.fetched, 0) / steps.length
  const under = (work: string, value: number, limit: number): Row => {
    return { work, value, unit: 'MB', target: `under ${limit} MB`, met: value < limit }
  }
  const scrubbing = 1000 * median(scrubs.map(({ seconds }) => seconds))
  return [
    { work: 'Stored run of 2 GB: open it at its first map', value: 1000 * opening.seconds, unit: 'ms' },
    { work: `Stored run of 2 GB: scrub to another frame (median of ${STEPS})`, value: scrubbing, unit: 'ms' },
    { work: 'Stored run of 2 GB: range against time over every frame', value: history.seconds, unit: 's' },
    under('Stored run of 2 GB: what the page fetches for each of these (mean)', meanFetched, MOST_FETCHED_MB),
    under(
      "Stored run of 2 GB: the page's largest heap, with its buffers",
      Math.max(...steps.map(({ heap }) => heap)),
      MOST_HEAP_MB,
    ),
  ]
}

export function storedRun(): Promise<Row[]> {
  const timing = { frames: FRAMES, frameInterval: 0.1 }
  const radar = { pulses: 256, noise: true, antenna: { gainDbi: 30 } }
  return inStudio(monostatic({ radar, targets: crowd(10), timing }), measure, { stored: true })
}
