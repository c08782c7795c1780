// Reads a table of levels, for the importer's account and for its preview.
import type { AzEl } from '../../geometry/angles'
import { azimuthIndex, bilinear, gridIndex } from '../../math/grid'
import { extent } from '../table/guesses'
import { wrapAzimuth } from './azimuths'
import type { LevelGrid } from './grid'

/** The greatest level and its direction; of equals, the nearest to the boresight. */
export function peakOf(
  { azimuth, elevation }: Pick<LevelGrid, 'azimuth' | 'elevation'>,
  table: number[][],
): { level: number; angles: AzEl } {
  const [, level] = extent(table.map((row) => extent(row)[1]))
  const peaks = table.flatMap((row, r) =>
    row.flatMap((each, c): AzEl[] => (each === level ? [[azimuth[c], elevation[r]]] : [])),
  )
  const offset = ([az, el]: AzEl): number => Math.abs(el) + Math.abs(wrapAzimuth(az))
  return { level, angles: peaks.reduce((best, angles) => (offset(angles) < offset(best) ? angles : best)) }
}

/** The level at a direction; undefined outside the grid. */
export function levelAt(
  grid: Pick<LevelGrid, 'azimuth' | 'elevation'>,
  table: number[][],
  [azimuth, elevation]: AzEl,
): number | undefined {
  const row = gridIndex(grid.elevation, elevation)
  const column =
    Math.abs(elevation) === 90 ? Math.max(0, azimuthIndex(grid.azimuth, azimuth)) : azimuthIndex(grid.azimuth, azimuth)
  return row < 0 || column < 0 ? undefined : bilinear(table, row, column)
}
