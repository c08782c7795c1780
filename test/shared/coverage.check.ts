// Coverage on the Mount Washington tile, against Debian's gdal-bin and against the table of paths.
import { execFileSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { gridOf } from '../../core/terrain/grid'
import { inStudio } from '../bench/page'
import { radarStudio } from '../support/command'
import { cover, sited, tracedSnrsDb } from '../support/coverage'
import { WINDOW_LOSS_DB } from '../support/processing'

const TILE = resolve(process.env.SAMPLES, '../terrain/N44W072.hgt')
const ORIGIN = { latitude: 44.27, longitude: -71.303333 }
const PROJECTION = '+proj=aeqd +lat_0=44.27 +lon_0=-71.303333 +datum=WGS84'
/** Cells of 60 m that lie well inside the tile. The summit is at the middle of one. */
const [WEST, SOUTH, CELL, COLUMNS, ROWS] = [-54_030, -28_830, 60, 1280, 1800]
const SUMMIT = [0, 0]
/** The valley at Whitefield. */
const VALLEY = [-19_200, 10_800]

const folder = mkdtempSync(join(tmpdir(), 'radar-studio-coverage-'))
const gdal = (program, ...args) => execFileSync(program, args.map(String), { cwd: folder, encoding: 'utf8' })
const terrain = JSON.parse(
  (await radarStudio('import', TILE, '--as', 'terrain', '--origin', '44.27,-71.303333')).stdout,
)

beforeAll(() => {
  const bounds = [WEST, SOUTH, WEST + CELL * COLUMNS, SOUTH + CELL * ROWS]
  const grid = ['-t_srs', PROJECTION, '-te', ...bounds, '-tr', CELL, CELL]
  gdal('gdalwarp', '-q', ...grid, '-r', 'bilinear', '-ot', 'Float32', TILE, 'ground.tif')
})
afterAll(() => rmSync(folder, { recursive: true }))

/** Every fifth of GDAL's cells. */
const view = (height, quantity) => ({
  quantity,
  width: COLUMNS / 5,
  height: ROWS / 5,
  slice: {
    type: 'horizontal',
    centre: [WEST + (CELL * COLUMNS) / 2, SOUTH + (CELL * ROWS) / 2, height],
    size: [CELL * COLUMNS, CELL * ROWS],
    aboveGround: true,
  },
})

test.each([
  ['the summit', SUMMIT, 30, 10],
  ['the summit', SUMMIT, 30, 100],
  ['a valley', VALLEY, 30, 200],
  ['a valley', VALLEY, 30, 500],
])('sight from %s at %j, %d m up, of %d m agrees with gdal_viewshed at 98% of points', (name, [x, y], mast, height) => {
  const flags = ['-ox', x, '-oy', y, '-oz', mast, '-tz', height, '-cc', 0.75]
  gdal('gdal_viewshed', '-q', ...flags, 'ground.tif', 'seen.tif')
  gdal('gdal_translate', '-q', '-of', 'EHdr', 'seen.tif', 'seen.bil')
  const seen = readFileSync(join(folder, 'seen.bil'))
  const theirs = ([east, north]) =>
    seen[(ROWS - 1 - Math.floor((north - SOUTH) / CELL)) * COLUMNS + Math.floor((east - WEST) / CELL)] > 0
  const { points } = cover(sited([x, y, mast], { terrain }), view(0, 'lowest'))
  const share = (holds) => points.filter(holds).length / points.length
  const agreed = share((point) => theirs(point) === point[2] <= height)
  console.log(`${name}, ${height} m: ${(100 * agreed).toFixed(2)}% agree, ${(100 * share(theirs)).toFixed(1)}% seen`)
  expect(share(theirs)).toSatisfy((part) => part > 0.04 && part < 0.96)
  expect(agreed).toBeGreaterThanOrEqual(0.98)
})

test.each([
  ['the summit', SUMMIT, 30],
  ['a valley', VALLEY, 500],
])('the SNR from %s is that of the table of paths', (name, site, height) => {
  const input = sited([...site, 30], { terrain }, { frequency: 3e9 })
  const { points } = cover(input, { ...view(height, 'snr'), width: 100, height: 100 })
  const places = points.map(([x, y]) => [x, y, height])
  const traced = tracedSnrsDb(input, places, { aboveGround: true })
  const errors = points.map(([, , value], i) => Math.abs(value + WINDOW_LOSS_DB - traced[i]))
  const within = errors.filter((error) => error < 0.1).length / errors.length
  console.log(`${name}: ${(100 * within).toFixed(2)}% within 0.1 dB, at worst ${Math.max(...errors).toFixed(1)} dB`)
  expect(within).toBeGreaterThan(0.995)
})

test('GDAL finds the values of a saved GeoTIFF, and the colours of a KMZ, in their places', async () => {
  const input = { ...sited([...VALLEY, 30], { terrain }, { antenna: { gainDbi: 45 } }), origin: ORIGIN }
  await inStudio(input, async (page) => {
    await page.getByRole('button', { name: 'Coverage', exact: true }).click()
    await page.getByRole('combobox', { name: 'Heights are' }).click()
    await page.getByRole('option', { name: 'Above sea' }).click()
    for (const [name, text] of Object.entries({ Height: '800 m', Reach: '30 km' })) {
      await page.getByRole('dialog').getByLabel(name, { exact: true }).fill(text)
      await page.keyboard.press('Enter')
    }
    for (const [name, file] of Object.entries({ GeoTIFF: 'map.tif', KMZ: 'map.kmz' })) {
      const [download] = await Promise.all([page.waitForEvent('download'), page.getByRole('button', { name }).click()])
      writeFileSync(join(folder, file), readFileSync(await download.path()))
    }
  })
  // The middles of 400 of the map's cells, which are 60 m wide.
  const places = Array.from({ length: 400 }, (_, i) =>
    [i % 20, Math.floor(i / 20)].map((step, axis) => VALLEY[axis] - 28_770 + 3000 * step),
  )
  const piped = (input, program, ...args) => execFileSync(program, args, { cwd: folder, encoding: 'utf8', input })
  const lines = places.map((place) => `${place.join(' ')}\n`).join('')
  const degrees = piped(lines, 'gdaltransform', '-s_srs', PROJECTION, '-t_srs', 'WGS84', '-output_xy')
  const read = (...args) =>
    piped(degrees, 'gdallocationinfo', '-valonly', '-wgs84', ...args)
      .trim()
      .split('\n')
      .map(Number)
  const [values, opacities] = [read('map.tif'), read('-b', '4', 'map.kmz')]
  const isBuried = places.map(([x, y]) => gridOf(terrain).heightAt(x, y) > 800)
  expect(values.map((value) => value === -9999)).toEqual(isBuried)
  expect(isBuried.filter(Boolean).length).toBeGreaterThan(20)
  const open = places.filter((_, i) => !isBuried[i]).map((place) => [...place, 800])
  const traced = tracedSnrsDb(input, open)
  const agree = values
    .filter((_, i) => !isBuried[i])
    .filter((value, i) => Math.abs(value + WINDOW_LOSS_DB - traced[i]) < 0.1)
  expect(agree.length / open.length).toBeGreaterThan(0.99)
  expect(JSON.parse(gdal('gdalinfo', '-json', 'map.tif')).bands).toMatchObject([
    { noDataValue: -9999, unit: 'dB', description: 'Signal-to-noise ratio' },
  ])

  // The picture is clear under 0 dB. A pixel may hold the next cell, across a shadow's edge.
  const isColoured = values.map((value) => value > 0)
  expect(isColoured.filter(Boolean).length).toSatisfy((count) => count > 80 && count < 320)
  expect(opacities.filter((opacity, i) => opacity > 0 === isColoured[i]).length).toBeGreaterThanOrEqual(396)
  expect(gdal('ogrinfo', '-al', '-q', 'map.kmz')).toMatch(/POINT Z \(-71\.544\d* 44\.366\d* 3\d\d/)
}, 120_000)
