import { type ElementPattern, elementPattern } from '../antennas/patterns'
import { polarizationVector } from '../antennas/polarization'
import type { Earth } from '../earth/earth'
import type { Passage, Passages } from '../earth/passage'
import { type Axes, toLocal, toParent } from '../geometry/axes'
import type { MovingPoint, Ray } from '../geometry/ray'
import type { FrameState } from '../geometry/trajectory'
import { complex, complexVec3, multiply, phasor, scaleComplex, setComplex } from '../math/complex'
import { dbToAmplitude } from '../math/decibels'
import { dot, scale, type Vec3, vec3 } from '../math/vector'
import type { Absorption } from '../propagation/absorption'
import { spreadingGain } from '../propagation/free-space'
import { type GroundReflection, isMerged, MERGED_PHASE } from '../propagation/ground'
import type { Antenna } from '../schema'

/** What a link's rays pass through, at one frequency. */
export type Medium = {
  frequency: number
  wavelength: number
  absorption?: Absorption
  earth: Earth
  /** Only on a round Earth. */
  passages?: Passages
  ground?: GroundReflection
  /** The terrain's own, where `ground` is a sea. */
  land?: GroundReflection
  polarized: boolean
  /** Where the field is not followed: whether to treat it as horizontal, and not vertical. */
  horizontal: boolean
}

/** What a ray bounces on at a height (m). Only height 0 is sea. */
export function reflectorAt({ ground, land }: Medium, level: number): GroundReflection | undefined {
  return (level !== 0 && land) || ground
}

const MERGED_TURN = phasor(MERGED_PHASE)

/** An antenna looking along one ray. */
export class Beam {
  /** Unit, in the mounting frame. */
  readonly direction = vec3()
  /** Field gain. It is negative in odd sidelobes. */
  gain = Number.NaN
  /** Unit, in global axes. Set only in a polarized medium. */
  readonly polarization = complexVec3()
  private readonly pattern: ElementPattern

  constructor(
    private readonly antenna: Antenna,
    private readonly polarized: boolean,
    private readonly arrayFactor?: ElementPattern,
  ) {
    this.pattern = elementPattern(antenna)
  }

  look(mount: Axes, along: Vec3): this {
    const direction = toLocal(mount, along, this.direction)
    this.gain = this.pattern(direction)
    if (this.arrayFactor) this.gain *= this.arrayFactor(direction)
    if (this.polarized) {
      const { re, im } = polarizationVector(this.antenna, direction, this.polarization)
      toParent(mount, re, re)
      toParent(mount, im, im)
    }
    return this
  }
}

/**
 * One ray from a sensor to a point, with all that it does to the field. By reciprocity the same
 * leg serves for the way back, so a receiver's legs are traced from the receiver too.
 */
export class Leg {
  readonly ray: Ray
  /** Field factors, each of them a term of the link budget. */
  spreading = Number.NaN
  /** dB, of a straight ray on a round Earth. */
  diffractionLossDb = 0
  /** All that the bounce does, and then the parts of that which are due to divergence and to roughness. */
  readonly ground = complex(1)
  divergence = 1
  smoothness = 1
  /** Their product with the antenna's gain and the atmosphere's loss. */
  readonly gain = complex(Number.NaN, Number.NaN)
  /** The unit field at the far end, in global axes. Set only in a polarized medium. */
  readonly polarization

  constructor(
    private readonly medium: Medium,
    readonly beam: Beam,
    bounces: boolean,
  ) {
    this.ray = medium.earth.ray(bounces)
    this.polarization = bounces ? complexVec3() : beam.polarization
  }

  /** Both ends are lifted. A round Earth needs the `passage` between them. */
  trace(sensor: FrameState, point: MovingPoint, passage?: Passage): this {
    const { medium, ray } = this
    ray.join(sensor, point, passage?.level)
    this.spreading = spreadingGain(ray.length, medium.wavelength)
    let gain = this.beam.look(sensor.axes, ray.departure).gain * this.spreading
    if (medium.absorption) gain *= dbToAmplitude(-medium.absorption.loss(ray))
    const ground = ray.bounces && reflectorAt(medium, ray.level)
    if (ground) this.bounce(ground, passage?.weight)
    else if (passage) {
      this.diffractionLossDb = passage.diffractionLossDb
      if (passage.diffractionLossDb > 0) gain *= dbToAmplitude(-passage.diffractionLossDb)
    }
    scaleComplex(this.ground, gain, this.gain)
    return this
  }

  /** Gives a straight leg the phase of its sum with a bounce that has merged into it, so that the echo's phase has no step. */
  absorb({ ray }: Leg, { weight }: Passage): void {
    if (isMerged(ray, this.medium.wavelength) && weight > 0) multiply(this.gain, MERGED_TURN, this.gain)
  }

  private bounce(ground: GroundReflection, weight = 1): void {
    const kept = isMerged(this.ray, this.medium.wavelength) ? 0 : weight
    if (kept > 0) this.reflect(ground)
    this.divergence = kept > 0 ? ground.divergence : 1
    this.smoothness = kept > 0 ? ground.smoothness : 1
    if (kept !== 1) scaleComplex(this.ground, kept, this.ground)
  }

  private reflect(ground: GroundReflection): void {
    if (!this.medium.polarized) {
      ground.bounce(this.ray)
      const { re, im } = this.medium.horizontal ? ground.perpendicular : ground.parallel
      setComplex(this.ground, re, im)
      return
    }
    const { re, im } = ground.reflect(this.ray, this.beam.polarization, this.polarization)
    const size = Math.sqrt(dot(re, re) + dot(im, im))
    setComplex(this.ground, size, 0)
    if (size === 0) return
    scale(re, 1 / size, re)
    scale(im, 1 / size, im)
  }
}
