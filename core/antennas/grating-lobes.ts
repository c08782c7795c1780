// An array's beam repeats wherever the step in phase between elements differs from the steered one by whole cycles.
import { type AzEl, anglesOf, directionOf } from '../geometry/angles'
import { clamp } from '../math/scalar'
import type { Antenna } from '../schema'
import { spacingOf } from './array'

export type GratingLobe = {
  /** The y and z parts of its unit direction in the mounting frame. Past a length of 1, no direction has them. */
  sines: readonly [y: number, z: number]
  /** Where it points on the forward side, if it is such a direction. */
  angles?: AzEl
}

/** Each way along each axis. Elements that stand further apart have more lobes than are worth listing. */
export const MOST_ORDERS = 16

/**
 * The repeats of a beam steered to `steer`, at sin = sin₀ + m·λ/d along each axis, out to sines of length `reach`.
 * A single row or column repeats it on a cone, which is given by its point nearest to the beam.
 */
export function gratingLobes(antenna: Antenna, wavelength: number, steer?: AzEl, reach = 1): GratingLobe[] {
  const { array } = antenna
  if (!array) return []
  const [, ...beam] = directionOf(steer ?? array.steer)
  const spacing = spacingOf(antenna, wavelength)
  const [across, up] = [array.columns, array.rows].map((count, axis) => {
    const orders = count > 1 ? MOST_ORDERS : 0
    return Array.from({ length: 2 * orders + 1 }, (_, i) => beam[axis] + ((i - orders) * wavelength) / spacing[axis])
  })
  const onCone = (free: number, fixed: number): number => {
    const room = Math.sqrt(Math.max(1 - fixed * fixed, 0))
    return clamp(free, -room, room)
  }
  return across
    .flatMap((y) => up.map((z) => [y, z] as const))
    .filter(([y, z]) => y !== beam[0] || z !== beam[1])
    .map(([y, z]) => [array.columns > 1 ? y : onCone(y, z), array.rows > 1 ? z : onCone(z, y)] as const)
    .filter((sines) => Math.hypot(...sines) <= reach + 1e-9)
    .map((sines) => {
      const forward = 1 - sines[0] ** 2 - sines[1] ** 2
      return forward < -1e-9 ? { sines } : { sines, angles: anglesOf([Math.sqrt(Math.max(forward, 0)), ...sines]) }
    })
}
