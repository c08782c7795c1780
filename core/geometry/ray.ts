import { addScaled, type MutableVec3, set, type Vec3, vec3 } from '../math/vector'

export type MovingPoint = { position: Vec3; velocity: Vec3 }

/** The straight way between two points, or the way by one bounce on the ground z = 0. */
export class Ray {
  /** m */
  length = Number.NaN
  /** m/s, positive while the ray shortens. */
  closingSpeed = Number.NaN
  /** The unit direction in which the ray leaves its start, in global axes. */
  readonly departure: MutableVec3 = vec3()
  /** The unit direction from its end back along the ray, in global axes. */
  readonly arrival: MutableVec3 = vec3()
  /** m, of the sphere under it. */
  readonly radius: number = Number.POSITIVE_INFINITY
  /** m above z = 0 or the sea: its ends, and the mirror on which it bounces. */
  startHeight = Number.NaN
  endHeight = Number.NaN
  level = 0
  /** The sine of its grazing angle, or of its mean slope if it does not bounce. */
  sine = Number.NaN
  /** m from its start to the bounce; 0 with none. */
  toBounce = 0
  /** The unit vertical at the bounce. */
  readonly normal: MutableVec3 = set(vec3(), 0, 0, 1)
  /** On a round Earth: the metres that the bounce adds, and its field factor for divergence. */
  excess = 0
  divergence = 1

  constructor(readonly bounces: boolean) {}

  /** A bounce is the straight way to the mirror image of `to`. Only terrain puts the mirror at another `_level` than 0. */
  join(from: MovingPoint, to: MovingPoint, _level = 0): this {
    this.joinStraight(from, to, this.bounces ? -1 : 1)
    this.startHeight = from.position[2]
    this.endHeight = to.position[2]
    this.sine = Math.abs(this.departure[2])
    // Between two points on the ground, the bounce is put halfway.
    if (this.bounces) this.toBounce = this.sine > 0 ? this.startHeight / this.sine : this.length / 2
    return this
  }

  /** To `to`, with its z times `mirror`. A ray of no length leaves along +x. */
  protected joinStraight(from: MovingPoint, to: MovingPoint, mirror: 1 | -1): void {
    const dx = to.position[0] - from.position[0]
    const dy = to.position[1] - from.position[1]
    const dz = mirror * to.position[2] - from.position[2]
    const length = Math.sqrt(dx * dx + dy * dy + dz * dz)
    const perLength = length > 0 ? 1 / length : 0
    const ux = dx * perLength
    const uy = dy * perLength
    const uz = dz * perLength
    this.length = length
    this.closingSpeed =
      (from.velocity[0] - to.velocity[0]) * ux +
      (from.velocity[1] - to.velocity[1]) * uy +
      (from.velocity[2] - mirror * to.velocity[2]) * uz
    const forward = length > 0 ? ux : 1
    set(this.departure, forward, uy, uz)
    set(this.arrival, -forward, -uy, -mirror * uz)
  }

  /** Its start, the point where it meets the ground if it bounces, and its end. `start` is where it was joined from. */
  corners(start: Vec3): Vec3[] {
    const end = addScaled(start, this.departure, this.length)
    if (!this.bounces) return [start, end]
    // The straight way ends at the mirror image.
    const bounce = addScaled(start, this.departure, this.toBounce)
    return [start, [bounce[0], bounce[1], 0], [end[0], end[1], 0 - end[2]]]
  }
}

/** Rounding may put a point meant to be on the ground a little under it. */
export function isBelowGround(position: Vec3): boolean {
  return position[2] < -1e-9
}
