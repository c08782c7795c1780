import { transmitArrayFactor } from '../antennas/array'
import { polarizationOf } from '../antennas/polarization'
import { InputError } from '../errors'
import { mountedState } from '../geometry/mount'
import { isBelowGround, Ray } from '../geometry/ray'
import type { FrameState } from '../geometry/trajectory'
import { type Complex, complex, complexDot, multiply, scaleComplex, setComplex } from '../math/complex'
import { dbToAmplitude } from '../math/decibels'
import { Absorption } from '../propagation/absorption'
import { GroundReflection } from '../propagation/ground'
import type { Polarization } from '../schema'
import { reflectionCoefficient } from '../targets/reflector'
import { formatSi } from '../text/si'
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
  return {
    frequency,
    wavelength,
    absorption: atmosphere && new Absorption(atmosphere, frequency, TILTS[polarization]),
    ground: ground && new GroundReflection(ground, wavelength),
    polarized,
    horizontal: polarization === 'H',
  }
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
    const sameBothWays = transmitter.mount === receiver.mount && antenna === receiver.antenna && !arrayFactor

    this.medium = medium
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

  /** Gives `sink` every path at `time` (s): the direct ones, then each target's. */
  trace(time: number, sink: PathSink, targets = this.link.targets): void {
    const ends = this.endsAt(time)
    const { transmitter, receiver } = ends
    if (this.link.includeDirectPath) {
      for (const leg of this.outbound) sink.take(this.straightPath(leg.trace(transmitter, receiver), receiver))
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
    const body = target.trajectory.at(time)
    if (routes > 1) requireAboveGround(target.id, body, time)
    for (let route = 0; route < routes; route++) {
      outbound[route].trace(transmitter, body)
      if (inbound !== outbound) inbound[route].trace(receiver, body)
    }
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
    const ray = new Ray(bounces)
    const lengths = link.targets.map(({ trajectory }) => {
      const body = trajectory.at(time)
      return ray.join(transmitter, body).length + ray.join(receiver, body).length
    })
    if (link.includeDirectPath) lengths.push(ray.join(transmitter, receiver).length)
    return lengths
  }

  private locate({ platform, trajectory, mount }: EndModel, time: number): FrameState {
    const state = mountedState(trajectory.at(time), mount, time)
    if (this.medium.ground) requireAboveGround(platform, state, time)
    return state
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

function requireAboveGround(platform: string, { position }: FrameState, time: number): void {
  if (!isBelowGround(position)) return
  const where = `z = ${formatSi(position[2], 'm')} at ${formatSi(time, 's')}`
  throw new InputError(`"${platform}" is below the ground: found ${where}, wanted 0 or more`)
}
