// Finds the tiles among files and archives.
import { InputError } from '../../errors'
import { isArchive, type NamedBytes, unpack } from '../../formats/read-archive'
import { checkLimit } from '../limits'
import { listed, type Reading } from '../reading'
import { refuseKnownBytes, refuseKnownText } from '../unread-formats'
import { openDted } from './dted'
import { openEsriAscii } from './esri-ascii'
import { openHgt } from './hgt'
import { isTiff, PROJECTION_FILE, projectionFileOf, tileFormatOf } from './recognise'
import { centreOf, type Tile } from './tile'

const WANTED = 'wanted SRTM (.hgt), DTED, GeoTIFF or an ESRI ASCII grid'
/** Counts, masks and errors, which come in one archive with the heights and look like them. */
const BY_PRODUCTS = /[_.-](num|msk|stk|wbm|edm|flm|hem|acm|ql|src|swb)\.\w+$/i

/** Names the file at fault, where there are several. */
export async function within<T>(name: string | undefined, read: () => T | Promise<T>): Promise<T> {
  try {
    return await read()
  } catch (error) {
    if (name && error instanceof InputError) error.message = `${name}: ${error.message}`
    throw error
  }
}

function refuseOther({ bytes }: NamedBytes): never {
  if (bytes.length === 0) throw new InputError('the file is empty')
  if (isTiff(bytes)) throw new InputError(`found a TIFF that is cut short or does not say where it is, ${WANTED}`)
  refuseKnownText(String.fromCharCode(...bytes.subarray(0, 400)))
  try {
    refuseKnownBytes(bytes)
  } catch (error) {
    // The usual advice is for tables.
    const found = (error as InputError).message.replace(/(;|, wanted).*/, '')
    throw new InputError(`${found}, ${WANTED}; gdal_translate makes a GeoTIFF of most grids`)
  }
  throw new InputError(`found other data, ${WANTED}; gdal_translate makes a GeoTIFF of most grids`)
}

/** The tiles and projection files in a file, which may be an archive of archives. */
function membersOf(file: NamedBytes): NamedBytes[] {
  checkLimit('bytes', file.bytes.length)
  let bytes = 0
  const members = unpack(file).flatMap((member) => {
    const inner = isArchive(member.bytes) ? unpack(member) : [member]
    for (const each of inner) bytes += each.bytes.length
    checkLimit('bytes', bytes)
    return inner
  })
  const wanted = members.filter(
    (each) =>
      PROJECTION_FILE.test(each.name) || (tileFormatOf(each) && !(members.length > 1 && BY_PRODUCTS.test(each.name))),
  )
  if (wanted.length > 0) return wanted
  if (members.length === 1) refuseOther(members[0])
  throw new InputError(`found ${listed(members.map(({ name }) => name)) || 'nothing'} in the archive, ${WANTED}`)
}

async function openTile(file: NamedBytes, others: readonly NamedBytes[], reading: Reading): Promise<Tile> {
  const format = tileFormatOf(file)
  if (format === 'hgt') return openHgt(file)
  if (format === 'dted') return openDted(file, reading)
  if (format === 'geotiff') return (await import('./geotiff')).openGeoTiff(file, reading)
  const prj = others.find(({ name }) => name.toLowerCase() === projectionFileOf(file.name).toLowerCase())
  return openEsriAscii(file, prj, reading)
}

function checked(tile: Tile): Tile {
  const { columns, rows, x, y } = tile
  if (!(columns >= 2 && rows >= 2)) throw new InputError(`found ${columns} × ${rows} heights, wanted at least 2 × 2`)
  const isSound = [...x, ...y].every(Number.isFinite) && x[1] * y[2] !== x[2] * y[1]
  if (!isSound || !(Math.abs(centreOf(tile)[0]) < 90))
    throw new InputError(`found coordinates that are no place on the Earth in ${tile.projection.name}`)
  return tile
}

export async function openTiles(files: readonly NamedBytes[], reading: Reading): Promise<Tile[]> {
  const members: NamedBytes[] = []
  const hasSeveral = files.filter(({ name }) => !PROJECTION_FILE.test(name)).length > 1
  for (const file of files) members.push(...(await within(hasSeveral ? file.name : undefined, () => membersOf(file))))
  const grids = members.filter(({ name }) => !PROJECTION_FILE.test(name))
  if (grids.length === 0) throw new InputError('found only a projection (.prj), wanted the grid that goes with it')
  const tiles: Tile[] = []
  for (const grid of grids)
    tiles.push(
      await within(grids.length > 1 ? grid.name : undefined, async () =>
        checked(await openTile(grid, members, reading)),
      ),
    )
  return tiles
}
