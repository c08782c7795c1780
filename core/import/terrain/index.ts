// Terrain files in, a scenario's `terrain` out. This folder is loaded only when it is needed, as its libraries are large.
import type { NamedBytes } from '../../formats/read-archive'
import type { Origin } from '../../geometry/geodetic'
import type { Terrain } from '../../schema'
import { packHeights } from '../../terrain/packed'
import { formatSi } from '../../text/si'
import { IMPORT_LIMITS } from '../limits'
import { counted, OptionNeeded, type Reading } from '../reading'
import { describeSpacing, type Layout, layoutOf, originOn, spacingOf } from './layout'
import { type FilledPatch, Mosaic } from './mosaic'
import { openTiles, within } from './open'
import type { Patch, Tile } from './tile'
import { fillVoids, floodSea } from './voids'

export type TerrainRequest = {
  files: readonly NamedBytes[]
  /** Of the scenario. */
  origin?: Origin
  /** Whoever asks will set the scenario's origin, so the tiles' centre will do if there is none. */
  setsOrigin?: boolean
}

/** Of the tiles' samples under the grid. */
type Tally = { samples: number; filled: number; sea: number; highest: number }

const METRES: Record<string, number> = { m: 1, km: 1000, ft: 0.3048, cm: 0.01, mm: 0.001 }
/** Samples that are read round the part that is needed, so that a void at its edge is filled from all sides. */
const MARGIN = 200
/** m. The shore of the Dead Sea and the top of Everest lie within these. */
const [LOWEST_LAND, HIGHEST_LAND] = [-450, 9000]

function percent(share: number): string {
  return `${Number((100 * share).toPrecision(2))}%`
}

function unitOf(tile: Tile, reading: Reading): number {
  if (tile.unit && !reading.has('altitudeUnit')) return tile.unit
  return METRES[reading.givenOr('altitudeUnit', 'm', 'the heights are in metres')]
}

async function readFilled(tile: Tile, needed: Patch, tally: Tally, reading: Reading): Promise<FilledPatch> {
  const patch = {
    left: Math.max(0, needed.left - MARGIN),
    top: Math.max(0, needed.top - MARGIN),
    right: Math.min(tile.columns, needed.right + MARGIN),
    bottom: Math.min(tile.rows, needed.bottom + MARGIN),
  }
  const [columns, rows] = [patch.right - patch.left, patch.bottom - patch.top]
  if (columns * rows > IMPORT_LIMITS.heights) {
    const [found, most] = [columns * rows, IMPORT_LIMITS.heights].map((count) => count.toLocaleString('en'))
    throw new OptionNeeded(
      `found ${found} samples under the grid, wanted at most ${most}; take a smaller part`,
      'radius',
    )
  }
  const values = await tile.read(patch)
  const unit = unitOf(tile, reading)
  const wasVoid = new Uint8Array(values.length)
  let hasVoids = false
  for (let at = 0; at < values.length; at++) {
    values[at] *= unit
    if (Number.isNaN(values[at])) [wasVoid[at], hasVoids] = [1, true]
  }
  const heights = { columns, rows, values }
  const rule = hasVoids && reading.givenOr('voids', tile.holdsSea ? 'fill' : 'auto')
  if (rule === 'auto') floodSea(heights)
  if (rule === 'sea') for (let at = 0; at < values.length; at++) if (wasVoid[at]) values[at] = 0
  for (let row = needed.top - patch.top; row < needed.bottom - patch.top; row++)
    for (let at = row * columns + needed.left - patch.left, end = at + needed.right - needed.left; at < end; at++) {
      if (wasVoid[at]) tally[values[at] === 0 ? 'sea' : 'filled']++
      else if (values[at] > tally.highest) tally.highest = values[at]
    }
  tally.samples += (needed.right - needed.left) * (needed.bottom - needed.top)
  if (hasVoids) fillVoids(heights)
  return { patch, heights, wasVoid }
}

function tellVoids({ samples, filled, sea }: Tally, reading: Reading): void {
  reading.fact(
    'Voids',
    filled > 0 ? `${filled.toLocaleString('en')} filled from the heights round them` : sea > 0 ? 'none filled' : 'none',
  )
  if (sea > 0) reading.assume(`${counted(sea, 'void')} (${percent(sea / samples)}) are sea, at 0 m`, 'voids')
  if (filled > samples / 20)
    reading.warn(`${percent(filled / samples)} of the samples are void, and the land there is a guess`, 'voids')
}

/** Depths would let a ray pass through the sea, but some land lies below it too. */
function settleDepths(values: Float32Array, reading: Reading): void {
  let [below, deep, lowest] = [0, 0, 0]
  for (let at = 0; at < values.length; at++) {
    if (values[at] >= 0) continue
    below++
    if (values[at] < LOWEST_LAND) deep++
    lowest = Math.min(lowest, values[at])
  }
  if (below === 0) return
  const found = `${counted(below, 'height')} below 0 m, down to ${formatSi(lowest, 'm')}`
  const usual = deep > values.length / 1000 ? 'raise' : 'keep'
  const isRaised = reading.givenOr('belowSea', usual) === 'raise'
  if (isRaised) for (let at = 0; at < values.length; at++) values[at] = Math.max(0, values[at])
  if (reading.has('belowSea')) reading.fact('Below the sea', `${found}, ${isRaised ? 'raised to 0 m' : 'kept'}`)
  else if (isRaised) reading.assume(`the sea's bed is raised to its surface: ${found}`, 'belowSea')
  else if (below > values.length / 20)
    reading.warn(`${found}, are kept as dry land; if they are the sea's bed, raise them`, 'belowSea')
  else reading.assume(`what lies below the sea is dry land, and is kept: ${found}`, 'belowSea')
}

function tellGrid(layout: Layout, { values, weights }: Mosaic, tally: Tally, reading: Reading): void {
  const { columns, rows, spacing } = layout
  let [lowest, highest, bare] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY, 0]
  for (let at = 0; at < values.length; at++) {
    if (weights[at] === 0) bare++
    else [lowest, highest] = [Math.min(lowest, values[at]), Math.max(highest, values[at])]
  }
  if (bare === values.length)
    throw new OptionNeeded(
      'found only voids under the grid, wanted heights; take a wider part, or say that they are sea',
      'voids',
    )
  const size = [(columns - 1) * spacing[0], (rows - 1) * spacing[1]].map((metres) => formatSi(metres, 'm', 3))
  reading.fact('Grid', `${columns} × ${rows} heights`)
  reading.fact('Spacing', describeSpacing(spacing))
  reading.fact('Size', size.join(' × '))
  reading.fact('Heights', `${Math.round(lowest)} m to ${Math.round(highest)} m`)
  const uncovered = `no tile covers ${percent(bare / values.length)} of the grid, which is left at 0 m`
  if (bare > values.length / 20)
    reading.warn(`${uncovered}; add the tiles beside it, or take a smaller radius`, 'radius')
  else if (bare > 0) reading.assume(uncovered, 'radius')
  reading.assume('outside the grid the world is at 0 m, so high land at its edge ends in a cliff')
  if (tally.highest - highest > Math.max(10, highest / 50))
    reading.warn(
      `the file's highest point, ${Math.round(tally.highest)} m, falls between the grid's points; a finer spacing keeps more of each peak`,
      'spacing',
    )
  if (highest > HIGHEST_LAND) reading.warn('some heights are above any mountain; they may be in feet', 'altitudeUnit')
}

export async function readTerrain(
  request: TerrainRequest,
  reading: Reading,
): Promise<{ part: Terrain; origin: Origin }> {
  const found = await openTiles(request.files, reading)
  for (const { format, projection } of found) {
    reading.fact('Format', format)
    reading.fact('Projection', projection.name)
  }
  if (found.length > 1) reading.fact('Tiles', String(found.length))
  const origin = originOn(found, request.origin, request.setsOrigin ?? false, reading)
  // Where tiles overlap, the first that is laid holds.
  const cellOf = (tile: Tile): number => Number(spacingOf(tile, origin)[1].toPrecision(2))
  const tiles = found.toSorted((a, b) => cellOf(a) - cellOf(b))
  const layout = layoutOf(tiles, origin, reading)
  const mosaic = new Mosaic(layout, origin)
  const tally = { samples: 0, filled: 0, sea: 0, highest: Number.NEGATIVE_INFINITY }
  for (const tile of tiles) {
    const lay = (): Promise<boolean> => mosaic.add(tile, (needed) => readFilled(tile, needed, tally, reading))
    if (!(await within(tiles.length > 1 ? tile.name : undefined, lay)))
      reading.drop('outside the grid', tile.name, 'tile')
  }
  const { values } = mosaic
  const { west, south, spacing, columns, rows } = layout
  const perMetre = Math.min(...spacing) < 5 ? 100 : 10
  for (let at = 0; at < values.length; at++) values[at] = Math.round(values[at] * perMetre) / perMetre + 0
  settleDepths(values, reading)
  tellGrid(layout, mosaic, tally, reading)
  tellVoids(tally, reading)
  reading.fact(
    'Ground at origin',
    `${Number(values[Math.round(-south / spacing[1]) * columns + Math.round(-west / spacing[0])].toFixed(2))} m`,
  )
  return { part: { west, south, spacing, heights: packHeights({ columns, rows, values }) }, origin }
}
