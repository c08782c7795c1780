// The ground about one end of a link, on spokes and rings, and what of it that end can see.
import type { Earth } from '../../earth/earth'
import { LEAST_HEIGHT } from '../../earth/profile'
import { horizonArc } from '../../earth/sphere'
import type { Axes } from '../../geometry/axes'
import { DEGREE } from '../../math/constants'
import { intervalOf } from '../../math/grid'
import { remembered } from '../../math/memo'
import { clamp } from '../../math/scalar'
import { addScaled, type MutableVec3, scale, type Vec3, vec3 } from '../../math/vector'
import type { BeamShape } from './setting'

/** A ring is at most this share of its range deep. Its power is then within 0.3 dB of the mean at either edge. */
export const RING_DEPTH = 0.04
/** The power of a beam, out and back, needs 1.8 samples to its width. */
const SPOKES_IN_BEAM = 2.25
const LAYERS_IN_BEAM = 3
const RINGS_IN_BEAM = 6
/** rad. The mesh is no finer than a beam this wide needs. */
export const NARROWEST_BEAM = 0.15 * DEGREE
/** rad: the widest and the highest piece of rain. */
const [RAIN_WIDTH, RAIN_HEIGHT] = [5 * DEGREE, 10 * DEGREE]
/** The most that one site's spokes times its rings over terrain may be. */
const MOST_PATCHES = 2 ** 20

/** How finely the ground is cut for some beams. Angles are in radians. */
export type Mesh = {
  spokes: number
  elevationStep: number
  /** Rain has no fine detail: it takes one spoke in so many, and so many layers of elevation from nadir to zenith. */
  rainStride: number
  layers: number
}

/** `tilts` are the sines of the angles by which the beams' mounts lean. A beam that is thin in elevation is then thin in azimuth too. */
export function meshFor(beams: readonly BeamShape[], tilts: readonly number[], isStill: boolean): Mesh {
  const widths = beams.map(({ azimuth, elevation }, end) => Math.min(azimuth, elevation / Math.max(tilts[end], 0.1)))
  const narrowest = Math.max(Math.min(...widths), NARROWEST_BEAM)
  const lowest = Math.max(Math.min(...beams.map(({ elevation }) => elevation)), NARROWEST_BEAM)
  // A moving end also tells bearings apart by their Doppler shifts.
  const step = Math.min(narrowest / SPOKES_IN_BEAM, (isStill ? 2 : 1) * DEGREE)
  const rainStride = Math.floor(Math.min(narrowest / SPOKES_IN_BEAM, RAIN_WIDTH) / step)
  return {
    spokes: rainStride * Math.ceil((2 * Math.PI) / (rainStride * step) - 1e-9),
    elevationStep: clamp(lowest / RINGS_IN_BEAM, NARROWEST_BEAM / 3, 1.5 * DEGREE),
    rainStride,
    layers: Math.ceil(Math.PI / Math.min(lowest / LAYERS_IN_BEAM, RAIN_HEIGHT)),
  }
}

/** At each ring's near edge: the ground's height (m), and the steepest slope at which the ground up to there is seen. */
export type Spoke = { heights: Float32Array; skyline: Float32Array }

export class Site {
  /** The end's place. It counts as at least half a metre above the ground, or one at z = 0 would have no clutter. */
  readonly place: Vec3
  readonly point: Vec3
  /** The lifted east, north and up there. */
  readonly level: Axes
  /** m along the surface to the edges of the rings. */
  readonly edges: number[] = [0]
  /** How many of the rings may have ground in sight. */
  readonly groundRings: number
  /** m: the depth of a ring over terrain; infinite with none. */
  readonly terrainStep: number
  /** Radians from one spoke to the next. */
  readonly step: number
  readonly spoke: (index: number) => Spoke
  private readonly foot: Vec3

  /** Rings reach as far as anything at the height `top` (m) could be seen. */
  constructor(
    private readonly earth: Earth,
    sensor: Vec3,
    readonly mesh: Mesh,
    top: number,
  ) {
    const { terrain, radius } = earth
    const [x, y, z] = earth.lower(sensor)
    const floor = earth.heightAt(x, y)
    this.place = [x, y, Math.max(z, floor + LEAST_HEIGHT)]
    this.point = earth.lift(this.place)
    this.foot = earth.lift([x, y, 0])
    this.level = earth.levelAxes(this.place)
    this.step = (2 * Math.PI) / mesh.spokes

    const { lowest = 0, highest = 0, west = x, east = x, south = y, north = y } = terrain ?? {}
    const horizon = horizonArc(this.place[2] - lowest, radius)
    const corner = Math.hypot(Math.max(east - x, x - west), Math.max(north - y, y - south))
    const start = Math.hypot(Math.max(west - x, x - east, 0), Math.max(south - y, y - north, 0))
    const groundReach = Math.max(horizon, Math.min(corner, horizon + horizonArc(highest - lowest, radius)))
    const reach = Math.min(Math.max(groundReach, horizon + horizonArc(top, radius)), Math.PI * radius)
    const hills = Math.min(corner, groundReach) - start
    this.terrainStep = terrain ? Math.max(Math.min(...terrain.spacing), (hills * mesh.spokes) / MOST_PATCHES) : Infinity

    const height = this.place[2] - floor
    for (let at = 0; at < reach; this.edges.push(at)) {
      const range = Math.hypot(at, height)
      const depth = Math.min(RING_DEPTH * range, (mesh.elevationStep * range * range) / height)
      const isHilly = at + depth > start && at < start + hills
      at += isHilly ? Math.max(Math.min(depth, this.terrainStep), start - at) : depth
    }
    this.groundRings = intervalOf(this.edges, groundReach) + 1
    const spokes = remembered((index) => this.survey(index))
    this.spoke = terrain ? spokes : () => spokes(0)
  }

  /** Radians from east of a spoke. */
  azimuthOf(spoke: number): number {
    return (spoke + 0.5) * this.step
  }

  /** The lifted level unit vector at an azimuth (rad). */
  towards(azimuth: number): Vec3 {
    const [east, north] = this.level
    return addScaled(scale(east, Math.cos(azimuth)), north, Math.sin(azimuth))
  }

  /** The lifted point at `height` above the sea, `distance` along the surface in the level direction `outward`. */
  pointAt(outward: Vec3, distance: number, height: number, out: MutableVec3 = vec3()): MutableVec3 {
    const { radius } = this.earth
    const half = Math.sin(distance / (2 * radius))
    const fall = 2 * half * half
    addScaled(this.foot, outward, (radius + height) * Math.sqrt(fall * (2 - fall)), out)
    return addScaled(out, this.level[2], height - (radius + height) * fall, out)
  }

  /** The lowest height (m) that is in sight on a spoke, at a `distance` within `ring`. */
  shadowHeight({ skyline }: Spoke, ring: number, distance: number): number {
    return this.place[2] + distance * (skyline[ring] + distance / (2 * this.earth.radius))
  }

  /** The same at any place. The ring before it is not counted, as the nearest spoke passes a little to its side. */
  shadowHeightAt(x: number, y: number): number {
    const [east, north] = [x - this.place[0], y - this.place[1]]
    const distance = Math.sqrt(east * east + north * north)
    const spoke = Math.floor(Math.atan2(north, east) / this.step + this.mesh.spokes) % this.mesh.spokes
    return this.shadowHeight(this.spoke(spoke), Math.max(intervalOf(this.edges, distance) - 1, 0), distance)
  }

  private survey(spoke: number): Spoke {
    const { earth, edges, place } = this
    const [cos, sin] = [Math.cos(this.azimuthOf(spoke)), Math.sin(this.azimuthOf(spoke))]
    const heights = new Float32Array(edges.length)
    const skyline = new Float32Array(edges.length)
    let steepest = -1e9
    for (let ring = 0; ring < edges.length; ring++) {
      const at = edges[ring]
      heights[ring] = earth.heightAt(place[0] + at * cos, place[1] + at * sin)
      if (ring > 0) steepest = Math.max(steepest, (heights[ring] - place[2]) / at - at / (2 * earth.radius))
      skyline[ring] = steepest
    }
    return { heights, skyline }
  }
}
