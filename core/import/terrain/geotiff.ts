import { fromArrayBuffer, type GeoTIFFImage } from 'geotiff'
import { InputError, messageOf } from '../../errors'
import { hasSignature } from '../../formats/numeric-array'
import type { NamedBytes } from '../../formats/read-archive'
import { checkLimit } from '../limits'
import type { Reading } from '../reading'
import {
  DEGREES,
  EQUATORIAL_RADIUS,
  givenProjection,
  type Projection,
  projectionOfCode,
  refuseProjection,
  utm,
} from './projections'
import { heightOrVoid, type Patch, type Tile } from './tile'

type GeoKeys = NonNullable<ReturnType<GeoTIFFImage['getGeoKeys']>>

const BY_GDAL = 'save it again with "gdal_translate -co ENDIANNESS=LITTLE -co COMPRESS=DEFLATE IN.tif OUT.tif"'
// The numbers that GeoTIFF and EPSG give these things.
const [USER_DEFINED, GEOGRAPHIC, PIXEL_IS_POINT, PALETTE, METRE, DEGREE_UNIT] = [32767, 2, 2, 3, 9001, 9102]
const [FOOT, SURVEY_FOOT] = [0.3048, 1200 / 3937]
/** Metres in each unit of height, by its code, by that of a vertical system, or by GDAL's name for it. */
const UNITS = new Map<unknown, number>([
  ...[METRE, 'm', 'metre', 'meter', 'metres', 'meters'].map((key) => [key, 1] as const),
  ...[9002, 8228, 'ft', 'foot', 'feet'].map((key) => [key, FOOT] as const),
  ...[9003, 6360, 5702, 'us survey foot', 'ftus'].map((key) => [key, SURVEY_FOOT] as const),
  ['cm', 0.01],
])
/** Samples are decoded about this many at a time, as the library holds all that it is asked for twice over. */
const BAND_SAMPLES = 2 ** 22

async function guarded<T>(read: () => Promise<T>): Promise<T> {
  try {
    return await read()
  } catch (error) {
    if (error instanceof InputError) throw error
    throw new InputError(
      `found a GeoTIFF that is cut short, damaged or of a rare kind (${messageOf(error)}); ${BY_GDAL}`,
    )
  }
}

function degreesOf(keys: GeoKeys): Projection | undefined {
  const code = keys.GeographicTypeGeoKey ?? USER_DEFINED
  if (code !== USER_DEFINED) return projectionOfCode(code)
  const isUsual = (keys.GeogAngularUnitsGeoKey ?? DEGREE_UNIT) === DEGREE_UNIT && !keys.GeogPrimeMeridianLongGeoKey
  const isUnshifted = !Array.from<number>(keys.GeogTOWGS84GeoKey ?? []).some((shift) => Math.abs(shift) > 2)
  const isWgs84 = keys.GeogSemiMajorAxisGeoKey === EQUATORIAL_RADIUS || keys.GeogGeodeticDatumGeoKey === 6326
  return isUsual && isUnshifted && isWgs84 ? DEGREES : undefined
}

function projectionOf(keys: GeoKeys): Projection {
  const code = keys.ProjectedCSTypeGeoKey
  const isProjected = keys.GTModelTypeGeoKey !== GEOGRAPHIC && (code || keys.ProjectionGeoKey || keys.GTModelTypeGeoKey)
  const isInMetres = (keys.ProjLinearUnitsGeoKey ?? METRE) === METRE
  // With no code of its own, UTM is 160zz in the north and 161zz in the south.
  const [, south, zone] = /^16([01])(0[1-9]|[1-5]\d|60)$/.exec(String(keys.ProjectionGeoKey)) ?? []
  const known = isProjected
    ? isInMetres &&
      (projectionOfCode(code) ?? (zone && degreesOf(keys) && utm(Number(zone), south === '1' ? 'S' : 'N')))
    : degreesOf(keys)
  if (known) return known
  const own = isProjected ? code : keys.GeographicTypeGeoKey
  const citation = keys.PCSCitationGeoKey ?? keys.GTCitationGeoKey ?? keys.GeogCitationGeoKey
  const names = [
    own && own !== USER_DEFINED && `EPSG:${own}`,
    citation && citation !== 'unknown' && `"${String(citation).slice(0, 60)}"`,
  ]
  return refuseProjection(
    names.some(Boolean)
      ? `the projection ${names.filter(Boolean).join(' ')}`
      : isProjected
        ? 'a projection of its own'
        : 'no known projection',
  )
}

/** Raster type 1 ties a pixel's corner, and type 2 its centre. */
async function placingOf({ fileDirectory }: GeoTIFFImage, keys: GeoKeys): Promise<Pick<Tile, 'x' | 'y'>> {
  const half = keys.GTRasterTypeGeoKey === PIXEL_IS_POINT ? 0 : 0.5
  const matrix = await fileDirectory.loadValue('ModelTransformation')
  const tie = await fileDirectory.loadValue('ModelTiepoint')
  const scale = await fileDirectory.loadValue('ModelPixelScale')
  const rise = (atCorner: number, perColumn: number, perRow: number): Tile['x'] => [
    atCorner + half * (perColumn + perRow),
    perColumn,
    perRow,
  ]
  if (tie && scale)
    return { x: rise(tie[3] - tie[0] * scale[0], scale[0], 0), y: rise(tie[4] + tie[1] * scale[1], 0, -scale[1]) }
  if (matrix) return { x: rise(matrix[3], matrix[0], matrix[1]), y: rise(matrix[7], matrix[4], matrix[5]) }
  throw new InputError('found a GeoTIFF with no pixel size; warp it to a regular grid with gdalwarp')
}

/** The library would give zeros for some blocks that lie past the file's end. */
async function checkBlocks({ fileDirectory, isTiled }: GeoTIFFImage, fileBytes: number): Promise<void> {
  const starts = (await fileDirectory.loadValue(isTiled ? 'TileOffsets' : 'StripOffsets')) ?? []
  const lengths = (await fileDirectory.loadValue(isTiled ? 'TileByteCounts' : 'StripByteCounts')) ?? []
  for (let i = 0; i < starts.length; i++)
    if (Number(starts[i]) + Number(lengths[i]) > fileBytes)
      throw new InputError('found a GeoTIFF that is cut short; fetch it again')
}

/** Its second band is transparency, which is 0 at a void. */
async function isMasked({ fileDirectory }: GeoTIFFImage): Promise<boolean> {
  return Boolean((await fileDirectory.loadValue('ExtraSamples'))?.[0])
}

async function readHeights(image: GeoTIFFImage, patch: Patch, scale: number, offset: number): Promise<Float32Array> {
  const { left, top, right, bottom } = patch
  const values = new Float32Array((right - left) * (bottom - top))
  // The tag's text may have more or fewer digits than a single-precision sample.
  const voidValue = Math.fround(image.getGDALNoData() ?? Number.NaN)
  const hasAlpha = await isMasked(image)
  const band = image.getTileHeight() * Math.ceil(BAND_SAMPLES / image.getWidth() / image.getTileHeight())
  for (let from = top, to = top, at = 0; from < bottom; from = to) {
    to = Math.min(bottom, band * (Math.floor(from / band) + 1))
    const [samples, alpha] = await image.readRasters({
      window: [left, from, right, to],
      samples: hasAlpha ? [0, 1] : [0],
    })
    for (let i = 0; i < samples.length; i++)
      values[at++] =
        Math.fround(samples[i]) === voidValue || alpha?.[i] === 0
          ? Number.NaN
          : heightOrVoid(samples[i] * scale + offset)
  }
  return values
}

async function open({ name, bytes }: NamedBytes, reading: Reading): Promise<Tile> {
  // The library gives wrong heights for some of these, and no error.
  if (hasSignature(bytes, 'MM')) throw new InputError(`found a big-endian GeoTIFF, which is not read; ${BY_GDAL}`)
  const whole = bytes.byteLength === bytes.buffer.byteLength ? bytes : Uint8Array.from(bytes)
  const image = await (await fromArrayBuffer(whole.buffer as ArrayBuffer)).getImage()
  if (image.getSamplesPerPixel() > 2 || image.fileDirectory.getValue('PhotometricInterpretation') === PALETTE)
    throw new InputError('found a GeoTIFF of colours, wanted one band of heights')
  if (image.getSamplesPerPixel() === 2 && !(await isMasked(image)))
    reading.assume('the first of the two bands holds the heights')
  if (image.getBitsPerSample() <= 8)
    reading.warn('the GeoTIFF has only 256 levels, so it may be a shaded picture and not heights')
  checkLimit('heights', image.getTileWidth() * image.getTileHeight())
  await checkBlocks(image, bytes.length)
  const keys = image.getGeoKeys() ?? {}
  if (keys.GeographicTypeGeoKey === 4979 || [4979, 5030].includes(keys.VerticalCSTypeGeoKey))
    reading.warn('the heights are above the ellipsoid, and are taken as above the sea, which is up to 107 m away')
  const band = (await image.getGDALMetadata(0)) ?? {}
  const units = [keys.VerticalUnitsGeoKey, keys.VerticalCSTypeGeoKey, String(band.UNITTYPE).toLowerCase()]
  return {
    name,
    format: 'GeoTIFF',
    columns: image.getWidth(),
    rows: image.getHeight(),
    projection: givenProjection(reading) ?? projectionOf(keys),
    ...(await placingOf(image, keys)),
    unit: units.map((unit) => UNITS.get(unit)).find(Boolean),
    read: (patch) => guarded(() => readHeights(image, patch, Number(band.SCALE ?? 1), Number(band.OFFSET ?? 0))),
  }
}

export function openGeoTiff(file: NamedBytes, reading: Reading): Promise<Tile> {
  return guarded(() => open(file, reading))
}
