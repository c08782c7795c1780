import { type AzEl, angleBetween, anglesOf } from '../geometry/angles'
import { toLocal } from '../geometry/axes'
import { magnitude } from '../math/complex'
import { amplitudeToDb, powerToDb } from '../math/decibels'
import { copy, type Vec3 } from '../math/vector'
import { type Link, linksOf } from '../scenario/links'
import type { Scenario } from '../schema'
import { bisector } from '../targets/reflector'
import { linkModelOf } from './link-model'
import { type PathId, type Route, routeWith } from './path-id'
import { PathTracer, type TracedPath } from './tracer'

export type Path = {
  /** m */
  pathLength: number
  /** Spreading alone. */
  pathLossDb: number
  /** √(4πσ)/λ, an amplitude gain; 1 with no target. */
  reflectionCoefficient: number
  /** In the transmitter's mounting frame. */
  angleOfDeparture: AzEl
  /** In the receiver's mounting frame, pointing back along the ray. */
  angleOfArrival: AzEl
  /** Hz, positive when closing (physics.md, equation 4). */
  dopplerShift: number
}

/**
 * A path of a scenario, with every term of its budget at the carrier. A level in decibels is null
 * where nothing is left; the target's fields are null on a path with none.
 */
export type PathRecord = PathId &
  Path & {
    /** s */
    delay: number
    /** At one element, with every gain and loss, and before fluctuation. */
    receivedPowerDbw: number | null
    /** The element's and the steered array's together. */
    transmitGainDbi: number | null
    receiveGainDbi: number | null
    gasLossDb: number
    fogLossDb: number
    rainLossDb: number
    groundLossDb: number | null
    polarizationLossDb: number | null
    rcsDbsm: number | null
    /** Where the signature is read: the bisector, in the target's body axes. */
    aspect: AzEl | null
    /** Degrees between the two legs, at the target. */
    bistaticAngle: number | null
    /** The target's, in the scenario's axes. */
    position: Vec3 | null
    velocity: Vec3 | null
    /** These three are of all its legs. `groundLossDb` does not include them. */
    diffractionLossDb: number
    divergenceLossDb: number
    roughnessLossDb: number
  }

function gainDb(field: number): number | null {
  return field === 0 ? null : amplitudeToDb(Math.abs(field))
}

function lossDb(field: number): number | null {
  return field === 0 ? null : 0 - amplitudeToDb(field)
}

export function toPath(path: TracedPath, wavelength: number): Path {
  return {
    pathLength: path.length,
    pathLossDb: 0 - amplitudeToDb(path.outbound.spreading * (path.inbound?.spreading ?? 1)),
    reflectionCoefficient: path.reflectionCoefficient,
    angleOfDeparture: anglesOf(path.outbound.beam.direction),
    angleOfArrival: anglesOf(path.arrival.direction),
    dopplerShift: path.closingSpeed / wavelength + 0,
  }
}

export function routeOf({ outbound, inbound }: TracedPath): Route {
  return routeWith(outbound.ray.bounces, inbound?.ray.bounces)
}

export function toRecord(link: string, tracer: PathTracer, path: TracedPath, time: number): PathRecord {
  const { outbound, inbound, target } = path
  const { absorption, wavelength } = tracer.medium
  const absorbed = (cause: 'gasLoss' | 'fogLoss' | 'rainLoss'): number =>
    absorption ? absorption[cause](outbound.ray) + (inbound ? absorption[cause](inbound.ray) : 0) : 0
  const basics = toPath(path, wavelength)
  const body = target?.trajectory.at(time)
  const seen =
    body && inbound && ([toLocal(body.axes, outbound.ray.arrival), toLocal(body.axes, inbound.ray.arrival)] as const)
  const place = target?.places?.at(time) ?? body
  const divergence = outbound.divergence * (inbound?.divergence ?? 1)
  const smoothness = outbound.smoothness * (inbound?.smoothness ?? 1)
  const bounced = magnitude(outbound.ground) * (inbound ? magnitude(inbound.ground) : 1)
  return {
    link,
    target: target?.id ?? null,
    route: routeOf(path),
    pathLength: basics.pathLength,
    delay: path.length / tracer.link.environment.propagationSpeed,
    pathLossDb: basics.pathLossDb,
    reflectionCoefficient: basics.reflectionCoefficient,
    angleOfDeparture: basics.angleOfDeparture,
    angleOfArrival: basics.angleOfArrival,
    dopplerShift: basics.dopplerShift,
    receivedPowerDbw: gainDb(magnitude(path.gain)),
    transmitGainDbi: gainDb(outbound.beam.gain),
    receiveGainDbi: gainDb(path.arrival.gain),
    gasLossDb: absorbed('gasLoss'),
    fogLossDb: absorbed('fogLoss'),
    rainLossDb: absorbed('rainLoss'),
    groundLossDb: lossDb(bounced / (divergence * smoothness)),
    polarizationLossDb: lossDb(magnitude(path.match)),
    rcsDbsm: path.rcs > 0 ? powerToDb(path.rcs) : null,
    aspect: seen ? anglesOf(bisector(seen[0], seen[1])) : null,
    bistaticAngle: seen ? angleBetween(seen[0], seen[1]) : null,
    position: place ? copy(place.position) : null,
    velocity: place ? copy(place.velocity) : null,
    diffractionLossDb: outbound.diffractionLossDb + (inbound?.diffractionLossDb ?? 0),
    divergenceLossDb: 0 - amplitudeToDb(divergence),
    roughnessLossDb: 0 - amplitudeToDb(smoothness),
  }
}

/** Every path of `links` at `time` (s), in a checked scenario. */
export function pathsAt(scenario: Scenario, time: number, links: readonly Link[] = linksOf(scenario)): PathRecord[] {
  const records: PathRecord[] = []
  for (const link of links) {
    const tracer = new PathTracer(linkModelOf(scenario, link))
    tracer.trace(time, { take: (path) => records.push(toRecord(link.id, tracer, path, time)) })
  }
  return records
}
