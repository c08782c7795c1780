// The columns that say how something moves.
import { directionOf } from '../../geometry/angles'
import { compassAngle } from '../../geometry/placement'
import { add, normalize, scale, type Vec3 } from '../../math/vector'
import { isMissing, NOT_AVAILABLE, numberIn } from '../table/cells'
import { usualUnit } from '../table/guesses'
import { oneOf, type Role } from '../table/heading'
import type { Column, Series, Table } from '../table/table'
import { sourceInFeet } from './height-columns'
import { warnIfMagnetic } from './position-columns'

/** MATLAB's tables number the parts of a vector: Velocity_3. */
function velocityAlong(names: string, number = 0): Role {
  return [
    oneOf(`vel(ocity|ocities)?${number} (v|vel|velocity|speed)(${names}) (${names})(v|vel|velocity|speed|dot|rate)`),
  ]
}

const VELOCITY = [velocityAlong('x|east|e', 1), velocityAlong('y|north|n', 2), velocityAlong('z|up|u', 3)]
const SINK = velocityAlong('down|d')
const SPEED: Role = [oneOf('sog speedoverground ground(speed|spd) gndspd gs gspeed'), oneOf('speed velocity spd vel v')]
/** The direction of travel comes before that of the nose. */
const COURSE: Role = [oneOf('cog course(overground)? crs cse (ground)?track trk'), oneOf('heading hdg direction')]
const CLIMB: Role = [oneOf('vert(ical)?(rate|speed) climb(rate)? vs vspeed vspd (geom|baro)rate')]
const RANGE_RATE: Role = [/^(rangerate|rdot|radial(velocity|speed|vel)|vr|vradial)$/]
const CLOSING: Role = [/^(closing|approach)(speed|velocity|rate)$/]

export const VELOCITY_ROLES = [SPEED, ...VELOCITY]

/** AIS's codes for "not available". Some archives write a course of 360 as −49.6, having wrapped it at 409.6. */
const AIS_CODES = { speed: [102.3, 1023], course: [360, 3600, 511, -49.6] }
const AIS_COURSE_WRAP = 409.6

export type Velocities = { required: Series[]; at(row: number, position: Vec3): Vec3 }

function given(...series: (Series | undefined)[]): Series[] {
  return series.filter((each) => each !== undefined)
}

/** True for each row whose cell is one of `codes`, or −999 or the like. */
function isCoded(table: Table, column: Column, codes: readonly number[]): boolean[] {
  return table.read(column, (cell) => {
    const isCode = codes.includes(numberIn(cell)) || NOT_AVAILABLE.test(cell)
    if (isCode) table.reading.assume(`${cell} in "${column.title}" means "not available"`)
    return isCode
  })
}

/** 10 for a column in AIS's own tenths of a knot or a degree, which shows by a number that no whole one reaches. */
function tenthsIn(table: Table, column: Column, codes: readonly number[]): number {
  const numbers = table.sample(column).map(numberIn)
  if (!numbers.every(Number.isInteger) || !numbers.some((number) => number > codes[0] && !codes.includes(number)))
    return 1
  table.reading.assume(`"${column.title}" is in tenths, as AIS sends it`)
  return 10
}

/** Degrees clockwise from north; NaN where no column gives them. */
function coursesOf(table: Table, columns: readonly Column[], isAis: boolean): number[] {
  let courses = table.rows.map(() => Number.NaN)
  for (const column of columns) {
    if (!courses.some(Number.isNaN)) break
    const { values } = table.angles(column)
    const parts = isAis ? tenthsIn(table, column, AIS_CODES.course) : 1
    const isUnknown = isCoded(table, column, parts > 1 ? [3600] : isAis ? AIS_CODES.course : [511])
    const unwrapped = (angle: number): number => (isAis && angle < 0 ? angle + AIS_COURSE_WRAP : angle)
    courses = courses.map((course, row) =>
      Number.isNaN(course) && !isUnknown[row] ? unwrapped(values[row] / parts) : course,
    )
    const where = column === columns[0] ? '' : `, where "${columns[0].title}" gives none`
    table.reading.assume(`"${column.title}" is the direction of travel, clockwise from north (+y)${where}`)
    warnIfMagnetic(table, column)
  }
  return courses
}

/** From components, from speed and course, or from a radial speed. */
export function velocitiesOf(table: Table, isGeographic: boolean): Velocities | undefined {
  const { reading } = table
  const isAviation = isGeographic && sourceInFeet(table) !== undefined
  const isAis = table.find([oneOf('mmsi sog')]) !== undefined
  const read = (role: Role, aviationUnit?: string): Series | undefined => {
    const column = table.find(role)
    if (!column) return undefined
    const guess =
      isAviation && aviationUnit
        ? () => aviationUnit
        : usualUnit(table, 'speedUnit', isAviation || isAis ? 'kt' : 'm/s')
    const { values } = table.withBlanksAs(table.series(column, 'speed', guess), 0, '0')
    const isUnknown = isCoded(table, column, isAis ? AIS_CODES.speed : [])
    if (isUnknown.includes(true)) reading.warn(`a target with no speed in "${column.title}" is at rest`)
    const parts = isAis && role === SPEED ? tenthsIn(table, column, AIS_CODES.speed) : 1
    return { column, values: values.map((value, row) => (isUnknown[row] ? 0 : value / parts)) }
  }
  const climb = read([...VELOCITY[2], ...CLIMB], 'fpm')
  const sink = climb ? undefined : read(SINK)
  const rise = (row: number): number => climb?.values[row] ?? -(sink?.values[row] ?? 0)
  const [vx, vy] = [read(VELOCITY[0]), read(VELOCITY[1])]
  if (vx || vy)
    return {
      required: given(vx, vy, climb, sink),
      at: (row) => [vx?.values[row] ?? 0, vy?.values[row] ?? 0, rise(row)],
    }

  // "Track" may also name a target, and then stands before its position.
  const isAngle = (column: Column): boolean =>
    table.sample(column, 20).some((cell) => /^[-+\d.]/.test(cell) || isMissing(cell))
  const columns = [...table.all(COURSE), ...(isGeographic ? table.all([/^bearing$/]) : [])].filter(
    (column, _, all) => isAngle(column) && (column.key !== 'track' || isGeographic || all.length === 1),
  )
  const speed = columns.length > 0 && read(SPEED)
  if (speed) {
    const courses = coursesOf(table, columns, isAis)
    const at = (row: number): Vec3 => {
      if (!Number.isNaN(courses[row]))
        return add(scale(directionOf([compassAngle(courses[row]), 0]), speed.values[row]), [0, 0, rise(row)])
      if (speed.values[row] > 0) reading.warn('a target with a speed but no direction is at rest')
      return [0, 0, rise(row)]
    }
    return { required: given(speed, climb, sink), at }
  }
  // On a map, a speed with no direction has nothing to do with the origin.
  const closing = read(CLOSING)
  const radial = closing ?? read(RANGE_RATE) ?? (isGeographic ? undefined : read(SPEED))
  if (!radial) return (climb ?? sink) && { required: given(climb, sink), at: (row) => [0, 0, rise(row)] }
  reading.assume(
    `"${radial.column.title}" is along the line from the origin, positive ${closing ? 'towards' : 'away from'} it`,
    'columns',
  )
  return {
    required: [radial],
    at: (row, position) => scale(normalize(position), (closing ? -1 : 1) * radial.values[row]),
  }
}
