import { csvLine } from '../../core/formats/csv'
import { PATH_COLUMNS, pathCells } from '../../core/formats/path-table'
import { frameStart } from '../../core/scenario/links'
import { type FoldedPlace, foldedPlaceOf } from '../../core/simulation/folding'
import type { Cube } from './cube'
import { indicesOf } from './cut'

const FOLDED_COLUMNS: (keyof FoldedPlace)[] = ['foldedDelay', 'foldedDopplerShift', 'rangeCell', 'dopplerCell']

/** The lines of truth.csv: one for each frame and path. The cubes are of one run, and have the same frames. */
export function* truthLines(cubes: readonly Cube[]): Generator<string> {
  const { timing, platforms } = cubes[0].scenario
  const names = new Map<string | null, string | undefined>(platforms.map(({ id, name }) => [id, name]))
  yield csvLine(['frame', 'time', ...PATH_COLUMNS, 'fluctuationDb', ...FOLDED_COLUMNS, 'targetName'])
  for (const frame of indicesOf(cubes[0], 'frame')) {
    const time = frameStart(timing, frame)
    for (const { link, truth } of cubes) {
      for (const path of truth(frame)) {
        const place = foldedPlaceOf(link, path)
        const cells = FOLDED_COLUMNS.map((column) => place[column])
        yield csvLine([frame, time, ...pathCells(path), path.fluctuationDb, ...cells, names.get(path.target) ?? null])
      }
    }
  }
}
