import { lookDown } from '../core/budget/clutter-scenes'
import { button, expectAccessible } from './editor'
import { expectNear, figure, numberIn, showTab, why } from './results'
import { centreOf } from './scene'
import { expect, test } from './studio'

test('a target in clutter is explained, and a click traces the clutter to the ground', async ({ page, studio }) => {
  await studio.open(lookDown())
  await expect(why(page)).toContainText('It is in main-lobe clutter')
  const levels = why(page)
    .getByRole('row', { name: /^Land clutter/ })
    .getByRole('cell')
  await expectNear(levels.nth(1), null, numberIn(await levels.first().innerText()), 3)
  await expectAccessible(page)

  const map = figure(page, 'Range-Doppler')
  const legend = figure(page, 'Main-lobe clutter, relative dB')
  const [x, y] = await centreOf(map.locator('[data-marker=it]'))
  await page.mouse.click(x + 80, y)
  await expect(legend).toContainText(/From land at 2\d/)
  await page.mouse.click(...(await centreOf(map.locator('[data-marker="Main-lobe clutter"]'))))
  await expect(legend).toBeHidden()

  await showTab(page, 'Range profile')
  const profile = figure(page, 'Range profile')
  const box = await profile.boundingBox()
  await page.mouse.click(box.x + 0.13 * box.width, box.y + box.height / 2)
  await expect(legend).toContainText('Folded from land')

  await button(page, 'Coverage').click()
  await expect(figure(page, 'Coverage: SNR')).toContainText('Clutter is not counted')
  await page.getByRole('switch', { name: 'Count clutter' }).click()
  await expect(figure(page, 'Coverage: SCNR')).toContainText('Estimate in clutter')
})
