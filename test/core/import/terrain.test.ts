// Most tiles here hold a plane in their own coordinates, which bilinear sampling keeps: so every height has a closed form.
import fc from 'fast-check'
import { gzipSync, zipSync } from 'fflate'
import { describe, expect, test } from 'vitest'
import { placeOfPosition, positionOfPlace } from '../../../core/geometry/geodetic'
import { importFiles } from '../../../core/import'
import { gridOf } from '../../../core/terrain/grid'
import { dted, esriAscii, geoTiff, hgt } from '../../support/tiles'

function reportOf(contents, options, more = { kind: 'terrain' }) {
  const files = Object.entries(contents).map(([name, content]) => ({ name, bytes: Buffer.from(content) }))
  return importFiles({ files, options, ...more })
}

async function imported(contents, options, more) {
  const { refusal, imported, facts, notes, unused } = await reportOf(contents, options, more)
  expect([refusal, unused]).toEqual([undefined, []])
  const grid = gridOf(imported.part)
  const account = [
    ...facts.map(({ label, value }) => `${label}: ${value}`),
    ...notes.map(({ kind, text }) => `${kind}: ${text}`),
  ]
  const at = (latitude, longitude) => grid.heightAt(...positionOfPlace([latitude, longitude, 0], imported.origin))
  return { ...imported, grid, at, account: account.join('\n') }
}

async function refusalOf(...args) {
  const { refusal } = await reportOf(...args)
  return `${refusal.message} [${refusal.option ?? ''}]`
}

/** Of all the grid's points, against heights by latitude and longitude. */
function worstError({ grid, origin }, heightAt) {
  const errors = Array.from(grid.values, (height, i) => {
    const x = grid.west + (i % grid.columns) * grid.spacing[0]
    const y = grid.south + Math.floor(i / grid.columns) * grid.spacing[1]
    return Math.abs(height - heightAt(...placeOfPosition([x, y, 0], origin)))
  })
  return Math.max(...errors)
}

/** Whole metres at each 30″, rising 10 m for each step north and 3 m for each step east. */
const slope = (south, west) => (latitude, longitude) => 100 + 1200 * (latitude - south) + 360 * (longitude - west)
const sloped = (column, row) => 100 + 10 * (120 - row) + 3 * column
const TILE = { 'N44W072.hgt': hgt(121, sloped) }
const MIDDLE = { origin: '44.5,-71.5', radius: '30 km', spacing: '1500' }
/** m: half a step of 0.1 m, and what the mesh adds. */
const ROUNDING = 0.07

const IN_DEGREES = { columns: 121, rows: 121, scale: [1 / 120, 1 / 120], tie: [-72, 45] }
const POINTS = { 1024: 2, 1025: 2, 2048: 4326 }
const tiffOf = (more, heightAt = sloped) => ({ 'a.tif': geoTiff({ ...IN_DEGREES, keys: POINTS, ...more }, heightAt) })
const HEADER = { ncols: 121, nrows: 121, xllcenter: -72, yllcenter: 44, cellsize: 1 / 120 }
const DTED = { west: '0720000W', south: '0440000N', columns: 121, rows: 121 }

describe('the same land', () => {
  const corner = { ncols: 121, nrows: 121, XLLCORNER: -72 - 1 / 240, YLLCORNER: 44 - 1 / 240 }
  const turned = Float64Array.of(0, 1 / 120, 0, -72, -1 / 120, 0, 0, 45, 0, 0, 0, 0, 0, 0, 0, 1)
  const inFeet = (column, row) => sloped(column, row) / 0.3048
  const scaled =
    '<GDALMetadata><Item name="OFFSET" sample="0">50</Item><Item name="SCALE" sample="0">0.5</Item></GDALMetadata>'
  test.each(
    Object.entries({
      SRTM: TILE,
      zipped: { 'tile.zip': zipSync({ 'readme.txt': Buffer.from('Heights'), 'a/n44w072.hgt': TILE['N44W072.hgt'] }) },
      gzipped: { 'N44W072.hgt.gz': gzipSync(TILE['N44W072.hgt']) },
      DTED: { 'n44.dt0': dted(DTED, sloped) },
      'DTED with fewer columns': {
        'n44.dt0': dted({ ...DTED, columns: 61 }, (column, row) => sloped(2 * column, row)),
      },
      'GeoTIFF, pixel is point': tiffOf(),
      'GeoTIFF, pixel is area': tiffOf({
        tie: [-72 - 1 / 240, 45 + 1 / 240],
        keys: { ...POINTS, 1025: 1, 2048: 4269 },
      }),
      'GeoTIFF, from 0° to 360°': tiffOf({ tie: [288, 45] }),
      'GeoTIFF, on its side': tiffOf({ tie: undefined, tags: { 34264: turned } }, (column, row) => sloped(row, column)),
      'GeoTIFF, in feet': tiffOf({ keys: { ...POINTS, 4099: 9002 } }, inFeet),
      'GeoTIFF, scaled': tiffOf({ tags: { 42112: scaled } }, (column, row) => 2 * (sloped(column, row) - 50)),
      'ASCII by centres': { 'a.asc': esriAscii(HEADER, sloped) },
      'ASCII by corners, with a rounded size': { 'a.txt': esriAscii({ ...corner, dx: 0.00833, dy: 0.00833 }, sloped) },
      'ASCII with decimal commas': {
        'a.asc': esriAscii(HEADER, (column, row) => sloped(column, row).toFixed(1))
          .replaceAll('.', ',')
          .replaceAll('\n', '\r\n'),
      },
    }),
  )('as %s', async (_, files) => {
    expect(worstError(await imported(files, MIDDLE, {}), slope(44, -72))).toBeLessThan(ROUNDING)
  })
})

// By GDAL's gdaltransform: each place in metres east and north.
test.each([
  [32632, '48.2,10.4', 604028.276, 5339477.331],
  [25832, '48.2,10.4', 604028.276, 5339477.331],
  [26911, '36.1,-115.2', 662032.881, 3996539.921],
  [32756, '-33.9,151.2', 333568.941, 6247473.337],
  [3857, '48.2,10.4', 1157722.704, 6140192.439],
])('a grid in EPSG:%d is put in its place', async (code, origin, east, north) => {
  const [left, top] = [Math.round(east) - 200, Math.round(north) + 300]
  const heightAt = (column, row) => 10 * column + 20 * row
  const tile = { columns: 50, rows: 50, scale: [10, 10], tie: [left, top], keys: { 1024: 1, 1025: 2, 3072: code } }
  const ascii = esriAscii({ ncols: 50, nrows: 50, xllcenter: left, yllcenter: top - 490, cellsize: 10 }, heightAt)
  const both = [
    imported(tiffOf(tile, heightAt), { origin }),
    imported({ 'a.asc': ascii }, { origin, projection: `EPSG:${code}` }),
  ]
  for (const { grid } of await Promise.all(both))
    expect(Math.abs(grid.heightAt(0, 0) - (east - left + 2 * (top - north)))).toBeLessThan(ROUNDING)
})

test("an ASCII grid's projection comes from the .prj file beside it, and is not guessed", async () => {
  const header = { ncols: 3, nrows: 3, xllcenter: 604018.276, yllcenter: 5339457.331, cellsize: 10 }
  const files = { 'a.asc': esriAscii(header, (column, row) => 10 * column + 100 * row) }
  const prj = (spheroid) =>
    `PROJCS["Zone 32",GEOGCS["G",DATUM["D_Local",SPHEROID[${spheroid}]],PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000],PARAMETER["False_Northing",0],PARAMETER["Central_Meridian",9],PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0],UNIT["Meter",1]]`
  const options = { origin: '48.2,10.4' }
  const { grid } = await imported({ ...files, 'a.prj': prj('"GRS_1980",6378137,298.257222101') }, options)
  expect(grid.heightAt(0, 0)).toBeCloseTo(10, 1)
  expect(await refusalOf({ ...files, 'a.prj': prj('"Other",6378388,297') }, options)).toMatch(
    /"Zone 32" in a.prj.*gdalwarp/,
  )
  expect(await refusalOf(files, options)).toMatch(/names no projection.*\[projection]/)
})

describe('the grid', () => {
  test("has the file's spacing, and holds the whole tile to its corners", async () => {
    const { grid, at, account } = await imported(TILE, { origin: '44.5,-71.5' })
    // A degree at 44.5° on WGS 84 is 79.53 km east and 111.12 km north.
    expect(grid.spacing.map((step) => (120 * step) / 1000)).toEqual([
      expect.closeTo(79.53, 1),
      expect.closeTo(111.12, 1),
    ])
    for (const latitude of [44, 45])
      for (const longitude of [-72, -71])
        expect(Math.abs(at(latitude, longitude) - slope(44, -72)(latitude, longitude))).toBeLessThan(5)
    expect(account).toContain('Ground at origin: 880 m')
  })

  test('is at 0 m where no tile reaches, with a warning', async () => {
    const { grid, account } = await imported(TILE, { ...MIDDLE, radius: '90 km' })
    expect([grid.west, grid.east, grid.heightAt(60_000, 0)]).toEqual([-90_000, 90_000, 0])
    expect(account).toMatch(/warning: no tile covers 7\d% of the grid/)
  })

  test('joins tiles that share no edge, across 180°', async () => {
    const tile = (west, first) =>
      geoTiff({ ...IN_DEGREES, columns: 120, tie: [west, 45], keys: POINTS }, (column, row) =>
        sloped(first + column, row),
      )
    const files = { 'west.tif': tile(179, 0), 'east.tif': tile(-180, 120), 'far.tif': tile(10, 0) }
    const joined = await imported(files, { origin: '44.5,179.99', radius: '3 km', spacing: '100' })
    const heightAt = (latitude, longitude) => slope(44, 179)(latitude, (longitude + 360) % 360)
    expect(worstError(joined, heightAt)).toBeLessThan(ROUNDING)
    expect(joined.account).toContain('dropped: 1 tile outside the grid (far.tif)')
  })

  test("takes the finer of two tiles, and the other's heights for its voids", async () => {
    const fine = hgt(241, (column) => (column < 120 ? 50 : -32768))
    const { at } = await imported({ ...TILE, 'fine/N44W072.hgt': fine }, MIDDLE)
    expect([at(44.5, -71.7), at(44.5, -71.3)]).toEqual([50, expect.closeTo(slope(44, -72)(44.5, -71.3), 0)])
  })

  test("is laid about the scenario's origin, or about the centre for one that has none", async () => {
    const origin = { latitude: 44.25, longitude: -71.75, altitude: 40 }
    expect((await imported(TILE, {}, { origin })).origin).toEqual({ ...origin, altitude: 0 })
    expect((await imported(TILE, {}, { setsOrigin: true })).origin).toEqual({
      latitude: 44.5,
      longitude: -71.5,
      altitude: 0,
    })
  })
})

describe('voids and depths', () => {
  const holed = (mark) => (column, row) =>
    Math.abs(column - 60) < 10 && Math.abs(row - 55) < 6 ? mark : sloped(column, row)
  test.each(
    Object.entries({
      SRTM: { 'N44W072.hgt': hgt(121, holed(-32768)) },
      DTED: { 'n44.dt0': dted(DTED, holed(0xffff)) },
      'GeoTIFF that does not say': tiffOf({}, holed(32767)),
      'GeoTIFF with fewer digits in its samples': tiffOf({ tags: { 42113: '-0.1' } }, holed(-0.1)),
      ASCII: { 'a.asc': esriAscii({ ...HEADER, NODATA_value: 0 }, holed(0)) },
    }),
  )('a hole in %s is counted, and filled with the slope round it', async (_, files) => {
    const filled = await imported(files, MIDDLE)
    expect(filled.account).toContain(`Voids: ${19 * 11} filled`)
    expect(worstError(filled, slope(44, -72))).toBeLessThan(0.5)
  })

  test('a void beyond a low shore is sea, and one beyond high land is a guess', async () => {
    const ending = (shore) => tiffOf({}, (column) => (column > 60 ? Number.NaN : shore + 60 - column))
    const [low, high, told] = await Promise.all([
      imported(ending(3), MIDDLE),
      imported(ending(300), MIDDLE),
      imported(ending(300), { ...MIDDLE, voids: 'sea' }),
    ])
    expect([low, high, told].map(({ at }) => at(44.5, -71.2))).toEqual([0, expect.closeTo(300, -1), 0])
    expect(low.account).toMatch(/voids \(\d+%\) are sea/)
    expect(high.account).toMatch(/warning: \d+% of the samples are void/)
  })

  test("DTED's negative heights are read in either form, and kept", async () => {
    for (const word of [0x8007, 0xfff9]) {
      const { at, account } = await imported({ a: dted(DTED, () => word) }, MIDDLE)
      expect(at(44.5, -71.5)).toBe(-7)
      expect(account).toContain('kept as dry land')
    }
  })

  test("the sea's bed is raised to its surface, unless the user keeps it", async () => {
    const files = tiffOf({}, (column) => 40 * (50 - column))
    const [usual, kept] = await Promise.all(
      [{}, { belowSea: 'keep' }].map((more) => imported(files, { ...MIDDLE, ...more })),
    )
    expect([usual, kept].map(({ grid }) => grid.heightAt(0, 0))).toEqual([0, -400])
    expect(usual.account).toContain("the sea's bed is raised")
  })
})

test.each([
  [
    'an origin off the tile',
    TILE,
    { origin: '44.5,71.5' },
    /outside the tile.*44 to 45.*-72 to -71.*44.5, -71.5 \[origin]/,
  ],
  ['half an origin', TILE, { origin: '44.5,' }, /wanted latitude, longitude.*\[origin]/],
  ['too fine a grid', TILE, { spacing: '5' }, /12,001 × 12,001.*16,777,216.*16 m or more \[spacing]/],
  ['too wide a grid', TILE, { radius: '3000 km' }, /at most 2000 km \[radius]/],
  ['a grid over the pole', { 'N89E000.hgt': TILE['N44W072.hgt'] }, { origin: '89.9,0.5' }, /pole.*\[radius]/],
  ['no spacing', TILE, { spacing: '0' }, /wanted more than.*\[spacing]/],
  ['a tile with no place in its name', { 'tile.hgt': TILE['N44W072.hgt'] }, {}, /as in N44W072.hgt/],
  ['a short tile', { ...TILE, 'N45W072.hgt': Buffer.alloc(20_000) }, {}, /^N45W072.hgt: found 20,000 bytes/],
  ['short DTED', { a: dted(DTED, sloped).subarray(0, 9000) }, {}, /cut short: 21 of 121 columns/],
  ['damaged DTED', { a: dted(DTED, sloped).fill(7, 3500, 3502) }, {}, /checksum is wrong in 1 column/],
  ['another projection', tiffOf({ keys: { 1024: 1, 3072: 27700 } }), {}, /EPSG:27700.*gdalwarp.*\[projection]/],
  ['another datum', tiffOf({ keys: { ...POINTS, 2048: 4267 } }), {}, /EPSG:4267.*gdalwarp/],
  [
    'a big-endian GeoTIFF',
    { a: Buffer.from('MM\0*\0\0\0\x08\0\x01\x87\xaf'.padEnd(30, '\0'), 'latin1') },
    {},
    /big-endian.*gdal_translate/,
  ],
  ['a damaged GeoTIFF', { a: tiffOf()['a.tif'].fill(7, 100, 140) }, {}, /damaged/],
  ['a map in colours', tiffOf({ tags: { 262: Uint16Array.of(3) } }), {}, /colours/],
  [
    'a short ASCII grid',
    { a: esriAscii(HEADER, sloped).replace(/.*\n$/, '') },
    {},
    /found 14,520 heights, wanted the 14,641/,
  ],
  ['a word among heights', { a: esriAscii(HEADER, (_, row) => (row === 2 ? 'high' : 1)) }, {}, /line 8: found "high"/],
  ['a vast ASCII grid', { a: 'ncols 99999\nnrows 99999\nxllcorner 0\nyllcorner 0\ncellsize 1e-5\n1' }, {}, /too large/],
  ['only voids', { 'N44W072.hgt': hgt(121, () => -32768) }, {}, /only voids/],
  ['a picture', { a: Buffer.from('\x89PNG', 'latin1') }, {}, /a picture, wanted SRTM/],
])('%s is refused', async (_, files, options, message) => {
  expect(await refusalOf(files, { ...MIDDLE, ...options })).toMatch(message)
})

test('a tile is named as terrain when something else is wanted', async () => {
  expect(await refusalOf(TILE, {}, { kind: 'antenna' })).toContain('found terrain, wanted an antenna pattern')
})

test.each([
  ['GeoTIFF', tiffOf({ columns: 5, rows: 5, scale: [0.25, 0.25] })['a.tif'], 0],
  ['DTED', dted({ ...DTED, columns: 11, rows: 11 }, sloped), 60],
  ['ASCII', Buffer.from(esriAscii({ ...HEADER, ncols: 5, nrows: 5, cellsize: 0.25 }, sloped)), 0],
])('altered %s is read or refused, and never throws', async (_, bytes, headerBytes) => {
  const changes = fc.array(
    fc.tuple(fc.nat((headerBytes || bytes.length) - 1), fc.oneof(fc.nat(255), fc.integer({ min: 45, max: 57 }))),
    { maxLength: 3 },
  )
  const isAnswered = async (list) => {
    const altered = Buffer.from(bytes)
    for (const [at, byte] of list) altered[at] = byte
    const { imported, refusal } = await reportOf({ a: altered }, { ...MIDDLE, spacing: '15 km' })
    expect(refusal?.message ?? gridOf(imported.part).columns).toBeTruthy()
  }
  await fc.assert(fc.asyncProperty(changes, isAnswered), { numRuns: 60, seed: 1 })
})
