// The gains of a link's two antennas, at one instant.
import { transmitArrayFactor } from '../../antennas/array'
import { receivePattern, transmitPattern } from '../../antennas/beam'
import { type ElementPattern, elementPattern } from '../../antennas/patterns'
import { directionOf } from '../../geometry/angles'
import { type Axes, toLocal, toParent } from '../../geometry/axes'
import { mountedState } from '../../geometry/mount'
import { DEGREE } from '../../math/constants'
import { dot, set, type Vec3, vec3 } from '../../math/vector'
import type { Antenna } from '../../schema'
import { BUNDLE_ROW } from './bundles'
import type { BeamShape, ClutterSetting } from './setting'

/** Of the peak, as a field. Clutter that the antennas weaken by over 120 dB is left out. */
export const UNLIT = 1e-6
/** The cosines and sines of the elevations at which a spoke is tried for any light. */
const PROBES = [0, -0.25, -0.8, -1.5].map((angle) => [Math.cos(angle), Math.sin(angle)])

/** Which of the link's ends stand at a site. */
export type Owners = 'transmitter' | 'receiver' | 'both'

/** Numbers for each bundle: the field gain out and back, and the y and z of its direction in the receiver's mounting frame. */
export const GAIN_ROW = 3

/** The cosine of the azimuth beyond which a beam is unlit. Only one that is Gaussian in azimuth has such an edge. */
function edgeOf(antenna: Antenna): number {
  if (antenna.type !== 'gaussian' && antenna.type !== 'cosecant-squared') return -1
  return Math.cos(Math.min(antenna.beamwidth[0] * DEGREE * Math.sqrt(-Math.log(UNLIT) / (2 * Math.LN2)), Math.PI))
}

/** One antenna. */
class Lobe {
  /** The last direction that it was asked about, in the mounting frame. */
  readonly local = vec3()
  readonly boresight: Vec3
  private readonly edge: number

  constructor(
    private readonly axes: Axes,
    private readonly pattern: ElementPattern,
    readonly peak: number,
    antenna: Antenna,
    { pointing }: BeamShape,
  ) {
    this.boresight = toParent(axes, directionOf(pointing))
    this.edge = edgeOf(antenna)
  }

  gainTowards(direction: Vec3): number {
    return this.pattern(toLocal(this.axes, direction, this.local))
  }

  /** The size of that gain against the peak, or 0 past the beam's edge. */
  shareTowards(direction: Vec3): number {
    const x = dot(this.axes[0], direction)
    const y = dot(this.axes[1], direction)
    return x < this.edge * Math.sqrt(x * x + y * y) ? 0 : Math.abs(this.gainTowards(direction)) / this.peak
  }
}

export class Lighting {
  private readonly sending: Lobe
  private readonly hearing: Lobe
  private readonly direction = vec3()

  constructor({ model, link, beams }: ClutterSetting, time: number) {
    const { transmitter, receiver } = model
    const [sent, heard] = [transmitter, receiver].map(
      ({ trajectory, mount }) => mountedState(trajectory.at(time), mount, time).axes,
    )
    const { antenna } = transmitter
    const [element, factor] = [elementPattern(antenna), transmitArrayFactor(antenna, link.wavelength)]
    const { peak } = transmitPattern(antenna, link.wavelength)
    this.sending = new Lobe(sent, (direction) => element(direction) * factor(direction), peak, antenna, beams[0])
    this.hearing =
      link.monostatic && antenna === receiver.antenna && !antenna.array
        ? this.sending
        : new Lobe(
            heard,
            elementPattern(receiver.antenna),
            receivePattern(receiver.antenna).peak,
            receiver.antenna,
            beams[1],
          )
  }

  /** Rows of `GAIN_ROW`, for rows of `BUNDLE_ROW`. Those that are unlit in `nearby`, of nearly the same instant, are left at 0. */
  gainsOf(bundles: Float32Array, nearby?: Float32Array): Float32Array {
    const least = (UNLIT * this.sending.peak * this.hearing.peak) / 10
    const { sending, hearing, direction } = this
    const gains = new Float32Array((GAIN_ROW * bundles.length) / BUNDLE_ROW)
    for (let at = 0, to = 0; at < bundles.length; at += BUNDLE_ROW, to += GAIN_ROW) {
      if (nearby && Math.abs(nearby[to]) < least) continue
      const sent = sending.gainTowards(set(direction, bundles[at], bundles[at + 1], bundles[at + 2]))
      const heard =
        hearing === sending
          ? sent
          : hearing.gainTowards(set(direction, bundles[at + 3], bundles[at + 4], bundles[at + 5]))
      gains[to] = sent * heard
      gains[to + 1] = hearing.local[1]
      gains[to + 2] = hearing.local[2]
    }
    return gains
  }

  /** The share of their peak gain that the antennas at a site have along its level direction `outward`, raised towards `up` by an angle of this cosine and sine. */
  shareAlong(owners: Owners, outward: Vec3, up: Vec3, cos: number, sin: number): number {
    const { sending, hearing, direction } = this
    set(direction, cos * outward[0] + sin * up[0], cos * outward[1] + sin * up[1], cos * outward[2] + sin * up[2])
    const sent = owners === 'receiver' ? 1 : sending.shareTowards(direction)
    if (sent < UNLIT) return 0
    return sent * (owners === 'transmitter' ? 1 : hearing === sending ? sent : hearing.shareTowards(direction))
  }

  /** Whether they light that spoke at any elevation. */
  lightsSpoke(owners: Owners, outward: Vec3, up: Vec3): boolean {
    const { boresight } = owners === 'receiver' ? this.hearing : this.sending
    const forward = Math.max(dot(boresight, outward), 1e-9)
    const rise = dot(boresight, up)
    const size = Math.sqrt(forward * forward + rise * rise)
    if (this.shareAlong(owners, outward, up, forward / size, rise / size) >= UNLIT) return true
    for (let i = 0; i < PROBES.length; i++)
      if (this.shareAlong(owners, outward, up, PROBES[i][0], PROBES[i][1]) >= UNLIT) return true
    return false
  }
}
