// Lines that lie on the ground, and where a line meets it.
import type { Earth } from '../../../core/earth/earth'
import { rangeToHeight } from '../../../core/earth/sphere'
import { clamp } from '../../../core/math/scalar'
import { distance, scale, type Vec3 } from '../../../core/math/vector'
import type { Sight } from '../../document/sight'
import { between } from './curves'
import { spread } from './steps'

/** The place `height` (m) above the ground that is under `place`. */
export function onGround(earth: Earth, [x, y]: Vec3, height = 0): Vec3 {
  return [x, y, earth.heightAt(x, y) + height]
}

const MOST_PARTS = 400

/** A line whose every z counts from the ground. Over terrain it gains points, so that none are more than `step` (m) apart. */
export function draped(earth: Earth, points: readonly Vec3[], step = Number.POSITIVE_INFINITY): readonly Vec3[] {
  if (!earth.terrain) return points
  return points.flatMap((point, i) => {
    const before = points[i - 1] ?? point
    const parts = Math.ceil(clamp(distance(before, point) / step, 1, MOST_PARTS))
    return Array.from({ length: parts }, (_, part) => {
      const at = between(before, point, (part + 1) / parts)
      return onGround(earth, at, at[2])
    })
  })
}

/** A true straight line between two places, which over a round Earth sags against the heights. */
export function sightLine(sight: Sight, to: Vec3): Vec3[] {
  if (!sight.earth.isRound) return [sight.from, to]
  const offset = sight.towards(to)
  return spread(0, 1, 24).map((share) => sight.placeAt(scale(offset, share)))
}

/** Where `clearanceAt` first falls below 0 between `near` and `far`, looking every `step`. */
export function firstDescent(
  clearanceAt: (length: number) => number,
  near: number,
  far: number,
  step: number,
): number | undefined {
  let above: number | undefined
  for (let length = near; length < far + step; length += step) {
    let below = Math.min(length, far)
    if (clearanceAt(below) >= 0) above = below
    else if (above !== undefined) {
      for (let pass = 0; pass < 24; pass++) {
        const middle: number = (above + below) / 2
        if (clearanceAt(middle) >= 0) above = middle
        else below = middle
      }
      return above
    }
  }
  return undefined
}

/** The range (m) at which a ray along a unit `direction` first comes down to `height` above the ground, if within `reach`. */
export function landingRange(
  sight: Sight,
  direction: Vec3,
  reach: number,
  { height = 0, mostSteps = 120 } = {},
): number | undefined {
  const { earth, from } = sight
  const { terrain } = earth
  const elevation = Math.asin(clamp(direction[2], -1, 1))
  const rangeTo = (level: number): number =>
    earth.isRound ? rangeToHeight(level, elevation, from[2], earth.radius) : (level - from[2]) / direction[2]
  if (!terrain) {
    const range = from[2] > height ? rangeTo(height) : direction[2] < 0 ? 0 : Number.NaN
    return range >= 0 && range <= reach ? range : undefined
  }
  // Only the stretch between the highest and the lowest ground need be looked at.
  const top = terrain.highest + height + 1
  const near = from[2] > top ? rangeTo(top) : 0
  const far = Math.min(reach, rangeTo(terrain.lowest + height - 1) || (from[2] > top ? reach : rangeTo(top)) || reach)
  if (!(near < far)) return undefined
  const clearanceAt = (range: number): number => {
    const [x, y, z] = sight.placeAt(scale(direction, range))
    return z - height - terrain.heightAt(x, y) + 1e-3
  }
  return firstDescent(clearanceAt, near, far, Math.max((far - near) / mostSteps, Math.min(...terrain.spacing) / 4))
}
