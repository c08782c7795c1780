import type { AzEl } from '../geometry/angles'
import { phaseSignal, type Signal } from '../math/complex'
import { DEGREE } from '../math/constants'
import { clamp } from '../math/scalar'
import type { Vec3 } from '../math/vector'
import { wrapCycles } from './doppler-filter'
import type { ArrayShape, Recording } from './recording'

/** A direction as an array sees it: the cycles of phase from one column to the next, and one row to the next. */
export type Steering = readonly [y: number, z: number]

export function steeringOf({ spacing }: ArrayShape, direction: Vec3): Steering {
  return [spacing[0] * direction[1], spacing[1] * direction[2]]
}

/** The sines, along y and z, of the direction with this steering that is nearest the way the radar looks. */
function sinesOf({ array, look }: Recording, steering: Steering): number[] {
  const counts = [array.columns, array.rows]
  return steering.map((cycles, axis) => {
    const spacing = array.spacing[axis]
    if (counts[axis] === 1) return 0
    // Grating lobes are a whole cycle apart. One past the end of the visible sines is no direction at all.
    const nearest = look[axis + 1] + wrapCycles(cycles - look[axis + 1] * spacing) / spacing
    const inward = nearest - Math.sign(nearest) / spacing
    return Math.abs(nearest) > 1 && Math.abs(inward) < Math.abs(nearest) ? inward : nearest
  })
}

/** Of the directions with this steering, the one in front that is nearest the way the radar looks. */
export function anglesOfSteering(recording: Recording, steering: Steering): AzEl {
  const [y, z] = sinesOf(recording, steering)
  const elevation = Math.asin(clamp(z, -1, 1))
  return [Math.asin(clamp(y / Math.cos(elevation), -1, 1)) / DEGREE, elevation / DEGREE]
}

/** Samples that a wave from this direction takes to cross the array. */
export function apertureDelay(recording: Recording, steering: Steering): number {
  const { array, carrier, sampleRate } = recording
  const [y, z] = sinesOf(recording, steering).map((sine, axis) => Math.abs(sine) * array.spacing[axis])
  return (((array.columns - 1) * y + (array.rows - 1) * z) * sampleRate) / carrier
}

/** What each channel receives of a unit wave. */
export function steeringVector({ columns, rows }: ArrayShape, [y, z]: Steering): Signal {
  return phaseSignal(
    columns * rows,
    (channel) => y * ((channel % columns) - (columns - 1) / 2) + z * (Math.floor(channel / columns) - (rows - 1) / 2),
  )
}

/** In widths of the main beam, from its peak to its first null. */
export function beamsApart({ columns, rows }: ArrayShape, a: Steering, b: Steering): number {
  const along = (axis: 0 | 1, count: number): number => (count > 1 ? wrapCycles(a[axis] - b[axis]) * count : 0)
  return Math.hypot(along(0, columns), along(1, rows))
}

export function nearestAmong(array: ArrayShape, beams: readonly Steering[], steering: Steering): Steering {
  const off = (beam: Steering): number => beamsApart(array, beam, steering)
  return beams.reduce((nearest, beam) => (off(beam) < off(nearest) ? beam : nearest))
}

/** Beams that cover every direction, overlapping so that little is lost between them. Those of one z are together. */
export function searchBeams({ columns, rows, spacing }: ArrayShape): Steering[] {
  const overlap = columns > 1 && rows > 1 ? 1.5 : 2
  const steps = (count: number): number[] => {
    const beams = count > 1 ? Math.ceil(overlap * count) : 1
    return Array.from({ length: beams }, (_, beam) => wrapCycles(beam / beams))
  }
  const sine = (cycles: number, count: number, apart: number): number =>
    Math.max(Math.abs(cycles) - 0.5 / (overlap * count), 0) / apart
  return steps(rows)
    .flatMap((z) => steps(columns).map((y): Steering => [y, z]))
    .filter(([y, z]) => Math.hypot(sine(y, columns, spacing[0]), sine(z, rows, spacing[1])) <= 1)
}
