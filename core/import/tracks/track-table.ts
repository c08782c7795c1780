// Tables with a time and a position on each row: plain ones, loggers', OpenSky's and Flightradar24's.
import type { MutableVec3, Vec3 } from '../../math/vector'
import { bridged } from '../patterns/grid'
import type { Reading } from '../reading'
import { labelOf } from '../table/cells'
import type { Vocabulary } from '../table/header'
import type { Sheet } from '../table/sheet'
import { Table } from '../table/table'
import { TIME, timesOf } from '../table/times'
import type { Track, Tracks } from './fixes'
import { groupsOf } from './grouping'
import { POSITION_ROLES, type Positions, positionsOf, rowsWithFix, usualPlaneTitles } from './position-columns'
import { IDENTITY, NAME, reflectorsOf } from './target-columns'
import { VELOCITY_ROLES, type Velocities, velocitiesOf } from './velocity-columns'

const VOCABULARY: Vocabulary = {
  roles: [TIME, IDENTITY, NAME, ...POSITION_ROLES, ...VELOCITY_ROLES],
  usualTitles: (width, rows) => {
    const rest = { 3: '', 4: ',z', 7: ',z,vx,vy,vz' }[width]
    return rest === undefined ? undefined : `time,${usualPlaneTitles(rows, 1)}${rest}`
  },
}

const LONG_TRACK = 1000

/** Where the first source of height has none, the second stands in, moved by the difference between the two nearby. */
function positionsAlong(rows: readonly number[], { heights, at }: Positions): MutableVec3[] {
  const positions = rows.map(at)
  if (heights.length < 2 || !positions.some(([, , height]) => Number.isNaN(height))) return positions
  const second = rows.map((row) => heights[1].values[row])
  const differences = positions.map(([, , height], i) => height - second[i])
  const offsets = differences.every(Number.isNaN) ? differences.fill(0) : bridged(differences, rows)
  for (const [i, position] of positions.entries()) if (Number.isNaN(position[2])) position[2] = second[i] + offsets[i]
  return positions
}

export function readTrackTable(sheet: Sheet, reading: Reading): Tracks {
  const table = new Table(sheet, VOCABULARY, reading)
  const times = timesOf(table)
  const positions = positionsOf(table, times)
  const { isGeographic } = positions
  if (!times && table.unusedColumns.some(({ key, unit }) => /time|date/.test(key) || unit === 's'))
    table.lacks('a column called time')
  const reflectors = reflectorsOf(table)
  const rows = rowsWithFix(table, table.completeRows([...(times ? [times] : []), ...positions.required]), positions)
  const groups = groupsOf(table, rows, positions, times)
  const nameColumn = table.all(NAME).find((column) => table.unusedColumns.includes(column))
  if (nameColumn && groups[0]?.label) table.use(nameColumn)
  let velocities: Velocities | undefined | null = null
  const tracks = groups.map(({ label, rows: members }): Track => {
    const along = positionsAlong(members, positions)
    const velocity = (): Vec3 | undefined => {
      if (velocities === null) velocities = velocitiesOf(table, isGeographic)
      const reported = velocities?.at(members[0], positions.at(members[0]))
      return reported?.every(Number.isFinite) ? reported : undefined
    }
    const withRcs = members.find((row) => reflectors.required.every(({ values }) => Number.isFinite(values[row])))
    if (reflectors.required.some(({ values }) => members.some((row) => values[row] !== values[members[0]]))) {
      reading.assume('the RCS varies along a track; its first value was taken')
    }
    const nameAt = (row: number | undefined): string | undefined =>
      label && nameColumn && row !== undefined ? labelOf(table.cell(row, nameColumn)) : undefined
    return {
      label,
      name: nameAt(members.find(nameAt)),
      fixes: members.map((row, i) => ({ time: times?.values[row] ?? Number.NaN, position: along[i] })),
      target: withRcs === undefined ? undefined : reflectors.at(withRcs),
      // A long track has no need of it, and it would keep the whole table in memory.
      velocity: members.length < LONG_TRACK ? velocity : undefined,
    }
  })
  return { tracks, isGeographic, scale: times?.scale ?? 'elapsed' }
}
