// A frame's truth is stored as the middle columns of truth.csv, so that each number is made text once, in a worker.
// These columns are part of the database's format: to change them takes a migration.
// A path that has any of the surface's losses ends with a semicolon and those three.

import { type Cell, csvLine } from '../formats/csv'
import type { Link } from '../scenario/links'
import type { Scenario } from '../schema'
import { type FoldedPlace, foldedPlaceOf } from './folding'
import { PATH_COLUMNS, pathCells, pathOfCells, SURFACE_COLUMNS } from './path-table'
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
    const losses = SURFACE_COLUMNS.map((column) => path[column])
    lines.push(losses.some(Boolean) ? `${csvLine(cells).trimEnd()};${csvLine(losses)}` : csvLine(cells))
  })
  return lines.join('')
}

export function splitRows(rows: string): string[] {
  return rows.split('\n').slice(0, -1)
}

/** A row's cells of `TRUTH_COLUMNS`, and those of `SURFACE_COLUMNS`. */
export function partsOfRow(row: string): [path: string, surface: string] {
  const at = row.indexOf(';')
  return at < 0 ? [row, '0,0,0'] : [row.slice(0, at), row.slice(at + 1)]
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
    const [path, surface] = partsOfRow(row)
    const cells = path.split(',').map(cellOf)
    const [diffractionLossDb, divergenceLossDb, roughnessLossDb] = surface.split(',').map(Number)
    const fluctuationDb = Number(cells[PATH_COLUMNS.length])
    return Object.assign(pathOfCells(cells), { diffractionLossDb, divergenceLossDb, roughnessLossDb, fluctuationDb })
  })
}
