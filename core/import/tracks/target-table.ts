// A table with one target on each row.
import { InputError } from '../../errors'
import { norm } from '../../math/vector'
import { formatSi } from '../../text/si'
import type { IdMaker } from '../ids'
import { counted, listed, type Reading } from '../reading'
import { isValue, labelOf } from '../table/cells'
import { extent } from '../table/guesses'
import type { Vocabulary } from '../table/header'
import type { Sheet } from '../table/sheet'
import { Table } from '../table/table'
import { TIME } from '../table/times'
import { chooseOrigin, flatten, isOnEarth, type Origin, tidyVector } from './earth'
import { MOTION_ROLES, positionsOf, usualPlaneTitles, velocitiesOf } from './motion-columns'
import type { Placed, PlatformInput } from './platforms'
import { IDENTITY, NAME, RCS, reflectorsOf } from './target-columns'

const VOCABULARY: Vocabulary = {
  roles: [IDENTITY, NAME, RCS, ...MOTION_ROLES],
  usualTitles: (width, rows) => {
    const names = isValue(rows[0].cells[0]) ? 0 : 1
    const rest = { 2: '', 3: ',z', 4: ',z,rcs', 6: ',z,vx,vy,vz', 7: ',z,vx,vy,vz,rcs' }[width - names]
    return rest === undefined ? undefined : `${names ? 'name,' : ''}${usualPlaneTitles(rows, names)}${rest}`
  },
}
const ORIENTATION = [/^yaw$/, /^pitch$/, /^roll$/]

export function readTargetTable(sheet: Sheet, existing: Origin | undefined, ids: IdMaker, reading: Reading): Placed {
  const table = new Table(sheet, VOCABULARY, reading)
  const positions = positionsOf(table)
  const velocities = velocitiesOf(table)
  const reflectors = reflectorsOf(table)
  const angles = ORIENTATION.map((name) => table.find([name])).map(
    (column) => column && table.withBlanksAs(table.angles(column), 0, '0°'),
  )
  const heights = positions.heights.slice(0, 1)
  const series = [...positions.required, ...heights, ...(velocities?.required ?? []), ...reflectors.required, ...angles]
  const rows = table.completeRows(series.filter((each) => each !== undefined))
  const offEarth = rows.find((row) => positions.isGeographic && !isOnEarth(positions.at(row)))
  if (offEarth !== undefined) {
    throw new InputError(
      `${table.cite(offEarth, positions.required[0].column)}: wanted a latitude within ±90° and a longitude within ±180°`,
    )
  }
  const origin = positions.isGeographic ? chooseOrigin(positions.at(rows[0]), existing, reading) : undefined
  const [labels, names] = [table.find(IDENTITY) ?? table.find(NAME), table.find(NAME)].map((column) =>
    column ? table.texts(column).map((cell) => labelOf(cell)) : [],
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
  const unused = table.unusedColumns.map(({ title }) => `"${title}"`)
  if (unused.length > 0) reading.warn(`columns that were not used: ${listed(unused)}`, 'columns')
  const ranges = extent(platforms.map(({ position = [0, 0, 0] }) => norm(position))).map((range) =>
    formatSi(range, 'm'),
  )
  reading.fact('Targets', `${counted(platforms.length, 'target')}, ${ranges.join(' to ')} from the origin`)
  return { platforms, origin }
}
