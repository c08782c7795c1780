import { strToU8, zipSync } from 'fflate'
import { EQUATOR_DEGREE, ffe, msi, sigmfMeta } from '../core/import/files'
import { lines, steps } from '../support/imports'
import { monostatic } from '../support/scenarios'
import { button, choose, drop, expectAccessible, line, savedFile } from './editor'
import { expectNear, figure, run, showTab, WAVELENGTH } from './results'
import { centreOf, handle, view } from './scene'
import { expect, test } from './studio'

const dialog = (page) => page.getByRole('dialog')
const importButton = (page) => dialog(page).getByRole('button', { name: 'Import', exact: true })
const notes = (page) => page.getByRole('list', { name: 'Assumptions and warnings' })

async function pick(page, control, files) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), control.click()])
  await chooser.setFiles(
    Object.entries(files).map(([name, content]) => ({ name, mimeType: '', buffer: Buffer.from(content) })),
  )
}

async function set(page, name, text) {
  await dialog(page).getByRole('textbox', { name }).fill(text)
  await page.keyboard.press('Enter')
}

async function accept(page) {
  await importButton(page).click()
  await expect(dialog(page)).toBeHidden()
}

test('an imported aircraft, antenna and signature run, and the aircraft is detected where it is', async ({
  page,
  studio,
}) => {
  const radar = { pulses: 32, noise: true, peakPower: 1e5, window: { duration: 100e-6 } }
  const origin = { latitude: 0, longitude: 10 }
  await studio.open(monostatic({ radar, targets: [], origin, timing: { start: 10 } }))

  // Inbound along the equator at 3000 ft and 30 m/s: 8 km out at the scenario's start.
  const fixes = [0, 10, 20].map(
    (time) => `${1.7e9 + time},AB12,"0,${10 + (8300 - 30 * time) / EQUATOR_DEGREE}",3000,58,270`,
  )
  await drop(
    page,
    'flight.csv',
    ['Timestamp,Callsign,Position,Altitude,Speed,Direction', ...fixes, fixes[2]].join('\r\n'),
  )
  await expect(notes(page)).toContainText('1 fix repeating the one before')
  await expectNear(figure(page, 'Plan').locator('[data-marker="AB12"]'), 'x', 8300, 0.01)
  await accept(page)

  // 100 m² from the nose, and 1 m² from anywhere else.
  const blocks = [0, 10, 20, 180, 340, 350].map((phi) => ({
    incident: [90, phi],
    rows: [[90, phi, 1, phi === 0 ? 100 : 1]],
  }))
  await pick(page, button(page, 'Import an RCS table…'), { 'jet.ffe': ffe('RCS', blocks) })
  await expect(page.getByRole('combobox', { name: 'Goes to' })).toHaveText('Signature of AB12')
  await accept(page)

  await pick(page, button(page, 'Import'), { 'panel.msi': msi() })
  await expectNear(figure(page, 'Gain'), 'peak-value', 15, 1e-4)
  await expectNear(figure(page, 'Gain'), 'peak-y', -10, 0)
  await expectAccessible(page)
  await accept(page)

  await run(page)
  await showTab(page, 'Detections')
  const cells = page
    .getByRole('grid', { name: 'Detections' })
    .getByRole('row')
    .filter({ hasText: 'AB12' })
    .getByRole('gridcell')
  const height = 3000 * 0.3048
  const range = Math.hypot(8000, height)
  // The panel's beam is 10° down, and it loses 0.2 dB for each degree from there.
  const gain = 15 - 0.2 * (10 + (Math.asin(height / range) * 180) / Math.PI)
  const power = 50 + 2 * gain + 20 * Math.log10(WAVELENGTH) + 20 - 30 * Math.log10(4 * Math.PI) - 40 * Math.log10(range)
  await expect(cells.nth(1)).toHaveText('Detected')
  await expectNear(cells.nth(2), undefined, range, 1)
  await expectNear(cells.nth(4), undefined, (2 * 30 * (8000 / range)) / WAVELENGTH, 5)
  await expectNear(cells.last(), undefined, power, 0.5)
})

test('a refused file changes nothing, a doubtful one asks, and an import is one step of undo', async ({
  page,
  studio,
}) => {
  await studio.open(monostatic())
  await expect(line(page, 'aircraft')).toBeVisible()
  await drop(page, 'cut.msi', msi().slice(0, 300))
  await expect(dialog(page).getByRole('alert')).toContainText('This file cannot be imported')
  await expect(importButton(page)).toBeDisabled()
  await button(page, 'Cancel').click()
  await expect(button(page, 'Undo')).toBeDisabled()

  await drop(page, 'ships.csv', 'name;lat;lon;rcs\naircraft;0;10,01;10\nferry;0;10,02;1\n')
  await expect(dialog(page).getByRole('alert')).toContainText('may be dBsm or m²')
  await choose(page, 'RCS unit', 'm²')
  await set(page, 'Origin', '0, 10')
  await expect(page.locator('[data-fact="Origin"]')).toHaveText('0, 10, 0')
  await accept(page)
  const { scenario } = await savedFile(page)
  expect(scenario.origin).toEqual({ latitude: 0, longitude: 10, altitude: 0 })
  expect(scenario.platforms.slice(2)).toMatchObject([
    { id: 'aircraft-2', position: [expect.closeTo(0.01 * EQUATOR_DEGREE, 3), 0, 0] },
    { id: 'ferry', target: { signature: { rcsDbsm: 0 } } },
  ])
  await button(page, 'Undo').click()
  await expect(line(page, 'ferry')).toBeHidden()
  await expect(button(page, 'Undo')).toBeDisabled()
})

test('several files come in turn, and a SigMF pair as one', async ({ page, studio }) => {
  await studio.open(monostatic())
  await pick(page, button(page, 'Import'), {
    'code.sigmf-data': new Uint8Array(Float32Array.of(2, 0, 0, -2).buffer),
    'notch.csv': 'f_mhz,lower_db,upper_db\n-4,-3,0\n4,-3,0\n',
    'code.sigmf-meta': sigmfMeta('cf32_le'),
  })
  await expect(notes(page)).toContainText('6.0 dB above')
  await choose(page, 'Amplitude', 'normalize')
  await choose(page, 'Goes to', 'In place of chirp')
  await expect(dialog(page).getByRole('textbox', { name: 'PRF' })).toHaveValue('5 kHz')
  await importButton(page).click()
  await expect(figure(page, 'Mask')).toBeVisible()
  await accept(page)
  expect((await savedFile(page)).scenario.waveforms).toMatchObject([
    { id: 'chirp', type: 'samples', sampleRate: 2e6, prf: 5000, re: [1, 0], im: [0, -1] },
    { id: 'notch', type: 'shaped', sampleRate: 10e6, spectrum: [{ frequency: -4e6 }, { frequency: 4e6 }] },
  ])
})

test('a track is chosen from an archive, thinned, laid clear of the radar, covered and framed', async ({
  page,
  studio,
}) => {
  await studio.open(monostatic({ targets: [] }))
  // Eastwards along the equator, at 200 m/s for 300 s.
  const rows = steps(0, 300, 1).map((t) => `${t},far,0,${10 + (200 * t) / EQUATOR_DEGREE},900,12.1,Cruise`)
  const archive = zipSync({
    'about.pdf': strToU8('%PDF'),
    'gain.csv': strToU8(lines('az,gain_dbi', '0,5', '9,3')),
    'log.csv': strToU8(lines('time (s),name,GPS.lat,GPS.lon,GPS.alt [m],Battery [V],Mode', rows)),
  })
  await pick(page, button(page, 'Import'), { 'flight.zip': archive })
  await expect(figure(page, 'Gain')).toBeVisible()
  await choose(page, 'File in archive', 'log.csv')
  await expect(notes(page)).toContainText('Columns not used: "Battery [V]", "Mode"')
  await expect(notes(page)).toContainText('starts 10 km east of the first sensor')
  await set(page, 'Thin to', '1 min')
  await expect(page.locator('[data-fact="Tracks"]')).toHaveText('1 platform, 6 waypoints')
  await page.getByRole('switch', { name: 'Cover the track' }).click()
  await expectAccessible(page)
  await accept(page)
  const { scenario } = await savedFile(page)
  expect(scenario.timing).toEqual({ start: 0, frames: 100, frameInterval: 3 })
  expect(scenario.platforms[1].waypoints.map(({ position }) => Math.round(position[0] / 10))).toEqual(
    steps(1000, 7000, 1200),
  )
  await expect(handle(page, 'Waypoint 6')).toBeInViewport()
  const [{ x, width }, [across]] = [await view(page).boundingBox(), await centreOf(handle(page, 'Waypoint 6'))]
  expect(Math.abs(across - x - width / 2)).toBeLessThan(width / 2)
})

test('raw samples ask for their type and their rate', async ({ page, studio }) => {
  await studio.open(monostatic())
  const samples = steps(0, 63, 1).flatMap((n) => [2 ** 14 * Math.cos(n * n * 0.02), 2 ** 14 * Math.sin(n * n * 0.02)])
  await pick(page, button(page, 'Import'), { 'pulse.iq': new Uint8Array(Int16Array.from(samples).buffer) })
  await expect(dialog(page).getByRole('alert')).toContainText('Set “Sample type” to go on')
  await choose(page, 'Sample type', 'ci16: I/Q, integer')
  await expect(dialog(page).getByRole('alert')).toContainText('Set “Sample rate” to go on')
  await set(page, 'Sample rate', '8 MHz')
  await expect(page.locator('[data-fact="Pulse"]')).toHaveText('64 samples at 8 MHz, 8 µs')
  await accept(page)
  const [, { sampleRate, re }] = (await savedFile(page)).scenario.waveforms
  expect([sampleRate, re[0]]).toEqual([8e6, 0.5])
})
