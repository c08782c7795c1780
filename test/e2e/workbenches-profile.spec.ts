import { ridge, strip } from '../core/earth/scenes'
import { monostatic, target } from '../support/scenarios'
import { expect, test } from './studio'
import { nearest, plotted, reading, showPage } from './workbenches'

test('the Channel page draws the ridge that hides a target, on the bulge of the Earth', async ({ page, studio }) => {
  const scenario = monostatic({
    radar: { pulses: 8, noise: true },
    targets: [target('truck', [20_000, 0, 5])],
    environment: { earth: {}, ground: { seaState: 2 }, terrain: strip(ridge(12_400, 150)) },
  })
  scenario.platforms[0].position = [0, 0, 30]
  await studio.open(scenario)
  await expect(page.getByText(/it is behind the ridge at 12\.4 km/)).toBeVisible()
  await showPage(page, 'Channel')
  const title = 'radar to truck: behind the ridge at 12.4 km'
  const bulge = (12_400 * 7600) / (2 * (4 / 3) * 6_371_000)
  expect(nearest(await plotted(page, title, 'Ground'), 12_400)).toBeCloseTo(150 + bulge, 2)
  await expect(reading(page, 'Diffraction')).toHaveText(/^\d+\.\d+ dB$/)
  await page.getByRole('radio', { name: 'Frequency and pulse' }).click()
  await expect(page.getByRole('figure', { name: 'Loss by frequency' })).toBeVisible()
})
