// The columns that give a height, their unit, and what they are measured from.
import { quantile, unitDoubt, usualUnit } from '../table/guesses'
import { oneOf, type Role } from '../table/heading'
import type { Column, Series, Table, UnitGuess } from '../table/table'

export const MOVER = 'target|tgt|object|obj|aircraft|plane|drone|uav|osd|vehicle|car|ship|vessel|robot'

/** A coordinate, as in "x", "pos_x", "x_center" and "p_e". MATLAB's tables number the parts of a vector: Position_1. */
export function alongAxis(names: string, letter: string, number: number): RegExp {
  const point = 'pos|position|coord|coordinate|cent(er|re)|loc|location|enu|ned|utm'
  return oneOf(
    `(${point}|p|t|prsr|translation|world|map|truth|gt|${MOVER})?(${names})(${point})? (pos|position|p|utm)${letter} pos(itions?)?${number}`,
  )
}

const ALTITUDE = '(alt|altitude|height)'
const GEOMETRIC = oneOf(`(geo|geom|geometric|gps|gnss)${ALTITUDE} ${ALTITUDE}(geo|geom|geometric|gps|gnss)`)
const PRESSURE = oneOf(`(baro|barometric|press|pressure)${ALTITUDE} ${ALTITUDE}(b|baro|barometric|pressure)`)
export const HEIGHT: Role = [
  alongAxis('z|up|zup', 'u', 3),
  GEOMETRIC,
  oneOf(`alt altitude altitud feet ${ALTITUDE}(above)?(mean)?sea(level)?`),
  oneOf('height h hgt höhe'),
  PRESSURE,
  oneOf('ele elev elevation'),
  oneOf(`${ALTITUDE}(agl|hae|ellipsoid(al)?|above.+) hae agl`),
]
const DOWN: Role = [alongAxis('down|depth', 'd', 0)]
const FLIGHT_LEVEL: Role = [/^(fl|flightlevel)$/]

/** A height that says so comes before all others, as the scenario's is above the sea too. */
const ABOVE_SEA = /\b(a?msl|asl|sea)\b/
/** What loggers write for a height that they do not have. */
const NO_HEIGHT = /^(-777|-9{3,}(\.[09]*)?|9{5,}(\.[09]*)?)$/
/** m. Few things fly higher, but every airliner does in feet. */
const CEILING = 20_000

export const ABOVE_ELLIPSOID =
  'is above the WGS 84 ellipsoid, and was not corrected; sea level lies up to 107 m below the ellipsoid or 86 m above it'

const AVIATION = 'icao(24)? hex(ident)? callsign squawk flight(id)? fr24id'

function has(table: Table, names: string): boolean {
  const pattern = oneOf(names)
  return table.columns.some(({ key }) => pattern.test(key))
}

/** Programs that give feet and knots without saying so, by the columns that they write. OpenSky gives SI. */
const IN_FEET: readonly [source: string, ...columns: string[]][] = [
  ['Flightradar24', 'gspeed fr24id'],
  ['Flightradar24', 'position', 'callsign'],
  ['ADS-B tables', 'altbaro altgeom'],
  ['ADS-B tables', AVIATION, 'groundspeed gs networktime'],
  ['ADS-B tables', 'hex', 'squawk flight'],
  ['flight simulators', 'gyroheading visiblefrom planealtitude'],
]

export function sourceInFeet(table: Table): string | undefined {
  return IN_FEET.find(([, ...columns]) => columns.every((names) => has(table, names)))?.[0]
}

function stateDatum(table: Table, { title, key, words }: Column, source: string | undefined): void {
  const { reading } = table
  if (source === 'Flightradar24')
    reading.warn('Flightradar24 gives pressure altitude, and 0 on the ground at any airport')
  else if (/ellips|\bhae\b|wgs/.test(words) || (GEOMETRIC.test(key) && (source || has(table, AVIATION))))
    reading.assume(`"${title}" ${ABOVE_ELLIPSOID}`)
  else if (PRESSURE.test(key) || source === 'ADS-B tables')
    reading.assume(`"${title}" is pressure altitude, which may be some hundred metres from the true height`)
  else if (/\b(agl|rel|relative|ground|takeoff|home)\b|osd height/.test(words))
    reading.assume(`"${title}" is above the ground or the start, which is taken to be at sea level`)
}

function heightUnit(table: Table, source: string | undefined): UnitGuess {
  const { reading } = table
  const usual = usualUnit(table, 'altitudeUnit', source ? 'ft' : 'm', source && `, as in ${source}`)
  return (values, { title }) => {
    const unit = usual()
    if (unit !== 'm' || !reading.assumed('altitudeUnit') || !(quantile(values, 0.95) > CEILING)) return unit
    // Autopilots that scale their degrees count millimetres. Elsewhere this may be a balloon or a rocket.
    if (reading.assumed('degreeUnit') === 'degE7') {
      reading.offer('altitudeUnit')
      return reading.required('altitudeUnit', unitDoubt(title, values, 'millimetres, as they are high for metres'))
    }
    reading.warn(unitDoubt(title, values, 'feet: as metres, they are above where aircraft fly'), 'altitudeUnit')
    return unit
  }
}

/** The heights, where NaN is not known; and for places on the Earth, a second source to fall back on. */
export function heightsOf(table: Table, isGeographic: boolean): Series[] {
  const { reading } = table
  const source = isGeographic ? sourceInFeet(table) : undefined
  const guess = isGeographic ? heightUnit(table, source) : usualUnit(table, 'lengthUnit', 'm')
  const read = (column: Column): Series => {
    const { values } = table.series(column, 'length', (numbers) =>
      guess(
        numbers.filter((value) => Math.abs(value) < 777 || !NO_HEIGHT.test(String(value))),
        column,
      ),
    )
    for (let row = 0; isGeographic && row < values.length; row++) {
      if (!NO_HEIGHT.test(table.cell(row, column))) continue
      reading.assume(`${table.cell(row, column)} in "${column.title}" means that the height is not known`)
      values[row] = Number.NaN
    }
    return { column, values }
  }
  // Beside a width, a height is the size of the thing; beside utm_e, utm_z is a zone.
  const isOther = ({ key }: Column): boolean =>
    (key === 'height' && has(table, 'width')) || (key === 'utmz' && has(table, 'utme'))
  const columns = table
    .all(HEIGHT)
    .filter((column) => column.unit !== 'deg' && !isOther(column))
    .sort((a, b) => Number(ABOVE_SEA.test(b.words)) - Number(ABOVE_SEA.test(a.words)))
    .slice(0, isGeographic ? 2 : 1)
  if (columns.length > 0) {
    const first = read(columns[0])
    if (isGeographic) stateDatum(table, columns[0], source)
    if (columns.length === 1 || !first.values.some(Number.isNaN)) return [first]
    reading.assume(`heights are from "${columns[0].title}", and from "${columns[1].title}" where that is empty`)
    return [first, read(columns[1])]
  }
  const [down, level] = [table.find(DOWN), table.find(FLIGHT_LEVEL)]
  if (down) return [{ column: down, values: read(down).values.map((depth) => -depth) }]
  if (level) return [table.series(level, 'length', () => 'fl')]
  reading.assume(`no column is known to hold heights; all are at ${isGeographic ? 'sea level' : 'z = 0'}`, 'columns')
  return []
}
