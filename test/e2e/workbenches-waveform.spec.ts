import { monostatic } from '../support/scenarios'
import { button, inspector, line, savedFile } from './editor'
import { expectNear, figure, WAVELENGTH } from './results'
import { expect, test } from './studio'
import { fields, pick, plotted, reading, showPage, type, worstError } from './workbenches'

const sind = (degrees) => Math.sin((degrees * Math.PI) / 180)

test('a shaped pulse takes a start, an envelope and a stopping rule, and says how it stopped', async ({
  page,
  studio,
}) => {
  const point = (megahertz, lowerDb, upperDb) => ({ frequency: megahertz * 1e6, lowerDb, upperDb })
  const spectrum = [point(-6, -80, -20), point(-5, -1, 1), point(5, -1, 1), point(6, -80, -20)]
  const waveform = { id: 'chirp', type: 'shaped', sampleRate: 20e6, prf: 5000, pulseWidth: 10e-6, spectrum }
  await studio.open(monostatic({ waveforms: [waveform] }))
  await showPage(page, 'Waveform')
  const stopped = page.locator('[data-figure="Stopped by"] dd')
  await expect(stopped).toHaveText('Limit after 500 iterations')
  await type(fields(page), 'Iteration limit', '20')
  await expect(stopped).toHaveText('Limit after 20 iterations')
  await type(fields(page), 'Error threshold', '100')
  await expect(stopped).toHaveText('Threshold after 1 iteration')

  await pick(fields(page), 'Envelope', 'Given magnitudes')
  const trapezoid = (time) => Math.min(1, time / 0.995e-6, (9.95e-6 - time) / 0.995e-6)
  const envelope = async () => (await plotted(page, 'Pulse', 'Magnitude')).filter(([time]) => time > 0 && time < 9.9e-6)
  await expect.poll(async () => worstError(await envelope(), trapezoid)).toBeLessThan(1e-5)
  await pick(fields(page), 'Starts from', 'Given samples')
  await expect(button(fields(page), 'Initial samples: 200 rows. Edit')).toBeVisible()
  const [saved] = (await savedFile(page)).scenario.waveforms
  expect([saved.initial.im.length, saved.magnitude.length, saved.maxIterations]).toEqual([200, 11, 20])

  await showPage(page, 'Scene')
  await line(page, 'chirp').click()
  await expect(inspector(page).getByRole('combobox', { name: 'Starts from' })).toHaveText('Given samples')
})

test('a stagger that is typed moves the first blind speed, and the figures follow it', async ({ page, studio }) => {
  await studio.open(monostatic())
  await showPage(page, 'Waveform')
  await page.getByRole('radio', { name: 'Pulse train' }).click()
  const blind = (WAVELENGTH * 5000) / 2
  await expectNear(reading(page, 'First blind speed'), null, blind, 0.01)
  await expect(reading(page, 'Unambiguous range')).toHaveText('29.98 km')

  await page.getByRole('radio', { name: 'One pulse' }).click()
  await type(fields(page), 'Stagger', '4:5:6')
  await expectNear(reading(page, 'First blind speed'), null, 5 * blind, 0.06)
  await expectNear(
    figure(page, 'Canceller response').locator('[data-reference="First blind speed"]'),
    'x',
    5 * blind,
    1e-6,
  )
  await expect(reading(page, 'Unambiguous range')).toHaveText('23.98 km')
  await expect(page.locator('[data-figure=Duty] dd')).toHaveText('5 % 6.25 % at most')
  const gain = (speed) => [4, 5, 6].reduce((sum, ratio) => sum + (2 * sind((36 * ratio * speed) / blind) ** 2) / 3, 0)
  const response = await plotted(page, 'Canceller response', 'Two-pulse')
  expect(
    worstError(
      response.map(([speed, level]) => [speed, 10 ** (level / 10)]),
      gain,
    ),
  ).toBeLessThan(1e-4)

  await type(fields(page), 'Stagger', '4, -5')
  await expect(fields(page).getByRole('alert')).toHaveText(/^Found -5, wanted/)
  await type(fields(page), 'Stagger', '4 5')
  await pick(fields(page), 'Waveform type', 'Rectangular')
  expect((await savedFile(page)).scenario.waveforms[0].stagger).toEqual([4, 5])
  await type(fields(page), 'Stagger', '')
  await expectNear(reading(page, 'First blind speed'), null, blind, 0.01)
})
