import { bistatic, monostatic, target } from '../support/scenarios'
import { button, command, enter, expectAccessible, line } from './editor'
import { C, expectNear, numberIn, saved, WAVELENGTH } from './results'
import { centreOf, inspectPicture, label, openScene, topView, view } from './scene'
import { expect, test } from './studio'
import { pick, type } from './workbenches'

const dB = (ratio) => 10 * Math.log10(ratio)
const settings = (page) => page.getByRole('dialog', { name: 'Coverage settings' })
const legend = (page) => page.getByRole('figure', { name: /^Coverage/ })
const readout = (page, name) => page.getByRole('status', { name: 'Coverage here' }).locator(`[data-reading="${name}"]`)

/** The radar equation for 1 m² and four pulses of 1 kW for 10 µs, less the Taylor and Hann windows' noise bandwidths. */
function snrDb(out, back, wavelength, gainsDb) {
  const energy = (4 * 1000 * 10e-6 * wavelength ** 2) / ((4 * Math.PI) ** 3 * out ** 2 * back ** 2)
  return dB(energy / (1.380649e-23 * 290 * 1.238 * 1.5)) + gainsDb
}

test("coverage shows a bistatic pair's Cassini ovals, follows edits, and says when it cannot", async ({
  page,
  studio,
}) => {
  const scenario = bistatic()
  for (const { sensors } of scenario.platforms.slice(0, 2))
    sensors[0].antenna = { type: 'gaussian', beamwidth: [10, 10], gainDbi: 30 }
  await openScene(studio, page, scenario)
  const { at } = await topView(page)
  await button(page, 'Coverage').click()
  await type(settings(page), 'Height', '500')
  await expect(legend(page)).toContainText('0 dBsm, 500 m up')
  await expectAccessible(page)
  await page.keyboard.press('Escape')

  const wanted = (x, y) => snrDb(Math.hypot(x + 4000, y, 500), Math.hypot(x - 4000, y, 500), C / 3e9, 60)
  const expectAt = async (x, y, level) => {
    await page.mouse.move(...at(x, y))
    await expectNear(readout(page, 'SNR'), null, level, 0.3)
  }
  // The first two are on one oval.
  for (const [x, y] of [
    [0, 4000],
    [6900, 0],
    [3000, 5000],
    [0, 0],
  ])
    await expectAt(x, y, wanted(x, y))
  const [[left, top], [right, bottom]] = [at(0, 0), at(1000, 1000)]
  const [x, y] = await centreOf(label(page, '30 dB'))
  expect(wanted((1000 * (x - left)) / (right - left), (1000 * (y - top)) / (bottom - top))).toBeCloseTo(30, 0)

  await line(page, 'tx').click()
  await enter(page, 'Peak power', '100 W')
  await expectAt(0, 4000, wanted(0, 4000) - 10)

  // Swerling 1 is detected with a probability of pfa^(1/(1 + SNR)), less the CFAR's loss of under a decibel.
  await button(page, 'Coverage').click()
  await settings(page).getByRole('radio', { name: 'Pd' }).click()
  await pick(settings(page), 'Fluctuation', 'Swerling 1')
  await type(settings(page), 'RCS', '0.5 m²')
  await expect(legend(page)).toContainText('−3.01 dBsm Swerling 1')
  await page.mouse.move(...at(0, 4000))
  const [least, most] = [1, 0].map((loss) => 100 * 1e-6 ** (1 / (1 + 10 ** ((wanted(0, 4000) - 13.01 - loss) / 10))))
  await expectNear(readout(page, 'Pd'), null, (least + most) / 2, (most - least) / 2)
  // As mounted, both beams point east, and miss this point.
  await pick(settings(page), 'Beams', 'As mounted')
  await page.mouse.move(...at(0, 4000))
  await expect(readout(page, 'Pd')).toHaveText('0.0 %')
  await page.keyboard.press('Escape')

  await line(page, 'chirp').click()
  await enter(page, 'Pulse width', '1 ms')
  await expect(legend(page)).toContainText('Out of date: the scenario has errors')
  await page.keyboard.press('ControlOrMeta+Z')
  await expect(legend(page)).not.toContainText('Out of date')
  studio.expectError(/status of 500/)
  await page.route(
    '**/results/coverage',
    (route) => route.fulfill({ status: 500, json: { error: 'a worker stopped' } }),
    { times: 1 },
  )
  await command(page, 'Coverage as SNR')
  await expect(legend(page)).toContainText('Out of date: a worker stopped')
  await button(page, 'Coverage').click()
  await button(settings(page), 'Try again').click()
  await expect(legend(page)).toContainText('Coverage: SNR, dB')
})

test('a vertical slice shows the lobes over a mirror, in the saved picture too', async ({ page, studio }) => {
  // The lobes are 30 m apart at the target, which is at the top of the fifth.
  const input = monostatic({
    radar: { antenna: { gainDbi: 35 } },
    environment: { ground: { reflectionCoefficient: [-1, 0] } },
    targets: [target('drone', [10_000, 0, 135])],
  })
  input.platforms[0].position = [0, 0, 5]
  await openScene(studio, page, input)
  const background = async () => {
    const { width, height, count } = await inspectPicture(
      page,
      (await saved(page, button(page, 'Save the scene as PNG'))).bytes,
      '--scene',
    )
    return count / (width * height)
  }
  expect(await background()).toBeGreaterThan(0.7)
  await command(page, 'Zoom to the ground lobes')
  await expect(legend(page)).toContainText('on bearing 090°')
  await expect(legend(page)).not.toContainText(/Zoom in|Updating/)

  const [x, y] = await centreOf(view(page))
  const levels = []
  // Eight lobes fill the view's height, less its margins of 72 pixels.
  const metresAPixel = 240 / ((await view(page).boundingBox()).height - 2 * 72)
  for (let pixels = 0; pixels <= 30; pixels += 5) {
    await page.mouse.move(x, y - pixels)
    await expectNear(readout(page, 'Height'), null, 135 + metresAPixel * pixels, 3)
    const [height, level] = [
      numberIn(await readout(page, 'Height').innerText()),
      numberIn(await readout(page, 'SNR').innerText()),
    ]
    const lobe = 16 * Math.sin((2 * Math.PI * 5 * height) / (10_000 * WAVELENGTH)) ** 4
    levels.push(level - snrDb(10_000, 10_000, WAVELENGTH, 70))
    // A cell is 2 m high, and is read at its middle.
    expect(Math.abs(10 ** (levels.at(-1) / 10) - lobe)).toBeLessThan(3)
  }
  expect([Math.abs(levels[0] - 12) < 0.6, levels[3] < -8]).toEqual([true, true])
  expect(await background()).toBeLessThan(0.35)
})

test('behind a wall, coverage gives the lowest height in sight, a chart, and no map without an origin', async ({
  page,
  studio,
}) => {
  // The wall is 200 m high, and its top starts at x = 4 km.
  const row = Array.from({ length: 41 }, (_, i) => (i === 28 || i === 29 ? 200 : 0))
  const terrain = { west: -10_000, south: -10_000, spacing: [500, 20_000], heights: [row, row] }
  const input = monostatic({
    radar: { antenna: { gainDbi: 35 } },
    environment: { earth: {}, terrain },
    targets: [target('jet', [8000, 0, 900])],
  })
  input.platforms[0].position = [0, 0, 20]
  input.platforms.push({ id: 'far', position: [9000, 0, 20], sensors: [{ ...input.platforms[0].sensors[0], id: 'b' }] })
  await openScene(studio, page, input)
  const { at } = await topView(page)
  await command(page, 'Coverage as the lowest height in sight')
  await expect(legend(page)).toContainText('Line of sight, above ground')
  await expect(legend(page)).not.toContainText('Updating')
  await page.mouse.move(...at(7000, 800))
  await expectNear(readout(page, 'In sight from'), null, 20 + (180 * 7000) / 4000, 25)

  await button(page, 'Coverage').click()
  await settings(page).getByRole('radio', { name: 'Best of all' }).click()
  await page.mouse.move(...at(7000, 900))
  await expect(readout(page, 'In sight from')).toHaveText('0 m')
  await button(settings(page), 'GeoTIFF').click()
  await expect(page.getByText(/^A map needs its place on the Earth/).first()).toBeVisible()

  await button(settings(page), 'Range-height…').click()
  const chart = page.getByRole('figure', { name: '2 links on bearing 090°' })
  await expect(chart).toContainText('Height above the sea (m)')
  await expect(chart.locator('[data-marker=jet]')).toHaveAttribute('data-y', '900')
  await expect(page.locator('.coverage-chart')).toHaveAttribute('aria-busy', 'false')
  await expectAccessible(page)
  const rows = String((await saved(page, button(chart, 'Save as CSV'))).bytes)
    .trim()
    .split(/\r?\n/)
    .slice(1)
    .map((line) => line.split(','))
  const near = (range, height) => rows.find(([x, y]) => x > range && y > height)
  const [x, y, level] = near(2000, 500).map(Number)
  const range = Math.hypot(x, y - 20)
  expect(level).toBeCloseTo(snrDb(range, range, WAVELENGTH, 70), 1)
  expect(near(4200, 100)[2]).toBe('')
})
