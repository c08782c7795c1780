// A scenario's x and y are distance and bearing from the origin along the surface, and z is height: these are places.
// Rays are straight only between lifted points, over the sphere of effective radius. On a flat Earth the two are the same.
import { type Axes, GLOBAL_AXES } from '../geometry/axes'
import { Ray } from '../geometry/ray'
import type { FrameState, Trajectory } from '../geometry/trajectory'
import { copy, type MutableVec3, set, type Vec3, vec3, ZERO } from '../math/vector'
import type { Environment } from '../schema'
import { gridOf, type TerrainGrid } from '../terrain/grid'
import { heightOver, RoundRay } from './round-ray'

export type Surface = Pick<Environment, 'earth' | 'terrain'>

/** The turn of the local level at a place: by θ = ρ/a, about the level axis across its bearing. */
class Tilt {
  /** The unit bearing from the origin. */
  private east = 1
  private north = 0
  private sin = 0
  /** 1 − cos θ */
  private fall = 0
  /** sin θ/ρ, in 1/m. */
  private shrink = 0

  constructor(private readonly radius: number) {}

  at(place: Vec3): this {
    const rho = Math.sqrt(place[0] * place[0] + place[1] * place[1])
    const half = rho / (2 * this.radius)
    const sin = Math.sin(half)
    this.east = rho > 0 ? place[0] / rho : 1
    this.north = rho > 0 ? place[1] / rho : 0
    this.sin = 2 * sin * Math.cos(half)
    this.fall = 2 * sin * sin
    this.shrink = rho > 0 ? this.sin / rho : 1 / this.radius
    return this
  }

  point(height: number, out: MutableVec3): MutableVec3 {
    const level = (this.radius + height) * this.sin
    return set(out, level * this.east, level * this.north, height - (this.radius + height) * this.fall)
  }

  turn(vector: Vec3, out: MutableVec3): MutableVec3 {
    const { east, north, sin, fall } = this
    const outward = vector[0] * east + vector[1] * north
    const more = vector[2] * sin - outward * fall
    return set(out, vector[0] + more * east, vector[1] + more * north, vector[2] * (1 - fall) - outward * sin)
  }

  /** The exact rates of the lifted point and axes, so that Doppler is the rate of the path's length. */
  rates({ position, velocity, turnRate }: FrameState, lifted: MutableVec3, turning: MutableVec3): void {
    const { east, north, radius, shrink } = this
    const outward = (velocity[0] * east + velocity[1] * north) / radius
    const sideways = (velocity[1] * east - velocity[0] * north) * shrink
    const [alongX, alongY] = [outward * east - sideways * north, outward * north + sideways * east]
    const reach = radius + position[2]
    this.turn(set(lifted, reach * alongX, reach * alongY, velocity[2]), lifted)
    this.turn(turnRate, turning)
    turning[0] -= alongY
    turning[1] += alongX
    if (this.sin !== 0) turning[2] += (sideways * this.fall) / this.sin
  }
}

class LiftedTrajectory implements Trajectory {
  private readonly tilt: Tilt
  private readonly state = {
    position: vec3(),
    velocity: vec3(),
    axes: [vec3(), vec3(), vec3()] as const,
    turnRate: vec3(),
  }
  readonly isSteady: boolean

  constructor(
    private readonly places: Trajectory,
    radius: number,
  ) {
    this.tilt = new Tilt(radius)
    this.isSteady = places.isSteady
  }

  at(time: number): FrameState {
    const { state } = this
    const place = this.places.at(time)
    const tilt = this.tilt.at(place.position)
    tilt.point(place.position[2], state.position)
    tilt.rates(place, state.velocity, state.turnRate)
    for (let axis = 0; axis < 3; axis++) tilt.turn(place.axes[axis], state.axes[axis])
    return state
  }

  covers(time: number): boolean {
    return this.places.covers(time)
  }
}

/** The shape of the world: flat or round, with or without terrain. */
export class Earth {
  readonly isRound: boolean
  private readonly tilt: Tilt

  /** `radius` is the effective one, in metres, and infinite for a flat Earth. */
  constructor(
    readonly radius: number,
    readonly terrain?: TerrainGrid,
  ) {
    this.isRound = Number.isFinite(radius)
    this.tilt = new Tilt(radius)
  }

  /** Of the surface, in metres above the sea. */
  heightAt(x: number, y: number): number {
    return this.terrain ? this.terrain.heightAt(x, y) : 0
  }

  /** The lifted point of a place. */
  lift(place: Vec3, out: MutableVec3 = vec3()): MutableVec3 {
    return this.isRound ? this.tilt.at(place).point(place[2], out) : copy(place, out)
  }

  /** The place of a lifted point. */
  lower(point: Vec3, out: MutableVec3 = vec3()): MutableVec3 {
    if (!this.isRound) return copy(point, out)
    const level = Math.sqrt(point[0] * point[0] + point[1] * point[1])
    const stretch = level > 0 ? (this.radius * Math.atan2(level, this.radius + point[2])) / level : 0
    return set(out, point[0] * stretch, point[1] * stretch, this.heightOf(point))
  }

  /** Of a lifted point, in metres above the sea. */
  heightOf(point: Vec3): number {
    return this.isRound ? heightOver(point, this.radius) : point[2]
  }

  /** The lifted east, north and up at a place. */
  levelAxes(place: Vec3): Axes {
    const still = { position: place, velocity: ZERO, axes: GLOBAL_AXES, turnRate: ZERO }
    return this.carry({ at: () => still, covers: () => true, isSteady: true }).at(0).axes
  }

  /** The lifted states of a trajectory of places. */
  carry(places: Trajectory): Trajectory {
    return this.isRound ? new LiftedTrajectory(places, this.radius) : places
  }

  /** For joining lifted points. */
  ray(bounces: boolean): Ray {
    return this.isRound ? new RoundRay(bounces, this.radius) : new Ray(bounces)
  }
}

export const FLAT_EARTH = new Earth(Number.POSITIVE_INFINITY)

const earths = new WeakMap<object, Earth>()

/** The same object for as long as `earth` and `terrain` are. Throws an `InputError` if the terrain makes no grid. */
export function earthOf({ earth, terrain }: Surface): Earth {
  if (!earth) return FLAT_EARTH
  const radius = earth.kFactor * earth.radius
  const known = earths.get(terrain ?? earth)
  const current = known?.radius === radius ? known : new Earth(radius, terrain && gridOf(terrain))
  earths.set(terrain ?? earth, current)
  return current
}
