import { clamp, lerp } from '../math/scalar'
import { type Vec3, vec3 } from '../math/vector'
import type { TerrainGrid } from '../terrain/grid'
import type { Profile } from './diffraction'
import type { Earth } from './earth'
import { angleOver } from './round-ray'
import { horizonArc } from './sphere'

/** m. For diffraction an end is never lower than this above the surface, or a target at z = 0 would vanish. */
export const LEAST_HEIGHT = 0.5
/** m. The ITU's formulas are for small angles, and are used as they stand up to this height. */
const SMALL_ANGLE_HEIGHT = 20_000
/** Steps over each stretch of sea outside the grid, where only the Earth's bulge varies. */
const SEA_STEPS = 24

/** The height at which the small-angle formulas give an end its true horizon. A satellite needs it. */
export function equivalentHeight(height: number, radius: number): number {
  if (height <= SMALL_ANGLE_HEIGHT) return height
  const parabolic = (above: number): number => horizonArc(above, radius) ** 2 / (2 * radius)
  return SMALL_ANGLE_HEIGHT + parabolic(height) - parabolic(SMALL_ANGLE_HEIGHT)
}

/** The shares of the way between two places at which it enters and leaves the grid, and the rows or columns between. */
export function gridCrossing(
  terrain: TerrainGrid,
  from: Vec3,
  to: Vec3,
): [enters: number, leaves: number, cells: number] {
  let [enters, leaves, cells] = [0, 1, 0]
  for (let axis = 0; axis < 2; axis++) {
    const way = to[axis] - from[axis]
    const low = (axis === 0 ? terrain.west : terrain.south) - from[axis]
    const high = (axis === 0 ? terrain.east : terrain.north) - from[axis]
    if (way === 0) continue
    enters = Math.max(enters, Math.min(low / way, high / way))
    leaves = Math.min(leaves, Math.max(low / way, high / way))
    cells = Math.max(cells, Math.abs(way) / terrain.spacing[axis])
  }
  // Rounding must not leave a sliver at either end.
  if (!(leaves > enters + 1e-9)) return [0, 0, 0]
  return [enters < 1e-9 ? 0 : enters, leaves > 1 - 1e-9 ? 1 : leaves, cells * (leaves - enters) - 1e-6]
}

/** The ground of a round Earth under a straight ray. It is sampled once in each row or column of the grid that the ray crosses. */
export class GroundProfile implements Profile {
  count = 0
  readonly distance: Float64Array
  readonly height: Float64Array
  /** m along the surface. */
  length = Number.NaN
  /** The ends' heights above the sea, as diffraction takes them. */
  start = Number.NaN
  end = Number.NaN
  /** The ends' places. */
  readonly from = vec3()
  readonly to = vec3()
  /** The share of the length that is at height 0. */
  seaShare = Number.NaN

  constructor(protected readonly earth: Earth) {
    const { columns = 0, rows = 0 } = earth.terrain ?? {}
    this.distance = new Float64Array(Math.max(columns, rows) + 3 * SEA_STEPS + 4)
    this.height = new Float64Array(this.distance.length)
  }

  /** Between two lifted points. */
  sample(first: Vec3, second: Vec3): this {
    const { earth, from, to, height } = this
    earth.lower(first, from)
    earth.lower(second, to)
    this.length = earth.radius * angleOver(first, second, earth.radius)
    this.count = 0
    this.seaShare = 0
    this.add(0)
    const [enters, leaves, cells] = earth.terrain ? gridCrossing(earth.terrain, from, to) : [0, 0, 0]
    if (enters > 0) this.addSteps(0, enters, SEA_STEPS)
    if (leaves > enters) this.addSteps(enters, leaves, Math.max(Math.ceil(cells), SEA_STEPS))
    if (leaves < 1) this.addSteps(leaves, 1, SEA_STEPS)
    this.seaShare = clamp(this.seaShare / this.length, 0, 1)
    this.start = equivalentHeight(Math.max(from[2], height[0] + LEAST_HEIGHT), earth.radius)
    this.end = equivalentHeight(Math.max(to[2], height[this.count - 1] + LEAST_HEIGHT), earth.radius)
    return this
  }

  /** Whether all of it is at height 0. */
  get isSmooth(): boolean {
    return !(this.seaShare < 1 - 1e-9)
  }

  /** The surface's height at a share of the way. */
  heightAt(share: number): number {
    const { from, to } = this
    return this.earth.heightAt(lerp(from[0], to[0], share), lerp(from[1], to[1], share))
  }

  protected addSteps(first: number, last: number, steps: number): void {
    const step = (last - first) / steps
    for (let i = 1; i < steps; i++) this.add(first + i * step)
    this.add(last)
  }

  protected add(share: number): void {
    const { distance, height } = this
    const at = this.count++
    distance[at] = share * this.length
    height[at] = this.heightAt(share)
    if (at > 0 && height[at] === 0 && height[at - 1] === 0) this.seaShare += distance[at] - distance[at - 1]
  }
}
