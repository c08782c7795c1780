// Turns a pattern from the file's axes into ours, where the boresight or nose is +x and up is +z.
import { type AzEl, anglesOf, azimuthOf, directionOf } from '../../geometry/angles'
import { addScaled, cross, dot, scale, type Vec3 } from '../../math/vector'
import { AXES } from '../options'
import { OptionNeeded, type Reading } from '../reading'
import { FLOOR_DB } from '../units'
import { tidyAngle } from './azimuths'
import { gridOf, type LevelGrid } from './grid'
import { levelAt } from './levels'
import type { PatternKind, PatternSamples } from './samples'

/** Degrees. Each divides 90, so that the new grid keeps the principal planes. */
const STEPS = [0.25, 0.5, 1, 2, 3, 5, 10]
/** Entries of a turned table, at which a coarser step is taken. */
const MOST_RESAMPLED = 1_100_000

function axisVector(name: string): Vec3 {
  const along = (letter: string): number => (name[1] === letter ? Number(`${name[0]}1`) : 0)
  return [along('x'), along('y'), along('z')]
}

export function nearestAxis(angles: AzEl): string {
  const closeness = (name: string): number => dot(axisVector(name), directionOf(angles))
  return AXES.reduce((best, name) => (closeness(name) > closeness(best) + 1e-9 ? name : best))
}

function finestStep(angles: readonly number[]): number {
  return angles.reduce((least, angle, i) => (i > 0 ? Math.min(least, angle - angles[i - 1]) : least), 360)
}

function resampled(grid: LevelGrid, forward: Vec3, up: Vec3, reading: Reading): LevelGrid {
  const finest = Math.min(finestStep(grid.azimuth), finestStep(grid.elevation))
  const fits = (step: number): boolean => (grid.levels.length * 360 * 180) / step ** 2 <= MOST_RESAMPLED
  const step = STEPS.find((each, i) => fits(each) && (STEPS[i + 1] ?? 360) > Math.min(finest, 5) + 1e-6) ?? 15
  const span = (half: number): number[] => Array.from({ length: (2 * half) / step + 1 }, (_, i) => i * step - half)
  const [azimuth, elevation] = [span(180), span(90)]
  const left = cross(up, forward)
  const inFile = elevation.map((el) =>
    azimuth.map((az): AzEl => {
      const [x, y, z] = directionOf([az, el])
      const angles = anglesOf(addScaled(addScaled(scale(forward, x), left, y), up, z))
      return [tidyAngle(angles[0]), tidyAngle(angles[1])]
    }),
  )
  reading.fact('Turned', `resampled in steps of ${step}°`)
  const levelOf = (table: number[][], angles: AzEl): number => {
    const level = levelAt(grid, table, angles)
    if (level === undefined) reading.warn(`directions that the file does not cover are set to ${FLOOR_DB} dB`)
    return Math.round((level ?? FLOOR_DB) * 1e4) / 1e4
  }
  const levels = grid.levels.map((table) => inFile.map((row) => row.map((angles) => levelOf(table, angles))))
  return { ...grid, azimuth, elevation, levels }
}

export function orientedGrid({ samples, isClockwise }: PatternSamples, kind: PatternKind, reading: Reading): LevelGrid {
  const usualSense = isClockwise ? 'clockwise' : 'anticlockwise'
  const sense = reading.givenOr('azimuth', usualSense, `azimuth in the file runs ${usualSense}, seen from above`)
  const front = kind === 'antenna' ? 'boresight' : 'nose'
  const forwardName = reading.givenOr(
    'boresight',
    '+x',
    `the ${front} is the file's +x axis (azimuth 0°, elevation 0°; θ 90°, φ 0°)`,
  )
  const upName = reading.givenOr(
    'up',
    forwardName[1] === 'z' ? '+y' : '+z',
    forwardName[1] === 'z' ? "up is the file's +y axis" : undefined,
  )
  if (upName[1] === forwardName[1])
    throw new OptionNeeded(`found ${upName} for up, wanted an axis square to the ${front}, ${forwardName}`, 'up')

  const forward = axisVector(forwardName)
  // A turn about z only moves the columns, so nothing is resampled.
  const turn = upName === '+z' ? azimuthOf(forward) : 0
  const sign = sense === 'clockwise' ? -1 : 1
  const grid = gridOf(
    samples.map((sample) => ({ ...sample, azimuth: sign * sample.azimuth - turn })),
    kind,
    reading,
  )
  return upName === '+z' ? grid : resampled(grid, forward, axisVector(upName), reading)
}
