import { monostatic, target } from '../support/scenarios'
import { button, choose, expectAccessible, line } from './editor'
import { C, expectNear, figure, numberIn, run, saved, showTab, twoTargets, WAVELENGTH, why } from './results'
import { centreOf } from './scene'
import { expect, test } from './studio'

const decibels = (ratio) => 10 * Math.log10(ratio)
/** The radar equation, for 1 GW, isotropic antennas and 1 m² at 4 km. */
const NEAR_DBW = decibels((1e9 * WAVELENGTH ** 2) / ((4 * Math.PI) ** 3 * 4000 ** 4))
const RESULTS = 'section[aria-label=Results]'
const KT = 1.380649e-23 * 290
const NEAR_DOPPLER = (2 * 30) / WAVELENGTH

test('each view of a frame shows the echo where the radar equation puts it', async ({ page, studio }) => {
  await studio.open(twoTargets())

  await test.step('range-Doppler, which is drawn from the start', async () => {
    const map = figure(page, 'Range-Doppler')
    await expectNear(map, 'peak-x', 4000, 30)
    await expectNear(map, 'peak-y', NEAR_DOPPLER, 5000 / 32)
    await expectNear(map.locator('[data-marker=far]'), 'y', (-2 * 15) / WAVELENGTH, 1)
    await expect(map).toContainText('Range (km)')
    await page.getByRole('radio', { name: 'm/s' }).click()
    await expectNear(map, 'peak-y', 30, 2.4)
    await expectAccessible(page)
  })

  await test.step('the budget', async () => {
    const row = (name) => why(page).getByRole('row', { name })
    await expectNear(row(/^Echo power/), 'db', NEAR_DBW, 0.01)
    await expectNear(row(/^Coherent integration/), 'db', decibels(32), 0.01)
    // The energy of 32 pulses of 10 µs over kT, less the Taylor and Hann windows' 0.9 and 1.8 dB.
    const snr = NEAR_DBW + decibels((32 * 10e-6) / KT) - 2.7
    for (const name of [/^Predicted/, /^Measured/]) {
      const cells = row(name).getByRole('cell')
      await expectNear(cells.nth(0), null, snr, 1)
      await expectNear(cells.nth(1), null, (2e6 * 4000) / C, 0.02)
      await expectNear(cells.nth(2), null, NEAR_DOPPLER, 30)
    }
    const terms = await why(page)
      .locator('tr[data-kind=gain], tr[data-kind=loss]')
      .evaluateAll((rows) => rows.map((each) => Number(each.dataset.db)))
    await expectNear(
      row(/^SNR in its cell/),
      'db',
      terms.reduce((sum, db) => sum + db),
      0.15,
    )
  })

  await test.step('the range profile, where a click on a peak selects its path', async () => {
    await showTab(page, 'Range profile')
    const profile = figure(page, 'Range profile')
    await expectNear(profile, 'peak-x', 4000, 7.5)
    await expectNear(profile, 'peak-y', NEAR_DBW - 1, 1.1)
    const [x, y] = await centreOf(profile.locator('[data-marker=far]'))
    await page.mouse.click(x, y + 30)
    await expect(line(page, 'far')).toHaveAttribute('aria-selected', 'true')
    await expect(why(page).getByRole('combobox')).toHaveText('far')
    await expectAccessible(page, RESULTS)
  })

  await test.step('raw I/Q and the spectrum', async () => {
    await showTab(page, 'I/Q')
    const iq = figure(page, 'Raw I/Q')
    await expectNear(iq, 'peak-x', (2 * 4000) / C + 5e-6, 5e-6)
    // Noise adds up to three times its own amplitude.
    await expectNear(iq, 'peak-y', 10 ** (NEAR_DBW / 20), 3 * Math.sqrt(KT * 20e6))
    await expectAccessible(page, RESULTS)
    await page.getByRole('radio', { name: 'Spectrum' }).click()
    const spectrum = figure(page, 'Spectrum')
    await expectNear(spectrum, 'peak-x', 0, 5e6)
    const { bytes } = await saved(page, spectrum.getByRole('button', { name: 'Save as CSV' }))
    const rows = String(bytes)
      .trim()
      .split('\n')
      .slice(1)
      .map((row) => row.split(',').slice(1).map(Number))
    const outside = rows.filter(([frequency]) => Math.abs(frequency) > 8e6).map(([, density]) => density)
    expect(Math.abs(outside.reduce((sum, each) => sum + each) / outside.length - decibels(KT))).toBeLessThan(1)
  })

  await test.step('the detections', async () => {
    await showTab(page, 'Detections')
    const cells = page
      .getByRole('grid', { name: 'Detections' })
      .getByRole('row', { name: /^near/ })
      .getByRole('gridcell')
    await expectNear(cells.nth(2), null, 4000, 3)
    await expectNear(cells.nth(3), null, 0, 3)
    await expectNear(cells.nth(4), null, NEAR_DOPPLER, 30)
    await expect(page.getByText('2 targets detected, 0 missed')).toBeVisible()
    await expectAccessible(page, RESULTS)
  })
})

test('a plot is read, zoomed and saved', async ({ page, studio }) => {
  await studio.open(twoTargets())
  await showTab(page, 'Range profile')
  const profile = figure(page, 'Range profile')
  const [area, axis] = [profile.getByRole('application'), profile.locator('[data-axis=x]')]
  await area.press('p')
  // Cell 534, at 7.495 m each.
  await expect(profile.getByRole('status')).toContainText('Range 4.002 km')
  await area.press('Enter')
  await expect(line(page, 'near')).toHaveAttribute('aria-selected', 'true')

  const [x, y] = await centreOf(profile.locator('[data-marker=far]'))
  await page.mouse.move(x - 20, y)
  await page.mouse.down()
  await page.mouse.move(x + 20, y)
  await page.mouse.up()
  await expectNear(axis, 'low', 8650, 100)
  await expectNear(profile, 'peak-x', 9000, 7.5)

  const csv = await saved(page, profile.getByRole('button', { name: 'Save as CSV' }))
  expect(csv.name).toBe('range-profile.csv')
  expect(String(csv.bytes)).toMatch(/^\uFEFFSeries,Range \(m\),Power \(dBW\)\nMeasured,8\d{3}/)
  const png = await saved(page, profile.getByRole('button', { name: 'Save as PNG' }))
  expect(png.bytes.toString('latin1', 1, 4)).toBe('PNG')
  expect(png.bytes.readUInt32BE(16)).toBeGreaterThan(2 * (await profile.boundingBox()).width)

  await profile.getByRole('button', { name: 'Truth' }).click()
  await expect(profile.locator('[data-marker]')).toHaveCount(0)

  await showTab(page, 'Range-Doppler')
  const map = figure(page, 'Range-Doppler')
  await expectNear(map, 'peak-x', 9000, 7.5)
  await button(page, 'Reset zoom').click()
  await expectNear(map, 'peak-x', 4000, 30)

  const { height } = await map.boundingBox()
  await button(page, 'Enlarge the results').click()
  await expect.poll(async () => (await map.boundingBox()).height).toBeGreaterThan(2 * height)
  await button(page, 'Enlarge the results').click()
  await expect.poll(async () => (await map.boundingBox()).height).toBeCloseTo(height, 0)
})

test('processing settings change what is detected, and a miss has its cause', async ({ page, studio }) => {
  await page.emulateMedia({ colorScheme: 'dark' })
  await studio.open(twoTargets({ targets: [target('mast', [3000, 0, 0]), target('mover', [5000, 0, 0], [-30, 0, 0])] }))
  await showTab(page, 'Detections')
  await page.getByRole('row', { name: /^mast Detected/ }).click()
  await button(page, 'Processing').click()
  await choose(page, 'Doppler window', 'Blackman-Harris')
  // Its noise bandwidth is 2.0 bins.
  await expectNear(why(page).getByRole('row', { name: /^Doppler window/ }), 'db', -3.02, 0.05)
  await choose(page, 'Pulse canceller', 'Two-pulse')
  await expect(page.getByRole('row', { name: /^mast Missed/ })).toBeVisible()
  await expect(why(page).getByRole('status')).toContainText('canceller')

  const rate = page.getByRole('textbox', { name: 'False-alarm rate' })
  await rate.fill('2')
  await rate.press('Enter')
  await expect(page.getByRole('alert')).toContainText('wanted a probability')
  await expectAccessible(page)
  await rate.fill('1e-3')
  await rate.press('Enter')
  await choose(page, 'CFAR', 'Cell averaging')
  const summary = page.getByText(/1 target detected, 1 missed/)
  await expect.poll(async () => numberIn((await summary.innerText()).split(', ')[2])).toBeGreaterThan(10)
  await button(page, 'Reset').click()
  await expect(page.getByText('2 targets detected, 0 missed')).toBeVisible()
})

test('an array shows the angle, and a bistatic link says what its range is', async ({ page, studio }) => {
  const scenario = twoTargets({
    radar: { pulses: 4, receiveAntenna: { type: 'isotropic', array: { columns: 8 } } },
    targets: [target('drone', [2000 * Math.sqrt(3), 2000, 0], [-30, 0, 0])],
  })
  const receiver = { id: 'ear', type: 'receiver', transmitters: ['radar'] }
  scenario.platforms.push({ id: 'post', position: [2000 * Math.sqrt(3), -1000, 0], sensors: [receiver] })
  await studio.open(scenario)
  await showTab(page, 'Range-angle')
  await expectNear(figure(page, 'Range-angle'), 'peak-y', 30, 3)
  await expectNear(figure(page, 'Range-angle'), 'peak-x', 4000, 30)
  await expectAccessible(page, RESULTS)

  await showTab(page, 'Range-Doppler')
  const map = figure(page, 'Range-Doppler')
  const together = numberIn(await map.getAttribute('data-peak-value'))
  await choose(page, 'Channel', 'Channel 3')
  await expectNear(map, 'peak-value', together - decibels(8), 1.5)

  await choose(page, 'Link', 'radar → ear')
  await expect(map).toContainText('Bistatic range, half the path (km)')
  await expectNear(map, 'peak-x', (4000 + 3000) / 2, 60)
  await expect(page.getByRole('tab', { name: 'Range-angle' })).toHaveCount(0)
})

test('a stored run is drawn against time and as a PPI', async ({ page, studio }) => {
  // The beam steps 10° a frame, and so meets the target, 120° from east and so on a bearing of 330°, in the frame at 1.2 s.
  const radar = {
    noise: true,
    peakPower: 1e4,
    antenna: { type: 'gaussian', beamwidth: [8, 8] },
    scan: { rate: 100 },
    window: { duration: 60e-6 },
  }
  const targets = [target('ship', [-2500, 2500 * Math.sqrt(3), 0])]
  await studio.open(monostatic({ radar, targets, timing: { frames: 36, frameInterval: 0.1 } }))
  await showTab(page, 'Range-time')
  await expect(page.getByText('This view needs a stored run')).toBeVisible()
  await run(page)
  const history = figure(page, 'Range against time')
  await expectNear(history, 'peak-x', 5000, 30)
  await expectNear(history, 'peak-y', 1.2, 0.01)
  await expectAccessible(page, RESULTS)

  await showTab(page, 'PPI')
  const ppi = figure(page, 'PPI, run')
  await expectNear(ppi, 'peak-x', 330, 5.5)
  await expectNear(ppi, 'peak-y', 5000, 30)
  const mark = ppi.locator('[data-marker=ship]')
  await expectNear(mark, 'x', 330, 0.01)
  await expectAccessible(page, RESULTS)
  await page.mouse.click(...(await centreOf(mark)))
  await expect(page.getByRole('textbox', { name: 'Frame shown' })).toHaveValue('12')
  await expect(why(page).getByText('Detected')).toBeVisible()
  await page.getByRole('textbox', { name: 'Frame shown' }).fill('0')
  await page.keyboard.press('Enter')
  await expect(why(page).getByRole('status')).toContainText('As the beam passes: frame 12, at 1.2 s')
  await expect(why(page).getByText('Detected')).toBeVisible()
  await showTab(page, 'Detections')
  await expect(page.getByRole('row', { name: /ship/ })).toContainText('Out of beam')
  await why(page).getByRole('button', { name: 'Go there' }).click()
  await expect(page.getByRole('row', { name: /ship/ })).toContainText('Detected')
})

test('a miss under another echo shows no bare probability, and one under the noise no measurement', async ({
  page,
  studio,
}) => {
  const targets = [
    target('big', [4000, 0, 0], [0, 0, 0], 20),
    target('small', [4003, 0, 0]),
    target('faint', [9000, 0, 0], [0, 0, 0], -70),
  ]
  await studio.open(twoTargets({ targets }))
  await line(page, 'small').click()
  await expect(why(page).getByRole('status')).toContainText('big')
  await expect(why(page).getByRole('row', { name: /^Predicted/ })).toContainText('see above')
  await line(page, 'faint').click()
  await expect(why(page).getByRole('row', { name: /^Predicted/ })).toContainText('< 0.1%')
  await expect(why(page).getByRole('row', { name: /^Measured/ })).toContainText('nothing stands out of the noise')
})
