// Tables with a time and a position on each row: plain ones, OpenSky's, Flightradar24's and the traffic library's.
import type { Vec3 } from '../../math/vector'
import { bridged } from '../patterns/grid'
import { OptionNeeded, type Reading } from '../reading'
import { isValue, labelOf } from '../table/cells'
import type { Vocabulary } from '../table/header'
import type { Sheet } from '../table/sheet'
import { type Column, Table } from '../table/table'
import { TIME, type Times, timesOf } from '../table/times'
import { MOTION_ROLES, type Positions, positionsOf, usualPlaneTitles, velocitiesOf } from './motion-columns'
import type { Track, Tracks } from './platforms'
import { IDENTITY, NAME, reflectorsOf } from './target-columns'

const VOCABULARY: Vocabulary = {
  roles: [TIME, IDENTITY, NAME, ...MOTION_ROLES],
  usualTitles: (width, rows) => {
    const rest = { 3: '', 4: ',z', 7: ',z,vx,vy,vz' }[width]
    return rest === undefined ? undefined : `time,${usualPlaneTitles(rows, 1)}${rest}`
  },
}

function groupBy(rows: readonly number[], labels: readonly string[]): Map<string, number[]> {
  const groups = new Map<string, number[]>()
  for (const row of rows) {
    const label = labelOf(labels[row]) ?? ''
    if (!groups.get(label)?.push(row)) groups.set(label, [row])
  }
  return groups
}

/** The column that tells targets apart. One that numbers the rows, or names each waypoint, does not. */
function identityColumn(table: Table, rows: readonly number[], times: Times | undefined): Column | undefined {
  const repeatsIn = (group: readonly number[]): number =>
    times ? group.length - new Set(group.map((row) => times.values[row])).size : 0
  const groupsBy = (column: Column): number[][] => [...groupBy(rows, table.peek(column)).values()]
  const repeats = repeatsIn(rows)
  const gathers = (column: Column): boolean =>
    2 * groupsBy(column).length <= rows.length || (repeats > 0 && groupsBy(column).length < rows.length)
  const named = [...table.all(IDENTITY), ...table.all(NAME)].find(
    (column) => gathers(column) || /^(icao|hex|mmsi|callsign)/.test(column.key),
  )
  if (named || repeats === 0) return named
  const mayName = (column: Column): boolean => /track|id|no|num/.test(column.key) || !table.peek(column).some(isValue)
  const unnamed = table.unusedColumns.find(
    (column) => mayName(column) && gathers(column) && groupsBy(column).every((group) => repeatsIn(group) === 0),
  )
  if (unnamed) table.reading.assume(`"${unnamed.title}" tells the targets apart`, 'columns')
  return unnamed
}

/** Where the first source of height has none, the second stands in, moved by the difference between the two nearby. */
function positionsAlong(rows: readonly number[], { heights, at }: Positions): Vec3[] {
  const positions = rows.map(at)
  if (heights.length < 2 || !positions.some(([, , height]) => Number.isNaN(height))) return positions
  const second = rows.map((row) => heights[1].values[row])
  const differences = positions.map(([, , height], i) => height - second[i])
  const offsets = differences.every(Number.isNaN) ? differences.fill(0) : bridged(differences, [...rows])
  return positions.map(([a, b, height], i) => [a, b, Number.isNaN(height) ? second[i] + offsets[i] : height])
}

/** The likeliest column of times, unless another is far finer: a logger or a spreadsheet may have rounded one. */
function finestTimes(table: Table): Column | undefined {
  const columns = table.all(TIME)
  const counts = columns.map((column) => new Set(table.peek(column)).size)
  const most = Math.max(...counts)
  // A position's own time rightly repeats, however often.
  return columns.find(({ key }, i) => 2 * counts[i] > most || (counts[i] > 1 && /pos/.test(key)))
}

export function readTrackTable(sheet: Sheet, reading: Reading): Tracks {
  const table = new Table(sheet, VOCABULARY, reading)
  const timeColumn = finestTimes(table)
  const times = timeColumn && timesOf(table, timeColumn)
  const positions = positionsOf(table)
  if (!times && table.unusedColumns.some(({ key, unit }) => /time|date/.test(key) || unit === 's'))
    table.lacks('a column called time')
  const reflectors = reflectorsOf(table)
  const rows = table.completeRows([...(times ? [times] : []), ...positions.required])
  if (times?.column.key.startsWith('lastpos'))
    reading.assume(`each fix is timed by "${times.column.title}", so that a repeated position counts once`)

  const identity = identityColumn(table, rows, times)
  const groups = groupBy(rows, identity ? table.texts(identity) : [])
  const unlabelled = groups.get('')
  // One flight's call sign is often empty until it leaves the gate.
  if (unlabelled && groups.size === 2) {
    groups.delete('')
    for (const label of groups.keys()) groups.set(label, rows)
  } else if (identity && unlabelled && groups.size > 2) {
    groups.delete('')
    for (const row of unlabelled) reading.drop(`with no "${identity.title}"`, table.cite(row, identity))
  }
  const nameColumn = identity && table.all(NAME).find((column) => column !== identity)
  const names = nameColumn && table.texts(nameColumn)
  let velocities: ReturnType<typeof velocitiesOf> | null = null
  const tracks = [...groups].map(([label, members]): Track => {
    const along = positionsAlong(members, positions)
    const velocity = (): Vec3 | undefined => {
      if (velocities === null) velocities = velocitiesOf(table)
      const reported = velocities?.at(members[0], along[0])
      return reported?.every(Number.isFinite) ? reported : undefined
    }
    const withRcs = members.find((row) => reflectors.required.every(({ values }) => Number.isFinite(values[row])))
    if (reflectors.required.some(({ values }) => members.some((row) => values[row] !== values[members[0]]))) {
      reading.assume('the RCS varies along a track; its first value was taken')
    }
    return {
      label: label || undefined,
      name: names && members.map((row) => labelOf(names[row])).find(Boolean),
      fixes: members.map((row, i) => ({ time: times?.values[row] ?? Number.NaN, position: along[i] })),
      target: withRcs === undefined ? undefined : reflectors.at(withRcs),
      velocity,
    }
  })
  if (positions.isGeographic && rows.every((row) => Math.abs(positions.at(row)[0]) > 90)) {
    throw new OptionNeeded(
      `found a latitude of ${positions.at(rows[0])[0]}, wanted −90 to 90; are the columns swapped?`,
      'columns',
    )
  }
  return { tracks, isGeographic: positions.isGeographic, scale: times?.scale ?? 'elapsed' }
}
