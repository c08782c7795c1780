// Real terrain files, against the heights that GDAL finds in them. They are in the folder "terrain" beside SAMPLES.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { positionOfPlace } from '../../core/geometry/geodetic'
import { gridOf } from '../../core/terrain/grid'
import { radarStudio } from '../support/command'

const pathOf = (name) => join(process.env.SAMPLES, '..', 'terrain', name)
const { files } = JSON.parse(readFileSync(pathOf('terrain.json'), 'utf8'))

async function imported(file, { lat, lon }, ...flags) {
  const { status, stdout, stderr } = await radarStudio(
    'import',
    pathOf(file),
    '--as',
    'terrain',
    '--origin',
    `${lat},${lon}`,
    ...flags,
  )
  expect(status, stderr).toBe(0)
  return { grid: gridOf(JSON.parse(stdout)), stderr }
}

test.each(files)('$file gives each height at the origin', async ({ file, points, nodata, min, max }) => {
  for (const point of points) {
    const height = (await imported(file, point, '--radius', '300')).grid.heightAt(0, 0)
    if (point.value === nodata) expect(height > min && height < max).toBe(true)
    else expect(height).toBeCloseTo(point.value, 1)
  }
})

// A place between the grid's points is sampled twice, which takes a little off a summit.
test.each(files)('$file, whole, gives every height to 1% of its relief', async ({ file, points, nodata, min, max }) => {
  const { grid } = await imported(file, points[0])
  const origin = { latitude: points[0].lat, longitude: points[0].lon, altitude: 0 }
  for (const { lat, lon, value } of points.filter(({ value }) => value !== nodata))
    expect(Math.abs(grid.heightAt(...positionOfPlace([lat, lon, 0], origin)) - value)).toBeLessThan((max - min) / 100)
  expect(Math.abs(grid.highest - max)).toBeLessThan((max - min) / 100)
})

test("the island's voids are counted", async () => {
  const { stderr } = await imported('n00_e006_3arc_v2.dt1', { lat: 0.5, lon: 6.5 })
  expect(stderr).toContain('voids: 4,072 filled')
})
