// The gains of a link's two antennas towards patches, at one instant.
import { transmitArrayFactor } from '../../antennas/array'
import { receivePattern, transmitPattern } from '../../antennas/beam'
import { type ElementPattern, elementPattern } from '../../antennas/patterns'
import { directionOf } from '../../geometry/angles'
import { type Axes, toLocal, toParent } from '../../geometry/axes'
import { mountedState } from '../../geometry/mount'
import { addScaled, dot, scale, set, type Vec3, vec3 } from '../../math/vector'
import { PATCH } from './patches'
import type { BeamShape, ClutterSetting } from './setting'
import type { Site } from './site'

/** Of a beamwidth. Along a spoke, the gain is worked out again only when the direction has moved by this much. */
const SAME_DIRECTION = 1 / 60
/** Of the peak, as a field. Clutter that the antennas weaken by over 120 dB is left out. */
const UNLIT = 1e-6
/** Radians: elevations at which a spoke is tried for any light. */
const PROBES = [0, -0.25, -0.8, -1.5]

/** One antenna. */
class Lobe {
  /** The last patch's direction in the mounting frame. */
  readonly local = vec3()
  readonly boresight: Vec3
  private readonly last = vec3()
  private readonly tolerance: number
  private gain = Number.NaN

  constructor(
    private readonly axes: Axes,
    private readonly pattern: ElementPattern,
    private readonly peak: number,
    { pointing, azimuth, elevation }: BeamShape,
  ) {
    this.boresight = toParent(axes, directionOf(pointing))
    this.tolerance = (SAME_DIRECTION * Math.min(azimuth, elevation, 0.5)) ** 2
  }

  forget(): void {
    set(this.last, 0, 0, 0)
  }

  /** The field gain along the vector that starts at `at` in `rows`. */
  along(rows: Float32Array, at: number): number {
    const { last } = this
    const [x, y, z] = [rows[at], rows[at + 1], rows[at + 2]]
    if ((x - last[0]) ** 2 + (y - last[1]) ** 2 + (z - last[2]) ** 2 > this.tolerance)
      this.gain = this.pattern(toLocal(this.axes, set(last, x, y, z), this.local))
    return this.gain
  }

  shareTowards(direction: Vec3): number {
    return Math.abs(this.pattern(toLocal(this.axes, direction, this.local))) / this.peak
  }
}

export class Lighting {
  readonly sending: Lobe
  readonly hearing: Lobe
  private readonly direction = vec3()

  constructor({ model, link, beams }: ClutterSetting, time: number) {
    const { transmitter, receiver } = model
    const [sent, heard] = [transmitter, receiver].map(
      ({ trajectory, mount }) => mountedState(trajectory.at(time), mount, time).axes,
    )
    const [element, factor] = [
      elementPattern(transmitter.antenna),
      transmitArrayFactor(transmitter.antenna, link.wavelength),
    ]
    const { peak } = transmitPattern(transmitter.antenna, link.wavelength)
    const isPlain = link.monostatic && transmitter.antenna === receiver.antenna && !transmitter.antenna.array
    this.sending = new Lobe(sent, (direction) => element(direction) * factor(direction), peak, beams[0])
    this.hearing = isPlain
      ? this.sending
      : new Lobe(heard, elementPattern(receiver.antenna), receivePattern(receiver.antenna).peak, beams[1])
  }

  /** Call it at the start of each spoke, so that its gains do not depend on which spokes came before. */
  forget(): void {
    this.sending.forget()
    this.hearing.forget()
  }

  /** The field gain, out and back, of the patch whose row starts at `at`. */
  gainOf(rows: Float32Array, at: number): number {
    return this.sending.along(rows, at + PATCH.outbound) * this.hearing.along(rows, at + PATCH.inbound)
  }

  /** Whether the antennas at a site see along its level direction `outward`, raised by an `elevation` (rad). */
  lights(site: Site, owners: Owners, outward: Vec3, elevation: number): boolean {
    const { sending, hearing, direction } = this
    addScaled(scale(outward, Math.cos(elevation), direction), site.level[2], Math.sin(elevation), direction)
    const sent = owners === 'receiver' ? 1 : sending.shareTowards(direction)
    if (sent < UNLIT) return false
    return sent * (owners === 'transmitter' ? 1 : hearing === sending ? sent : hearing.shareTowards(direction)) >= UNLIT
  }

  /** The same at any elevation. */
  lightsSpoke(site: Site, owners: Owners, outward: Vec3): boolean {
    const { boresight } = owners === 'receiver' ? this.hearing : this.sending
    const nearest = Math.atan2(dot(boresight, site.level[2]), Math.max(dot(boresight, outward), 0))
    return (
      this.lights(site, owners, outward, nearest) || PROBES.some((probe) => this.lights(site, owners, outward, probe))
    )
  }
}

/** Which of the link's ends stand at a site. */
export type Owners = 'transmitter' | 'receiver' | 'both'
