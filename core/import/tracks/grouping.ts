// Which rows of a table belong to which track.
import { labelOf } from '../table/cells'
import { oneOf } from '../table/heading'
import type { Column, Table } from '../table/table'
import type { Times } from '../table/times'
import { spanOf, type Track, zigzags } from './fixes'
import type { Positions } from './position-columns'
import { IDENTITY, NAME } from './target-columns'

export type Group = { label?: string; rows: number[] }

/** One target's separate journeys. */
const JOURNEY = oneOf(
  '(trajectory|traj|trip|segment|seg|voyage|journey|route|path|shape|scene|run|episode)(id|no|num|number|index|idx)?',
)
/** These name a craft, even if each comes only once. */
const CRAFT = /^(icao|hex|mmsi|callsign)/
/** Rows on which a column is tried. */
const TRIAL_ROWS = 3000
/** An unnamed column's groups must be there at once: together they last this many times as long as the whole. */
const OVERLAP = 1.3
/** These repeat by chance. */
const MEASURED = /speed|vel|heading|course|bearing|alt|height|sat|dop|acc|dist|temp|bat|rate/

function splitBy(table: Table, column: Column, groups: readonly Group[]): Group[] {
  return groups.flatMap((group) => {
    const parts = new Map<string | undefined, number[]>()
    for (const row of group.rows) {
      const label = labelOf(table.cell(row, column))
      if (!parts.get(label)?.push(row)) parts.set(label, [row])
    }
    // One flight's call sign is often empty until it leaves the gate.
    const labels = [...parts.keys()].filter(Boolean)
    if (labels.length < 2) return { label: group.label ?? labels[0], rows: group.rows }
    return [...parts].map(([label, rows]) => ({ label: label && [group.label, label].filter(Boolean).join(' '), rows }))
  })
}

/** About `TRIAL_ROWS` of the rows, by the golden ratio, so that no rhythm in the table is met. */
function trialOf(groups: readonly Group[], count: number): Group[] {
  const isTried = (row: number): boolean => (row * 0.618033988749895) % 1 < TRIAL_ROWS / count
  return groups.map(({ rows }) => ({ rows: rows.filter(isTried) })).filter(({ rows }) => rows.length > 1)
}

/** True if the clock goes back now and then, and only where the column changes: tracks were put one after another. */
function marksRestarts(table: Table, column: Column, groups: readonly Group[], { values }: Times): boolean {
  const changes = groups.flatMap(({ rows }) =>
    rows.flatMap((row, i) =>
      values[row] < values[rows[i - 1]] ? table.cell(row, column) !== table.cell(rows[i - 1], column) : [],
    ),
  )
  return changes.length > 0 && changes.every(Boolean)
}

/** Every column that names a target or a journey parts the rows, and so does any other without which they zigzag. */
export function groupsOf(table: Table, rows: number[], positions: Positions, times: Times | undefined): Group[] {
  let groups: Group[] = [{ rows }]
  const count = (parts: readonly Group[]): number => parts.reduce((sum, part) => sum + part.rows.length, 0)
  // A column that numbers the rows, or names each waypoint, gathers nothing.
  const gathers = (parts: readonly Group[]): boolean => 2 * parts.length <= count(parts)
  const trackOf = (group: Group): Track => ({
    fixes: group.rows.map((row) => ({ time: times?.values[row] ?? row, position: positions.at(row) })),
  })
  const untangles = (column: Column, isNamed: boolean): boolean => {
    const trial = trialOf(groups, rows.length)
    const parts = splitBy(table, column, trial)
    if (isNamed ? parts.length === count(parts) : !gathers(parts)) return false
    const [whole, own] = [trial, parts].map((each) => each.map(trackOf))
    return (isNamed || !times || spanOf(own) >= OVERLAP * spanOf(whole)) && zigzags(whole, own, positions.isGeographic)
  }
  const take = (column: Column): void => {
    table.use(column)
    groups = splitBy(table, column, groups)
  }
  const isId = (column: Column): boolean =>
    [column.key, column.stem].some((key) => IDENTITY.some((name) => name.test(key)))
  const ids = table.all(IDENTITY).filter(isId)
  const first = [...ids, ...table.all(NAME)].find(
    (column) => CRAFT.test(column.key) || gathers(splitBy(table, column, groups)) || untangles(column, true),
  )
  if (first) take(first)
  for (const column of new Set([...ids, ...table.all([JOURNEY])])) {
    if (column === first) continue
    const parts = splitBy(table, column, groups)
    if (parts.length > groups.length && gathers(parts) && parts.every(({ label }) => label)) take(column)
  }
  const seemsId = ({ words }: Column): number =>
    Number(/id\b|\b(identifier|no|num|number|name|track|tag)\b/.test(words))
  const isLabel = (column: Column): boolean =>
    table.sample(column, 50).every((cell) => !/^[-+]?\d*[.,]\d*[1-9]|\d:\d\d/.test(cell))
  const others = table.unusedColumns.filter(
    (column) => !column.unit && (seemsId(column) || !MEASURED.test(column.key)) && isLabel(column),
  )
  for (const column of others.sort((a, b) => seemsId(b) - seemsId(a))) {
    const isRestart = (): boolean =>
      !!times &&
      seemsId(column) > 0 &&
      marksRestarts(table, column, groups, times) &&
      gathers(splitBy(table, column, groups))
    if (!untangles(column, false) && !isRestart()) continue
    table.reading.assume(`"${column.title}" tells the targets apart`, 'columns')
    take(column)
  }
  if (groups.length === 1) return groups
  for (const row of groups.filter(({ label }) => !label).flatMap((group) => group.rows))
    table.reading.drop('with no id', `line ${table.rows[row].line}`)
  return groups.filter(({ label }) => label)
}
