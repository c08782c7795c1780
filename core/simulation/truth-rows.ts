// A frame's truth is stored as the middle columns of truth.csv, so that each number is made text once, in a worker.
// These columns are part of the database's format: to change them takes a migration.

import { type Cell, csvLine } from '../formats/csv'
import type { Link } from '../scenario/links'
import type { Scenario } from '../schema'
import { type FoldedPlace, foldedPlaceOf } from './folding'
import { PATH_COLUMNS, pathCells, pathOfCells } from './path-table'
import { type TruthRecord, traceTruth } from './truth'

const FOLDED_COLUMNS: (keyof FoldedPlace)[] = ['foldedDelay', 'foldedDopplerShift', 'rangeCell', 'dopplerCell']

export const TRUTH_COLUMNS: readonly string[] = [...PATH_COLUMNS, 'fluctuationDb', ...FOLDED_COLUMNS]

/** The link, the target and the route. None can hold a comma or a quote. */
const TEXT_COLUMNS = 3

/** A line for each path of one frame. */
export function truthRows(scenario: Scenario, link: Link, frame: number): string {
  const lines: string[] = []
  traceTruth(scenario, link, frame, (path) => {
    const cells = pathCells(path)
    const place = foldedPlaceOf(link, frame, path)
    cells.push(path.fluctuationDb, ...FOLDED_COLUMNS.map((column) => place[column]))
    lines.push(csvLine(cells))
  })
  return lines.join('')
}

export function splitRows(rows: string): string[] {
  return rows.split('\n').slice(0, -1)
}

/** Undoes the apostrophe that an id gets if it starts with a dash. */
function textOf(cell: string): string {
  return cell.startsWith("'") ? cell.slice(1) : cell
}

/** Empty for a path with no target. */
export function targetOfRow(row: string): string {
  return textOf(row.split(',', 2)[1])
}

export function readTruthRows(rows: string): TruthRecord[] {
  const cellOf = (cell: string, column: number): Cell =>
    cell === '' ? null : column < TEXT_COLUMNS ? textOf(cell) : Number(cell)
  return splitRows(rows).map((row) => {
    const cells = row.split(',').map(cellOf)
    return Object.assign(pathOfCells(cells), { fluctuationDb: Number(cells[PATH_COLUMNS.length]) })
  })
}
