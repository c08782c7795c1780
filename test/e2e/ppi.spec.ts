import { monostatic, target } from '../support/scenarios'
import { button, command, field, inspector, line } from './editor'
import { expectNear, figure, numberIn, run, showTab, why } from './results'
import { expect, test } from './studio'

const plots = (page) => page.getByRole('grid', { name: 'Detections on the PPI' }).getByRole('rowgroup').getByRole('row')

test('an airport radar from presets sees four airliners alike, in under 15 actions', async ({ page, studio }) => {
  await studio.open({ version: 1 })
  // An action is a click, or a line that is typed and ended with a key.
  let actions = 0
  async function click(control) {
    actions++
    await control.click()
  }
  async function place(text, key) {
    actions++
    await expect(page.getByRole('textbox', { name: 'Place at' })).toBeFocused()
    await page.keyboard.type(text)
    await page.keyboard.press(key)
  }
  await click(button(page, 'Add a radar'))
  await place('', 'Enter')
  await click(button(page, 'Add'))
  await click(page.getByRole('menuitem', { name: /^Airliner/ }))
  for (const bearing of ['000', '090', '180']) await place(`50 km ${bearing} FL330`, 'Shift+Enter')
  await place('50 km 270 FL330', 'Enter')
  await click(button(page, 'Run'))
  expect(actions).toBeLessThan(15)

  const airliners = plots(page).filter({ hasText: 'Airliner' })
  await expect(airliners).toHaveCount(4, { timeout: 60_000 })
  await expect(page.getByText(/^4 detected, 0 missed/)).toBeVisible()
  const levels = []
  for (const [i, name] of ['Airliner', 'Airliner 2', 'Airliner 3', 'Airliner 4'].entries()) {
    const row = airliners.filter({ has: page.getByText(name, { exact: true }) })
    const [, bearing, range, snrDb] = (await row.getByRole('gridcell').allInnerTexts()).map(numberIn)
    // In one turn an airliner flies 720 m, which is 0.8° at this range.
    expect(Math.abs(((bearing - 90 * i + 540) % 360) - 180)).toBeLessThan(1.1)
    expect(Math.abs(range - 50)).toBeLessThan(0.75)
    levels.push(snrDb)
  }
  expect(Math.max(...levels) - Math.min(...levels)).toBeLessThan(1)

  const { width, height } = await figure(page, 'PPI, run').locator('.plot-blank').boundingBox()
  expect(Math.min(width, height)).toBeGreaterThan(320)
  await expect(figure(page, 'PPI: SNR')).toBeVisible()
  for (const tab of await page.getByRole('tablist', { name: 'Results' }).getByRole('tab').all())
    await expect(tab).toBeInViewport({ ratio: 1 })

  // The clock is at the start, with the beam to the north. Half a turn on, it crosses the airliner in the south.
  await airliners.filter({ hasText: 'Airliner 3' }).click()
  await expect(why(page).getByRole('status')).toContainText(/As the beam passes: frame 359, at 2\.39/)
  await expectNear(
    why(page)
      .getByRole('row', { name: /^Measured/ })
      .getByRole('cell')
      .first(),
    null,
    levels[2],
    0.11,
  )
})

test('one action times the turns, and the PPI follows the clock through them', async ({ page, studio }) => {
  // A turn takes 4 s, clockwise from east. The ship is due south, and 1 km farther at each crossing.
  const radar = {
    noise: true,
    peakPower: 1e5,
    antenna: { type: 'gaussian', beamwidth: [15, 15] },
    scan: { rate: -90 },
    window: { duration: 50e-6 },
  }
  await studio.open(monostatic({ radar, targets: [target('ship', [0, -3750, 0], [0, -250, 0])] }))
  await showTab(page, 'PPI')
  await expect(page.getByText('The scenario has one frame, which paints one spoke of a turn.')).toBeVisible()
  await line(page, 'radar').click()
  await button(inspector(page), 'Time one turn').click()
  await expect(page.getByText('Frame 0 (0–71)')).toBeVisible()
  await command(page, 'time three turns')
  await expect(page.getByText('Frame 0 (0–215)')).toBeVisible()
  await button(page.getByRole('region', { name: 'Results' }), 'Time several turns').click()
  await page.getByRole('menuitemcheckbox', { name: /^2 turns/ }).click()
  await line(page, 'Scenario').click()
  await expect(field(page, 'Frames')).toHaveValue('144')

  await run(page)
  const ppi = figure(page, 'PPI, run')
  const clock = page.getByRole('textbox', { name: 'Clock' })
  for (const [time, sweep, range] of [
    [0, 90, 4000],
    [4.5, 135, 4000],
    [6, 270, 5000],
  ]) {
    await clock.fill(`${time} s`)
    await clock.press('Enter')
    await expectNear(ppi.locator('.plot-sweep'), 'bearing', sweep, 0.01)
    await expectNear(ppi, 'peak-y', range, 30)
    await expectNear(ppi, 'peak-x', 180, 3)
    await expectNear(ppi.locator('[data-marker=ship]'), 'y', range, 30)
    await expect(plots(page).filter({ hasText: 'ship' })).toHaveCount(1)
  }

  await command(page, 'nautical')
  await expect(ppi.getByText(/^Range \(nmi\)/)).toBeVisible()
  await expect(plots(page).filter({ hasText: 'ship' })).toContainText('2.70')
  await expect(why(page).getByRole('row', { name: /^Spreading/ })).toContainText(/a path of 5\.4\d* nmi/)
})
