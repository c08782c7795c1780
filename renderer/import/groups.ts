// Which of the files that were chosen together make one import.
import { companionOf } from '../../core/formats/read-sigmf'
import { PROJECTION_FILE, tileFormatOf } from '../../core/import/terrain/recognise'

/** Files that say only deep inside that they are tiles: TIFFs, and archives that are named as tiles are. */
const TILE_NAME = /\.tiff?$|(\.(hgt|dt\d|tiff?|asc)|[NS]\d\d\d?_?[EW]\d{3}.*|^srtm.*)\.(zip|gz)$/i

async function isTile(file: File): Promise<boolean> {
  if (TILE_NAME.test(file.name)) return true
  const bytes = await file
    .slice(0, 4096)
    .arrayBuffer()
    .catch(() => new ArrayBuffer(0))
  return tileFormatOf({ name: file.name, bytes: new Uint8Array(bytes) }) !== undefined
}

/** One entry for each thing to import: all the tiles of terrain, a file, or the two files of a SigMF recording. */
export async function grouped(files: readonly File[]): Promise<File[][]> {
  const areTiles = await Promise.all(files.map(isTile))
  const tiles = files.filter((_, index) => areTiles[index])
  const terrain = tiles.length > 0 ? [...tiles, ...files.filter(({ name }) => PROJECTION_FILE.test(name))] : []
  const others = files.filter((file) => !terrain.includes(file))
  const groups = others.flatMap((file, index) => {
    const companion = others.findIndex(({ name }) => name === companionOf(file.name))
    return companion < 0 ? [[file]] : companion > index ? [[file, others[companion]]] : []
  })
  return terrain.length > 0 ? [terrain, ...groups] : groups
}
