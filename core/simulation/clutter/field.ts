// All the clutter about a link at one instant. A spoke's patches are worked out when they are first lit.
import { mountedState } from '../../geometry/mount'
import { cross, distance, norm, type Vec3 } from '../../math/vector'
import { writeGround } from './ground-patches'
import { type Lighting, type Owners, UNLIT } from './lighting'
import { type End, PatchWriter } from './patches'
import { elevationOf, rainTopOf, writeRain } from './rain-patches'
import type { ClutterSetting } from './setting'
import { meshFor, RING_DEPTH, Site } from './site'

/** m. Ends this near each other share one site. */
const SAME_PLACE = 0.01
/** Of the peak, as a field. Rain in sidelobes under this is cut into pieces of this share of their range, as there is much of it. */
const [DIM, DIM_DEPTH] = [3e-3, 0.5]
/** Bytes of patches that are kept for later frames. */
const MOST_KEPT = 2 ** 26
/** What a run takes besides its numbers. */
const RUN_BYTES = 400

/** The patches along one spoke or ray, as rows of `PATCH`, and their bundles. `id` is the same whenever it comes. */
export type Run = { id: number; patches: Float32Array; bundles: Float32Array }

/** A bistatic link has a site at each end, so that both are finely meshed. The two share out the ground. */
type Post = { site: Site; other?: Site; owners: Owners; outwards: Vec3[] }

export class ClutterField {
  readonly posts: Post[]
  private readonly writer: PatchWriter
  private readonly kept = new Map<number, Run>()
  private keptBytes = 0

  constructor(
    private readonly setting: ClutterSetting,
    time: number,
  ) {
    const { model, medium, beams, isStill, link } = setting
    const [first, second] = [model.transmitter, model.receiver].map(({ trajectory, mount }) =>
      mountedState(trajectory.at(time), mount, time),
    )
    const { earth } = medium
    const tilts = [first, second].map(({ position, axes }) =>
      norm(cross(axes[2], earth.levelAxes(earth.lower(position))[2])),
    )
    const siteAt = (point: Vec3): Site => new Site(earth, point, meshFor(beams, tilts, isStill), rainTopOf(setting))
    const isOne = distance(first.position, second.position) < SAME_PLACE
    const transmitter: End = { site: siteAt(first.position), velocity: first.velocity }
    const receiver = link.monostatic
      ? transmitter
      : { site: isOne ? transmitter.site : siteAt(second.position), velocity: second.velocity }
    const post = (site: Site, owners: Owners, other?: Site): Post => ({
      site,
      other,
      owners,
      outwards: Array.from({ length: site.mesh.spokes }, (_, spoke) => site.towards(site.azimuthOf(spoke))),
    })
    this.posts = isOne
      ? [post(transmitter.site, 'both')]
      : [post(transmitter.site, 'transmitter', receiver.site), post(receiver.site, 'receiver', transmitter.site)]
    this.writer = new PatchWriter(setting, transmitter, receiver)
  }

  /** The ground that any of these light. */
  *ground(lightings: readonly Lighting[]): Generator<Run> {
    const { setting, writer } = this
    if (!setting.clutter.land && !setting.clutter.sea) return
    for (const [p, { site, other, owners, outwards }] of this.posts.entries()) {
      for (const [spoke, outward] of outwards.entries()) {
        if (!lightings.some((lighting) => lighting.lightsSpoke(owners, outward, site.level[2]))) continue
        yield this.run(2 * spoke + p, () => writeGround(setting, writer, site, other, spoke))
      }
    }
  }

  /** The rain that this lights. */
  *rain(lighting: Lighting): Generator<Run> {
    const { setting, writer } = this
    if (rainTopOf(setting) === 0) return
    for (const [p, { site, other, owners, outwards }] of this.posts.entries()) {
      for (const [spoke, outward] of outwards.entries()) {
        if (spoke % site.mesh.rainStride !== 0 || !lighting.lightsSpoke(owners, outward, site.level[2])) continue
        for (let layer = 0; layer < site.mesh.layers; layer++) {
          const elevation = elevationOf(site, layer)
          const share = lighting.shareAlong(owners, outward, site.level[2], Math.cos(elevation), Math.sin(elevation))
          if (share < UNLIT) continue
          const isDim = share < DIM
          const id = 4 * (spoke + (layer + 1) * outwards.length) + 2 * Number(isDim) + p
          yield this.run(id, () =>
            writeRain(setting, writer, { site, other, spoke, layer }, isDim ? DIM_DEPTH : RING_DEPTH),
          )
        }
      }
    }
  }

  private run(id: number, write: () => void): Run {
    const known = this.kept.get(id)
    if (known) return known
    write()
    const run = { id, patches: this.writer.rows.take(), bundles: this.writer.bundles.take() }
    if (this.setting.isStill && this.keptBytes < MOST_KEPT) {
      this.kept.set(id, run)
      this.keptBytes += run.patches.byteLength + run.bundles.byteLength + RUN_BYTES
    }
    return run
  }
}
