import { lookDown } from '../support/clutter-scenes'
import { monostatic, target } from '../support/scenarios'
import { button, choose } from './editor'
import { expectNear, figure, run, showTab, WAVELENGTH } from './results'
import { expect, test } from './studio'

test('the notch follows the ground of a moving radar, and the map says where it is', async ({ page, studio }) => {
  await studio.open(lookDown({ radar: { pulses: 32, antenna: { type: 'gaussian', beamwidth: [4, 10] } } }))
  const map = figure(page, 'Range-Doppler')
  // 2·200 m/s·cos 30°·cos 6°/λ
  await expectNear(map, 'peak-y', 1494, 5000 / 32)
  await button(page, 'Processing').click()
  await choose(page, 'Pulse canceller', 'Three-pulse')
  await choose(page, 'Notch', /On the clutter/)
  await expect(map).toContainText(/Notch on the clutter, 1,?4[6-9]\d Hz/)
})

test('a turning array has an angle-Doppler view, a clutter map and sensitivity time control', async ({
  page,
  studio,
}) => {
  const radar = {
    pulses: 16,
    noise: true,
    antenna: { type: 'gaussian', beamwidth: [30, 30], gainDbi: 35 },
    receiveAntenna: { gainDbi: 20, array: { columns: 4 } },
    scan: { rate: 60 },
    window: { duration: 5e-5 },
  }
  const targets = [target('mast', [3000, 0, 0], [0, 0, 0], 10), target('car', [6000, 0, 0], [-20, 0, 0], 10)]
  await studio.open(monostatic({ timing: { frames: 24, frameInterval: 0.5 }, radar, targets }))
  await showTab(page, 'Angle-Doppler')
  await expectNear(figure(page, 'Angle-Doppler'), 'peak-y', 0, 1)
  await page.getByRole('textbox', { name: 'Nearest range' }).fill('5 km')
  await page.keyboard.press('Enter')
  await expectNear(figure(page, 'Angle-Doppler'), 'peak-y', (2 * 20) / WAVELENGTH, 5000 / 16)

  await button(page, 'Processing').click()
  await choose(page, 'Clutter map', 'The last turn')
  await page.keyboard.press('Escape')
  await expect(page.getByText(/The clutter map is not used: found the live preview/)).toBeVisible()
  await run(page)
  await showTab(page, 'PPI')
  await expect(page.getByText(/^2 detected, 0 missed/)).toBeVisible()
  await button(page, 'Go to the end').click()
  await expect(page.getByText(/^1 detected, 1 missed/)).toBeVisible()
  await choose(page, 'Sensitivity time control', /R⁴/)
  await expect(figure(page, 'PPI, run')).toContainText('SNR after STC')
  for (const tab of await page.getByRole('tablist', { name: 'Results' }).getByRole('tab').all())
    await expect(tab).toBeInViewport({ ratio: 1 })
})
