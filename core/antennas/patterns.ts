import { azimuthOf, elevationOf, horizontalLength } from '../geometry/angles'
import { DEGREE } from '../math/constants'
import { dbToAmplitude } from '../math/decibels'
import { azimuthIndex, bilinear, gridIndex } from '../math/grid'
import { sinc } from '../math/scalar'
import type { Vec3 } from '../math/vector'
import type { Antenna } from '../schema'

/** The field gain of one element towards a unit direction in the mounting frame. */
export type ElementPattern = (direction: Vec3) => number

/** The field against one angle, in radians. Its peak is 1. */
type Cut = (angle: number) => number

/** A field shape that is a product of two cuts. It is zero past `reach`, in radians either way. */
type Cuts = { azimuth: Cut; elevation: Cut; reach: readonly [number, number] }

type ShapedAntenna = Exclude<Antenna, { type: 'isotropic' | 'dipole' | 'crossed-dipole' | 'table' }>

/** sin(u)/u has half its power at this u. */
const SINC_HALF_POWER = 1.3915573782515103
/** The field gain of a short dipole broadside: a directivity of 1.5, or 1.76 dBi. */
const DIPOLE_PEAK = Math.sqrt(1.5)
const QUARTER_TURN = Math.PI / 2

/** `beamwidth` is in degrees. */
function gaussianCut(beamwidth: number): Cut {
  const falloff = (-2 * Math.LN2) / (beamwidth * DEGREE) ** 2
  return (angle) => Math.exp(falloff * angle * angle)
}

function sincCut(beamwidth: number): Cut {
  const aperture = SINC_HALF_POWER / Math.sin((beamwidth * DEGREE) / 2)
  return (angle) => sinc(aperture * Math.sin(angle))
}

function cosineCut(exponent: number): Cut {
  return (angle) => Math.cos(angle) ** exponent
}

/** A Gaussian beam whose upper side falls as the cosecant, from its half-power point on (physics.md, "Antennas"). */
function cosecantCut({ beamwidth, peakElevation, maximumElevation }: Antenna & { type: 'cosecant-squared' }): Cut {
  const beam = gaussianCut(beamwidth[1])
  const [peak, top] = [peakElevation * DEGREE, maximumElevation * DEGREE]
  const start = peak + (beamwidth[1] * DEGREE) / 2
  const scale = Math.SQRT1_2 * Math.sin(start)
  return (angle) => {
    if (angle <= start) return beam(angle - peak)
    return angle <= top ? scale / Math.sin(angle) : (scale / Math.sin(top)) * beam(angle - top)
  }
}

function cutsOf(antenna: ShapedAntenna): Cuts {
  const make = (azimuth: Cut, elevation: Cut, azimuthReach: number): Cuts => ({
    azimuth,
    elevation,
    reach: [azimuthReach, QUARTER_TURN],
  })
  switch (antenna.type) {
    case 'gaussian':
      return make(gaussianCut(antenna.beamwidth[0]), gaussianCut(antenna.beamwidth[1]), Math.PI)
    case 'sinc':
      return make(sincCut(antenna.beamwidth[0]), sincCut(antenna.beamwidth[1]), QUARTER_TURN)
    case 'cosine':
      return make(cosineCut(antenna.exponent[0]), cosineCut(antenna.exponent[1]), QUARTER_TURN)
    case 'cosecant-squared':
      return make(gaussianCut(antenna.beamwidth[0]), cosecantCut(antenna), Math.PI)
    case 'omnidirectional':
      return make(() => 1, gaussianCut(antenna.elevationBeamwidth), Math.PI)
  }
}

/** Whether the pattern is a product of two cuts, whose widths `beamwidthOf` gives. */
export function isShaped(antenna: Antenna): antenna is ShapedAntenna {
  return 'beamwidth' in antenna || antenna.type === 'cosine' || antenna.type === 'omnidirectional'
}

/** Degrees between the half-power points in azimuth and elevation. */
export function beamwidthOf(antenna: ShapedAntenna): readonly [number, number] {
  if (antenna.type === 'omnidirectional') return [360, antenna.elevationBeamwidth]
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
    for (let i = 0; i < steps; i++) sum += power((i + 0.5) * step) + power(-(i + 0.5) * step)
    return sum * step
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
