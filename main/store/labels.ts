// What runs and sweeps have in common: an id that may be shortened, a name and a note.
import type { Database } from 'better-sqlite3'
import { InputError } from '../../core/errors'
import type { Labels } from '../api/runs'
import { pathOf } from './database'

type Kind = 'run' | 'sweep'

/** The start of an id stands for it from this length on. */
const SHORTEST_PREFIX = 4

/** No stored thing has the name that was asked for. */
export class NotFoundError extends InputError {}

/** The row of `select` that has this id, or whose id starts so. */
export function rowById<Row>(database: Database, kind: Kind, select: string, id: string): Row {
  const last = id.length >= SHORTEST_PREFIX ? `${id}~` : id
  const rows = database.prepare<[string, string], Row>(`${select} WHERE id BETWEEN ? AND ? LIMIT 2`).all(id, last)
  if (rows.length === 1) return rows[0]
  const found = rows.length === 0 ? `no ${kind} "${id}"` : `several ${kind}s that start with "${id}"`
  throw new NotFoundError(`found ${found} in ${pathOf(database)}, wanted an id from the list of ${kind}s`)
}

export function relabel(database: Database, kind: Kind, id: string, { name, note }: Partial<Labels>): void {
  database
    .prepare(`UPDATE ${kind}s SET name = coalesce(?, name), note = coalesce(?, note) WHERE id = ?`)
    .run(name ?? null, note ?? null, id)
}
