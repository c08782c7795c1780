// The tracer's rays as lines that can be drawn, in the scenario's own x, y and z.
import { blockageBetween } from '../earth/blockage'
import type { Earth } from '../earth/earth'
import { magnitude } from '../math/complex'
import { addScaled, distance, subtract, type Vec3 } from '../math/vector'
import type { Leg } from './leg'
import type { PathId } from './path-id'
import type { Ends, TracedPath } from './tracer'

export type Way = {
  /** Starting at the sensor. Over a round Earth a straight ray sags against the heights, so it has many. */
  corners: Vec3[]
  /** Which corner is on the ground, if it bounces. */
  bounce?: number
  /** Where it first goes under the surface, and its share of the way there. */
  blocked?: { entry: Vec3; share: number }
}

/** One ray from a sensor, to a target or to the other sensor. */
export type PathLeg = Way & {
  /** One of the paths that use it. */
  path: PathId
  from: 'transmitter' | 'receiver'
  /** The size of that sensor's field gain along it. */
  gain: number
}

/** A drawn ray strays from the true one by at most this share of its length. */
const STRAY = 2e-5
const MOST_STEPS = 32

function wayOf({ ray, diffractionLossDb }: Leg, start: Vec3, earth: Earth): Way {
  const corners = ray.corners(start)
  let bounce = corners.length > 2 ? 1 : undefined
  if (!earth.isRound) return { corners, bounce }
  const places = [earth.lower(start)]
  for (let i = 1; i < corners.length; i++) {
    if (i > 1) bounce = places.length - 1
    const way = subtract(corners[i], corners[i - 1])
    const sag = distance(corners[i], corners[i - 1]) / (8 * earth.radius)
    const steps = Math.min(Math.max(Math.ceil(Math.sqrt(sag / STRAY)), 1), MOST_STEPS)
    for (let step = 1; step <= steps; step++) places.push(earth.lower(addScaled(corners[i - 1], way, step / steps)))
  }
  const isHindered = diffractionLossDb !== 0 && bounce === undefined
  return { corners: places, bounce, blocked: isHindered ? blockageBetween(earth, start, corners[1]) : undefined }
}

/** A round Earth has no bounce past the horizon or on a hillside. */
function isDropped(leg: Leg | undefined, earth: Earth): boolean {
  return earth.isRound && leg !== undefined && magnitude(leg.ground) === 0
}

function legOf(path: PathId, from: PathLeg['from'], leg: Leg, ends: Ends, earth: Earth): PathLeg {
  return { path, from, gain: Math.abs(leg.beam.gain), ...wayOf(leg, ends[from].position, earth) }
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

/** A path's legs: the transmitter's, and then any other, which starts at the receiver. */
export function waysOfPath({ outbound, inbound }: TracedPath, { transmitter, receiver }: Ends, earth: Earth): Way[] {
  if (isDropped(outbound, earth) || isDropped(inbound, earth)) return []
  const out = wayOf(outbound, transmitter.position, earth)
  return inbound ? [out, wayOf(inbound, receiver.position, earth)] : [out]
}
