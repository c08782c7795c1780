// Tells terrain files from others, without loading their readers.
import { hasSignature, viewOf } from '../../formats/numeric-array'
import type { NamedBytes } from '../../formats/read-archive'

export type TileFormat = 'hgt' | 'dted' | 'geotiff' | 'ascii'

/** ModelTiepoint, ModelTransformation and GeoKeyDirectory. */
const GEO_TAGS = [33922, 34264, 34735]

export function isTiff(bytes: Uint8Array): boolean {
  return ['II*\0', 'II+\0', 'MM\0*', 'MM\0+'].some((start) => hasSignature(bytes, start))
}

function hasGeoTags(bytes: Uint8Array): boolean {
  if (bytes.length < 16) return false
  const view = viewOf(bytes)
  const isLittle = hasSignature(bytes, 'II')
  const isBigTiff = view.getUint16(2, isLittle) === 43
  const start = isBigTiff ? Number(view.getBigUint64(8, isLittle)) : view.getUint32(4, isLittle)
  if (start + 8 > bytes.length) return false
  const count = isBigTiff ? Number(view.getBigUint64(start, isLittle)) : view.getUint16(start, isLittle)
  const [first, width] = isBigTiff ? [start + 8, 20] : [start + 2, 12]
  for (let at = first; at < Math.min(first + count * width, bytes.length - 1); at += width)
    if (GEO_TAGS.includes(view.getUint16(at, isLittle))) return true
  return false
}

/** Where DTED's header starts: a tape's labels may come before it. */
export function dtedStart(bytes: Uint8Array): number | undefined {
  return [0, 80, 160].find((at) => hasSignature(bytes, 'UHL1', at))
}

export function tileFormatOf({ name, bytes }: NamedBytes): TileFormat | undefined {
  if (isTiff(bytes)) return hasGeoTags(bytes) ? 'geotiff' : undefined
  if (dtedStart(bytes) !== undefined) return 'dted'
  // The zeros are those of UTF-16.
  const start = String.fromCharCode(...bytes.subarray(0, 2000)).replaceAll('\0', '')
  if ([/ncols\W+\d/i, /nrows\W+\d/i, /xllc/i].every((key) => key.test(start))) return 'ascii'
  return /\.hgt$/i.test(name) ? 'hgt' : undefined
}

/** Text that names the projection of the file that has the same stem. */
export const PROJECTION_FILE = /\.prj$/i

export function projectionFileOf(name: string): string {
  return `${name.replace(/(\.\w+)?(\.gz)?$/i, '')}.prj`
}
