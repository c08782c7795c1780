import { gridOf } from '../../core/terrain/grid'
import { monostatic } from '../support/scenarios'
import { geoTiff, hgt } from '../support/tiles'
import { button, command, expectAccessible, inspector, line, savedFile } from './editor'
import { expectNear, figure } from './results'
import { expect, test } from './studio'

test('tiles are imported together as one step, outlive a reload, and give way to made land', async ({
  page,
  studio,
}) => {
  await studio.open(monostatic({ origin: { latitude: 10, longitude: 10 } }))
  const dialog = page.getByRole('dialog')
  const east = { columns: 11, rows: 11, tie: [-71, 45], scale: [0.1, 0.1], keys: { 1024: 2, 1025: 2, 2048: 4326 } }
  const tiles = { 'N44W072.hgt': hgt(121, () => 300), 'east.tif': geoTiff(east, () => 700) }
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, 'Import').click()])
  await chooser.setFiles(Object.entries(tiles).map(([name, buffer]) => ({ name, mimeType: '', buffer })))
  await expect(dialog).toContainText('The origin 10, 10 is outside the tiles')
  await button(page, 'Use 44.5, -71').click()
  await expectNear(figure(page, 'Terrain'), 'peak-value', 700, 0)
  await dialog.getByRole('button', { name: 'Import', exact: true }).click()
  await expect(dialog).toBeHidden()

  const { scenario } = await savedFile(page)
  expect(scenario).toMatchObject({ origin: { latitude: 44.5, longitude: -71 }, environment: { earth: {} } })
  const grid = gridOf(scenario.environment.terrain)
  expect([grid.heightAt(-30_000, 0), grid.heightAt(30_000, 0)]).toEqual([300, 700])
  await button(page, 'Undo').click()
  await expect(button(page, 'Undo')).toBeDisabled()
  await button(page, 'Redo').click()
  await page.reload()
  await line(page, 'Environment').click()
  await expect(inspector(page)).toContainText('Up to 700 m')

  await command(page, 'Make terrain')
  await dialog.getByRole('radio', { name: 'Island' }).click()
  await dialog.getByRole('textbox', { name: 'Highest point' }).fill('0.25 km')
  await page.keyboard.press('Enter')
  await expectNear(figure(page, 'Terrain'), 'peak-value', 250, 0)
  await expectAccessible(page, '[role=dialog]')
  await button(page, 'Make').click()
  await expect(inspector(page)).toContainText('Up to 250 m')
  await inspector(page).getByRole('button', { name: 'Remove', exact: true }).click()
  expect((await savedFile(page)).scenario.environment.terrain).toBeUndefined()
})
