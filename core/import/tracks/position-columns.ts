// The columns that say where something is. Tracks and target lists share them.
import { InputError } from '../../errors'
import { directionOf } from '../../geometry/angles'
import { compassAngle } from '../../geometry/placement'
import { DEGREE } from '../../math/constants'
import { type MutableVec3, scale } from '../../math/vector'
import { listed, OptionNeeded } from '../reading'
import { numberIn } from '../table/cells'
import { extent, quantile, spreadOf, unitDoubt, usualUnit } from '../table/guesses'
import { hasColumns } from '../table/header'
import { oneOf, type Role } from '../table/heading'
import type { Row, Sheet } from '../table/sheet'
import type { Column, Series, Table } from '../table/table'
import type { Times } from '../table/times'
import { fromDegreeColumns, fromPairColumn, LATITUDE, LONGITUDE, POSITION_PAIR } from './degree-columns'
import { NO_FIX } from './fixes'
import { alongAxis, HEIGHT, heightsOf, MOVER } from './height-columns'
import { CRAWL } from './sense'

const X: Role = [alongAxis('x|east|easting|xeast', 'e', 1)]
const Y: Role = [alongAxis('y|north|northing|ynorth', 'n', 2)]
const RANGE: Role = [/^(slant|target)?(range|r|rng|distance|dist)$/]
const AZIMUTH: Role = [
  /^(az|azi|azim|azimuth|azimut|angle)(t|n|cw|ccw|compass|mag|magnetic|from[a-z]+)?$/,
  /^(bearing|brg)(t|mag|magnetic)?$/,
]
const ELEVATION_ANGLE: Role = [/^(el|elev|elevation)$/]

export const POSITION_ROLES = [LATITUDE, LONGITUDE, POSITION_PAIR, X, Y, RANGE, AZIMUTH, HEIGHT]

/** Columns that say whether the receiver had a fix, and what they hold where it had none. */
const FIX_FLAGS: readonly [name: RegExp, none: RegExp][] = [
  [oneOf('no(position|fix) invalid'), oneOf('n true yes y 1')],
  [
    oneOf(
      '(gps|gnss)?(fix|lock|fixtype|fixquality|fixstatus|fixmode) (is|position|gps)?valid(ity)? gps(status|quality)',
    ),
    oneOf('0(\\.0+)? false no n v none void invalid no.?(fix|gps|soln?).*'),
  ],
  [oneOf('status mode quality'), oneOf('void invalid no.?(fix|gps|soln?).*')],
]
/** These say so only beside latitude and longitude. In a list of x and y, a mode "V" is a polarization. */
const RECEIVER_FLAGS: typeof FIX_FLAGS = [
  [oneOf('status mode quality'), oneOf('v -1')],
  [oneOf('visible (n|num|gps)?(sats?|satellites)(used|count)?'), oneOf('0(\\.0+)? false no n')],
]
/** Rows that are looked at to tell degrees from metres. */
const SAMPLE_ROWS = 5000

export function hasPositions(sheet: Sheet): boolean {
  return [[LATITUDE, LONGITUDE], [POSITION_PAIR], [X, Y], [RANGE]].some((roles) => hasColumns(sheet, ...roles))
}

/** True if the two lists are within the range of degrees, and some have `decimals` places or more. */
function mayBeDegrees(latitudes: number[], longitudes: number[], decimals: number): boolean {
  const isFine = (value: number): boolean => Math.abs(value - Number(value.toFixed(decimals - 1))) > 1e-9
  const within = (values: number[], most: number): boolean => extent(values.map(Math.abs))[1] <= most
  return within(latitudes, 90) && within(longitudes, 180) && [...latitudes, ...longitudes].some(isFine)
}

/** For two columns with no titles, from `first` on. Degrees are in range and close together, and come with decimals. */
export function usualPlaneTitles(rows: readonly Row[], first: number): string {
  const [a, b] = [0, 1].map((part) => rows.map(({ cells }) => numberIn(cells[first + part] ?? '')))
  return mayBeDegrees(a, b, 2) && spreadOf(a) < 5 && spreadOf(b) < 5 ? 'lat,lon' : 'x,y'
}

/** Map programs call longitude x and latitude y. As metres they would crawl, or huddle far from the origin. */
function areDegrees(table: Table, x: Column, y: Column, times: Times | undefined): boolean {
  const { reading } = table
  if (x.unit || reading.has('lengthUnit')) return x.unit ? /^deg/.test(x.unit) : reading.given('lengthUnit') === 'deg'
  const [xs, ys] = [x, y].map((column) =>
    table.rows.slice(0, SAMPLE_ROWS).map((_, row) => Number(table.cell(row, column).replace(',', '.') || Number.NaN)),
  )
  if (!mayBeDegrees(ys, xs, 3) && !mayBeDegrees(xs, ys, 3)) return false
  // A model that sways along one axis is left to the check of its speeds.
  const sways = (along: number[], across: number[]): boolean =>
    spreadOf(across) === 0 && along.some((at, i) => at > along[i - 1]) && along.some((at, i) => at < along[i - 1])
  if (times?.scale === 'elapsed' && (sways(xs, ys) || sways(ys, xs))) return false
  const spread = Math.max(spreadOf(xs), spreadOf(ys))
  const isHuddled =
    spread > 0 && Math.min(Math.abs(quantile(xs, 0.5)), Math.abs(quantile(ys, 0.5))) > Math.max(1, 10 * spread)
  const speeds = xs.map(
    (_, i) =>
      Math.hypot(xs[i] - xs[i - 1], ys[i] - ys[i - 1]) /
      Math.abs((times?.values[i] ?? 0) - (times?.values[i - 1] ?? 0)),
  )
  const isCrawling = quantile(speeds.filter(Boolean), 0.9) < CRAWL
  if (!isHuddled && !isCrawling) return false
  const doubt = unitDoubt(x.title, xs, 'metres, kilometres or degrees of longitude')
  // Metres are likely for a track that goes at a fair pace, and for places over a metre apart.
  if (!isCrawling && (times || spread > 1)) {
    reading.warn(doubt, 'lengthUnit')
    return false
  }
  if (!isHuddled || !isCrawling || !mayBeDegrees(ys, xs, 3) || times?.scale === 'elapsed')
    return reading.required('lengthUnit', doubt) === 'deg'
  reading.givenOr('lengthUnit', 'deg')
  reading.warn(
    `"${x.title}" and "${y.title}" were read as longitude and latitude: in metres, the track would barely move`,
    'lengthUnit',
  )
  return true
}

export type Positions = {
  /** A row with no number in one of these has no position. */
  required: Series[]
  /** The source of `at`'s third part, where that may be NaN, and a second source to fall back on. */
  heights: Series[]
  /** `at` gives a `Place`, not a point in the scenario's axes. */
  isGeographic: boolean
  at(row: number): MutableVec3
}

export function warnIfMagnetic(table: Table, { title, words }: Column): void {
  if (/\b(mag|magnetic|deg m)\b/.test(words))
    table.reading.warn(`"${title}" is magnetic; it was read as if from true north`)
}

/** A bearing is the compass's, and so is an azimuth that says so in its title or in the lines above. */
function isCompass(table: Table, column: Column): boolean {
  const said = `${column.words} ${/^.*azimuth.*$/im.exec(table.preamble)?.[0] ?? ''}`
  const isOurs = /\b(ccw|(anti|counter).?clockwise|from east)\b/i.test(said)
  const usual =
    !isOurs && /^b|\b(bearing|true|t|n|north|cw|clockwise|compass|mag|magnetic)\b/i.test(said)
      ? 'clockwise'
      : 'anticlockwise'
  const meaning =
    usual === 'clockwise' ? 'clockwise from north (+y)' : 'anticlockwise from +x; clockwise would be from north'
  warnIfMagnetic(table, column)
  return table.reading.givenOr('azimuth', usual, `"${column.title}" runs ${meaning}`) === 'clockwise'
}

function polarPositions(table: Table, range: Series): Positions {
  const [azimuthColumn, elevationColumn] = [table.find(AZIMUTH), table.find(ELEVATION_ANGLE)]
  const azimuth = azimuthColumn && table.angles(azimuthColumn)
  const isClockwise = azimuthColumn && isCompass(table, azimuthColumn)
  const elevation =
    elevationColumn && !/^(m|ft|km)$/.test(elevationColumn.unit ?? '') ? table.angles(elevationColumn) : undefined
  const [height] = elevation ? [] : heightsOf(table, false)
  table.reading.assume(`"${range.column.title}" is the slant range from the origin${azimuth ? '' : ', along +x'}`)
  const at = (row: number): MutableVec3 => {
    const [distance, angle] = [range.values[row], azimuth?.values[row] ?? 0]
    const rise = elevation?.values[row] ?? (height ? Math.asin(height.values[row] / distance) / DEGREE : 0)
    if (Number.isNaN(rise) || distance < 0)
      throw new InputError(`${table.cite(row, range.column)}: wanted a range of at least the height`)
    return scale(directionOf([isClockwise ? compassAngle(angle) : angle, rise]), distance)
  }
  return {
    required: [range, azimuth, elevation, height].filter((series) => series !== undefined),
    heights: [],
    isGeographic: false,
    at,
  }
}

/** A log may also hold the place of the pilot's phone, or of the receiver. */
function ownColumn(table: Table, role: Role): Column | undefined {
  const columns = table.all(role)
  const own = columns.find(({ words }) => new RegExp(`\\b(${MOVER})\\b`).test(words)) ?? columns[0]
  const others = columns.filter((column) => column !== own).map(({ title }) => `"${title}"`)
  if (others.length > 0) table.reading.warn(`positions are from "${own.title}", not ${listed(others)}`, 'columns')
  return own
}

export function positionsOf(table: Table, times?: Times): Positions {
  const length = (column: Column): Series => table.series(column, 'length', usualUnit(table, 'lengthUnit', 'm'))
  const [latitude, longitude] = [LATITUDE, LONGITUDE].map((role) => ownColumn(table, role))
  const [x, y, range] = [X, Y, RANGE].map((role) => table.find(role))
  let geographic = latitude && longitude && fromDegreeColumns(table, latitude, longitude)
  geographic ??=
    x && y ? (areDegrees(table, x, y, times) ? fromDegreeColumns(table, y, x) : undefined) : fromPairColumn(table)
  const required = geographic ?? (x && y && [length(x), length(y)])
  if (!required) {
    // A logger's distance travelled is no range.
    const isRange = range && (!times || table.find(AZIMUTH) || /^r|slant/.test(range.key) || table.columns.length < 6)
    return isRange && !(latitude || longitude || x || y)
      ? polarPositions(table, length(range))
      : table.lacks('x and y, latitude and longitude, or range and azimuth')
  }
  const zone = table.find([oneOf('zone utmzone'), ...(x?.key === 'utme' ? [/^utmz$/] : [])])
  if (
    !geographic &&
    zone &&
    /utm|easting/.test(`${zone.key} ${x?.key}`) &&
    new Set(table.read(zone, String).filter(Boolean)).size > 1
  )
    throw new InputError(`found several UTM zones in "${zone.title}"; convert the positions to latitude and longitude`)
  const [first, second] = required.map(({ values }) => values)
  if (geographic && !first.some((value) => Math.abs(value) <= 90) && first.some(Number.isFinite))
    throw new OptionNeeded(
      `found a latitude of ${first.find(Number.isFinite)}, wanted −90 to 90; are the columns swapped?`,
      'columns',
    )
  const heights = heightsOf(table, Boolean(geographic))
  const at = (row: number): MutableVec3 => [first[row], second[row], heights[0]?.values[row] ?? 0]
  return { required, heights, isGeographic: Boolean(geographic), at }
}

/** `rows`, less those that a column marks as having no fix. */
export function rowsWithFix(table: Table, rows: number[], { isGeographic }: Positions): number[] {
  let kept = rows
  for (const [name, none] of isGeographic ? [...FIX_FLAGS, ...RECEIVER_FLAGS] : FIX_FLAGS) {
    for (const column of table.all([name])) {
      // Where 3 is a fix in three dimensions, 1 is none.
      const noneAt = /fix(type|mode)$/.test(column.key) && table.sample(column).includes('3') ? '1' : undefined
      const isLost = (row: number): boolean =>
        none.test(table.cell(row, column).toLowerCase()) || table.cell(row, column) === noneAt
      const lost = kept.filter(isLost)
      if (lost.length === 0) continue
      if (lost.length === kept.length) {
        table.reading.warn(`"${column.title}" seems to say that no row has a fix; all were kept`)
        continue
      }
      table.use(column)
      for (const row of lost) table.reading.drop(`${NO_FIX} in "${column.title}"`, table.cite(row, column))
      kept = kept.filter((row) => !isLost(row))
    }
  }
  return kept
}
