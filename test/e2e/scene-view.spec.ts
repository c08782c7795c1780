import { readFileSync } from 'node:fs'
import { button, choose, enter, expectAccessible, field, line } from './editor'
import {
  centreOf,
  drag,
  drawn,
  expectNear,
  handle,
  inspectPicture,
  label,
  openScene,
  painted,
  SCENARIO,
  topView,
  view,
} from './scene'
import { expect, test } from './studio'

test('picks rays, shows the bistatic geometry, and measures', async ({ studio, page }) => {
  await openScene(studio, page)
  const { at } = await topView(page)
  expect(await painted(page, '--target', at(4000, 3000))).toBeGreaterThan(30)
  expect(await painted(page, '--accent-text', at(1600, 1200))).toBe(0)
  await page.mouse.click(...at(1600, 1200))
  await expect(line(page, 'jet')).toHaveAttribute('aria-selected', 'true')
  await page.keyboard.press('q')
  expect(await painted(page, '--accent-text', at(1600, 1200))).toBeGreaterThan(10)

  // The transmitter, the receiver and the jet make a 3-4-5 triangle.
  await choose(page, 'Link', /ear/)
  await expect(page.getByRole('region', { name: 'Bistatic geometry' }).getByRole('definition')).toHaveText([
    '5 km',
    '3 km',
    '4 km',
    '53.1°',
  ])
  await expect(label(page, 'Baseline 4 km')).toBeVisible()

  await button(page, 'Measure').click()
  await page.mouse.click(...at(2000, -1500))
  await page.mouse.click(...at(4000, 3000))
  await page.mouse.click(...at(0, 0))
  await expect(page.getByRole('region', { name: 'jet to site' }).getByRole('definition')).toHaveText([
    '5,000.0 m',
    '5,000.0 m',
    '233.1°, 0.0°',
    '36.9°, 0.0°',
    '40.0 m/s',
  ])
  await expectAccessible(page)
})

test('cameras orbit, zoom, frame, and look through the sensor', async ({ studio, page }) => {
  await openScene(studio, page)
  const { x, y, width, height } = await view(page).boundingBox()
  const before = await centreOf(label(page, 'jet'))
  await drag(page, [x + 30, y + 30], [x + 230, y + 30])
  await expect.poll(async () => Math.abs((await centreOf(label(page, 'jet')))[0] - before[0])).toBeGreaterThan(20)

  await page.keyboard.press('0')
  const { at, scale } = await topView(page)
  await page.mouse.move(...at(4000, 3000))
  await page.mouse.wheel(0, -500)
  await expect.poll(async () => (await topView(page)).scale).toBeLessThan(scale / 2)
  expectNear((await topView(page)).at(4000, 3000), at(4000, 3000), 3)

  await line(page, 'mast').click()
  await button(page, 'Frame the selection').click()
  expectNear((await topView(page)).at(4000, 0), [x + width / 2, y + height / 2], 3)

  // The drone is 14° right of the boresight and 1.85° above it.
  await line(page, 'radar').click()
  await button(page, 'Sensor').click()
  await expect(page.getByText('Through radar')).toBeVisible()
  await drawn(page)
  const [[ten], [fifteen], [, level], [, five]] = await Promise.all(
    ['az −10°', 'az −15°', 'el 0°', 'el 5°'].map((text) => centreOf(label(page, text))),
  )
  expect(await painted(page, '--target', [ten + 0.8 * (fifteen - ten), level + 0.37 * (five - level)])).toBeGreaterThan(
    20,
  )
})

test('layers switch, the picture saves, and an idle view draws nothing', async ({ studio, page }) => {
  await page.addInitScript(() => {
    const { clear } = WebGL2RenderingContext.prototype
    window.clears = 0
    WebGL2RenderingContext.prototype.clear = function (mask) {
      window.clears++
      clear.call(this, mask)
    }
  })
  await openScene(studio, page)
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Save the scene as PNG').click()])
  expect(download.suggestedFilename()).toBe('test-range.png')
  const png = readFileSync(await download.path())
  const { width, height } = await view(page).boundingBox()
  const picture = await inspectPicture(page, png, '--target')
  expectNear([picture.width, picture.height], [2 * width, 2 * height], 2)
  expect(picture.count).toBeGreaterThan(200)
  expect((await inspectPicture(page, png, '--text')).count, 'the names').toBeGreaterThan(200)

  await button(page, 'Layers').click()
  await page.getByRole('menuitemcheckbox', { name: 'Names' }).click()
  await page.getByRole('menuitemcheckbox', { name: 'Range rings' }).click()
  await expect(page.locator('.scene-label')).toHaveCount(0)
  await page.keyboard.press('Escape')
  await page.reload()
  await button(page, 'Layers').click()
  await expect(page.getByRole('menuitemcheckbox', { name: 'Names' })).not.toBeChecked()
  await page.getByRole('menuitemcheckbox', { name: 'Names' }).click()
  await expect(label(page, 'jet')).toBeVisible()

  await drawn(page)
  const clears = await page.evaluate(() => window.clears)
  for (let i = 0; i < 5; i++) await drawn(page)
  expect(clears).toBeGreaterThan(0)
  expect(await page.evaluate(() => window.clears)).toBe(clears)
})

test('a scene of 10 m, 1,000 km out, is drawn where it is, and again after the context is lost', async ({
  studio,
  page,
}) => {
  const [site, , jet] = SCENARIO.platforms
  const platforms = [
    { ...site, position: [1e6, 1e6, 0] },
    { ...jet, position: [1e6 + 10, 1e6 + 2, 0], velocity: [0, 0, 0] },
  ]
  await openScene(studio, page, { ...SCENARIO, platforms })
  const { at } = await topView(page)
  const spot = at(1e6 + 10, 1e6 + 2)
  expect(await painted(page, '--target', spot)).toBeGreaterThan(20)

  const loser = await view(page)
    .locator('canvas')
    .evaluateHandle((canvas) => canvas.getContext('webgl2').getExtension('WEBGL_lose_context'))
  await loser.evaluate((extension) => extension.loseContext())
  await expect(page.getByText('The 3D view was interrupted')).toBeVisible()
  await loser.evaluate((extension) => extension.restoreContext())
  await expect.poll(async () => (await view(page).isVisible()) && painted(page, '--target', spot)).toBeGreaterThan(20)

  await loser.evaluate((extension) => extension.loseContext())
  await button(page, 'Try again').click()
  await expect.poll(async () => (await view(page).isVisible()) && painted(page, '--target', spot)).toBeGreaterThan(20)
})

test('without WebGL the panel says why, and the rest works', async ({ studio, page }) => {
  await page.addInitScript(() => {
    const { getContext } = HTMLCanvasElement.prototype
    HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
      return kind.startsWith('webgl') ? null : getContext.call(this, kind, ...rest)
    }
  })
  await studio.open(SCENARIO)
  await expect(page.getByText('The 3D view needs WebGL 2')).toBeVisible()
  await line(page, 'jet').click()
  await enter(page, 'Position x', '6 km')
  await expect(field(page, 'Position x')).toHaveValue('6 km')
  await expect(button(page, 'Undo')).toBeEnabled()
  await expect(handle(page, 'Move along x')).toHaveCount(0)
})
