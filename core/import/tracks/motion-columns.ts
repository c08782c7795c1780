// The columns that say where something is and how it moves. Tracks and target lists share them.
import { InputError } from '../../errors'
import { directionOf } from '../../geometry/angles'
import { add, normalize, scale, type Vec3 } from '../../math/vector'
import { readNumber, readSexagesimal } from '../table/cells'
import { extent, usualUnit } from '../table/guesses'
import { hasColumns } from '../table/header'
import type { Role } from '../table/heading'
import type { Row, Sheet } from '../table/sheet'
import type { Column, Series, Table } from '../table/table'

/** MATLAB's tables number the parts of a vector: Position_1, Velocity_3. */
const NUMBERED = { x: 1, y: 2, z: 3 }

function coordinate(names: string): Role {
  return [new RegExp(`^(pos|position|p|enu|local|target)?(${names})(pos|position|coord|coordinate)?$`)]
}

function positionAlong(axis: keyof typeof NUMBERED, names: string): Role {
  return [...coordinate(`${axis}|${names}`), new RegExp(`^pos(itions?)?${NUMBERED[axis]}$`)]
}

function velocityAlong(axis: keyof typeof NUMBERED, word: string): Role {
  return [
    new RegExp(`^vel(ocity|ocities)?${NUMBERED[axis]}$`),
    new RegExp(
      `^((v|vel|velocity|speed)(${axis}|${word}|${word[0]})|(${axis}|${word})(v|vel|velocity|speed|dot|rate))$`,
    ),
  ]
}

const LATITUDE: Role = [/^(gps|position)?(lat|latitude|breite|breitengrad|latitud)(n|north|dd)?$/]
const LONGITUDE: Role = [/^(gps|position)?(lon|lng|long|longitude|länge|längengrad|longitud)(e|east|dd)?$/]
const POSITION_PAIR: Role = [/^(position|latlon|latlng|latlong)$/]
const X = positionAlong('x', 'east|easting|xeast')
const Y = positionAlong('y', 'north|northing|ynorth')
const DOWN = coordinate('down|depth')
const RANGE: Role = [/^(slant|target)?(range|r|rng|distance|dist)$/]
const AZIMUTH: Role = [/^(az|azi|azimuth|azimut|angle)$/, /^(bearing|brg)$/]
const ELEVATION_ANGLE: Role = [/^(el|elev|elevation)$/]
const HEIGHT: Role = [
  ...positionAlong('z', 'up|zup'),
  /^(geo|geom|geometric|gps|gnss)(alt|altitude|height)$|^(alt|altitude)(geo|geom|geometric|gps)$/,
  /^(alt|altitude|height|h|hgt|höhe|altitud|feet)$/,
  /^(alt|altitude|height)(above)?(mean)?sea(level)?$/,
]
const PRESSURE_HEIGHT: Role = [/^(baro|barometric|pressure)(alt|altitude)$|^(alt|altitude)baro$/]
const GROUND_ELEVATION: Role = [/^(ele|elev|elevation)$/]
const FLIGHT_LEVEL: Role = [/^(fl|flightlevel)$/]
const VELOCITY = [velocityAlong('x', 'east'), velocityAlong('y', 'north'), velocityAlong('z', 'up')]
const SPEED: Role = [/^(speed|groundspeed|velocity|gs|sog|spd|vel|v)$/]
const HEADING: Role = [/^(heading|hdg|course|cog|truetrack|track|direction)$/]
const CLIMB: Role = [/^(vertrate|verticalrate|verticalspeed|climb|climbrate|vs)$/]
const RANGE_RATE: Role = [/^(rangerate|rdot|radial(velocity|speed|vel)|vr|vradial)$/]
const CLOSING: Role = [/^(closing|approach)(speed|velocity|rate)$/]

export const MOTION_ROLES = [
  LATITUDE,
  LONGITUDE,
  POSITION_PAIR,
  X,
  Y,
  RANGE,
  AZIMUTH,
  HEIGHT,
  PRESSURE_HEIGHT,
  SPEED,
  ...VELOCITY,
]

export function hasPositions(sheet: Sheet): boolean {
  return [[LATITUDE, LONGITUDE], [POSITION_PAIR], [X, Y], [RANGE]].some((roles) => hasColumns(sheet, ...roles))
}

/** For two columns with no titles, from `first` on. Degrees are in range and close together, and come with decimals. */
export function usualPlaneTitles(rows: readonly Row[], first: number): string {
  const areDegrees = [90, 180].every((most, part) => {
    const values = rows.map(({ cells }) => readNumber(cells[first + part] ?? '')?.value ?? Number.NaN)
    const [least, greatest] = extent(values)
    return (
      Math.max(-least, greatest) <= most &&
      greatest - least < 5 &&
      values.some((value) => Math.abs(10 * value - Math.round(10 * value)) > 1e-6)
    )
  })
  return areDegrees ? 'lat,lon' : 'x,y'
}

export type Positions = {
  /** A row with no number in one of these has no position. */
  required: Series[]
  /** The source of `at`'s third part, where that may be NaN, and a second source to fall back on. */
  heights: Series[]
  /** `at` gives a `Place`, not a point in the scenario's axes. */
  isGeographic: boolean
  at(row: number): Vec3
}

/** Flightradar24, ADS-B decoders and the traffic library give feet and knots without saying so. OpenSky gives SI. */
function aviationSource(table: Table): string | undefined {
  const has = (pattern: RegExp): boolean => table.columns.some(({ key }) => pattern.test(key))
  if (has(/^position$/) && has(/^(callsign|utc)$/)) return 'Flightradar24'
  return has(/^(icao24|callsign|flightid|hex)$/) && has(/^(groundspeed|gs|altbaro|networktime)$/)
    ? 'ADS-B tables'
    : undefined
}

function negated({ column, values }: Series): Series {
  return { column, values: values.map((value) => -value) }
}

/** Degrees north or east. A title such as "Longitude (°W)" counts the other way, where a cell has no letter of its own. */
function degreesOf(table: Table, column: Column): Series {
  if (!/[\s_([°](s|w|south|west)[)\]]?$/i.test(column.title)) return table.angles(column)
  const cells = table.texts(column)
  const { values } = table.angles({ ...column, unit: column.unit === 's' ? undefined : column.unit })
  table.reading.assume(`"${column.title}" is positive to the south or west`, 'columns')
  return { column, values: values.map((value, row) => (/^[nsew]|[nsew]$/i.test(cells[row]) ? value : -value)) }
}

function heightsOf(table: Table, isGeographic: boolean): Series[] {
  const { reading } = table
  const source = isGeographic && aviationSource(table)
  const guess = (): string =>
    source
      ? reading.givenOr('altitudeUnit', 'ft', `altitudes are in feet, as in ${source}`)
      : usualUnit(reading, isGeographic ? 'altitudeUnit' : 'lengthUnit', 'm')()
  const columns = [...new Set([...table.all(HEIGHT), ...table.all(PRESSURE_HEIGHT), ...table.all(GROUND_ELEVATION)])]
  const lengths = columns.filter(({ unit }) => unit !== 'deg').slice(0, isGeographic ? 2 : 1)
  if (lengths.length > 1)
    reading.assume(`heights are from "${lengths[0].title}", and from "${lengths[1].title}" where that is empty`)
  if (source === 'Flightradar24')
    reading.warn('Flightradar24 gives pressure altitude, and 0 on the ground at any airport')
  if (lengths.length > 0) return lengths.map((column) => table.series(column, 'length', guess))

  const [down, level] = [table.find(DOWN), table.find(FLIGHT_LEVEL)]
  if (down) return [negated(table.series(down, 'length', guess))]
  if (level) return [table.series(level, 'length', () => 'fl')]
  reading.assume(`no column is known to hold heights; all are at ${isGeographic ? 'sea level' : 'z = 0'}`, 'columns')
  return []
}

function splitPair(table: Table, column: Column): Series[] {
  const pairs = table.texts(column).map((cell) => cell.replace(/[()[\]]/g, '').split(/[,;]\s*|\s+/))
  const degrees = (cell = ''): number => readNumber(cell)?.value ?? readSexagesimal(cell) ?? Number.NaN
  return [0, 1].map((part) => ({
    column,
    values: pairs.map((pair) => (pair.length === 2 ? degrees(pair[part]) : Number.NaN)),
  }))
}

/** Degrees from +x towards +y, for a compass angle. */
function fromCompass(degrees: number): number {
  return 90 - degrees
}

function polarPositions(table: Table, range: Series): Positions {
  const { reading } = table
  const [azimuthColumn, elevationColumn] = [table.find(AZIMUTH), table.find(ELEVATION_ANGLE)]
  const azimuth = azimuthColumn && table.angles(azimuthColumn)
  const usual = /^b/.test(azimuthColumn?.key ?? '') ? 'clockwise' : 'anticlockwise'
  const meaning =
    usual === 'clockwise' ? 'clockwise from north (+y)' : 'anticlockwise from +x; clockwise would be from north'
  const isCompass =
    azimuth && reading.givenOr('azimuth', usual, `"${azimuth.column.title}" runs ${meaning}`) === 'clockwise'
  const elevation =
    elevationColumn && !/^(m|ft|km)$/.test(elevationColumn.unit ?? '') ? table.angles(elevationColumn) : undefined
  const [height] = elevation ? [] : heightsOf(table, false)
  reading.assume(`"${range.column.title}" is the slant range from the origin${azimuth ? '' : ', along +x'}`)
  const at = (row: number): Vec3 => {
    const [distance, angle] = [range.values[row], azimuth?.values[row] ?? 0]
    const rise = elevation?.values[row] ?? (height ? (Math.asin(height.values[row] / distance) * 180) / Math.PI : 0)
    if (Number.isNaN(rise) || distance < 0)
      throw new InputError(`${table.cite(row, range.column)}: wanted a range of at least the height`)
    return scale(directionOf([isCompass ? fromCompass(angle) : angle, rise]), distance)
  }
  return {
    required: [range, azimuth, elevation, height].filter((series) => series !== undefined),
    heights: [],
    isGeographic: false,
    at,
  }
}

export function positionsOf(table: Table): Positions {
  const length = (column: Column): Series => table.series(column, 'length', usualUnit(table.reading, 'lengthUnit', 'm'))
  const [latitude, longitude, pair, x, y, range] = [LATITUDE, LONGITUDE, POSITION_PAIR, X, Y, RANGE].map((role) =>
    table.find(role),
  )
  const geographic =
    latitude && longitude
      ? [degreesOf(table, latitude), degreesOf(table, longitude)]
      : pair && !x && splitPair(table, pair)
  const required = geographic || (x && y && [length(x), length(y)])
  if (!required) {
    const isPolar = range && !latitude && !longitude && !x && !y
    return isPolar
      ? polarPositions(table, length(range))
      : table.lacks('x and y, latitude and longitude, or range and azimuth')
  }
  const heights = heightsOf(table, Boolean(geographic))
  const at = (row: number): Vec3 => [required[0].values[row], required[1].values[row], heights[0]?.values[row] ?? 0]
  return { required, heights, isGeographic: Boolean(geographic), at }
}

export type Velocities = { required: Series[]; at(row: number, position: Vec3): Vec3 }

/** From components, from speed and heading, or from a radial speed. */
export function velocitiesOf(table: Table): Velocities | undefined {
  const { reading } = table
  const isAviation = aviationSource(table) !== undefined
  const read = (role: Role, aviationUnit = 'kt'): Series | undefined => {
    const column = table.find(role)
    // AIS gives speed over ground in knots.
    const guess = !isAviation
      ? usualUnit(reading, 'speedUnit', column?.key === 'sog' ? 'kt' : 'm/s')
      : aviationUnit === 'kt'
        ? usualUnit(reading, 'speedUnit', 'kt')
        : () => aviationUnit
    return column && table.withBlanksAs(table.series(column, 'speed', guess), 0, '0')
  }
  const given = (...series: (Series | undefined)[]): Series[] => series.filter((each) => each !== undefined)
  const heading = table.find(HEADING)
  const climb = read([...VELOCITY[2], ...CLIMB], 'fpm')
  const rise = (row: number): number => climb?.values[row] ?? 0
  const [vx, vy] = [read(VELOCITY[0]), read(VELOCITY[1])]
  if (vx || vy)
    return { required: given(vx, vy, climb), at: (row) => [vx?.values[row] ?? 0, vy?.values[row] ?? 0, rise(row)] }

  const speed = heading && read(SPEED)
  if (heading && speed) {
    const angles = table.withBlanksAs(table.angles(heading), 0, 'north')
    reading.assume(`"${heading.title}" is the direction of travel, clockwise from north (+y)`)
    const at = (row: number): Vec3 =>
      add(scale(directionOf([fromCompass(angles.values[row]), 0]), speed.values[row]), [0, 0, rise(row)])
    return { required: given(speed, angles, climb), at }
  }
  const closing = read(CLOSING)
  const radial = closing ?? read(RANGE_RATE) ?? read(SPEED)
  if (!radial) return climb && { required: [climb], at: (row) => [0, 0, rise(row)] }
  reading.assume(
    `"${radial.column.title}" is along the line from the origin, positive ${closing ? 'towards' : 'away from'} it`,
    'columns',
  )
  return {
    required: [radial],
    at: (row, position) => scale(normalize(position), (closing ? -1 : 1) * radial.values[row]),
  }
}
