import { type MovingPoint, Ray } from '../geometry/ray'
import { clamp } from '../math/scalar'
import { addScaled, cross, dot, norm, normalize, scale, set, subtract, type Vec3, vec3 } from '../math/vector'
import { blakeBounce, divergence, heightOfSquared, horizonRange } from './sphere'

/** Metres above a sphere of radius `a` whose top is the origin. */
export function heightOver(point: Vec3, a: number): number {
  return heightOfSquared(point[2] + dot(point, point) / (2 * a), a)
}

const [first, second, ahead, bounce] = [vec3(), vec3(), vec3(), vec3()]

/** The angle (rad) between two points, seen from that sphere's centre. */
export function angleOver(from: Vec3, to: Vec3, a: number): number {
  set(first, from[0], from[1], from[2] + a)
  set(second, to[0], to[1], to[2] + a)
  return Math.atan2(norm(cross(first, subtract(to, from, ahead), ahead)), dot(first, second))
}

/** The angle from the first end to where both grazing angles agree, by Newton's method from Blake's cubic. */
function bounceAngle(angle: number, h1: number, h2: number, a: number): number {
  let near = blakeBounce(angle * a, h1, h2, a) / a
  for (let pass = 0; pass < 30; pass++) {
    // Each end lies u along and v above the plane that touches the sphere at the bounce.
    const u1 = (a + h1) * Math.sin(near)
    const u2 = (a + h2) * Math.sin(angle - near)
    const v1 = h1 - 2 * (a + h1) * Math.sin(near / 2) ** 2
    const v2 = h2 - 2 * (a + h2) * Math.sin((angle - near) / 2) ** 2
    const slope = 2 * u1 * u2 + v1 * (v2 + a) + v2 * (v1 + a)
    const step = slope > 0 ? (v1 * u2 - v2 * u1) / slope : 0
    near = clamp(near + step, 0, angle)
    // The next step would be the square of this one.
    if (Math.abs(step) <= 1e-6 * Math.min(near, angle - near)) break
  }
  return near
}

/** A ray over a sphere (earth.md, "The round Earth"). With no bounce to be had, it is the straight way and has no `excess`. */
export class RoundRay extends Ray {
  constructor(
    bounces: boolean,
    override readonly radius: number,
  ) {
    super(bounces)
  }

  override join(from: MovingPoint, to: MovingPoint, level = 0): this {
    this.joinStraight(from, to, 1)
    this.startHeight = heightOver(from.position, this.radius)
    this.endHeight = heightOver(to.position, this.radius)
    this.sine = this.length > 0 ? Math.min(Math.abs(this.endHeight - this.startHeight) / this.length, 1) : 0
    this.toBounce = 0
    if (this.bounces) this.reflect(from, to, level)
    return this
  }

  private reflect(from: MovingPoint, to: MovingPoint, level: number): void {
    const { radius, departure, arrival, normal } = this
    const [a, h1, h2] = [radius + level, this.startHeight - level, this.endHeight - level]
    this.level = level
    this.excess = 0
    this.divergence = 1
    if (!(h1 > 1e-6 && h2 > 1e-6 && this.length < horizonRange(h1, a) + horizonRange(h2, a))) return
    const near = bounceAngle(angleOver(from.position, to.position, radius), h1, h2, a)
    const up = normalize(set(first, from.position[0], from.position[1], from.position[2] + radius), first)
    normalize(addScaled(departure, up, -dot(departure, up), ahead), ahead)
    // The bounce is found from the start, not from the far centre, which would cost its last digits.
    const [sin, fall] = [Math.sin(near), 2 * Math.sin(near / 2) ** 2]
    addScaled(scale(up, -h1 - a * fall, departure), ahead, a * sin, departure)
    addScaled(scale(up, 1 - fall, normal), ahead, sin, normal)
    subtract(addScaled(from.position, departure, 1, bounce), to.position, arrival)
    const [r1, r2] = [norm(departure), norm(arrival)]
    normalize(departure, departure)
    normalize(arrival, arrival)
    this.excess = Math.max(r1 + r2 - this.length, 0)
    this.length = r1 + r2
    this.toBounce = r1
    this.closingSpeed = dot(from.velocity, departure) + dot(to.velocity, arrival)
    this.sine = clamp(-dot(departure, normal), 0, 1)
    this.divergence = divergence(r1, r2, this.sine, a)
  }

  override corners(start: Vec3): Vec3[] {
    if (this.toBounce === 0) return [start, addScaled(start, this.departure, this.length)]
    const corner = addScaled(start, this.departure, this.toBounce)
    return [start, corner, addScaled(corner, this.arrival, this.toBounce - this.length)]
  }
}
