import { lerp } from '../math/scalar'
import type { Vec3 } from '../math/vector'
import type { Earth } from './earth'
import { GroundProfile } from './profile'
import { horizonArc } from './sphere'

/** What stands in a straight ray's way. Distances are in metres along the surface. */
export type Blockage = {
  /** The place where the ray first goes under the surface, and its share of the way there. */
  entry: Vec3
  share: number
} & (
  | { cause: 'terrain' /** From the ray's start to the crest that hides most. */; distance: number }
  | { cause: 'horizon' /** By which the ends are too far apart to see each other. */; beyond: number }
)

const profiles = new WeakMap<Earth, GroundProfile>()

/** The ground between two lifted points. The object is reused. */
export function profileBetween(earth: Earth, from: Vec3, to: Vec3): GroundProfile {
  const profile = profiles.get(earth) ?? new GroundProfile(earth)
  profiles.set(earth, profile)
  return profile.sample(from, to)
}

/** Undefined if two lifted points are in sight of each other, as they always are on a flat Earth. */
export function blockageBetween(earth: Earth, first: Vec3, second: Vec3): Blockage | undefined {
  if (!earth.isRound) return undefined
  const profile = profileBetween(earth, first, second)
  const { count, distance, height, length, start, end, from, to } = profile
  const above = (i: number): number =>
    height[i] + (distance[i] * (length - distance[i])) / (2 * earth.radius) - lerp(start, end, distance[i] / length)
  let [enters, crest] = [0, 0]
  for (let i = 1; i < count - 1; i++) {
    if (!(above(i) > 0)) continue
    enters ||= i
    if (crest === 0 || above(i) / distance[i] > above(crest) / distance[crest]) crest = i
  }
  if (crest === 0) return undefined
  const part = above(enters - 1) / (above(enters - 1) - above(enters))
  const share = lerp(distance[enters - 1], distance[enters], part) / length
  const entry: Vec3 = [lerp(from[0], to[0], share), lerp(from[1], to[1], share), profile.heightAt(share)]
  const beyond = length - horizonArc(Math.max(from[2], 0), earth.radius) - horizonArc(Math.max(to[2], 0), earth.radius)
  // Past the sea's own horizon, no hill is the cause.
  if (beyond > 0) return { entry, share, cause: 'horizon', beyond }
  return { entry, share, cause: 'terrain', distance: distance[crest] }
}
