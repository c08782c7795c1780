// Files saved by other programs, through the built command. SAMPLES names the folder that holds them.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { radarStudio } from '../support/command'
import { gainAt, rcsAt } from '../support/imports'

async function imported(name, kind, ...flags) {
  const { status, stdout, stderr } = await radarStudio(
    'import',
    join(process.env.SAMPLES, name),
    '--as',
    kind,
    ...flags,
  )
  expect(status, stderr).toBe(0)
  return { part: JSON.parse(stdout), stderr }
}

const headerOf = (name) => readFileSync(join(process.env.SAMPLES, name), 'utf8').split(/\r?\n/)[0]
const greatest = (table) => table.flat(2).reduce((a, b) => Math.max(a, b))

test('every sample is checked here or beside the SigMF exports', () => {
  const checks = ['samples', 'sigmf'].map((name) => readFileSync(new URL(`${name}.check.ts`, import.meta.url))).join()
  const samples = readdirSync(process.env.SAMPLES).filter((name) => !name.endsWith('.md'))
  expect(samples.filter((name) => !checks.includes(`'${name}'`))).toEqual([])
})

test('an MSI file in dBd, with tabs', async () => {
  const { part, stderr } = await imported('msi-amphenol-tabs.pln', 'antenna')
  expect(stderr).toContain('851 MHz')
  // All 360 rows, and one more to close the turn.
  expect([part.azimuth.length, part.elevation.length]).toEqual([361, 181])
  expect(greatest(part.gainDbi)).toBeCloseTo(15.75, 6)
  expect(gainAt(part, -1, -4)).toBeCloseTo(15.75, 6)
  expect(gainAt(part, -1, 4)).toBeCloseTo(15.75 - 4.2, 6)
  expect(gainAt(part, -90, -4)).toBeCloseTo(15.75 - 15.5, 6)
  expect(gainAt(part, 90, -4)).toBeCloseTo(15.75 - 14.8, 6)
  expect(gainAt(part, 180, -4)).toBeCloseTo(15.75 - 33.2, 6)
})

test('an MSI file in dBi, whose cuts cross below the peak', async () => {
  const { part, stderr } = await imported('msi-galtronics-dbi.txt', 'antenna')
  expect(stderr).toMatch(/stated gain: 3.43 dBi\n.*1.96 GHz/)
  expect(gainAt(part, 0, 0)).toBeCloseTo(0.462, 6)
  expect(gainAt(part, 360 - 311, 0)).toBeCloseTo(3.43 - 1.558, 6)
})

test('an MSI file that starts with blank lines', async () => {
  const { part, stderr } = await imported('msi-anonymous-crlf.msi', 'antenna')
  expect(stderr).toContain('2.45 GHz')
  expect(greatest(part.gainDbi)).toBeCloseTo(9.84, 6)
  // The cuts differ by 0.1 dB where they cross, and the table splits that between them.
  expect(gainAt(part, 0, 0)).toBeCloseTo(9.84 - 0.27 + 0.05, 6)
  expect(gainAt(part, 0, -90)).toBeCloseTo(9.84 - 20 - 0.05, 6)
  expect(gainAt(part, 0, 90)).toBeCloseTo(9.84 - 18.69 - 0.05, 6)
})

test('a FEKO cut of directivity', async () => {
  const { part, stderr } = await imported('feko-strip-dipole.ffe', 'antenna')
  expect(stderr).toMatch(/Directivity.*299.792458 MHz/s)
  expect([part.azimuth.length, part.elevation]).toEqual([91, [0]])
  expect([part.gainDbi[0][0], part.gainDbi[0][90]]).toEqual([2.09924257, -60.5727014])
})

test('a FEKO sweep of monostatic RCS', async () => {
  const { part, stderr } = await imported('feko-boat-rcs.ffe', 'signature')
  expect(stderr).toContain('blocks: 450')
  expect([part.azimuth, part.elevation, part.frequency.length]).toEqual([[0, 45, 90], [5], 150])
  expect([part.frequency[0], part.frequency[149]]).toEqual([9.3e9, 9.5e9])
  for (const [azimuth, rcs] of [
    [0, 1983.73899],
    [45, 0.0583941603],
    [90, 12.5315496],
  ]) {
    expect(rcsAt(part, azimuth, 5, 9.3e9) / rcs).toBeCloseTo(1, 8)
  }
  expect(10 ** (greatest(part.rcsDbsm) / 10)).toBeCloseTo(6965.0936, 4)
})

test('a CST cut through the pole', async () => {
  const { part, stderr } = await imported('cst-array-cut.txt', 'antenna')
  expect(stderr).toMatch(/rows: 360.*may be relative/s)
  expect(greatest(part.gainDbi)).toBe(0.06676)
  expect(gainAt(part, 90, 85)).toBeCloseTo(0.06676, 6)
  expect(gainAt(part, 90, 90)).toBeCloseTo(-1.586, 6)
  expect(gainAt(part, -90, 86)).toBeCloseTo(-6.207, 6)
  // The pole is one of the 179 rows at the floor, and is in both halves of the cut.
  const halves = [90, -90].flatMap((azimuth) => part.gainDbi.map((row) => row[part.azimuth.indexOf(azimuth)]))
  expect(halves.filter((gain) => gain === -200)).toHaveLength(179 + 1)
  const turned = await imported('cst-array-cut.txt', 'antenna', '--boresight', '+z')
  expect(gainAt(turned.part, 0, 5)).toBeCloseTo(0.06676, 3)
  expect(gainAt(turned.part, 0, -4)).toBeCloseTo(-6.207, 3)
})

test('an HFSS plot that lists every direction twice', async () => {
  const { part, stderr } = await imported('hfss-lens-3d.csv', 'antenna')
  expect(stderr).toContain('rows: 13,213')
  expect(greatest(part.gainDbi)).toBe(18.2193)
  expect(gainAt(part, 90, 90 - 26)).toBeCloseTo(18.2193, 6)
  expect(gainAt(part, 0, 90)).toBeCloseTo(-7.5559, 4)
  expect(gainAt(part, 180, 60)).toBeCloseTo(-13.8047, 6)
})

test('an HFSS frequency sweep is refused as one', async () => {
  const result = await radarStudio('import', join(process.env.SAMPLES, 'hfss-parametric-head.csv'), '--as', 'antenna')
  expect(result).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('frequency sweep, not a pattern'),
  })
})

test('a POFACETS cut', async () => {
  const { part, stderr } = await imported('pofacets-cone.mat', 'signature')
  expect(stderr).toContain('300 MHz')
  for (const [theta, dbsm] of [
    [0, -4.7143],
    [90, -2.5457],
    [180, 20.7917],
  ]) {
    expect(10 * Math.log10(rcsAt(part, 0, 90 - theta))).toBeCloseTo(dbsm, 4)
  }
  const crossPolar = await imported('pofacets-cone.mat', 'signature', '--column', 'Sph')
  expect(new Set(crossPolar.part.rcsDbsm.flat())).toEqual(new Set([-95]))
})

test('OpenSky state vectors', async () => {
  const { part, stderr } = await imported('opensky-states.csv', 'track')
  expect(part).toHaveLength(59)
  // One aircraft has a single fix, and is given a second.
  expect(part.flatMap(({ waypoints }) => waypoints)).toHaveLength(1132 + 1)
  expect(stderr).toMatch(/origin: 51.468945\d*, -0.440750\d*, 0.*13:59:58.363Z.*dropped: 68 fixes/s)
  expect(part[0]).toMatchObject({ id: '3c4591', name: 'BOX413' })
  const [first, second] = part[0].waypoints
  expect(first).toEqual({ time: 0.633, position: [0, 0, 10843.26] })
  const barometric = await imported(
    'opensky-states.csv',
    'track',
    '--columns',
    headerOf('opensky-states.csv').replace('geoaltitude', 'unused'),
  )
  expect(barometric.part[0].waypoints[0].position[2]).toBe(10_668)
  expect(Math.hypot(second.position[0], second.position[1]) / (second.time - first.time) / 254.654).toBeCloseTo(1, 1)
})

test('a GPX route', async () => {
  const { part, stderr } = await imported('gpx-route.gpx', 'track')
  expect(stderr).toMatch(/origin: 30.028084, 31.456673, 0.*dropped: 1 track of a single fix/s)
  expect(part.map(({ waypoints }) => waypoints.length)).toEqual([7])
  expect([part[0].waypoints[0].position, part[0].waypoints[6].position[2]]).toEqual([[0, 0, 1066.8], 104.546])
})

test('a FlightAware KML track', async () => {
  const { part, stderr } = await imported('kml-flightaware.kml', 'track')
  expect(stderr).toMatch(/origin: 47.4592, 8.53411, 0.*2021-08-17T12:43:24/s)
  expect(part.map(({ waypoints }) => waypoints.length)).toEqual([87])
  const { waypoints } = part[0]
  expect([waypoints[0], waypoints[86].time]).toEqual([{ time: 0, position: [0, 0, 587] }, 2165])
  expect(Math.max(...waypoints.map(({ position }) => position[2]))).toBe(7308)
})
