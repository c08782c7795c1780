import { azimuthOf, elevationOf, horizontalLength } from '../geometry/angles'
import { DEGREE } from '../math/constants'
import { dbToAmplitude } from '../math/decibels'
import { azimuthIndex, bilinear, gridIndex } from '../math/grid'
import { sinc } from '../math/scalar'
import type { Vec3 } from '../math/vector'
import type { Antenna } from '../scenario/schema'

/** The field gain of one element towards a unit direction in the mounting frame. */
export type ElementPattern = (direction: Vec3) => number

/** A field shape that is a product of two cuts. Angles are in radians, and the peak is 1. */
type Cuts = {
  azimuth: (angle: number) => number
  elevation: (angle: number) => number
  reach: readonly [number, number]
}

type ShapedAntenna = Extract<Antenna, { type: 'gaussian' | 'sinc' | 'cosine' }>

/** sin(u)/u has half its power at this u. */
const SINC_HALF_POWER = 1.3915573782515103
/** The field gain of a short dipole broadside: a directivity of 1.5, or 1.76 dBi. */
const DIPOLE_PEAK = Math.sqrt(1.5)
const QUARTER_TURN = Math.PI / 2

function cutsOf(antenna: ShapedAntenna): Cuts {
  const make = (cut: (axis: number) => (angle: number) => number, azimuthReach: number): Cuts => ({
    azimuth: cut(0),
    elevation: cut(1),
    reach: [azimuthReach, QUARTER_TURN],
  })
  switch (antenna.type) {
    case 'gaussian':
      return make((axis) => {
        const falloff = (-2 * Math.LN2) / (antenna.beamwidth[axis] * DEGREE) ** 2
        return (angle) => Math.exp(falloff * angle * angle)
      }, Math.PI)
    case 'sinc':
      return make((axis) => {
        const aperture = SINC_HALF_POWER / Math.sin((antenna.beamwidth[axis] * DEGREE) / 2)
        return (angle) => sinc(aperture * Math.sin(angle))
      }, QUARTER_TURN)
    case 'cosine':
      return make((axis) => (angle) => Math.cos(angle) ** antenna.exponent[axis], QUARTER_TURN)
  }
}

/** Degrees between the half-power points in azimuth and elevation. */
export function beamwidthOf(antenna: ShapedAntenna): readonly [number, number] {
  if (antenna.type !== 'cosine') return antenna.beamwidth
  const width = (exponent: number): number => (2 * Math.acos(0.5 ** (0.5 / exponent))) / DEGREE
  return [width(antenna.exponent[0]), width(antenna.exponent[1])]
}

/** D = 4π / ∬ F² cos(el) d(az) d(el), by the midpoint rule with several points to each lobe. */
function directivity(antenna: ShapedAntenna): number {
  const cuts = cutsOf(antenna)
  const integrate = (axis: number, power: (angle: number) => number): number => {
    const steps = Math.ceil(Math.max(2048, 720 / beamwidthOf(antenna)[axis]))
    const step = cuts.reach[axis] / steps
    let sum = 0
    for (let i = 0; i < steps; i++) sum += power((i + 0.5) * step)
    return 2 * sum * step
  }
  const inAzimuth = integrate(0, (angle) => cuts.azimuth(angle) ** 2)
  const inElevation = integrate(1, (angle) => cuts.elevation(angle) ** 2 * Math.cos(angle))
  return (4 * Math.PI) / (inAzimuth * inElevation)
}

const peakGains = new WeakMap<Antenna, number>()

/** The greatest field gain of one element. */
export function peakFieldGain(antenna: Antenna): number {
  const gain = peakGains.get(antenna) ?? findPeakFieldGain(antenna)
  peakGains.set(antenna, gain)
  return gain
}

function findPeakFieldGain(antenna: Antenna): number {
  switch (antenna.type) {
    case 'isotropic':
      return dbToAmplitude(antenna.gainDbi)
    case 'dipole':
    case 'crossed-dipole':
      return DIPOLE_PEAK
    case 'table':
      return dbToAmplitude(antenna.gainDbi.flat().reduce((a, b) => Math.max(a, b)))
    default:
      return antenna.gainDbi === undefined ? Math.sqrt(directivity(antenna)) : dbToAmplitude(antenna.gainDbi)
  }
}

export function elementPattern(antenna: Antenna): ElementPattern {
  const peak = peakFieldGain(antenna)
  switch (antenna.type) {
    case 'isotropic':
      return () => peak
    case 'dipole':
      return (direction) => peak * horizontalLength(direction)
    case 'crossed-dipole':
      return (direction) => peak * Math.sqrt((1 + direction[0] * direction[0]) / 2)
    case 'table':
      return (direction) => {
        const column = azimuthIndex(antenna.azimuth, azimuthOf(direction))
        const row = gridIndex(antenna.elevation, elevationOf(direction))
        return column < 0 || row < 0 ? 0 : dbToAmplitude(bilinear(antenna.gainDbi, row, column))
      }
    default: {
      const { azimuth, elevation, reach } = cutsOf(antenna)
      const forwardOnly = reach[0] < Math.PI
      return (direction) =>
        forwardOnly && direction[0] < 0
          ? 0
          : peak * azimuth(azimuthOf(direction) * DEGREE) * elevation(elevationOf(direction) * DEGREE)
    }
  }
}
