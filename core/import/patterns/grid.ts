// Samples onto a grid of azimuths and elevations, by their angles and never by their order.
import { InputError } from '../../errors'
import { wrapDegrees } from '../../geometry/angles'
import { dbToPower, powerToDb } from '../../math/decibels'
import { gridIndex, linear } from '../../math/grid'
import { clamp, lerp } from '../../math/scalar'
import { checkLimit } from '../limits'
import { counted, type Reading } from '../reading'
import { extent } from '../table/guesses'
import { azimuthSpan, tidyAngle, wrapAzimuth } from './azimuths'
import { distinct, frequenciesOf, type PatternKind, type Sample } from './samples'

/** `levels` is [frequency][elevation][azimuth], with one table if `frequency` is empty. */
export type LevelGrid = { azimuth: number[]; elevation: number[]; frequency: number[]; levels: number[][][] }

/** dB. Two values for one direction that differ by less are the same value, rounded. */
const SAME_LEVEL = 0.05

/** Past a pole, a direction is on the far side: (az, 100°) is (az + 180°, 80°). */
export function folded(azimuth: number, elevation: number): [azimuth: number, elevation: number] {
  const wrapped = tidyAngle(wrapDegrees(elevation))
  if (Math.abs(wrapped) <= 90) return [tidyAngle(azimuth), wrapped]
  return [tidyAngle(azimuth + 180), tidyAngle(Math.sign(wrapped) * 180 - wrapped)]
}

export function indexOf(values: readonly number[]): (value: number) => number {
  const indices = new Map(values.map((value, index) => [value, index]))
  return (value) => indices.get(value) ?? 0
}

export function emptyTables(tables: number, rows: number, columns: number): number[][][] {
  checkLimit('table entries', tables * rows * columns)
  return Array.from({ length: tables }, () =>
    Array.from({ length: rows }, () => new Array<number>(columns).fill(Number.NaN)),
  )
}

/** Puts a level in its place. Of two for one direction the first is kept, and the other counted. */
export function place(row: number[], column: number, sample: Sample, reading: Reading): void {
  if (Number.isNaN(row[column])) row[column] = sample.level
  else if (Math.abs(row[column] - sample.level) <= SAME_LEVEL)
    reading.drop('repeating a direction with the same level', undefined, 'value')
  else {
    const where = `azimuth ${tidyAngle(sample.azimuth)}°, elevation ${tidyAngle(sample.elevation)}°`
    reading.drop('repeating a direction with another level; the first was kept', where, 'value')
  }
}

function holesIn(values: readonly number[]): number {
  return values.reduce((count, value) => count + Number(Number.isNaN(value)), 0)
}

/** `values` with each NaN interpolated from its neighbours along `grid`, and level past the ends. */
export function bridged(values: readonly number[], grid: readonly number[]): number[] {
  const known = grid.filter((_, i) => !Number.isNaN(values[i]))
  const levels = values.filter((value) => !Number.isNaN(value))
  return values.map((value, i) =>
    Number.isNaN(value) ? linear(levels, gridIndex(known, clamp(grid[i], known[0], known[known.length - 1]))) : value,
  )
}

/** A table that holds only one cut in azimuth and one in elevation is their sum, less the level where they cross. */
function fromCrossedCuts(table: number[][], { azimuth, elevation }: LevelGrid): number[][] | undefined {
  const across = table.find((row, r) => Math.abs(elevation[r]) < 90 && holesIn(row) === 0)
  const whole = azimuth.flatMap((_, c) => (table.every((row) => !Number.isNaN(row[c])) ? [c] : []))
  const [crossing] = whole.sort((a, b) => Math.abs(azimuth[a]) - Math.abs(azimuth[b]))
  if (!across || crossing === undefined) return undefined
  const [least, greatest] = extent(table.flat())
  const estimate = (row: number[], c: number): number =>
    clamp(across[c] + row[crossing] - across[crossing], least, greatest)
  return table.map((row) => row.map((level, c) => (Number.isNaN(level) ? estimate(row, c) : level)))
}

function withoutHoles(grid: LevelGrid, reading: Reading): number[][][] {
  const { azimuth, elevation } = grid
  let filled = 0
  const levels = grid.levels.map((sparse) => {
    // A pole is one direction, whatever the azimuth.
    const table = sparse.map((row, r) =>
      Math.abs(elevation[r]) === 90 && holesIn(row) < row.length ? bridged(row, azimuth) : row,
    )
    const holes = holesIn(table.flat())
    const size = azimuth.length * elevation.length
    const crossed = 4 * holes > size && fromCrossedCuts(table, grid)
    if (crossed) {
      reading.assume('the file holds two cuts; elsewhere the pattern is their sum in dB, which is approximate')
      return crossed
    }
    if (2 * holes > size || table.some((row) => holesIn(row) === row.length)) {
      const shape = `${counted(azimuth.length, 'azimuth')} and ${counted(elevation.length, 'elevation')}`
      throw new InputError(`found ${size - holes} scattered directions among ${shape}, wanted a value for each pair`)
    }
    filled += holes
    return holes > 0 ? table.map((row) => bridged(row, azimuth)) : table
  })
  if (filled > 0) reading.warn(`${counted(filled, 'direction')} of the grid had no value; interpolated along azimuth`)
  return levels
}

export function gridOf(samples: readonly Sample[], kind: PatternKind, reading: Reading): LevelGrid {
  const directions = samples.map(({ azimuth, elevation }) => folded(azimuth, elevation))
  const isFolded = (i: number): boolean => directions[i][0] !== tidyAngle(samples[i].azimuth)
  const { azimuths, isWholeTurn } = azimuthSpan(
    directions.map(([azimuth]) => azimuth),
    samples.some((_, i) => isFolded(i)),
  )
  const elevation = distinct(directions.map(([, angle]) => angle))
  const frequency = frequenciesOf(samples)
  const [tableOf, rowOf, columnOf] = [frequency, elevation, azimuths.map(wrapAzimuth)].map(indexOf)
  const levels = emptyTables(frequency.length || 1, elevation.length, azimuths.length)

  // A file that has both −180° and 180° keeps both, as the two edges of the table.
  const hasSeam = isWholeTurn && samples.some(({ azimuth }) => azimuth === -180)
  const seam = emptyTables(1, levels.length, elevation.length)[0]
  // Where a direction comes twice, the plainer way of writing it goes first.
  const isPlain = (i: number): boolean => !isFolded(i) && Math.abs(samples[i].azimuth) < 360
  for (const plain of [true, false]) {
    for (const [i, sample] of samples.entries()) {
      if (isPlain(i) !== plain) continue
      const [table, row] = [tableOf(sample.frequency ?? 0), rowOf(directions[i][1])]
      if (hasSeam && sample.azimuth === 180 && plain) place(seam[table], row, sample, reading)
      else place(levels[table][row], columnOf(wrapAzimuth(directions[i][0])), sample, reading)
    }
  }
  const grid = { azimuth: azimuths, elevation, frequency, levels }
  const whole = { ...grid, levels: withoutHoles(grid, reading) }
  return isWholeTurn ? closed(whole, seam, kind) : whole
}

/** Adds columns at −180° and 180°, interpolated as the engine does: a gain in dB, and an RCS in m². */
function closed(grid: LevelGrid, seam: number[][], kind: PatternKind): LevelGrid {
  const { azimuth } = grid
  const last = azimuth.length - 1
  const hasEdge = azimuth[0] === -180
  const fraction = (180 - azimuth[last]) / (azimuth[0] + 360 - azimuth[last])
  const between = (from: number, to: number): number =>
    kind === 'antenna' ? lerp(from, to, fraction) : powerToDb(lerp(dbToPower(from), dbToPower(to), fraction))
  const close = (row: number[], stated: number): number[] => {
    if (hasEdge) return [...row, Number.isNaN(stated) ? row[0] : stated]
    const behind = between(row[last], row[0])
    return [behind, ...row, behind]
  }
  return {
    ...grid,
    azimuth: hasEdge ? [...azimuth, 180] : [-180, ...azimuth, 180],
    levels: grid.levels.map((table, t) => table.map((row, r) => close(row, seam[t][r]))),
  }
}
