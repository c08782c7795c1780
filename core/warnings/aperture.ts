// A scenario gives an antenna's pattern and not its size. Its size follows from its beamwidths and its gain.
import { spacingOf } from '../antennas/array'
import { receivePattern } from '../antennas/beam'
import { aimOf, azimuthWidth, halfPowerWidth } from '../antennas/beamwidth'
import { beamwidthOf, isShaped, peakFieldGain } from '../antennas/patterns'
import { directionOf } from '../geometry/angles'
import { magnitude } from '../math/complex'
import { DEGREE } from '../math/constants'
import { powerToDb } from '../math/decibels'
import type { Antenna } from '../schema'
import { fresnel, meanPhasor } from './losses'

/** Along the mount's y axis, which sets the beam's width in azimuth, and along its z axis. */
export type Planes = readonly [number, number]

/** A beamwidth in radians times the size in wavelengths, for an evenly lit line and an evenly lit dish. */
const LINE = 0.886
const DISH = 1.029

function inPlanes(value: (plane: 0 | 1) => number): Planes {
  return [value(0), value(1)]
}

const tableWidths = new WeakMap<Antenna, Planes>()

/** Radians between one element's half-power points. Infinite for a pattern that has none. */
function patternWidths(antenna: Antenna): Planes {
  if (isShaped(antenna)) return inPlanes((plane) => beamwidthOf(antenna)[plane] * DEGREE)
  if (antenna.type !== 'table') return [Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY]
  let widths = tableWidths.get(antenna)
  if (!widths) {
    const pattern = receivePattern(antenna)
    const [azimuth, elevation] = aimOf(pattern)
    widths = [
      azimuthWidth(pattern) * DEGREE,
      halfPowerWidth((offset) => pattern.gain(directionOf([azimuth, elevation + offset]))) * DEGREE,
    ]
    tableWidths.set(antenna, widths)
  }
  return widths
}

/** As `patternWidths`, but narrow enough for the element's gain, which cannot exceed 4π over their product. */
function impliedWidths(antenna: Antenna): Planes {
  const widths = inPlanes((plane) => Math.min(patternWidths(antenna)[plane], Math.PI))
  const solidAngle = (4 * Math.PI) / peakFieldGain(antenna) ** 2
  if (widths[0] * widths[1] <= solidAngle) return widths
  const narrow = Math.min(...widths, Math.sqrt(solidAngle))
  return widths[0] <= widths[1] ? [narrow, solidAngle / narrow] : [solidAngle / narrow, narrow]
}

export function elementCounts({ array }: Antenna): Planes {
  return [array?.columns ?? 1, array?.rows ?? 1]
}

/** m, from an array's first element to its last. */
export function arraySpan(antenna: Antenna, wavelength: number): Planes {
  return inPlanes((plane) => (elementCounts(antenna)[plane] - 1) * spacingOf(antenna, wavelength)[plane])
}

/** Radians between the half-power points of the antenna's beam. An array's is that of its elements' sum, at broadside. */
export function beamwidths(antenna: Antenna, wavelength: number): Planes {
  return inPlanes((plane) => {
    const [width, count] = [patternWidths(antenna)[plane], elementCounts(antenna)[plane]]
    return count > 1 ? Math.min(width, (LINE * wavelength) / (count * spacingOf(antenna, wavelength)[plane])) : width
  })
}

/** m: the least that one element measures, if it is to have its beam and its gain. */
export function elementSize(antenna: Antenna, wavelength: number): Planes {
  return inPlanes((plane) => (LINE * wavelength) / impliedWidths(antenna)[plane])
}

/** m: the antenna's largest dimension D, and the distance 2D²/λ at which its far field starts. */
export function farFieldOf(antenna: Antenna, wavelength: number): { size: number; distance: number } {
  const dish = (DISH * wavelength) / Math.min(...impliedWidths(antenna))
  const size = Math.max(dish, Math.hypot(...arraySpan(antenna, wavelength)))
  return { size, distance: (2 * size * size) / wavelength }
}

/** dB by which the gain along the antenna's axis at `distance` (m) is under the far field's. */
export function nearFieldLossDb(antenna: Antenna, wavelength: number, distance: number): number {
  const [across, up] = inPlanes((plane) => {
    const width = impliedWidths(antenna)[plane]
    // A sinc beam is an evenly lit line's, whose field is a Fresnel integral. Any other is taken as a Gaussian beam.
    const halfLength = (LINE * Math.sqrt(wavelength / (2 * distance))) / width
    const rayleighRange = (2 * Math.LN2 * wavelength) / (Math.PI * width * width)
    const isLine = antenna.type === 'sinc'
    const element = isLine
      ? (halfLength / magnitude(fresnel(halfLength))) ** 2
      : Math.hypot(1, rayleighRange / distance)
    // An array's outer elements are farther off than its middle.
    const [count, spacing] = [elementCounts(antenna)[plane], spacingOf(antenna, wavelength)[plane]]
    const array = meanPhasor(count, (n) => Math.hypot(distance, (n - (count - 1) / 2) * spacing) / wavelength)
    return element / array ** 2
  })
  return powerToDb(across * up)
}
