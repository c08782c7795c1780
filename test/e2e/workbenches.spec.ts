import { monostatic, target } from '../support/scenarios'
import { button, expectAccessible, inspector, line, savedFile } from './editor'
import { C, expectNear, figure, WAVELENGTH } from './results'
import { centreOf, drag } from './scene'
import { expect, test } from './studio'
import { fields, nearest, pick, plotted, reading, showPage, type, worstError } from './workbenches'

const dB = (ratio) => 10 * Math.log10(ratio)
const sinc = (x) => (x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x))
const between = (rows, from, to) => rows.filter(([x]) => x > from && x < to)
const highest = (rows) => Math.max(...rows.map(([, y]) => y))

test('the waveform workbench shows the textbook pulses, and a notch follows its handle', async ({ page, studio }) => {
  const scenario = monostatic({ targets: [target('aircraft', [10_000, 0, 0], [-600, 0, 0])] })
  scenario.waveforms.push({
    id: 'barker',
    type: 'phase-coded',
    code: 'barker',
    chips: 13,
    chipWidth: 1e-6,
    sampleRate: 10e6,
    prf: 1000,
  })
  await studio.open(scenario)
  await line(page, 'barker').click()
  await button(inspector(page), 'Open the waveform workbench').click()
  await expect(reading(page, 'Peak sidelobe')).toHaveText('−22.3 dB')
  await expect(reading(page, 'Main lobe')).toHaveText('586 ns')
  expect(highest(between(await plotted(page, 'Autocorrelation', 'Level'), 1e-6, 1))).toBeCloseTo(-2 * dB(13), 2)
  const samples = await plotted(page, 'Pulse', 'I')
  expect(
    Array.from({ length: 13 }, (_, chip) => (nearest(samples, (chip + 0.5) * 1e-6) > 0 ? '+' : '-')).join(''),
  ).toBe('+++++--++-+-+')

  // 10 MHz in 10 µs. Closing at 600 m/s, the echo is early by its Doppler shift over the slope.
  await pick(page.locator('main'), 'Waveform shown', 'chirp')
  await expectNear(reading(page, 'Main lobe'), null, 88.6, 0.5)
  await expectNear(reading(page, 'Doppler of aircraft'), null, (-1200 / WAVELENGTH / 1e12) * (C / 2), 0.15)
  await button(page, 'Main lobe').click()
  const close = between(await plotted(page, 'Autocorrelation', 'Level'), 0.1e-6, 1)
  expect([highest(close), close.at(-1)[0] * 1e6]).toEqual([expect.closeTo(-13.3, 0), expect.closeTo(1.06, 1)])
  const ridge = (await plotted(page, 'Ambiguity')).filter(([, , level]) => level > -3)
  expect(
    worstError(
      ridge.map(([delay, doppler]) => [doppler, delay]),
      (doppler) => -doppler / 1e12,
    ),
  ).toBeLessThan(0.1e-6)
  expect(highest(ridge) / 1e6).toBeCloseTo(10 * (1 - Math.SQRT1_2), 0)
  await page.getByRole('radio', { name: 'Frequency' }).click()
  expect(worstError(await plotted(page, 'Pulse', 'Frequency'), (time) => 1e12 * time - 5e6)).toBeLessThan(10)
  await page.getByRole('radio', { name: 'Phase' }).click()
  expect(
    worstError(between(await plotted(page, 'Pulse', 'Phase'), 0, 9.9e-6), (time) => 360 * time * (5e11 * time - 5e6)),
  ).toBeLessThan(0.01)
  await pick(page.locator('main'), 'Window', 'Hann')
  await expect(reading(page, 'Window loss')).toHaveText('1.76 dB')

  await button(page, 'Add a notch').click()
  await expect(reading(page, 'RMSE')).toHaveText(/^0\.\d+$/)
  await type(fields(page), 'Notch 1 centre', '0 Hz')
  const notch = page.getByRole('slider', { name: 'Notch 1', exact: true })
  const area = await figure(page, 'Spectrum').locator('.plot-area').boundingBox()
  const [x, y] = await centreOf(notch)
  await drag(page, [x, y], [x - area.width / 10, y])
  await expect(fields(page).getByRole('textbox', { name: 'Notch 1 centre' })).toHaveValue('-2 MHz')
  const [final, initial, wanted] = [
    await plotted(page, 'Spectrum', 'Final'),
    await plotted(page, 'Spectrum', 'Initial'),
    await plotted(page, 'Spectrum', 'Wanted max'),
  ]
  expect([nearest(wanted, -2.5e6), nearest(wanted, -1.5e6)]).toEqual([-35, -35])
  expect(highest(between(final, -2.4e6, -1.6e6))).toBeLessThan(
    Math.min(-25, highest(between(initial, -2.4e6, -1.6e6)) - 10),
  )
  expect(Math.abs(nearest(final, 2e6))).toBeLessThan(3)
  await page.getByRole('radio', { name: 'I/Q' }).click()
  expect(worstError(between(await plotted(page, 'Pulse', 'Magnitude'), 0, 9.9e-6), () => 1)).toBeLessThan(1e-6)
  await expectAccessible(page)

  // A key held down is one step of undo, as the drag was.
  await page.getByRole('slider', { name: 'Notch 1, upper edge' }).focus()
  for (let repeat = 0; repeat < 4; repeat++) await page.keyboard.down('ArrowDown')
  await page.keyboard.up('ArrowDown')
  const floor = async () => (await savedFile(page)).scenario.waveforms[0].spectrum[3]
  expect(await floor()).toEqual({
    frequency: -2.5e6,
    lowerDb: expect.any(Number),
    upperDb: expect.closeTo(-35 - (8 * 70) / area.height, 0),
  })
  await page.keyboard.press('ControlOrMeta+Z')
  await page.keyboard.press('ControlOrMeta+Z')
  expect(await floor()).toMatchObject({ frequency: -0.5e6, upperDb: -35 })

  await pick(fields(page), 'Waveform type', 'Rectangular')
  await pick(page.locator('main'), 'Window', 'None')
  await expect(reading(page, 'Peak sidelobe')).toHaveText('None')
  const lobes = between(await plotted(page, 'Spectrum', 'Level'), -3e5, 3e5).map(([hertz, level]) => [
    hertz,
    10 ** (level / 20),
  ])
  expect(worstError(lobes, (hertz) => Math.abs(sinc(hertz * 10e-6)))).toBeLessThan(1e-3)
  await type(fields(page), 'Pulse width', '1 ms')
  await expect(page.getByText(/^Out of date: found a pulse of 1 ms/)).toBeVisible()
})

test('the channel workbench shows the ITU-R losses and the two-ray lobes', async ({ page, studio }) => {
  const scenario = monostatic({ targets: [target('near', [1000, 0, 5]), target('far', [10_000, 0, 15], [100, 0, 0])] })
  scenario.platforms[0].position = [0, 0, 5]
  await studio.open(scenario)
  await line(page, 'far').click()
  await showPage(page, 'Channel')
  const spreading = (range, hertz = 10e9) => 4 * dB((4 * Math.PI * range * hertz) / C)
  await expectNear(reading(page, 'Spreading'), null, spreading(10_000), 0.006)
  expect(
    worstError(await plotted(page, 'Loss by frequency', 'Spreading'), (hertz) => spreading(10_000, hertz)),
  ).toBeLessThan(1e-4)

  // dB/km at 10 GHz: the validation example of P.676-13, and table 5 of P.838-3 for vertical polarization.
  const [gas, rain] = [0.008224417 + 0.005974125, 0.01129 * 10 ** 1.2156]
  await button(page, 'Add an atmosphere').click()
  await type(fields(page), 'Rain rate', '10')
  await expectNear(reading(page, 'Rain'), null, 20 * rain, 0.01)
  await expectNear(reading(page, 'Gas'), null, 20 * gas, 0.001)
  expect(
    worstError(
      await plotted(page, 'Loss by range', 'Total'),
      (range) => spreading(range) + (range / 500) * (gas + rain),
    ),
  ).toBeLessThan(0.01)
  // It opens on decibels against an even scale.
  await expect(figure(page, 'Loss by range').getByText('220', { exact: true })).toBeVisible()
  expect(nearest(await plotted(page, 'Pulse', 'Received'), 5e-6)).toBeCloseTo(10 ** -(gas + rain), 3)
  await page.getByRole('radio', { name: 'Atmosphere' }).click()
  expect(nearest(await plotted(page, 'Attenuation by frequency', 'Gas'), 60e9)).toBeCloseTo(14.78, 0)
  // The validation example of P.840 at 29 GHz and 0 °C comes to 0.7245 dB/km for each g/m³.
  await type(fields(page), 'Temperature', '0')
  await type(fields(page), 'Fog or cloud', '1')
  await expect(reading(page, 'Fog')).toBeVisible()
  expect(nearest(await plotted(page, 'Attenuation by frequency', 'Fog'), 29e9) / 0.7245).toBeCloseTo(1, 1)

  // Over a mirror, the target is at the top of the first lobe.
  await fields(page).getByRole('switch', { name: 'Atmosphere' }).click()
  await button(page, 'Add a ground').click()
  await pick(fields(page), 'Ground type', 'Fixed coefficient')
  await expect(reading(page, 'Two-ray gain')).toHaveText('12.0 dB')
  const extra = (height, range) => Math.hypot(range, height + 5) - Math.hypot(range, height - 5)
  const field = (height, range = 10_000) => 4 * Math.sin((Math.PI * extra(height, range)) / WAVELENGTH) ** 2
  const lobes = (await plotted(page, 'Two-ray gain', 'With antennas')).map(([height, gain]) => [
    height,
    10 ** (gain / 20),
  ])
  expect(worstError(lobes.slice(1), (height) => field(height))).toBeLessThan(0.005)
  for (const [ray, magnitude] of Object.entries({ Sent: 1, Direct: 1, Reflected: 3, Combined: 4 })) {
    expect(nearest(await plotted(page, 'Pulse', ray), 5e-6)).toBeCloseTo(magnitude, 2)
  }
  await expectAccessible(page)

  await type(page.locator('.page:not([inert])'), 'Clock', '50')
  await expect(reading(page, 'Range')).toHaveText('15 km')
  await expectNear(reading(page, 'Two-ray gain'), null, 2 * dB(field(15, 15_000)), 0.06)
  await pick(page.locator('main'), 'Path', 'near')
  await expect(reading(page, 'Range')).toHaveText('1 km')
  await showPage(page, 'Scene')
  await expect(line(page, 'near')).toHaveAttribute('aria-selected', 'true')
})

test('the signature workbench draws each kind of signature, at the aspect that the radar sees', async ({
  page,
  studio,
}) => {
  const term = (re) => ({ re: [[re, 2 * re, re]], im: [[0, 0, 0]] })
  const signatures = {
    ball: { type: 'sphere', radius: 2 },
    plate: { type: 'plate', width: 0.3, height: 0.1 },
    matrix: {
      type: 'scattering',
      azimuth: [-180, 0, 180],
      elevation: [0],
      shh: term(5),
      shv: term(0.05),
      svv: term(0.5),
    },
    band: { type: 'pattern', azimuth: [0], elevation: [0], frequency: [8e9, 12e9], rcsDbsm: [[[0]], [[10]]] },
    pair: {
      type: 'bistatic',
      transmitAzimuth: [0, 90],
      receiveAzimuth: [0, 90],
      elevationPairs: [[0, 0]],
      rcsDbsm: [
        [
          [1, 2],
          [3, 4],
        ],
      ],
    },
  }
  // Each faces the radar, and slides sideways.
  const targets = Object.entries(signatures).map(([id, signature]) => ({
    id,
    position: [5000, 0, 0],
    velocity: [0, 100, 0],
    orientation: [180, 0, 0],
    target: { signature },
  }))
  await studio.open(monostatic({ targets }))
  await line(page, 'ball').click()
  await button(inspector(page), 'Open the signature workbench').click()
  const show = (id) => pick(page.locator('main'), 'Target shown', id)
  await expectNear(reading(page, 'RCS'), null, dB(4 * Math.PI), 0.006)
  expect(worstError(await plotted(page, 'Elevation cut', 'RCS'), () => dB(4 * Math.PI))).toBeLessThan(1e-4)

  await expect(figure(page, 'RCS map')).toBeHidden()

  await button(page, 'Make it Swerling 1').click()
  expect(worstError(await plotted(page, 'Swerling 1', 'Law'), (x) => Math.exp(-x))).toBeLessThan(1e-6)
  // Four standard deviations of the fullest bar.
  expect(worstError(await plotted(page, 'Swerling 1', '10,000 draws'), (x) => Math.exp(-x))).toBeLessThan(0.09)

  await show('plate')
  const faceOn = (hertz) => dB(4 * Math.PI * ((0.03 * hertz) / C) ** 2)
  await expectNear(figure(page, 'RCS map'), 'peak-value', faceOn(10e9), 1e-3)
  expect(worstError(await plotted(page, 'RCS by frequency', 'RCS'), faceOn)).toBeLessThan(1e-3)
  const turned = (angle) =>
    Math.abs(Math.cos((angle * Math.PI) / 180) * sinc((0.6 * Math.sin((angle * Math.PI) / 180)) / WAVELENGTH))
  const cut = (await plotted(page, 'Azimuth cut', 'RCS')).map(([angle, level]) => [
    angle,
    10 ** ((level - faceOn(10e9)) / 20),
  ])
  expect(worstError(cut, turned)).toBeLessThan(1e-3)

  await show('band')
  await expectNear(reading(page, 'RCS'), null, dB(5.5), 0.006)
  await type(page.locator('main'), 'Frequency drawn', '13 GHz')
  await expect(page.getByText('The table runs from 8 GHz to 12 GHz, so nothing returns at 13 GHz.')).toBeVisible()

  await show('pair')
  await expect(reading(page, 'RCS')).toHaveText('1.00 dBsm')
  expect(nearest(await plotted(page, 'As the receiver goes round', 'RCS'), 90)).toBeCloseTo(2, 4)
  expect(nearest(await plotted(page, 'As the transmitter goes round', 'RCS'), 90)).toBeCloseTo(3, 4)
  const map = figure(page, 'RCS map').getByRole('application')
  const { width, height } = await map.boundingBox()
  await map.click({ position: { x: 0.75 * width, y: 0.25 * height } })
  await expect(reading(page, 'RCS')).toHaveText('4.00 dBsm')

  await show('matrix')
  for (const [name, level] of Object.entries({ HH: 20, HV: -20, VV: 0 })) {
    await expectNear(figure(page, `${name} map`), 'peak-value', level, 1e-3)
    expect(nearest(await plotted(page, 'Azimuth cut', name), 90)).toBeCloseTo(level + 2 * dB(0.75), 3)
  }
  await type(page.locator('.page:not([inert])'), 'Clock', '50')
  await expect(reading(page, 'Aspect now')).toHaveText('45.0° az, 0.0° el')
  await expectNear(figure(page, 'HV map').locator('[data-marker=Now]'), 'x', 45, 1e-6)
  await expectNear(figure(page, 'Azimuth cut').locator('[data-marker=hh]'), 'y', 2 * dB(8.75), 1e-6)
  await expectAccessible(page)

  // From nothing, each workbench offers what it lacks.
  await studio.open({ version: 1 })
  await showPage(page, 'Signature')
  await expect(page.getByText('No target yet')).toBeVisible()
  await showPage(page, 'Waveform')
  await expect(page.getByText('No waveform yet')).toBeVisible()
  await showPage(page, 'Antenna')
  await expect(page.getByText('No antenna yet')).toBeVisible()
  await showPage(page, 'Channel')
  await button(page, 'Add a radar').click()
  await button(page, 'Add a target').click()
  await expect(figure(page, 'Loss by range')).toBeVisible()
})
