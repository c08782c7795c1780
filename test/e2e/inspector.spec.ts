import * as z from 'zod'
import { scenarioSchema } from '../../core/schema'
import { RIDGE } from '../support/ridge'
import { bistatic, CHIRP } from '../support/scenarios'
import { choose, enter, field, inspector, line, savedFile } from './editor'
import { expect, test } from './studio'

const GRID = { azimuth: [-180, 180], elevation: [0] }
const TERM = { re: [[1, 1]], im: [[0, 0]] }
const { id, sampleRate, prf, pulseWidth } = CHIRP

function everyType() {
  const antennas = [
    { array: {} },
    { type: 'gaussian', beamwidth: [9, 9] },
    { type: 'cosine' },
    { type: 'table', ...GRID, gainDbi: [[0, 0]], source: {} },
    { type: 'cosecant-squared', beamwidth: [2, 5] },
    { type: 'omnidirectional' },
  ]
  const signatures = [
    { type: 'pattern', ...GRID, rcsDbsm: [[0, 0]] },
    { type: 'bistatic', transmitAzimuth: [0], receiveAzimuth: [0], elevationPairs: [[0, 0]], rcsDbsm: [[[0]]] },
    { type: 'scattering', ...GRID, shh: TERM, shv: TERM, svv: TERM },
    { type: 'plate', width: 1, height: 1 },
    { type: 'cylinder', radius: 1, length: 1 },
    { type: 'trihedral', edge: 1 },
  ]
  const pulses = [
    { type: 'phase-coded', chipWidth: 1e-6, code: 'barker', chips: 5 },
    { type: 'shaped', pulseWidth, spectrum: [{ frequency: 0, lowerDb: -3, upperDb: 0 }] },
    { type: 'samples', re: [1], im: [0] },
  ]
  const radar = { type: 'radar', frequency: 1e9, waveform: id, peakPower: 1, scan: { rate: 1 } }
  const scenario = bistatic({
    origin: { latitude: 0, longitude: 0 },
    environment: {
      earth: {},
      terrain: { ...RIDGE, west: 1e6 },
      ground: { relativePermittivity: 4 },
      atmosphere: {},
      clutter: { land: { gammaDb: -15 }, sea: { seaState: 3 }, rain: {} },
    },
  })
  scenario.waveforms = [CHIRP, ...pulses.map((pulse, i) => ({ id: `w${i}`, sampleRate, prf, ...pulse }))]
  scenario.platforms[0].sensors.push(
    ...antennas.map((antenna, i) => ({ id: `r${i}`, ...radar, antenna, receiveAntenna: antenna })),
  )
  scenario.platforms.push(
    ...signatures.map((signature, i) => ({ id: `t${i}`, position: [0, 900, 9], target: { signature } })),
  )
  return scenario
}

/** Every described field, as in "platforms.sensors.frequency". A table or a terrain is edited whole, so its parts are left out. */
function fieldsOf(node, path = '') {
  if (/(spectrum|initial|shh|shv|svv|terrain)\.$/.test(path)) return []
  const inner = [...(node.oneOf ?? node.anyOf ?? []), ...(node.items ? [node.items] : [])]
  return [
    ...inner.flatMap((option) => fieldsOf(option, path)),
    ...Object.entries(node.properties ?? {})
      .filter(([key]) => path || !['$schema', 'version'].includes(key))
      .flatMap(([key, child]) => [path + key, ...fieldsOf(child, `${path}${key}.`)]),
  ]
}

test('the inspector has a control for every field of the schema', async ({ page, studio }) => {
  const scenario = everyType()
  await studio.open(scenario)
  // The outline and the heading stand for these.
  const shown = new Set(['platforms', 'waveforms', 'environment'])
  const look = async () => {
    const folds = inspector(page).locator('.unfold')
    await folds.evaluateAll((buttons) => buttons.map((each) => each.click()))
    await expect(folds).toHaveCount(0)
    const marks = await inspector(page)
      .locator('[data-field]:has(input, textarea, button)')
      .evaluateAll((rows) => rows.flatMap((row) => row.dataset.field.split(' ')))
    for (const mark of marks) shown.add(mark.replace(/\.\d+/g, ''))
  }

  const tree = page.getByRole('tree')
  const sensors = scenario.platforms.flatMap((platform) => platform.sensors ?? [])
  const lines = 4 + scenario.platforms.length + sensors.length + scenario.waveforms.length
  for (let i = 0; i < lines; i++) {
    await tree.press('ArrowDown')
    await look()
    if (await page.getByRole('grid', { name: 'Waypoints' }).isVisible()) {
      await page.getByRole('grid', { name: 'Waypoints' }).press('ArrowDown')
      await look()
    }
  }
  await tree.press('Home')
  await tree.press('ArrowDown')
  for (const name of ['Fixed coefficient', 'Sea']) {
    await page.getByRole('combobox', { name: 'Ground type' }).click()
    await page.getByRole('option', { name }).click()
    await look()
  }
  // On a round Earth the origin has no altitude to set.
  await page.getByRole('switch', { name: 'Round Earth' }).click()
  await page.getByRole('button', { name: 'Make it flat' }).click()
  await tree.press('Home')
  await expect(page.getByRole('textbox', { name: 'Altitude' })).toBeVisible()
  await look()

  const wanted = new Set(fieldsOf(z.toJSONSchema(scenarioSchema, { io: 'input' })))
  expect(wanted.size).toBeGreaterThan(100)
  expect([...wanted].filter((name) => !shown.has(name))).toEqual([])
})

test('a wind is given by the bearing that it blows from', async ({ page, studio }) => {
  await studio.open({ version: 1, environment: { earth: {}, clutter: { sea: { seaState: 4 } } } })
  await line(page, 'Environment').click()
  await expect(field(page, 'Wind from')).toHaveValue('270°')
  await enter(page, 'Wind from', '0')
  await choose(page, 'Rain clutter', 'Heavy')
  await field(page, 'Wind from').last().fill('180')
  await page.keyboard.press('Enter')
  // From the north is towards an azimuth of 270°, and from the south is along +y.
  const { sea, rain } = (await savedFile(page)).scenario.environment.clutter
  expect([sea.windDirection, rain.velocity]).toEqual([270, [0, 7, -6]])
})
