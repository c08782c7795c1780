import { csvLine } from '../../core/formats/csv'
import { pulseTime } from '../../core/scenario/links'
import { SURFACE_COLUMNS } from '../../core/simulation/path-table'
import { partsOfRow, splitRows, TRUTH_COLUMNS, targetOfRow } from '../../core/simulation/truth-rows'
import type { Cube } from './cube'
import { indicesOf } from './cut'

/** The lines of truth.csv: one for each frame and path. The cubes are of one run, and have the same frames. */
export function* truthLines(cubes: readonly Cube[]): Generator<string> {
  const { platforms } = cubes[0].scenario
  const names = new Map(
    platforms.filter(({ name }) => name).map(({ id, name = '' }) => [id, csvLine([name]).slice(0, -1)]),
  )
  yield csvLine(['frame', 'time', ...TRUTH_COLUMNS, 'targetName', ...SURFACE_COLUMNS])
  for (const frame of indicesOf(cubes[0], 'frame')) {
    for (const { scenario, link, truthRows } of cubes) {
      const when = `${frame},${pulseTime(scenario, link, frame, 0)}`
      for (const row of splitRows(truthRows(frame))) {
        const [path, surface] = partsOfRow(row)
        yield `${when},${path},${names.get(targetOfRow(row)) ?? ''},${surface}\n`
      }
    }
  }
}
