// Line of sight: geometry alone, with no power, antenna or diffraction.
import type { Earth } from '../earth/earth'
import type { GroundProfile } from '../earth/profile'
import { horizonArc } from '../earth/sphere'
import { lerp } from '../math/scalar'
import { set, type Vec3, vec3 } from '../math/vector'

/** The tangent of the elevation, from `start` above a sphere of radius `a`, of a point `ground` away at `height`. */
function slopeTo(ground: number, height: number, start: number, a: number): number {
  const fall = 2 * Math.sin(ground / (2 * a)) ** 2
  return (height - start - (a + height) * fall) / ((a + height) * Math.sin(ground / a))
}

/** The height of a ray of that `slope` when it is `ground` away. Infinite if it never gets so far round. */
export function heightOfRay(ground: number, slope: number, start: number, a: number): number {
  if (!Number.isFinite(a)) return start + slope * ground
  const drop = 2 * Math.sin(ground / (2 * a)) ** 2 + slope * Math.sin(ground / a)
  return drop < 1 && ground < Math.PI * a ? (start + a * drop) / (1 - drop) : Number.POSITIVE_INFINITY
}

const foot = vec3()

/** Metres above the sea from which the place (x, y) is in sight of a lifted `site`. It is never under the ground. */
export function lowestInSight(earth: Earth, profile: GroundProfile, site: Vec3, x: number, y: number): number {
  const { radius } = earth
  const ground = earth.heightAt(x, y)
  const { count, distance, height, length, from } = profile.sample(site, earth.lift(set(foot, x, y, ground), foot))
  if (!(length > 1e-3)) return ground
  const start = Math.max(from[2], height[0])
  let [crest, steepest] = [1, Number.NEGATIVE_INFINITY]
  for (let i = 1; i < count - 1; i++) {
    const slope = (height[i] - start) / distance[i] - distance[i] / (2 * radius)
    if (slope <= steepest) continue
    steepest = slope
    crest = i
  }
  let slope = slopeTo(distance[crest], height[crest], start, radius)
  // The sea's own horizon lies between two samples.
  const share = horizonArc(Math.max(start, 0), radius) / length
  if (share < 1 && start >= 0 && earth.heightAt(lerp(from[0], x, share), lerp(from[1], y, share)) >= 0)
    slope = Math.max(slope, -Math.tan((share * length) / radius))
  return Math.max(heightOfRay(length, slope, start, radius), ground)
}
