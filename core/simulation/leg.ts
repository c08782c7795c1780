import { type ElementPattern, elementPattern } from '../antennas/patterns'
import { polarizationVector } from '../antennas/polarization'
import { type Axes, toLocal, toParent } from '../geometry/axes'
import { type MovingPoint, Ray } from '../geometry/ray'
import type { FrameState } from '../geometry/trajectory'
import { complex, complexVec3, scaleComplex, setComplex } from '../math/complex'
import { dbToAmplitude } from '../math/decibels'
import { dot, scale, type Vec3, vec3 } from '../math/vector'
import type { Absorption } from '../propagation/absorption'
import { spreadingGain } from '../propagation/free-space'
import type { GroundReflection } from '../propagation/ground'
import type { Antenna } from '../schema'

/** What a link's rays pass through, at one frequency. */
export type Medium = {
  frequency: number
  wavelength: number
  absorption?: Absorption
  ground?: GroundReflection
  polarized: boolean
  /** Where the field is not followed: whether to treat it as horizontal, and not vertical. */
  horizontal: boolean
}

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
  readonly ground = complex(1)
  /** Their product with the antenna's gain and the atmosphere's loss. */
  readonly gain = complex(Number.NaN, Number.NaN)
  /** The unit field at the far end, in global axes. Set only in a polarized medium. */
  readonly polarization

  constructor(
    private readonly medium: Medium,
    readonly beam: Beam,
    bounces: boolean,
  ) {
    this.ray = new Ray(bounces)
    this.polarization = bounces ? complexVec3() : beam.polarization
  }

  trace(sensor: FrameState, point: MovingPoint): this {
    const { medium, ray } = this
    ray.join(sensor, point)
    this.spreading = spreadingGain(ray.length, medium.wavelength)
    let gain = this.beam.look(sensor.axes, ray.departure).gain * this.spreading
    if (medium.absorption) gain *= dbToAmplitude(-medium.absorption.loss(ray))
    if (ray.bounces && medium.ground) this.bounce(medium.ground)
    scaleComplex(this.ground, gain, this.gain)
    return this
  }

  private bounce(ground: GroundReflection): void {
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
