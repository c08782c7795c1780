import { readFileSync } from 'node:fs'
import { unzipSync } from 'fflate'
import { radarStudio } from '../support/command'
import { fading, readTable } from '../support/datasets'
import { run } from './results'
import { expect, test } from './studio'

const button = (scope, name) => scope.getByRole('button', { name, exact: true })
const textbox = (scope, name) => scope.getByRole('textbox', { name, exact: true })
const rowsOf = (page, name) => page.getByRole('grid', { name }).getByRole('rowgroup').getByRole('row')
const showRuns = (page) => button(page.getByRole('navigation', { name: 'Pages' }), 'Runs').click()

async function downloadWith(page, name) {
  const downloading = page.waitForEvent('download')
  await button(page.getByRole('dialog'), name).click()
  const download = await downloading
  return { name: download.suggestedFilename(), files: unzipSync(readFileSync(await download.path())) }
}

async function fill(field, text) {
  await field.fill(text)
  await field.blur()
}

test('Export runs the scenario if need be, and gives what the command line gives', async ({ page, studio }, info) => {
  studio.expectError(/status of 400/)
  await studio.open({ ...fading(), name: 'Harbour "A"/2' })
  await button(page, 'Export').click()
  const first = await downloadWith(page, 'Run and download')
  expect(first.name).toBe('harbour-a-2.zip')
  await radarStudio(
    'run',
    info.outputPath('scenario.json'),
    '--db',
    info.outputPath('other.db'),
    '--out',
    info.outputPath('out'),
  )
  expect(Object.keys(first.files)).toEqual(['radar.npy', 'truth.csv', 'scenario.json', 'dataset.json'])
  for (const [name, bytes] of Object.entries(first.files)) {
    expect(readFileSync(info.outputPath('out', name)).equals(bytes), name).toBe(true)
  }

  await page.keyboard.press('ControlOrMeta+e')
  const dialog = page.getByRole('dialog')
  await dialog.getByRole('radio', { name: 'CSV' }).check()
  await dialog.getByRole('switch', { name: 'Detections' }).click()
  await textbox(dialog, 'Pulses').fill('8')
  await expect(dialog.getByRole('status')).toContainText('from 0 to 7')
  await expect(button(dialog, 'Download')).toBeDisabled()
  await textbox(dialog, 'Pulses').fill('7')
  const { files } = await downloadWith(page, 'Download')
  expect(readTable(files['radar.csv']).map(({ pulse }) => pulse)).toEqual(Array(400).fill(7))
  expect(files['detections.csv']).toBeDefined()
  await showRuns(page)
  await expect(rowsOf(page, 'Runs')).toHaveCount(1)
})

test('runs are renamed, found, compared, restored, viewed and deleted', async ({ page, studio }) => {
  await studio.open({ ...fading(), name: 'Trial' })
  await run(page)
  await page.getByRole('treeitem', { name: 'aircraft' }).click()
  await fill(textbox(page, 'Position x'), '7 km')
  await button(page, 'Run').click()
  await showRuns(page)
  const rows = rowsOf(page, 'Runs')
  await expect(rows.filter({ hasText: 'Complete' })).toHaveCount(2)

  await rows.last().click()
  await fill(textbox(page.getByRole('region', { name: 'Run', exact: true }), 'Name'), 'Far out')
  await fill(textbox(page, 'Note'), 'before the move')
  await button(page, 'The open scenario').click()
  await page.getByRole('option', { name: 'Trial' }).click()
  await expect(rowsOf(page, 'Differences').getByRole('gridcell')).toHaveText(['aircraft.position.0', '10 km', '7 km'])

  await page.getByRole('searchbox').fill('MOVE far')
  await expect(rows).toHaveCount(1)
  const stored = JSON.parse((await radarStudio('runs', '--json', '--db', studio.database)).stdout)
  expect(stored[1]).toMatchObject({ name: 'Far out', note: 'before the move' })

  await button(page, 'View results').click()
  await button(page, 'Don’t save').click()
  await expect(page.getByRole('figure', { name: /Range-Doppler/ })).toBeVisible()
  await page.getByRole('treeitem', { name: 'aircraft' }).click()
  await expect(textbox(page, 'Position x')).toHaveValue('10 km')

  await showRuns(page)
  await rows.first().click()
  await page.keyboard.press('Delete')
  await button(page.getByRole('dialog'), 'Delete').click()
  await expect(rows).toHaveText([/Far out/])
})

test('a sweep shows its size first, then stops, resumes, plots and exports', async ({ page, studio }) => {
  studio.expectError(/status of 400/)
  await studio.open(fading())
  await button(page, 'Sweep…').click()
  const dialog = page.getByRole('dialog', { name: 'Sweep' })
  await textbox(dialog, 'Number').fill('aircraft.position.0')
  await textbox(dialog, 'Values').fill('4 km : -2 km : 14 km')
  await expect(dialog).toContainText('wanted one that leads from 4000 to 14000')
  await textbox(dialog, 'Values').fill('3 km, 14 km')
  await button(dialog, 'Add a number').click()
  await page.getByRole('option', { name: 'Peak power' }).click()
  await textbox(dialog, 'Values').last().fill('1 kW, 0')
  await expect(dialog.getByRole('status')).toContainText('radar.peakPower = 0')
  await expect(button(dialog, 'Start sweep')).toBeDisabled()
  await button(dialog, 'Remove').last().click()
  await fill(textbox(dialog, 'Trials'), '5000')
  // 8 pulses of 400 samples, at 8 bytes each.
  await expect(dialog.getByRole('status')).toHaveText('10,000 cases, with 256 MB of I/Q.')
  await button(dialog, 'Start sweep').click()

  await expect(page.getByText(/of 10,000 cases, about .* left/)).toBeVisible()
  await button(page, 'Stop').click()
  await expect(rowsOf(page, 'Runs')).toContainText('Stopped')
  const progress = page.getByRole('progressbar', { name: 'Cases done' })
  const stoppedAt = Number(await progress.getAttribute('value'))
  await button(page, 'Resume').click()
  await expect.poll(async () => Number(await progress.getAttribute('value'))).toBeGreaterThan(stoppedAt)
  await button(page, 'Delete').click()
  await button(page.getByRole('dialog'), 'Delete').click()

  await button(page, 'New sweep…').click()
  await fill(textbox(dialog, 'Trials'), '10')
  await button(dialog, 'Start sweep').click()
  await expect(page.getByText('From 20 frames.')).toBeVisible()
  const theory = page.getByRole('figure', { name: 'Detection rate of aircraft' }).locator('[data-series="Theory"]')
  await expect(theory).toHaveAttribute('data-peak-x', '3000')
  await expect(page.getByText('aircraft: position x (km)')).toBeVisible()
  await page.getByRole('tab', { name: 'Cases' }).click()
  await expect(rowsOf(page, 'Cases').nth(11).getByRole('gridcell')).toHaveText(['11', '14 km', '1', /\d+/, 'Complete'])

  await button(page, 'Export…').click()
  const { files } = await downloadWith(page, 'Download')
  const index = readTable(files['index.csv'])
  expect(index).toHaveLength(20)
  const scenario = JSON.parse(Buffer.from(files[`${index[11].folder}/scenario.json`]).toString())
  expect([scenario.seed, scenario.platforms[1].position[0]]).toEqual([index[11].seed, 14_000])
})
