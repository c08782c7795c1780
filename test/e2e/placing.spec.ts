import { bistatic, monostatic, target } from '../support/scenarios'
import { button, choose, command, enter, expectAccessible, field, inspector, line, savedFile } from './editor'
import { label, openScene } from './scene'
import { expect, test } from './studio'

const KNOT = 1852 / 3600
const near = (values, digits = 2) => values.map((value) => expect.closeTo(value, digits))
const lastPlatform = async (page) => (await savedFile(page)).scenario.platforms.at(-1)

test('a typed line places a target from the radar, and the inspector moves it in the same terms', async ({
  page,
  studio,
}) => {
  const scenario = monostatic({ targets: [], timing: { start: 10 } })
  scenario.platforms[0].position = [1000, 2000, 58.4]
  await openScene(studio, page, scenario)
  await command(page, 'add airliner')
  await page.keyboard.type('5 km 090 FL330\n')
  await expect(page.getByRole('alert')).toContainText('A range of 5 km cannot reach 10 km above the site')
  await expectAccessible(page, '.place-bar')
  await page.getByRole('textbox', { name: 'Place at' }).fill('26 km 090 FL330 360 kt 180')
  await page.keyboard.press('Enter')
  // 26 km of slant range and 10 km of height leave 24 km. It is there when the run starts, 10 s after time 0.
  expect(await lastPlatform(page)).toMatchObject({
    position: near([25_000, 2000 + 3600 * KNOT, 10_058.4]),
    velocity: near([0, -360 * KNOT, 0]),
    orientation: 'velocity',
  })
  await page.keyboard.press('ControlOrMeta+Z')
  await expect(line(page, 'Airliner')).toBeHidden()
  await page.keyboard.press('ControlOrMeta+Shift+Z')
  await expect(field(page, 'Course')).toHaveValue('180°')

  await enter(page, 'Bearing', '270')
  await enter(page, 'Course', '090')
  await enter(page, 'Altitude', '24058.4')
  expect(await lastPlatform(page)).toMatchObject({
    position: near([1000 - 10_000 - 3600 * KNOT, 2000, 24_058.4]),
    velocity: near([360 * KNOT, 0, 0]),
  })
  await enter(page, 'Range', '400')
  await expect(field(page, 'Range')).toHaveValue('400 km')
  await expect(label(page, 'Airliner')).toBeVisible()

  await page.keyboard.press('Escape')
  await page.keyboard.press('u')
  await expect(field(page, 'Range')).toHaveValue('215.98 nmi')
  await expect(field(page, 'Speed')).toHaveValue('360 kt')
  await expect(page.getByRole('img', { name: /^Scale: [125]0* nmi$/ })).toBeVisible()
  await enter(page, 'Altitude', '1000')
  await choose(page, 'Glyph', 'Helicopter')
  expect(await lastPlatform(page)).toMatchObject({ glyph: 'helicopter', position: { 2: 304.8 } })
  await page.reload()
  await line(page, 'Airliner').click()
  await expect(field(page, 'Altitude')).toHaveValue('1000 ft')
})

test('another site, or latitude and longitude, gives the place', async ({ page, studio }) => {
  const scenario = bistatic({ origin: { latitude: 0, longitude: 10, altitude: 100 } })
  await openScene(studio, page, scenario)
  await command(page, 'add drone')
  await page.keyboard.type('2 km 045')
  await page.keyboard.press('Shift+Enter')
  await page.keyboard.type('0N 10.1E 150 m\n')
  await expect(line(page, 'Drone 2')).toBeVisible()
  expect((await lastPlatform(page)).position).toEqual(near([(6_378_137 * Math.PI) / 1800, 0, 50]))
  await enter(page, 'Longitude', '9.9')
  expect((await lastPlatform(page)).position).toEqual(near([(-6_378_137 * Math.PI) / 1800, 0, 50]))

  const [x, y, z] = scenario.platforms[1].position
  await choose(page, 'Site', 'from east')
  await enter(page, 'Altitude', String(100 + z))
  await enter(page, 'Range', '3 km')
  await enter(page, 'Bearing', '0')
  expect((await lastPlatform(page)).position).toEqual(near([x, y + 3000, z]))
})

test("a radar's main fields are in sight at 1280 × 720, whatever the warnings", async ({ page, studio }) => {
  await page.setViewportSize({ width: 1280, height: 720 })
  const antenna = { type: 'gaussian', beamwidth: [2, 2], gainDbi: 38, polarization: 'H' }
  const targets = [1, 2, 3].map((i) => target(`t${i}`, [0, 3000 * i, 0]))
  await studio.open(monostatic({ radar: { antenna, frequency: 3e9 }, targets }))
  await line(page, 'radar').click()
  const mark = inspector(page).locator('[data-field$=mountingAngles] .warning-mark')
  await expect(mark).toBeVisible()
  for (const name of ['Carrier', 'Peak power', 'Pulses', 'Mounting angles yaw', 'Beamwidth azimuth'])
    await expect(field(page, name), name).toBeInViewport({ ratio: 1 })
  await mark.click()
  await expect(inspector(page).locator('.row-problem').first()).toContainText('beam')

  await enter(page, 'Carrier', '2.8')
  await expect(field(page, 'Carrier')).toHaveValue('2.8 GHz')
  await expect(field(page, 'Fill pulses')).toBeHidden()
  await button(page, 'Transmit loss, fill pulses, start delay').click()
  await expect(field(page, 'Transmit loss')).toBeFocused()

  const sensor = async () => (await savedFile(page)).scenario.platforms[0].sensors[0]
  await page.getByRole('switch', { name: 'Array' }).click()
  expect((await sensor()).antenna).toMatchObject({ type: 'cosine', polarization: 'H', array: { columns: 8 } })
  await page.getByRole('switch', { name: 'Array' }).click()
  expect((await sensor()).antenna).toEqual(antenna)
})

test('a scenario with no name is asked for one, however it comes to be saved', async ({ page, studio }) => {
  await openScene(studio, page)
  await command(page, 'new scenario')
  await command(page, 'add ship')
  await page.keyboard.press('Enter')
  const name = page.getByRole('textbox', { name: 'Scenario name' })
  await command(page, 'new scenario')
  await button(page, 'Save').click()
  await expect(name).toHaveValue('Ship')
  await button(page, 'Cancel').click()
  await expect(line(page, 'Ship')).toBeVisible()

  await page.keyboard.press('ControlOrMeta+S')
  await expect(name).toBeFocused()
  await page.keyboard.type('Harbour\n')
  await expect(page).toHaveTitle(/^Harbour/)
})
