// A table with one target on each row.
import { InputError } from '../../errors'
import { norm } from '../../math/vector'
import { formatSi } from '../../text/si'
import type { IdMaker } from '../ids'
import { counted, type Reading } from '../reading'
import { isMissing, isValue, labelOf } from '../table/cells'
import { extent } from '../table/guesses'
import type { Vocabulary } from '../table/header'
import type { Sheet } from '../table/sheet'
import { Table } from '../table/table'
import { TIME } from '../table/times'
import { chooseOrigin, flatten, isOnEarth, type Origin, tidyVector } from './earth'
import type { Placed, PlatformInput } from './platforms'
import { POSITION_ROLES, type Positions, positionsOf, rowsWithFix, usualPlaneTitles } from './position-columns'
import { AT_NULL_PLACE, checkLocal, isNearNullPlace, isNullPlace } from './sense'
import { IDENTITY, NAME, RCS, reflectorsOf } from './target-columns'
import { VELOCITY_ROLES, velocitiesOf } from './velocity-columns'

const VOCABULARY: Vocabulary = {
  roles: [IDENTITY, NAME, RCS, ...POSITION_ROLES, ...VELOCITY_ROLES],
  usualTitles: (width, rows) => {
    const names = isValue(rows[0].cells[0]) ? 0 : 1
    const rest = { 2: '', 3: ',z', 4: ',z,rcs', 6: ',z,vx,vy,vz', 7: ',z,vx,vy,vz,rcs' }[width - names]
    return rest === undefined ? undefined : `${names ? 'name,' : ''}${usualPlaneTitles(rows, names)}${rest}`
  },
}
const ORIENTATION = [/^yaw$/, /^pitch$/, /^roll$/]

/** A target with no height in the first column takes the second's. On the Earth, one with neither is at sea level. */
function fillHeights(table: Table, { heights: [first, second], isGeographic }: Positions): void {
  for (let row = 0; first && isGeographic && row < first.values.length; row++) {
    if (Number.isNaN(first.values[row])) first.values[row] = second?.values[row] ?? Number.NaN
    // ADS-B decoders write "ground".
    const cell = table.cell(row, first.column)
    if (!Number.isNaN(first.values[row]) || !(isMissing(cell) || isValue(cell) || /^ground$/i.test(cell))) continue
    table.reading.warn('a target with no height, or on the ground, is at sea level')
    first.values[row] = 0
  }
}

/** Leaves out the codes for "no position": 0° N, 0° E, and AIS's 91° N, 181° E. */
function placedRows(table: Table, rows: number[], { at, required: [{ column }] }: Positions): number[] {
  const dropsNull = !rows.some((row) => isNearNullPlace(at(row))) && !rows.every((row) => isNullPlace(at(row)))
  const placed = rows.filter((row) => {
    const reason =
      at(row)[0] === 91 ? 'with the code for no position' : dropsNull && isNullPlace(at(row)) && AT_NULL_PLACE
    if (reason) table.reading.drop(reason, table.cite(row, column))
    else if (!isOnEarth(at(row)))
      throw new InputError(`${table.cite(row, column)}: wanted a latitude within ±90° and a longitude within ±180°`)
    return !reason
  })
  if (placed.length === 0) throw new InputError('found no row with a position, wanted at least one')
  return placed
}

export function readTargetTable(sheet: Sheet, existing: Origin | undefined, ids: IdMaker, reading: Reading): Placed {
  const table = new Table(sheet, VOCABULARY, reading)
  const positions = positionsOf(table)
  const velocities = velocitiesOf(table, positions.isGeographic)
  const reflectors = reflectorsOf(table)
  const angles = ORIENTATION.map((name) => table.find([name])).map(
    (column) => column && table.withBlanksAs(table.angles(column), 0, '0°'),
  )
  fillHeights(table, positions)
  const heights = positions.heights.slice(0, 1)
  const series = [...positions.required, ...heights, ...(velocities?.required ?? []), ...reflectors.required, ...angles]
  const complete = rowsWithFix(table, table.completeRows(series.filter((each) => each !== undefined)), positions)
  const rows = positions.isGeographic ? placedRows(table, complete, positions) : complete
  if (!positions.isGeographic) checkLocal(rows.map(positions.at), reading)
  const origin = positions.isGeographic
    ? chooseOrigin([positions.at(rows[0])], { origin: existing }, reading)
    : undefined
  const [labels, names] = [table.find(IDENTITY) ?? table.find(NAME), table.find(NAME)].map((column) =>
    column ? table.read(column, (cell) => labelOf(cell)) : [],
  )
  const isRepeated = new Set(rows.map((row) => labels[row] ?? row)).size < rows.length
  if (isRepeated)
    reading.warn(
      table.find(TIME)
        ? 'ids repeat and there are times, so this may be a track; each row became a target'
        : 'ids that repeat were numbered',
    )

  const platforms = rows.map((row, index): PlatformInput => {
    const position = origin ? flatten(positions.at(row), origin, reading) : positions.at(row)
    const [yaw, pitch, roll] = angles.map((angle) => angle?.values[row] ?? 0)
    return {
      ...ids.identity(labels[row], `target-${index + 1}`),
      ...(names[row] !== labels[row] && names[row] && { name: names[row] }),
      position: tidyVector(position),
      velocity: tidyVector(velocities?.at(row, position) ?? [0, 0, 0]),
      ...(angles.some(Boolean) && { orientation: [yaw, pitch, roll] }),
      target: reflectors.at(row),
    }
  })
  const ranges = extent(platforms.map(({ position = [0, 0, 0] }) => norm(position))).map((range) =>
    formatSi(range, 'm'),
  )
  reading.fact('Targets', `${counted(platforms.length, 'target')}, ${ranges.join(' to ')} from the origin`)
  return { platforms, origin }
}
