// SRTM: big-endian heights in rows from the north, with no header. The name is that of the south-west sample.
import { InputError } from '../../errors'
import { viewOf } from '../../formats/numeric-array'
import type { NamedBytes } from '../../formats/read-archive'
import { DEGREES } from './projections'
import { readPatch, type Tile } from './tile'

/** A tile spans a degree, with its samples a whole number of arcseconds apart. Far north, some have half the columns. */
function shapeOf(bytes: number): [columns: number, rows: number] {
  if (bytes === 2 * 1801 * 3601) return [1801, 3601]
  const side = Math.sqrt(bytes / 2)
  if (Number.isInteger(side) && side > 10 && 3600 % (side - 1) === 0) return [side, side]
  throw new InputError(
    `found ${bytes.toLocaleString('en')} bytes, wanted an SRTM tile's 2,884,802 (3″) or 25,934,402 (1″); it may be cut short`,
  )
}

export function openHgt({ name, bytes }: NamedBytes): Tile {
  const [, northward, latitude, eastward, longitude] = /([NS])(\d\d)_?([EW])(\d{3})(?!\d)[^/\\]*$/i.exec(name) ?? []
  const south = Number(latitude) * (/S/i.test(northward) ? -1 : 1)
  const west = Number(longitude) * (/W/i.test(eastward) ? -1 : 1)
  if (!(south >= -90 && south < 90 && Math.abs(west) <= 180))
    throw new InputError(
      'found an SRTM tile whose name does not say where it is; name it for its south-west corner, as in N44W072.hgt',
    )
  const [columns, rows] = shapeOf(bytes.length)
  const view = viewOf(bytes)
  return {
    name,
    format: 'SRTM',
    columns,
    rows,
    projection: DEGREES,
    x: [west, 1 / (columns - 1), 0],
    y: [south + 1, 0, -1 / (rows - 1)],
    unit: 1,
    holdsSea: true,
    read: (patch) => readPatch(patch, (column, row) => view.getInt16(2 * (row * columns + column))),
  }
}
