import { bistatic, target } from '../support/scenarios'
import { button, line } from './editor'
import { run, saved, showTab } from './results'
import { label, openScene } from './scene'
import { expect, test } from './studio'

const named = (word) => `=${word}<img src=x class=injected>"'&amp;`

/** The transmitter is on the receiver's mast, with a target on them both, and all else is straight overhead. */
function oddScene() {
  const { waveforms, platforms } = bistatic()
  const [tx] = platforms[0].sensors
  const antenna = { type: 'gaussian', beamwidth: [20, 20] }
  const radar = { ...tx, id: 'radar', type: 'radar', name: named('radar'), antenna, mountingAngles: [0, -90, 0] }
  const ear = { id: 'ear', type: 'receiver', name: named('ear'), transmitters: ['radar'], mountingAngles: [0, 90, 0] }
  const waypoints = [500, 500, 900].map((height, time) => ({ time, position: [0, 0, height] }))
  return {
    version: 1,
    name: named('scene'),
    environment: { ground: { relativePermittivity: 15 } },
    waveforms: [{ ...waveforms[0], name: named('chirp') }],
    platforms: [
      { id: 'site', position: [0, 0, 0], sensors: [{ ...radar, window: { duration: 40e-6 } }] },
      { id: 'mast', position: [0, 0, 0], sensors: [ear] },
      target('here', [0, 0, 0]),
      { ...target('-above', [0, 0, 3000]), name: named('above') },
      { id: 'lift', waypoints, banks: true, target: {} },
    ],
  }
}

test('names with markup stay text, and a degenerate scene shows no NaN, in every panel', async ({ page, studio }) => {
  const expectSound = async (where) => {
    await expect(page.locator('.injected'), where).toHaveCount(0)
    expect(await page.locator('body').innerHTML(), where).not.toMatch(/NaN|Infinity|could not be shown/)
  }
  await openScene(studio, page, oddScene())
  await expect(page).toHaveTitle(new RegExp(`^${named('scene')}`))
  for (const name of ['here', 'lift', named('radar'), named('ear'), named('above')]) {
    await line(page, name).click()
    await expectSound(name)
  }
  await expect(label(page, named('above'))).toBeVisible()

  await run(page)
  for (const tab of ['Range-Doppler', 'Range profile', 'Detections', 'Paths']) {
    await showTab(page, tab)
    await expect(page.getByRole('tabpanel', { name: tab }), tab).toContainText(named('above'))
    await expectSound(tab)
  }
  const table = (await saved(page, button(page, 'Save the paths as CSV'))).bytes.toString()
  expect(table).toContain(",'-above,")
  expect(table).not.toMatch(/(^|,)"?=/m)

  await button(page.getByRole('navigation', { name: 'Pages' }), 'Runs').click()
  await page.getByRole('grid', { name: 'Runs' }).getByText(named('scene'), { exact: true }).click()
  await expectSound('Runs')
})
