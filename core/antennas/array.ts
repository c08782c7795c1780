import { directionOf } from '../geometry/angles'
import type { Vec3 } from '../math/vector'
import type { Antenna } from '../schema'

/** Metres, in the mount's y-z plane. */
export type ElementPosition = readonly [y: number, z: number]

export function channelCount({ array }: Antenna): number {
  return array ? array.columns * array.rows : 1
}

export function spacingOf({ array }: Antenna, carrierWavelength: number): readonly [number, number] {
  return array?.spacing ?? [carrierWavelength / 2, carrierWavelength / 2]
}

/** Centred on the mount, in channel order: row · columns + column. */
export function elementPositions(antenna: Antenna, carrierWavelength: number): ElementPosition[] {
  const { columns, rows } = antenna.array ?? { columns: 1, rows: 1 }
  const [dy, dz] = spacingOf(antenna, carrierWavelength)
  return Array.from({ length: columns * rows }, (_, channel) => [
    ((channel % columns) - (columns - 1) / 2) * dy,
    (Math.floor(channel / columns) - (rows - 1) / 2) * dz,
  ])
}

/** Cycles by which each element leads the array's centre, for a wave from a unit `direction`. */
export function elementPhases(antenna: Antenna, wavelength: number, direction: Vec3): number[] {
  return elementPositions(antenna, wavelength).map(([y, z]) => (y * direction[1] + z * direction[2]) / wavelength)
}

/** Σ exp(j2π·step·k) over `count` values of k centred on 0, which is real. */
export function dirichlet(count: number, step: number): number {
  const lobe = Math.round(step)
  const angle = Math.PI * (step - lobe)
  const sum = angle === 0 ? count : Math.sin(count * angle) / Math.sin(angle)
  return (lobe * (count - 1)) % 2 === 0 ? sum : -sum
}

/**
 * The field gain from splitting the power evenly over the array and steering it. The phase shifts
 * are set at the carrier, so the beam squints at any other `wavelength`.
 */
export function transmitArrayFactor(
  antenna: Antenna,
  carrierWavelength: number,
  wavelength = carrierWavelength,
): (direction: Vec3) => number {
  const { array } = antenna
  if (!array) return () => 1
  const spacing = spacingOf(antenna, carrierWavelength)
  const steered = directionOf(array.steer)
  const split = 1 / Math.sqrt(channelCount(antenna))
  const along = (axis: 1 | 2, count: number, direction: Vec3): number =>
    dirichlet(count, spacing[axis - 1] * (direction[axis] / wavelength - steered[axis] / carrierWavelength))
  return (direction) => split * along(1, array.columns, direction) * along(2, array.rows, direction)
}
