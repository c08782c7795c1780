// Along a spoke, many patches lie in much the same direction. The antennas' gains are worked out once for each such bundle.
import { clamp } from '../../math/scalar'
import { dot, type Vec3 } from '../../math/vector'
import type { BeamShape } from './setting'

/** Of a beamwidth: how far apart a bundle's directions may be. The gain is taken at their mean, so little is lost. */
const WIDTH = 1 / 12
/** rad. No beam counts as wider. */
const WIDEST = 0.5

/** Numbers in a bundle's row: its lifted mean direction from the transmitter, and then that from the receiver. */
export const BUNDLE_ROW = 6

export class Bundles {
  private sums: number[] = []
  private readonly byElevation = new Map<number, number>()
  private readonly step: number

  /** With both ends at one site, `up` is the vertical there, and only the elevation changes along a spoke. */
  constructor(
    beams: readonly BeamShape[],
    private readonly up?: Vec3,
  ) {
    this.step =
      WIDTH *
      Math.min(WIDEST, ...beams.map(({ azimuth, elevation }) => Math.min(elevation, up ? 4 * azimuth : azimuth)))
  }

  /** Gives the index of the bundle that a patch of this `power` joins. */
  add(outbound: Vec3, inbound: Vec3, power: number): number {
    const { sums } = this
    const bundle = this.up ? this.atElevation(dot(outbound, this.up)) : this.following(outbound, inbound)
    const at = bundle * BUNDLE_ROW
    if (at === sums.length) sums.push(0, 0, 0, 0, 0, 0)
    // A patch with no power still gives a new bundle its direction.
    const weight = power + 1e-100
    for (let axis = 0; axis < 3; axis++) {
      sums[at + axis] += weight * outbound[axis]
      sums[at + 3 + axis] += weight * inbound[axis]
    }
    return bundle
  }

  /** The rows of unit vectors, which are then forgotten. */
  take(): Float32Array {
    const { sums } = this
    const directions = new Float32Array(sums.length)
    for (let at = 0; at < sums.length; at += 3) {
      const size = this.sizeAt(at)
      for (let axis = 0; axis < 3; axis++) directions[at + axis] = sums[at + axis] / size
    }
    this.sums = []
    this.byElevation.clear()
    return directions
  }

  private atElevation(sine: number): number {
    const key = Math.round(Math.asin(clamp(sine, -1, 1)) / this.step)
    const bundle = this.byElevation.get(key) ?? this.byElevation.size
    this.byElevation.set(key, bundle)
    return bundle
  }

  /** The last bundle if both directions are near its own, or else a new one. */
  private following(outbound: Vec3, inbound: Vec3): number {
    const at = this.sums.length - BUNDLE_ROW
    const isNear = at >= 0 && this.isNear(outbound, at) && this.isNear(inbound, at + 3)
    return at / BUNDLE_ROW + Number(!isNear)
  }

  private isNear(direction: Vec3, at: number): boolean {
    const { sums } = this
    const cosine =
      (direction[0] * sums[at] + direction[1] * sums[at + 1] + direction[2] * sums[at + 2]) / this.sizeAt(at)
    return cosine > 1 - (this.step * this.step) / 8
  }

  private sizeAt(at: number): number {
    const { sums } = this
    return Math.sqrt(sums[at] * sums[at] + sums[at + 1] * sums[at + 1] + sums[at + 2] * sums[at + 2])
  }
}
