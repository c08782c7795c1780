import { transmitArrayFactor } from '../antennas/array'
import { polarizationOf } from '../antennas/polarization'
import { earthOf } from '../earth/earth'
import { type Passage, PassageFinder } from '../earth/passage'
import { describeUnderground, isBuried } from '../earth/underground'
import { InputError } from '../errors'
import { mountedState } from '../geometry/mount'
import type { FrameState } from '../geometry/trajectory'
import { type Complex, complex, complexDot, multiply, scaleComplex, setComplex } from '../math/complex'
import { dbToAmplitude } from '../math/decibels'
import { copy, type Vec3 } from '../math/vector'
import { Absorption } from '../propagation/absorption'
import { GroundReflection } from '../propagation/ground'
import { GROUNDS } from '../propagation/surfaces'
import type { Polarization } from '../schema'
import { reflectionCoefficient } from '../targets/reflector'
import { HeldPassage, type Knots } from './held-passages'
import { Beam, Leg, type Medium } from './leg'
import type { EndModel, LinkModel, TargetModel } from './link-model'
import { Scattering } from './scattering'

/** One path at one instant. The tracer reuses the object and all that it holds. */
export type TracedPath = {
  /** Absent on a path straight from the transmitter to the receiver. */
  target: TargetModel | undefined
  /** From the transmitter, to the target if there is one. */
  outbound: Leg
  /** From the receiver to the target. */
  inbound: Leg | undefined
  /** The receiving element, looking back along the path. */
  arrival: Beam
  /** m */
  length: number
  /** m/s: −d(length)/dt. */
  closingSpeed: number
  /** m², before fluctuation; 0 with no target. */
  rcs: number
  reflectionCoefficient: number
  /** The field factor for polarization mismatch. */
  match: Complex
  /** √W at one element, without the carrier's phase or fluctuation: A of physics.md, equation 6. */
  gain: Complex
}

/** A link's two mounts at `time` (s). */
export type Ends = { time: number; transmitter: FrameState; receiver: FrameState }

export interface PathSink {
  take(path: TracedPath): void
}

/** Degrees from horizontal, for the loss in rain. */
const TILTS: Record<Polarization, number> = { H: 0, V: 90, RHCP: 45, LHCP: 45 }

export function mediumOf({ environment, transmitter }: LinkModel, frequency: number): Medium {
  const { atmosphere, ground, polarized } = environment
  const wavelength = environment.propagationSpeed / frequency
  const polarization = polarizationOf(transmitter.antenna)
  const earth = earthOf(environment)
  const horizontal = polarization === 'H'
  const hasCoast = earth.terrain && ground && 'seaState' in ground
  return {
    frequency,
    wavelength,
    absorption: atmosphere && new Absorption(atmosphere, frequency, TILTS[polarization]),
    earth,
    passages: earth.isRound ? new PassageFinder(earth, ground, wavelength, horizontal) : undefined,
    ground: ground && new GroundReflection(ground, wavelength),
    land: hasCoast ? new GroundReflection(GROUNDS['Average ground'], wavelength) : undefined,
    polarized,
    horizontal,
  }
}

function pointOf(model: TargetModel | EndModel, time: number): Vec3 {
  const body = model.trajectory.at(time)
  return 'mount' in model ? mountedState(body, model.mount, time).position : copy(body.position)
}

/**
 * The one path function: the scene, the path table, the truth and the I/Q all come from it.
 * It allocates nothing for each path.
 */
export class PathTracer {
  readonly medium: Medium
  /** The direct leg, then the one by the ground if there is a ground. */
  private readonly outbound: Leg[]
  private readonly inbound: Leg[]
  private readonly directArrival: Beam
  private readonly scattering: Scattering
  private readonly amplitude: number
  private readonly path: TracedPath
  /** Whether nothing may be under the surface. */
  private readonly isOpaque: boolean
  private readonly isMonostatic: boolean
  private knots?: Knots
  /** While the terrain is held: by end, and then by target. The transmitter's also has the receiver. */
  private readonly held = [new Map<object, HeldPassage>(), new Map<object, HeldPassage>()]

  /** `frequency` is that of a subband, in Hz. */
  constructor(
    readonly link: LinkModel,
    frequency = link.carrier,
  ) {
    const { transmitter, receiver, environment } = link
    const medium = mediumOf(link, frequency)
    const { antenna } = transmitter
    const arrayFactor =
      antenna.array && transmitArrayFactor(antenna, environment.propagationSpeed / link.carrier, medium.wavelength)
    const legs = (beam: () => Beam): Leg[] =>
      (medium.ground ? [false, true] : [false]).map((bounces) => new Leg(medium, beam(), bounces))
    const receiveBeam = (): Beam => new Beam(receiver.antenna, medium.polarized)
    this.isMonostatic = transmitter.mount === receiver.mount && transmitter.platform === receiver.platform
    const sameBothWays = transmitter.mount === receiver.mount && antenna === receiver.antenna && !arrayFactor

    this.medium = medium
    this.isOpaque = medium.earth.isRound || medium.ground !== undefined
    this.outbound = legs(() => new Beam(antenna, medium.polarized, arrayFactor))
    this.inbound = sameBothWays ? this.outbound : legs(receiveBeam)
    this.directArrival = receiveBeam()
    this.scattering = new Scattering(medium)
    this.amplitude = Math.sqrt(link.peakPower) * dbToAmplitude(-(link.systemLossDb ?? 0))
    this.path = {
      target: undefined,
      outbound: this.outbound[0],
      inbound: undefined,
      arrival: this.directArrival,
      length: Number.NaN,
      closingSpeed: Number.NaN,
      rcs: Number.NaN,
      reflectionCoefficient: Number.NaN,
      match: this.scattering.match,
      gain: complex(Number.NaN, Number.NaN),
    }
  }

  /** The most paths that one instant can have. */
  get capacity(): number {
    const routes = this.outbound.length
    return routes + routes * routes * this.link.targets.length
  }

  /** From now on the terrain is read only at these knots; with none, at every instant. */
  holdTerrain(knots: Knots | undefined): void {
    this.knots = this.medium.earth.terrain && knots
    for (const passages of this.held) passages.clear()
  }

  /** Gives `sink` every path at `time` (s): the direct ones, then each target's. */
  trace(time: number, sink: PathSink, targets = this.link.targets): void {
    const ends = this.endsAt(time)
    const { transmitter, receiver } = ends
    if (this.link.includeDirectPath) {
      this.traceLegs(this.outbound, transmitter, receiver, this.heldPassage(0, this.link.receiver, time))
      for (const leg of this.outbound) sink.take(this.straightPath(leg, receiver))
    }
    for (const target of targets) this.traceTarget(target, ends, sink)
  }

  endsAt(time: number): Ends {
    const { transmitter, receiver } = this.link
    return { time, transmitter: this.locate(transmitter, time), receiver: this.locate(receiver, time) }
  }

  /** Gives `sink` the paths by way of one target. */
  traceTarget(target: TargetModel, { time, transmitter, receiver }: Ends, sink: PathSink): void {
    if (!target.trajectory.covers(time)) return
    const { outbound, inbound } = this
    const routes = outbound.length
    // These may move the target to a knot, so they come before its state.
    const there = this.heldPassage(0, target, time)
    const home = this.isMonostatic ? there : this.heldPassage(1, target, time)
    const body = target.trajectory.at(time)
    if (this.isOpaque) this.requireAboveGround(target.id, body, time)
    const passage = this.traceLegs(outbound, transmitter, body, there)
    if (inbound !== outbound) this.traceLegs(inbound, receiver, body, this.isMonostatic ? passage : home)
    for (let out = 0; out < routes; out++) {
      for (let back = 0; back < routes; back++) sink.take(this.echoPath(target, body, outbound[out], inbound[back]))
    }
  }

  /** Metres that no path exceeds at `time`, counting targets that are outside their waypoints too. */
  longestPath(time: number): number {
    return this.pathLengths(time, this.medium.ground !== undefined).reduce((most, length) => Math.max(most, length), 0)
  }

  /** Metres by way of each target, and then with none, when every leg `bounces` or none does. */
  pathLengths(time: number, bounces: boolean): number[] {
    const { link } = this
    const { transmitter, receiver } = this.endsAt(time)
    const { earth } = this.medium
    const ray = earth.ray(bounces)
    // The lowest mirror makes the longest bounce.
    const level = earth.terrain?.lowest
    const lengths = link.targets.map(({ trajectory }) => {
      const body = trajectory.at(time)
      return ray.join(transmitter, body, level).length + ray.join(receiver, body, level).length
    })
    if (link.includeDirectPath) lengths.push(ray.join(transmitter, receiver, level).length)
    return lengths
  }

  private locate({ platform, trajectory, mount }: EndModel, time: number): FrameState {
    const state = mountedState(trajectory.at(time), mount, time)
    if (this.isOpaque) this.requireAboveGround(platform, state, time)
    return state
  }

  private requireAboveGround(platform: string, { position }: FrameState, time: number): void {
    const { earth } = this.medium
    if (isBuried(earth, position))
      throw new InputError(`"${platform}" ${describeUnderground(earth, earth.lower(position), time)}`)
  }

  /** The straight leg from a sensor to a point, and the bounce if there is one. */
  private traceLegs(legs: readonly Leg[], sensor: FrameState, point: FrameState, known?: Passage): Passage | undefined {
    const passage = known ?? this.medium.passages?.between(sensor.position, point.position)
    for (let route = 0; route < legs.length; route++) legs[route].trace(sensor, point, passage)
    if (passage && legs.length > 1) legs[0].absorb(legs[1], passage)
    return passage
  }

  /** From the transmitter (end 0) or the receiver (end 1). Undefined unless the terrain is held. */
  private heldPassage(end: 0 | 1, other: TargetModel | EndModel, time: number): Passage | undefined {
    const { knots, medium, link } = this
    if (!knots || !medium.passages) return undefined
    let held = this.held[end].get(other)
    if (!held) {
      const sensor = end === 0 ? link.transmitter : link.receiver
      held = new HeldPassage(medium.passages, knots, (then) => [pointOf(sensor, then), pointOf(other, then)])
      this.held[end].set(other, held)
    }
    return held.at(time)
  }

  private straightPath(leg: Leg, receiver: FrameState): TracedPath {
    const { path } = this
    const arrival = this.directArrival.look(receiver.axes, leg.ray.arrival)
    path.target = undefined
    path.outbound = leg
    path.inbound = undefined
    path.arrival = arrival
    path.length = leg.ray.length
    path.closingSpeed = leg.ray.closingSpeed
    path.rcs = 0
    path.reflectionCoefficient = 1
    if (this.medium.polarized) complexDot(leg.polarization, arrival.polarization, path.match)
    else setComplex(path.match, 1, 0)
    scaleComplex(multiply(leg.gain, path.match, path.gain), this.amplitude * arrival.gain, path.gain)
    return path
  }

  private echoPath(target: TargetModel, body: FrameState, outbound: Leg, inbound: Leg): TracedPath {
    const { path, scattering } = this
    scattering.evaluate(target.reflector, body.axes, outbound, inbound)
    path.target = target
    path.outbound = outbound
    path.inbound = inbound
    path.arrival = inbound.beam
    path.length = outbound.ray.length + inbound.ray.length
    path.closingSpeed = outbound.ray.closingSpeed + inbound.ray.closingSpeed
    path.rcs = scattering.rcs
    path.reflectionCoefficient = reflectionCoefficient(scattering.rcs, this.medium.wavelength)
    multiply(multiply(outbound.gain, inbound.gain, path.gain), path.match, path.gain)
    scaleComplex(path.gain, this.amplitude * path.reflectionCoefficient, path.gain)
    return path
  }
}
