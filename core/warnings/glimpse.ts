// The one place where the warnings build rays. They follow straight legs only, and no bounce on the ground.
import { type BeamPattern, receivePattern, transmitPattern } from '../antennas/beam'
import { earthOf } from '../earth/earth'
import type { Ray } from '../geometry/ray'
import type { FrameState } from '../geometry/trajectory'
import type { Link } from '../scenario/links'
import type { LinkModel } from '../simulation/link-model'
import type { Reflector } from '../targets/reflector'
import { type Instant, Look } from './looks'

/** Written out, since `norm` meets vectors of every kind and is several times slower for it. */
function speedOf({ velocity: v }: FrameState): number {
  return Math.sqrt(v[0] * v[0] + v[1] * v[1] + v[2] * v[2])
}

/** One path of a link at one instant: a target's echo, or the direct path. The object is reused for the next. */
export class Glimpse {
  instant!: Instant
  sending!: Look
  hearing!: Look
  /** The target's place in the link's list. The direct path comes after the last. */
  path = 0
  isDirect = false
  /** The target's signature. The direct path has none. */
  reflector: Reflector | undefined
  /** Where the outbound leg ends, and where the inbound one does: the target, or on the direct path the other sensor. */
  lit!: FrameState
  source!: FrameState
  /** From the transmitter, and from the receiver. */
  readonly outbound: Ray
  readonly inbound: Ray
  /** m and m/s, each half the path's, as in `LinkFigures`. */
  range = Number.NaN
  closingSpeed = Number.NaN
  /** m/s, of the fastest of the two sensors and the target. */
  topSpeed = Number.NaN
  /** Whether a sensor or the target is as fast as the wave, so that nothing can be said of the path's Doppler. */
  outrunsWave = false
  /** How many the link has: one for each target, and the direct path if it is heard. */
  readonly paths: number
  readonly sent: BeamPattern
  readonly heard: BeamPattern
  readonly sameBothWays: boolean
  private sensorSpeed = Number.NaN
  private readonly waveSpeed: number

  constructor(
    link: Link,
    private readonly model: LinkModel,
  ) {
    const { transmitter, receiver } = model
    this.waveSpeed = model.environment.propagationSpeed
    this.paths = model.targets.length + Number(link.hasDirectPath)
    const earth = earthOf(model.environment)
    this.outbound = earth.ray(false)
    this.inbound = link.monostatic ? this.outbound : earth.ray(false)
    this.sent = transmitPattern(transmitter.antenna, link.wavelength)
    this.heard = receivePattern(receiver.antenna)
    this.sameBothWays = link.monostatic && transmitter.antenna === receiver.antenna && !transmitter.antenna.array
  }

  moveTo(instant: Instant): this {
    this.instant = instant
    this.sending = new Look(this.model.transmitter, this.sent, instant)
    this.hearing = this.sameBothWays ? this.sending : new Look(this.model.receiver, this.heard, instant)
    this.sensorSpeed = Math.max(speedOf(this.sending.state), speedOf(this.hearing.state))
    return this
  }

  /** False for a target that is outside its waypoints' times. */
  follow(path: number): boolean {
    const { outbound, inbound, sending, hearing, model } = this
    const isDirect = path === model.targets.length
    if (isDirect) {
      this.lit = hearing.state
      this.source = sending.state
    } else {
      const { trajectory } = model.targets[path]
      if (!trajectory.covers(this.instant.time)) return false
      this.lit = trajectory.at(this.instant.time)
      this.source = this.lit
    }
    this.path = path
    this.isDirect = isDirect
    this.reflector = isDirect ? undefined : model.targets[path].reflector
    outbound.join(sending.state, this.lit)
    if (inbound !== outbound) inbound.join(hearing.state, this.source)
    this.range = (outbound.length + (isDirect ? 0 : inbound.length)) / 2
    this.closingSpeed = (outbound.closingSpeed + (isDirect ? 0 : inbound.closingSpeed)) / 2
    this.topSpeed = Math.max(this.sensorSpeed, speedOf(this.source))
    this.outrunsWave = this.topSpeed >= this.waveSpeed
    return true
  }
}
