// GDAL reads both kinds of file in test/shared/coverage.check.ts.
import { strFromU8, unzipSync } from 'fflate'
import { fromArrayBuffer } from 'geotiff'
import proj4 from 'proj4'
import { expect, it } from 'vitest'
import { geoTiffOf } from '../../../core/coverage/geotiff'
import { inDegrees, kmzOf } from '../../../core/coverage/kmz'

const ORIGIN = { latitude: -43.5, longitude: 179.9, altitude: 0 }

it('a GeoTIFF has its rows from the north, its corner, its centre, and a mark for no data', async () => {
  const values = Float32Array.of(1.5, Number.NaN, -Infinity, 4, Infinity, 6)
  const grid = { x: { first: 50, step: 100, count: 3 }, y: { first: -100, step: 200, count: 2 }, values }
  const bytes = geoTiffOf(grid, ORIGIN, { name: 'SNR <peak>', unit: 'dB', description: 'A test' })
  const image = await (await fromArrayBuffer(bytes.buffer)).getImage()
  expect([...(await image.readRasters())[0]]).toEqual([4, -9999, 6, 1.5, -9999, -999])
  expect([image.getBoundingBox(), image.getGDALNoData()]).toEqual([[0, -200, 300, 200], -9999])
  expect(image.getGeoKeys()).toMatchObject({ ProjCenterLongGeoKey: 179.9, ProjCenterLatGeoKey: -43.5 })
})

it("a KMZ's picture puts each cell where PROJ4 does, across the 180th meridian too", () => {
  const axis = { first: -99_500, step: 1000, count: 200 }
  const values = new Float32Array(40_000).map((_, at) => at)
  const { box, values: placed } = inDegrees({ x: axis, y: axis, values }, ORIGIN)
  expect([box.west < 179, box.east > 181]).toEqual([true, true])
  const { forward } = proj4('WGS84', '+proj=aeqd +lat_0=-43.5 +lon_0=179.9 +datum=WGS84')
  for (let at = 0; at < placed.length; at += 37) {
    const [x, y] = forward([
      box.west + ((box.east - box.west) * ((at % 200) + 0.5)) / 200,
      box.north - ((box.north - box.south) * (Math.floor(at / 200) + 0.5)) / 200,
    ])
    if (Number.isNaN(placed[at])) expect(Math.max(Math.abs(x), Math.abs(y))).toBeGreaterThan(99_990)
    else {
      const offsets = [x - (-99_500 + 1000 * (placed[at] % 200)), y - (-99_500 + 1000 * Math.floor(placed[at] / 200))]
      expect(Math.max(...offsets.map(Math.abs))).toBeLessThan(510)
    }
  }
  expect(() => inDegrees({ x: axis, y: axis, values }, { ...ORIGIN, latitude: 89.5 })).toThrow(/cannot hold a pole/)
})

it('a KMZ starts with its document, in which a name cannot break the markup', () => {
  const [box, png] = [{ west: 1, east: 2, south: 3, north: 4 }, Uint8Array.of(1)]
  const sites = [{ name: 'R&D <1>', position: [0, 0, 12] }]
  const files = unzipSync(kmzOf({ name: 'A', description: 'B', origin: ORIGIN, box, picture: png, legend: png, sites }))
  expect(Object.keys(files)).toEqual(['doc.kml', 'coverage.png', 'legend.png'])
  expect(strFromU8(files['doc.kml'])).toMatch(/R&#38;D &#60;1&#62;.*179\.90000000,-43\.50000000,12\.00/)
})
