// The tracer's rays as lines that can be drawn.
import type { Vec3 } from '../math/vector'
import type { Leg } from './leg'
import type { PathId } from './path-id'
import type { Ends, TracedPath } from './tracer'

/** One ray from a sensor, to a target or to the other sensor. */
export type PathLeg = {
  /** One of the paths that use it. */
  path: PathId
  from: 'transmitter' | 'receiver'
  /** In global axes, starting at the sensor. */
  corners: Vec3[]
  /** The size of that sensor's field gain along it. */
  gain: number
}

function legOf(path: PathId, from: PathLeg['from'], { ray, beam }: Leg, ends: Ends): PathLeg {
  return { path, from, corners: ray.corners(ends[from].position), gain: Math.abs(beam.gain) }
}

/** Adds a path's legs to `legs`, but for those that another of the target's paths adds. A radar hears along the legs that it sends by. */
export function addLegs(legs: PathLeg[], path: PathId, traced: TracedPath, ends: Ends, isMonostatic: boolean): void {
  const { outbound, inbound } = traced
  if (!inbound?.ray.bounces) legs.push(legOf(path, 'transmitter', outbound, ends))
  if (inbound && !isMonostatic && !outbound.ray.bounces) legs.push(legOf(path, 'receiver', inbound, ends))
}

/** The corners of each of a path's legs, in the order in which the wave passes them. */
export function cornersOfPath({ outbound, inbound }: TracedPath, { transmitter, receiver }: Ends): Vec3[][] {
  const out = outbound.ray.corners(transmitter.position)
  return inbound ? [out, inbound.ray.corners(receiver.position).reverse()] : [out]
}
