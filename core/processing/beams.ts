import type { AzEl } from '../geometry/angles'
import { type Complex, complex, phaseSignal, type Signal } from '../math/complex'
import { DEGREE } from '../math/constants'
import { clamp } from '../math/scalar'
import type { Vec3 } from '../math/vector'
import { wrapCycles } from './doppler-filter'
import type { ArrayShape } from './recording'

/** A direction as an array sees it: the cycles of phase from one column to the next, and one row to the next. */
export type Steering = readonly [y: number, z: number]

export function steeringOf({ spacing }: ArrayShape, direction: Vec3): Steering {
  return [spacing[0] * direction[1], spacing[1] * direction[2]]
}

/** Of the directions with this steering, the one in front that is nearest the boresight. */
export function anglesOfSteering({ spacing }: ArrayShape, [y, z]: Steering): AzEl {
  const elevation = Math.asin(clamp(wrapCycles(z) / spacing[1], -1, 1))
  return [Math.asin(clamp(wrapCycles(y) / spacing[0] / Math.cos(elevation), -1, 1)) / DEGREE, elevation / DEGREE]
}

/** What each channel receives of a unit wave. */
export function steeringVector({ columns, rows }: ArrayShape, [y, z]: Steering): Signal {
  return phaseSignal(
    columns * rows,
    (channel) => y * ((channel % columns) - (columns - 1) / 2) + z * (Math.floor(channel / columns) - (rows - 1) / 2),
  )
}

/** Σ conj(a)·b / Σ|a|²: how much of `a` there is in `b`. With `a` a steering vector, it forms a beam. */
export function shareOf(a: Signal, b: Signal): Complex {
  let re = 0
  let im = 0
  let energy = 0
  for (let n = 0; n < a.re.length; n++) {
    re += a.re[n] * b.re[n] + a.im[n] * b.im[n]
    im += a.re[n] * b.im[n] - a.im[n] * b.re[n]
    energy += a.re[n] ** 2 + a.im[n] ** 2
  }
  return complex(re / energy, im / energy)
}

/** In widths of the main beam, from its peak to its first null. */
export function beamsApart({ columns, rows }: ArrayShape, a: Steering, b: Steering): number {
  const along = (axis: 0 | 1, count: number): number => (count > 1 ? wrapCycles(a[axis] - b[axis]) * count : 0)
  return Math.hypot(along(0, columns), along(1, rows))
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
