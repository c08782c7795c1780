import { radarStudio } from '../support/command'
import { bistatic, monostatic } from '../support/scenarios'
import { button, choose, command, enter, expectAccessible, field, inspector, line, savedFile } from './editor'
import { drag, drawn, topView } from './scene'
import { expect, test } from './studio'

test('a bistatic scenario built from nothing gives the expected paths', async ({ page, studio }) => {
  await studio.open()
  await page.getByRole('button', { name: 'File: Coastal watch' }).click()
  await page.getByRole('menuitem', { name: 'New scenario' }).click()

  // A new scenario is round, and the triangles below are flat.
  await line(page, 'Environment').click()
  await page.getByRole('switch', { name: 'Round Earth' }).uncheck()

  // At this zoom, snapping lands clicks and drags on whole kilometres.
  await expect(page.getByRole('button', { name: 'Top', exact: true })).toBeEnabled()
  await expect(page.getByRole('menu')).toHaveCount(0)
  for (let i = 0; i < 2; i++) await page.keyboard.press('=')
  const { at } = await topView(page)
  await page.keyboard.press('s')
  for (const [preset, x, y] of [
    ['Transmitter', -4000, 0],
    ['Passive receiver', 4000, 0],
    ['Airliner', 6000, -2000],
  ]) {
    await button(page, 'Add').click()
    await page.getByRole('menuitem', { name: new RegExp(`^${preset}`) }).click()
    await page.mouse.click(...at(x, y))
    await enter(page, 'Position z', '0')
  }
  await expect(page.getByRole('combobox', { name: 'Link' })).toHaveText('tx → rx')
  await drawn(page)
  await drag(page, at(6000, -2000), at(0, 3000))
  await field(page, 'Velocity x').click()
  await page.keyboard.type('0')
  await page.keyboard.press('Tab')
  await page.keyboard.type('-100\n')
  await line(page, 'tx').click()
  await button(page, 'Aim at…').click()
  await page.getByRole('option', { name: 'Airliner' }).click()
  await expect(inspector(page)).toContainText('Points at bearing 053.1°, level')

  // A 3-4-5 triangle on each side, so each leg shortens at 60 m/s.
  const doppler = (2 * 60 * 1.3e9) / 299_792_458
  await page.getByRole('tab', { name: 'Paths' }).click()
  await expect(page.getByRole('row', { name: 'Airliner' })).toContainText(`10000.033.356${doppler.toFixed(1)}`)
  const { stdout } = await radarStudio('paths', (await savedFile(page)).path, '--json')
  expect(JSON.parse(stdout)).toMatchObject([
    { link: 'tx_to_rx', target: null, pathLength: 8000 },
    {
      target: 'airliner',
      pathLength: 10_000,
      dopplerShift: expect.closeTo(doppler, 6),
      angleOfDeparture: [expect.closeTo(0, 3), expect.closeTo(0, 3)],
      angleOfArrival: [expect.closeTo(143.1301, 3), 0],
    },
  ])
})

test('fields take what people type, and explain what they cannot', async ({ page, studio }) => {
  await studio.open(monostatic({ radar: { frequency: 3e9, peakPower: 1 }, waveform: { pulseWidth: 1e-6 } }))
  for (const [item, name, typed, shown] of [
    ['radar', 'Carrier', '10 GHz', '10 GHz'],
    ['', 'Carrier', '9.4e9', '9.4 GHz'],
    ['', 'Peak power', '60 dBm', '1 kW'],
    ['', 'Peak power', '1,5 kW', '1.5 kW'],
    ['', 'Start', '10us', '10 µs'],
    ['chirp', 'Pulse width', '10 µs', '10 µs'],
    ['aircraft', 'Position x', '5 km', '5 km'],
    ['', 'Position y', '3 nmi', '5.556 km'],
    ['', 'Velocity x', '250 kt', '128.61 m/s'],
    ['', 'RCS', '0.1 m²', '-10 dBsm'],
  ]) {
    if (item) await line(page, item).click()
    await enter(page, name, typed)
    await expect(field(page, name)).toHaveValue(shown)
  }
  const before = (await savedFile(page)).scenario
  expect(before.platforms[0].sensors[0]).toMatchObject({ frequency: 9.4e9, peakPower: 1500, window: { start: 10e-6 } })
  expect(before.platforms[1]).toMatchObject({ position: [5000, 5556, 0], target: { signature: { rcsDbsm: -10 } } })

  for (const [name, typed, explanation] of [
    ['Position x', '1,500 m', 'could mean 1500 or 1.5'],
    ['Position x', '5 GHz', 'wanted a length'],
    ['RCS', '500', 'wanted at most 200 dBsm'],
    ['Id', 'radar', 'taken'],
  ]) {
    await enter(page, name, typed)
    await expect(inspector(page).getByRole('alert')).toContainText(explanation)
    await page.keyboard.press('Escape')
  }
  expect((await savedFile(page)).scenario).toEqual(before)

  await field(page, 'Position x').press('ArrowUp')
  await expect(field(page, 'Position x')).toHaveValue('5.1 km')
  await page.keyboard.press('ControlOrMeta+Z')
  await expect(field(page, 'Position x')).toHaveValue('5 km')
})

test('the keyboard alone renames, copies, deletes, adds and scrubs', async ({ page, studio }) => {
  await studio.open(bistatic({ timing: { frames: 21 } }))
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key)
  }
  await expect(line(page, 'ship')).toBeVisible()
  await press('F6', 'End', 'ArrowUp', 'ArrowUp', 'ArrowUp', 'F2')
  await page.keyboard.type('<b>Ferry</b>\n')
  await press('Shift+ArrowDown', 'ControlOrMeta+C', 'ControlOrMeta+V')
  await expect(line(page, '<b>Ferry</b> 2')).toHaveAttribute('aria-selected', 'true')
  await press('Delete')
  await expect(line(page, 'jet-2')).toBeHidden()

  await command(page, 'select west')
  await press('Delete')
  await expect(page.getByRole('dialog')).toContainText('“rx” will no longer hear “tx”.')
  await press('Enter')
  await expect(line(page, 'tx')).toBeHidden()
  await press('ControlOrMeta+Z')

  await command(page, 'add drone')
  await expect(page.getByRole('textbox', { name: 'Place at' })).toBeFocused()
  await press('Enter')
  await expect(page.getByRole('tree')).toBeFocused()
  const { platforms } = (await savedFile(page)).scenario
  expect(platforms.map(({ id }) => id)).toEqual(['west', 'east', 'ship', 'jet', 'drone'])

  // On a busy machine the next key comes before any timer.
  await page.evaluate(() => {
    const { setTimeout } = window
    window.setTimeout = (work, delay = 0, ...rest) => setTimeout(work, delay + 500, ...rest)
  })
  await command(page, 'paths tab')
  await press('F6', 'End', ',')
  await expect(page.getByText('Frame 19 (0–20)')).toBeVisible()
  const length = Math.hypot(5900, 6000, 1000) + Math.hypot(2100, 6000, 1000)
  await expect(page.getByRole('row', { name: 'jet' })).toContainText(length.toFixed(1))
  await press('Space')
  await expect(page.getByText('Frame 20 (0–20)')).toBeVisible()
})

test('a problem leads to its field, and goes when it is mended', async ({ page, studio }) => {
  await studio.open(
    monostatic({ radar: { antenna: { type: 'gaussian', beamwidth: [5, 5] }, mountingAngles: [40, 0, 0] } }),
  )
  await page.getByRole('tab', { name: 'Problems 1' }).click()
  const problems = page.getByRole('list', { name: 'Problems' })
  await problems.getByRole('button', { name: 'Mounting angles' }).click()
  await expect(field(page, 'Mounting angles yaw')).toBeFocused()
  await page.keyboard.type('0\n')
  await expect(page.getByText('No problems')).toBeVisible()

  await line(page, 'chirp').click()
  await enter(page, 'PRF', '1 MHz')
  await line(page, 'site').click()
  await problems.getByRole('button', { name: 'wanted at most the pulse interval' }).click()
  await expect(field(page, 'Pulse width')).toBeFocused()
  await expectAccessible(page)
})

test('tables are pasted and typed, and waypoints added', async ({ page, studio }) => {
  await studio.open(monostatic())
  await line(page, 'aircraft').click()
  await choose(page, 'Signature type', 'Table by aspect')
  await page.getByRole('button', { name: 'RCS table:' }).click()
  await page.context().grantPermissions(['clipboard-write'])
  await page.evaluate(() => navigator.clipboard.writeText('el/az\t-180\t180\r\n0\t3\tlow\r\n'))
  await page.keyboard.press('ControlOrMeta+V')
  await button(page, 'Apply').click()
  await expect(page.getByRole('dialog')).toContainText('RCS: found "low"')
  await expectAccessible(page)
  await page.keyboard.type('100 m2')
  await button(page, 'Apply').click()

  await page.getByRole('radio', { name: 'Waypoints' }).click()
  await button(inspector(page), 'Add a waypoint').click()
  await enter(page, 'Position z', '500')
  const { target, waypoints } = (await savedFile(page)).scenario.platforms[1]
  expect(target.signature).toEqual({ type: 'pattern', azimuth: [-180, 180], elevation: [0], rcsDbsm: [[3, 20]] })
  expect(waypoints.at(-1)).toEqual({ time: 91.5, position: [10_000 - 30 * 91.5, 0, 500] })

  // The nose follows the path: it is up, which is negative pitch, while the aircraft climbs to that waypoint.
  await page.getByRole('textbox', { name: 'Clock' }).fill('85 s')
  await page.keyboard.press('Enter')
  await expect(field(page, 'Orientation pitch')).toHaveAttribute('placeholder', /^-[34]\d/)
})

test('axe finds nothing serious, in light or dark', async ({ page, studio }) => {
  await studio.open()
  await line(page, 'Coastal radar').click()
  await expectAccessible(page)
  await page.emulateMedia({ colorScheme: 'dark' })
  await line(page, 'Airliner').click()
  await page.getByRole('tab', { name: 'Paths' }).click()
  await expectAccessible(page)
  await page.keyboard.press('ControlOrMeta+K')
  await expectAccessible(page)
  await page.keyboard.type('examples\n')
  await expect(page.getByRole('dialog', { name: 'Examples' })).toBeVisible()
  await expectAccessible(page)
})
