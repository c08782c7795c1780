import { unzipSync } from 'fflate'
import { monostatic, target } from '../support/scenarios'
import { button, enter, line } from './editor'
import { C, expectNear, figure, run, saved, showTab, source, why } from './results'
import { expect, test } from './studio'

const RANGE = 8000
const BEARING = 40

test('a beam is turned onto a target, and the run is seen, kept over a restart and exported', async ({
  page,
  studio,
}) => {
  const angle = (BEARING * Math.PI) / 180
  const radar = { noise: true, peakPower: 1e5, antenna: { type: 'gaussian', beamwidth: [5, 5] } }
  const targets = [target('ship', [RANGE * Math.cos(angle), RANGE * Math.sin(angle), 0], [0, 0, 0], 20)]
  await studio.open(monostatic({ name: 'Harbour watch', radar, targets }))
  await showTab(page, 'Range profile')
  const profile = figure(page, 'Range profile')
  await expect(why(page).getByRole('status')).toContainText('beam')

  await line(page, 'radar').click()
  await enter(page, 'Mounting angles yaw', String(BEARING))
  await run(page)
  await expect(why(page).getByText('Detected')).toBeVisible()
  await expectNear(profile, 'peak-x', RANGE, 7.5)

  await studio.open()
  await button(page.getByRole('navigation', { name: 'Pages' }), 'Runs').click()
  await page
    .getByRole('grid', { name: 'Runs' })
    .getByRole('row', { name: /Harbour watch/ })
    .dblclick()
  await expect(source(page)).toHaveText(/Run/)
  await showTab(page, 'Range profile')
  await expectNear(profile, 'peak-x', RANGE, 7.5)

  await button(page, 'Export').click()
  const files = unzipSync((await saved(page, button(page.getByRole('dialog'), 'Download'))).bytes)
  const scenario = JSON.parse(Buffer.from(files['scenario.json']))
  expect(scenario.platforms[0].sensors[0].mountingAngles).toEqual([BEARING, 0, 0])

  // In the last pulse's 4,000 samples, the echo fills the 200 from its delay.
  const npy = files['radar.npy']
  expect(Buffer.from(npy).toString('latin1', 0, 128)).toContain('(1, 1, 4, 4000)')
  const iq = new Float32Array(npy.slice(-4000 * 8).buffer)
  const magnitudes = Array.from({ length: 4000 }, (_, i) => Math.hypot(iq[2 * i], iq[2 * i + 1]))
  const half = Math.max(...magnitudes) / 2
  const start = ((2 * RANGE) / C) * 20e6
  expect(Math.abs(magnitudes.findIndex((each) => each > half) - start)).toBeLessThan(1.5)
  expect(Math.abs(magnitudes.findLastIndex((each) => each > half) - (start + 199))).toBeLessThan(1.5)
})
