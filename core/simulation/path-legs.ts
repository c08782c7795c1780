// The tracer's rays as lines that can be drawn, in the scenario's own x, y and z.
import { blockageBetween } from '../earth/blockage'
import type { Earth } from '../earth/earth'
import { magnitude } from '../math/complex'
import { addScaled, distance, subtract, type Vec3 } from '../math/vector'
import type { Leg } from './leg'
import type { PathId } from './path-id'
import type { Ends, TracedPath } from './tracer'

/** One ray from a sensor, to a target or to the other sensor. */
export type PathLeg = {
  /** One of the paths that use it. */
  path: PathId
  from: 'transmitter' | 'receiver'
  /** Starting at the sensor. Over a round Earth a straight ray sags against the heights, so it has many. */
  corners: Vec3[]
  /** The size of that sensor's field gain along it. */
  gain: number
  /** Where it first goes under the surface, and its share of the way there. */
  blocked?: { entry: Vec3; share: number }
}

/** A drawn ray strays from the true one by at most this share of its length. */
const STRAY = 2e-5
const MOST_STEPS = 32

function cornersOf({ ray }: Leg, start: Vec3, earth: Earth): Vec3[] {
  const corners = ray.corners(start)
  if (!earth.isRound) return corners
  const places = [earth.lower(start)]
  for (let i = 1; i < corners.length; i++) {
    const way = subtract(corners[i], corners[i - 1])
    const sag = distance(corners[i], corners[i - 1]) / (8 * earth.radius)
    const steps = Math.min(Math.max(Math.ceil(Math.sqrt(sag / STRAY)), 1), MOST_STEPS)
    for (let step = 1; step <= steps; step++) places.push(earth.lower(addScaled(corners[i - 1], way, step / steps)))
  }
  return places
}

/** A round Earth has no bounce past the horizon or on a hillside. */
function isDropped(leg: Leg | undefined, earth: Earth): boolean {
  return earth.isRound && leg !== undefined && magnitude(leg.ground) === 0
}

function legOf(path: PathId, from: PathLeg['from'], leg: Leg, ends: Ends, earth: Earth): PathLeg {
  const { position } = ends[from]
  const drawn = { path, from, corners: cornersOf(leg, position, earth), gain: Math.abs(leg.beam.gain) }
  if (leg.diffractionLossDb === 0) return drawn
  return { ...drawn, blocked: blockageBetween(earth, position, leg.ray.corners(position)[1]) }
}

/** Adds a path's legs to `legs`, but for those that another of the target's paths adds. A radar hears along the legs that it sends by. */
export function addLegs(
  legs: PathLeg[],
  path: PathId,
  { outbound, inbound }: TracedPath,
  ends: Ends,
  earth: Earth,
  isMonostatic: boolean,
): void {
  if (!inbound?.ray.bounces && !isDropped(outbound, earth)) legs.push(legOf(path, 'transmitter', outbound, ends, earth))
  if (inbound && !isMonostatic && !outbound.ray.bounces && !isDropped(inbound, earth))
    legs.push(legOf(path, 'receiver', inbound, ends, earth))
}

/** The corners of each of a path's legs, in the order in which the wave passes them. */
export function cornersOfPath(
  { outbound, inbound }: TracedPath,
  { transmitter, receiver }: Ends,
  earth: Earth,
): Vec3[][] {
  if (isDropped(outbound, earth) || isDropped(inbound, earth)) return []
  const out = cornersOf(outbound, transmitter.position, earth)
  return inbound ? [out, cornersOf(inbound, receiver.position, earth).reverse()] : [out]
}
