import type { Earth } from '../../../core/earth/earth'
import { horizontalLength } from '../../../core/geometry/angles'
import { clamp } from '../../../core/math/scalar'
import { addScaled, scale, subtract, type Vec3 } from '../../../core/math/vector'
import { UP } from '../geometry/curves'
import { firstDescent, landingRange, onGround } from '../geometry/ground'
import type { Pixel, Projection } from './projection'

const MOST_PICK_STEPS = 4000

/** The place under a pixel that is `height` (m) above the ground. Undefined in the sky. */
export function groundAt(view: Projection, earth: Earth, pixel: Pixel, height = 0): Vec3 | undefined {
  const { origin, direction } = view.rayThrough(pixel)
  const { sight, distance: focus, perspective } = view.lens
  const { terrain } = earth
  if (sight) {
    const range = landingRange(sight, direction, 1e3 * focus, { height, mostSteps: MOST_PICK_STEPS })
    return range ? onGround(earth, sight.placeAt(scale(direction, range)), height) : undefined
  }
  const onSea = view.onPlane(pixel, [0, 0, height], UP)
  if (!terrain) return onSea
  const least = [terrain.west, terrain.south, terrain.lowest + height - 1]
  const most = [terrain.east, terrain.north, terrain.highest + height + 1]
  const slabs = direction.map((part, i) => [(least[i] - origin[i]) / part, (most[i] - origin[i]) / part])
  const far = Math.min(...slabs.map((ends) => Math.max(...ends)))
  const near = Math.max(perspective ? 0 : -Infinity, ...slabs.map((ends) => Math.min(...ends)))
  const clearanceAt = (length: number): number => {
    const [x, y, z] = addScaled(origin, direction, length)
    return z - height - terrain.heightAt(x, y)
  }
  if (!(near < far)) return onSea
  const cells = ((far - near) * horizontalLength(direction)) / Math.min(...terrain.spacing)
  const length = firstDescent(clearanceAt, near, far, (far - near) / clamp(4 * cells, 64, MOST_PICK_STEPS))
  const hit = length === undefined ? onSea : addScaled(origin, direction, length)
  // A ray that meets the sea short of the grid goes no farther.
  const isShort = onSea && perspective && horizontalLength(subtract(onSea, origin)) < near * horizontalLength(direction)
  return isShort ? onSea : hit && onGround(earth, hit, height)
}
