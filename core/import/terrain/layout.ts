// Where the scenario's grid lies: its origin, its reach and its spacing. The origin is always one of its points.
import { horizontalLength } from '../../geometry/angles'
import { type Origin, positionOfPlace } from '../../geometry/geodetic'
import { subtract, type Vec3 } from '../../math/vector'
import { LIMITS } from '../../schema/limits'
import { formatSi } from '../../text/si'
import { listed, OptionNeeded, type Reading } from '../reading'
import { extent } from '../table/guesses'
import { parseOrigin } from '../tracks/earth'
import { DEGREES } from './projections'
import { centreOf, type LatLon, placeOfSample, sampleFinder, type Tile, turnedNear } from './tile'

/** Metres, as in a scenario's `terrain`. */
export type Layout = { west: number; south: number; spacing: [number, number]; columns: number; rows: number }

/** m, from the origin to the grid's edge. */
const FARTHEST = 2e6
/** With no spacing given, the grid has no more heights than this. */
const USUAL_SAMPLES = 2 ** 22
const LEAST_SPACING = 0.01

export function describePlace([latitude, longitude]: LatLon): string {
  return [latitude, turnedNear(longitude, 0)].map((degrees) => Number(degrees.toFixed(6))).join(', ')
}

/** Places all round a tile's outermost samples. */
function outlineOf(tile: Tile): LatLon[] {
  const [right, bottom] = [tile.columns - 1, tile.rows - 1]
  return Array.from({ length: 33 }, (_, i) => i / 32).flatMap((share) => [
    ...[0, bottom].map((row) => placeOfSample(tile, share * right, row)),
    ...[0, right].map((column) => placeOfSample(tile, column, share * bottom)),
  ])
}

function holds(tile: Tile, place: LatLon): boolean {
  const [column, row] = sampleFinder(tile, place[1])(place)
  return (
    Math.abs(2 * column - tile.columns + 1) <= tile.columns + 0.01 &&
    Math.abs(2 * row - tile.rows + 1) <= tile.rows + 0.01
  )
}

/** The latitudes and longitudes that the tiles span. */
function spansOf(tiles: readonly Tile[]): [number, number][] {
  const places = tiles.flatMap(outlineOf)
  const meridian = turnedNear(centreOf(tiles[0])[1], 0)
  return [extent(places.map(([latitude]) => latitude)), extent(places.map(([, each]) => turnedNear(each, meridian)))]
}

function middleOf(tiles: readonly Tile[]): LatLon {
  const [latitude, longitude] = spansOf(tiles).map(([least, most]) => (least + most) / 2)
  return tiles.some((tile) => holds(tile, [latitude, longitude])) ? [latitude, longitude] : centreOf(tiles[0])
}

/** The user's, else the scenario's, else the tiles' centre if it `mayChoose`. It must lie on a tile. */
export function originOn(
  tiles: readonly Tile[],
  existing: Origin | undefined,
  mayChoose: boolean,
  reading: Reading,
): Origin {
  const centre = describePlace(middleOf(tiles))
  const usual = existing ? describePlace([existing.latitude, existing.longitude]) : mayChoose ? centre : undefined
  const typed = reading.given('origin')
  reading.offer('origin', usual)
  if (!typed && !usual)
    throw new OptionNeeded(
      `terrain is laid about the scenario's origin; the file's centre is ${centre}`,
      'origin',
      centre,
    )
  if (!typed && !existing)
    reading.assume('the scenario has no origin; it is set to the centre of the terrain', 'origin')
  const { latitude, longitude, altitude } = typed ? parseOrigin(typed) : (existing ?? parseOrigin(centre))
  const found = describePlace([latitude, longitude])
  if (!tiles.some((tile) => holds(tile, [latitude, longitude]))) {
    const [latitudes, longitudes] = spansOf(tiles).map((span) =>
      span.map((each) => Number(each.toFixed(3))).join(' to '),
    )
    const names =
      tiles.length > 1
        ? `the tiles (${listed(
            tiles.map(({ name }) => name),
            4,
          )}), which lie`
        : 'the tile, which lies'
    throw new OptionNeeded(
      `the origin ${found} is outside ${names} within latitudes ${latitudes} and longitudes ${longitudes}; add the tile that holds it, or take an origin such as ${centre}`,
      'origin',
      centre,
    )
  }
  if (typed && altitude !== 0)
    reading.warn("terrain is measured from the sea, so the origin's altitude must be 0", 'origin')
  if (existing && found !== usual)
    reading.warn("this replaces the scenario's origin; the platforms that it has keep their x and y", 'origin')
  reading.fact('Origin', found)
  return { latitude, longitude, altitude: 0 }
}

/** Metres between a tile's columns and between its rows, where it comes nearest the origin. */
export function spacingOf(tile: Tile, origin: Origin): [number, number] {
  const place: LatLon = [origin.latitude, origin.longitude]
  const [column, row] = holds(tile, place) ? sampleFinder(tile, place[1])(place) : [tile.columns / 2, tile.rows / 2]
  const at = (right: number, down: number): Vec3 =>
    positionOfPlace([...placeOfSample(tile, column + right, row + down), 0], origin)
  return [horizontalLength(subtract(at(0.5, 0), at(-0.5, 0))), horizontalLength(subtract(at(0, 0.5), at(0, -0.5)))]
}

/** The least and most x, and the least and most y. */
function reachOf(tiles: readonly Tile[], origin: Origin, reading: Reading): [number, number][] {
  const radius = reading.quantity('radius', 0)
  const wanted = `wanted at most ${FARTHEST / 1000} km`
  if (radius && radius > FARTHEST) throw new OptionNeeded(`found a radius of ${radius / 1000} km, ${wanted}`, 'radius')
  const outline = tiles.flatMap(outlineOf).map((place) => positionOfPlace([...place, 0], origin))
  const reach = [0, 1].map((axis) => extent(radius ? [-radius, radius] : [0, ...outline.map((point) => point[axis])]))
  if (!radius && !outline.every((point) => horizontalLength(point) <= FARTHEST))
    throw new OptionNeeded(
      `found terrain that reaches too far from the origin, ${wanted}; take a part of it`,
      'radius',
      '200 km',
    )
  const [south, north] = [-90, 90].map((pole) => positionOfPlace([pole, origin.longitude, 0], origin)[1])
  if (tiles.some(({ projection }) => projection === DEGREES) && (reach[1][0] <= south || reach[1][1] >= north))
    throw new OptionNeeded('the grid would reach the pole, which one in degrees cannot; take a smaller part', 'radius')
  return reach
}

function layoutAt(reach: readonly [number, number][], spacing: [number, number]): Layout {
  // A millionth of a cell is rounding, and earns no further row.
  const [[west, columns], [south, rows]] = reach.map(([least, most], axis) => {
    const [first, last] = [Math.floor(least / spacing[axis] + 1e-6), Math.ceil(most / spacing[axis] - 1e-6)]
    return [Number((first * spacing[axis]).toPrecision(14)) + 0, Math.max(2, last - first + 1)]
  })
  return { west, south, spacing, columns, rows }
}

export function describeSpacing([east, north]: readonly [number, number]): string {
  return [...new Set([east, north].map((metres) => formatSi(metres, 'm', 3)))].join(' × ')
}

export function layoutOf(tiles: readonly Tile[], origin: Origin, reading: Reading): Layout {
  const reach = reachOf(tiles, origin, reading)
  const given = reading.quantity('spacing', LEAST_SPACING)
  const area = (reach[0][1] - reach[0][0]) * (reach[1][1] - reach[1][0])
  if (given) {
    const layout = layoutAt(reach, [given, given])
    if (layout.columns * layout.rows <= LIMITS.terrainSamples) return layout
    const [columns, rows, most] = [layout.columns, layout.rows, LIMITS.terrainSamples].map((n) =>
      n.toLocaleString('en'),
    )
    const enough = formatSi(Number((1.06 * Math.sqrt(area / LIMITS.terrainSamples)).toPrecision(2)), 'm')
    throw new OptionNeeded(
      `found a grid of ${columns} × ${rows} heights, wanted at most ${most} in all; take a smaller radius, or a spacing of ${enough} or more`,
      'spacing',
      enough,
    )
  }
  const home = tiles.find((tile) => holds(tile, [origin.latitude, origin.longitude])) ?? tiles[0]
  const own = spacingOf(home, origin)
  const times = Math.ceil(Math.sqrt(area / (own[0] * own[1]) / USUAL_SAMPLES))
  if (times > 1)
    reading.assume(
      `the spacing is ${times} times the file's ${describeSpacing(own)}, to keep the scenario small; a smaller radius keeps more detail`,
      'spacing',
    )
  const [east, north] = own.map((metres) => Math.max(LEAST_SPACING, Number((times * metres).toFixed(4))))
  return layoutAt(reach, [east, north])
}
