import { monostatic, target } from '../support/scenarios'
import { button, expectAccessible, inspector, line } from './editor'
import { figure } from './results'
import { expect, test } from './studio'
import { fields, pick, plotted, reading, type, worstError } from './workbenches'

const sind = (degrees) => Math.sin((degrees * Math.PI) / 180)
const dB = (ratio) => 10 * Math.log10(ratio)

test('the antenna workbench measures a beam, an array and an imported table', async ({ page, studio }) => {
  const antenna = { type: 'cosecant-squared', beamwidth: [1.4, 5], gainDbi: 34 }
  const source = { file: 'horn.ffe', frequency: 5e9 }
  const receiveAntenna = { type: 'table', azimuth: [-20, 0, 20], elevation: [0], gainDbi: [[0, 12, 0]], source }
  const targets = [target('aircraft', [10_000 * Math.sqrt(3), 0, 10_000])]
  await studio.open(monostatic({ radar: { antenna, receiveAntenna, mountingAngles: [0, 0, 0] }, targets }))
  await line(page, 'radar').click()
  await button(inspector(page), 'Open the antenna workbench').first().click()
  await expect(reading(page, 'Peak gain')).toHaveText('34.0 dBi')
  await expect(reading(page, 'Beamwidth')).toHaveText('1.4° × 5°')
  const shaped = (elevation) => 34 + dB((sind(5) / sind(elevation)) ** 2 / 2)
  await expect(reading(page, 'Towards aircraft')).toHaveText(`${shaped(30).toFixed(1)} dBi`)
  const sector = (await plotted(page, 'Elevation cut', 'Gain')).filter(([angle]) => angle > 5 && angle < 40)
  expect(worstError(sector, shaped)).toBeLessThan(1e-4)

  // The surface is painted, and the keys turn it.
  const solid = figure(page, 'Pattern in 3D')
  const painted = () =>
    solid
      .locator('canvas')
      .first()
      .evaluate((canvas) => {
        const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height)
        return data.filter((value, i) => i % 4 === 3 && value > 0).length
      })
  const fromTheSide = await painted()
  expect(fromTheSide).toBeGreaterThan(10_000)
  for (let press = 0; press < 6; press++) await solid.getByRole('application').press('ArrowLeft')
  await expect.poll(painted).toBeLessThan(fromTheSide / 2)
  await expectAccessible(page, '[aria-label=Plots]')

  await pick(page.locator('main'), 'Antenna shown', 'radar, receiving')
  await expect(reading(page, 'Beamwidth')).toHaveText('10° × 180°')
  await expect(reading(page, 'Imported from')).toHaveText('horn.ffe')
  const notice = page.getByRole('region', { name: 'Plots' }).getByText(/holds at 5 GHz.*6\.0 dB more gain/)
  await expect(notice).toBeVisible()
  await type(fields(page), 'Frequency', '10 GHz')
  await expect(notice).toBeHidden()

  // Eight elements a wavelength apart, summed towards 30°, have their grating lobe at −30°.
  await pick(fields(page), /type$/, 'Isotropic')
  await fields(page).getByRole('switch', { name: 'Array' }).click()
  await type(fields(page), 'Columns', '8')
  await expect(reading(page, 'Grating lobes')).toHaveText('None')
  await expect(reading(page, 'Peak sidelobe')).toHaveText('−12.8 dB')
  await expect(figure(page, 'Array layout').locator('.array-element')).toHaveCount(8)
  await type(fields(page), 'Spacing y', '29.9792458 mm')
  await type(page.locator('main'), 'Beam azimuth', '30')
  await expect(page.locator('[data-figure="Grating lobes"] dd')).toHaveText('1 of 0.0 dB at −30° az, 0° el')
  await expect(figure(page, 'Grating lobes').locator('[data-lobe="Grating lobe"]')).toHaveCount(1)
  await page.getByRole('radio', { name: 'Polar' }).click()
  const factor = (azimuth) => {
    const phases = Array.from({ length: 8 }, (_, n) => 2 * Math.PI * n * (sind(azimuth) - 0.5))
    return (
      Math.hypot(...[Math.cos, Math.sin].map((part) => phases.reduce((sum, at) => sum + part(at), 0))) / Math.sqrt(8)
    )
  }
  const cut = (await plotted(page, 'Azimuth cut', 'Array')).map(([azimuth, level]) => [azimuth, 10 ** (level / 20)])
  expect(worstError(cut, factor)).toBeLessThan(1e-4)
})
