import { readFileSync } from 'node:fs'
import { RIDGE } from '../support/ridge'
import { drag, inspectPicture, openScene, painted, SCENARIO, topView } from './scene'
import { expect, test } from './studio'

const field = (page, name) => page.getByRole('textbox', { name, exact: true })
const [site] = SCENARIO.platforms
const hills = (terrain, ...platforms) => ({
  ...SCENARIO,
  environment: { earth: {}, terrain },
  platforms: [{ ...site, position: [-5000, 0, 20], aboveGround: true }, ...platforms],
})

test('a car is placed on the terrain, keeps to it, and is hidden behind the ridge', async ({ studio, page }) => {
  await openScene(studio, page, hills(RIDGE))
  await page.keyboard.press('0')
  const { at } = await topView(page)
  expect(await painted(page, '--land-middle')).toBeGreaterThan(5000)
  await page.getByRole('button', { name: 'Add', exact: true }).click()
  await page.getByRole('menuitem', { name: /^Car/ }).click()
  await page.keyboard.down('ControlOrMeta')
  await page.mouse.click(...at(5000, -5000))
  await expect(field(page, 'Height')).toHaveValue('0.7 m')
  await expect(page.getByText(/^Altitude 600.7\sm/)).toBeVisible()
  await expect(page.locator('.scene-label', { hasText: 'Blocked' })).toBeVisible()

  await drag(page, at(5000, -5000), at(-2500, 5000))
  await page.keyboard.up('ControlOrMeta')
  await expect(page.locator('.scene-label', { hasText: 'Blocked' })).toBeHidden()
  await page.getByRole('radio', { name: 'Sea' }).click()
  await expect(field(page, 'Altitude')).toHaveValue('800.7 m')
  await field(page, 'Altitude').fill('500')
  await page.keyboard.press('Enter')
  await expect(page.getByText(/under the ground, which is at/)).toBeVisible()
  await page.keyboard.press('Escape')

  await page.getByRole('button', { name: 'Orbit', exact: true }).click()
  await page.getByRole('button', { name: 'Exaggerate heights' }).click()
  await page.getByRole('menuitemcheckbox', { name: /5 times/ }).click()
  await expect(page.getByText('Heights ×5')).toBeVisible()
  const saving = page.waitForEvent('download')
  await page.getByRole('button', { name: 'Save the scene as PNG' }).click()
  const png = readFileSync(await (await saving).path())
  expect((await inspectPicture(page, png, '--land-middle')).count).toBeGreaterThan(20_000)
})

test('what is buried has a way out, and terrain in error breaks nothing', async ({ studio, page }) => {
  await openScene(studio, page, hills(RIDGE, { id: 'jet', position: [0, 0, 500], target: {} }))
  await expect(page.getByText('“jet” goes under the ground.')).toBeVisible()
  await page.getByRole('button', { name: 'Count its heights from the ground' }).click()
  await page.getByRole('treeitem', { name: 'jet' }).click()
  await expect(page.getByText(/^Altitude 1500\sm/)).toBeVisible()

  await openScene(studio, page, hills({ ...RIDGE, heights: 'no grid' }))
  await page.getByRole('treeitem', { name: 'Environment' }).click()
  await page.getByRole('switch', { name: 'Round Earth' }).click()
  await expect(page.getByText('The terrain goes with it')).toBeVisible()
  await page.getByRole('button', { name: 'Make it flat' }).click()
  await page.getByRole('switch', { name: 'Ground' }).click()
  await page.getByRole('combobox', { name: 'Ground preset' }).click()
  await page.getByRole('option', { name: 'Sea' }).click()
  await expect(page.getByText(/^Waves 1\sm/)).toBeVisible()
})
