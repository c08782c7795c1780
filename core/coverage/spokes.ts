// Reading the whole ground under every point's ray would be most of coverage's work, and little of it matters. So the
// crests are found once for each spoke from a site, and each ray's own ground is read only there (coverage.md, "Speed").

import type { Earth } from '../earth/earth'
import { GroundProfile, gridCrossing } from '../earth/profile'
import { grazingBalance } from '../earth/terrain-bounce'
import type { Vec3 } from '../math/vector'
import type { TerrainGrid } from '../terrain/grid'

/** Cells between two spokes, at the terrain's farthest corner. */
const SPOKE_GAP = 1
/** A ray of no more steps than this has them all read. */
const FEW_STEPS = 96
/** The steps from each end that are always read, since low ground there is still in the Fresnel zone. */
const END_STEPS = [1, 2, 3, 4, 5, 6, 8, 11, 15, 20]
/** Steps spread evenly as well, for the smooth surface that is fitted to the ground. */
const EVEN_STEPS = 12
/** Of level ground, such as the sea, one sample in this many may be a crest. */
const LEVEL_STRIDE = 24

/**
 * The ground along one bearing, at `first` + i·`step` metres from the site. A string that is stretched over it, from its
 * start to sample i, last touches at `before[i]`: so a chain of these gives every crest that could hide a point at i.
 * `shores` are the samples at which water, or other level ground, begins or ends.
 */
type Spoke = { first: number; step: number; before: Int32Array; shores: number[] }

/** The spokes about one place, each made when it is first needed. */
class Spokes {
  private readonly spokes = new Map<number, Spoke>()
  private readonly farthest: number
  private readonly perRadian: number
  private readonly drops: Float64Array

  constructor(
    private readonly terrain: TerrainGrid,
    private readonly radius: number,
    readonly x: number,
    readonly y: number,
  ) {
    const { west, east, south, north, spacing, columns, rows } = terrain
    this.farthest = Math.hypot(Math.max(x - west, east - x), Math.max(y - south, north - y))
    this.perRadian = Math.min(this.farthest / (SPOKE_GAP * Math.min(...spacing)), 1e8)
    this.drops = new Float64Array(Math.max(columns, rows) + 1)
  }

  towards(place: Vec3): Spoke {
    const index = Math.round(Math.atan2(place[1] - this.y, place[0] - this.x) * this.perRadian)
    let spoke = this.spokes.get(index)
    if (!spoke) {
      spoke = this.survey(Math.cos(index / this.perRadian), Math.sin(index / this.perRadian))
      this.spokes.set(index, spoke)
    }
    return spoke
  }

  private survey(cos: number, sin: number): Spoke {
    const { terrain, drops, farthest, x, y } = this
    const [enters, leaves] = gridCrossing(terrain, [x, y, 0], [x + farthest * cos, y + farthest * sin, 0])
    const first = enters * farthest
    const step = 1 / Math.max(Math.abs(cos) / terrain.spacing[0], Math.abs(sin) / terrain.spacing[1])
    const before = new Int32Array(Math.min(Math.floor(((leaves - enters) * farthest) / step) + 1, drops.length))
    const shores: number[] = []
    const bend = 1 / (2 * this.radius)
    let [top, previous, level] = [-1, Number.NaN, 0]
    for (let i = 0; i < before.length; i++) {
      const range = first + i * step
      const height = terrain.heightAt(x + range * cos, y + range * sin)
      if (height !== previous && level > 2) shores.push(i - 1 - level, i - 1)
      level = height === previous ? level + 1 : 0
      previous = height
      drops[i] = height - range * range * bend
      while (top > 0 && (drops[top] - drops[before[top]]) * (i - top) <= (drops[i] - drops[top]) * (top - before[top]))
        top = before[top]
      before[i] = top
      if (level % LEVEL_STRIDE === 0) top = i
    }
    if (level > 2) shores.push(before.length - 1 - level)
    return { first, step, before, shores }
  }
}

/** Those of the tracer's own samples that are at the crests of the nearest spoke, near an end, or evenly spread. */
export class SpokeProfile extends GroundProfile {
  private readonly sites: Spokes[] = []
  /** A bit for each step that is to be read. */
  private readonly wanted = new Int32Array((this.distance.length >> 5) + 1)

  /** Where the ground `reflects`, it is also read in full about each bounce. */
  constructor(
    earth: Earth,
    private readonly reflects = false,
  ) {
    super(earth)
  }

  protected override addSteps(first: number, last: number, steps: number): void {
    const { terrain } = this.earth
    if (steps <= FEW_STEPS || !terrain) {
      super.addSteps(first, last, steps)
      return
    }
    const { from, to, wanted } = this
    const share = (last - first) / steps
    const way = Math.sqrt((to[0] - from[0]) ** 2 + (to[1] - from[1]) ** 2)
    const spoke = this.spokesOf(terrain).towards(to)
    // Sample i of the spoke lies at step offset + i·ratio of this ray.
    const [offset, ratio] = [(spoke.first / way - first) / share, spoke.step / (way * share)]
    const end = Math.min(Math.floor((steps - offset) / ratio) - 2, spoke.before.length - 1)
    for (let i = end; i > 0; i = spoke.before[i]) this.wantAbout(offset + i * ratio, steps)
    for (const shore of spoke.shores) this.wantAbout(offset + shore * ratio, steps)
    for (const step of END_STEPS) {
      this.want(step)
      this.want(steps - step)
    }
    for (let i = 1; i < EVEN_STEPS; i++) this.want(((i * steps) / EVEN_STEPS) | 0)
    let previous = 0
    for (let word = 0; word <= steps >> 5; word++) {
      for (let bits = wanted[word]; bits !== 0; bits &= bits - 1) {
        const step = 32 * word + 31 - Math.clz32(bits & -bits)
        this.add(first + step * share)
        if (this.reflects && step > previous + 1 && this.passedBounce()) {
          this.count--
          while (previous < step) this.add(first + ++previous * share)
        }
        previous = step
      }
      wanted[word] = 0
    }
    this.add(last)
  }

  /** Whether a bounce lies between the last two samples. On level ground they place it well enough. */
  private passedBounce(): boolean {
    const { count, height } = this
    return height[count - 1] !== height[count - 2] && this.balanceAt(count - 1) <= 0 && this.balanceAt(count - 2) > 0
  }

  private balanceAt(i: number): number {
    const { distance, height, length, from, to } = this
    return grazingBalance(
      distance[i],
      length - distance[i],
      from[2] - height[i],
      to[2] - height[i],
      0.5 / this.earth.radius,
    )
  }

  private want(step: number): void {
    this.wanted[step >> 5] |= 1 << (step & 31)
  }

  private wantAbout(step: number, steps: number): void {
    if (!(step >= 1 && step < steps - 1)) return
    this.want(step | 0)
    this.want((step | 0) + 1)
  }

  private spokesOf(terrain: TerrainGrid): Spokes {
    const { from, sites } = this
    for (const site of sites) if (site.x === from[0] && site.y === from[1]) return site
    sites.push(new Spokes(terrain, this.earth.radius, from[0], from[1]))
    return sites[sites.length - 1]
  }
}
