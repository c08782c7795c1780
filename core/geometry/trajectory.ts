import { DEGREE, STANDARD_GRAVITY } from '../math/constants'
import { clamp } from '../math/scalar'
import { type Derivatives, monotoneSpline, naturalSpline, type Spline } from '../math/spline'
import { addScaled, copy, dot, type MutableVec3, set, type Vec3, vec3, ZERO } from '../math/vector'
import { azimuthOf, elevationOf, horizontalBasis, horizontalLength } from './angles'
import { type Axes, axesFromAngles, GLOBAL_AXES } from './axes'

/** A frame at one instant, in global axes: m, m/s, and its angular velocity in rad/s. */
export type FrameState = { position: Vec3; velocity: Vec3; axes: Axes; turnRate: Vec3 }

export type Waypoint = { time: number; position: Vec3 }

export type Motion = {
  position?: Vec3
  velocity?: Vec3
  /** [yaw, pitch, roll] in degrees, or the nose along the velocity with the wings level. */
  orientation?: Vec3 | 'velocity'
  waypoints?: readonly Waypoint[]
  banks?: boolean
}

export interface Trajectory {
  /** The state at `time` (s). The object is reused by the next call. */
  at(time: number): FrameState
  /** False outside the waypoints' times, where a target gives no echo. */
  covers(time: number): boolean
  /** Whether it keeps its course, speed and attitude, so that its paths change smoothly. */
  readonly isSteady: boolean
}

export function trajectoryOf(motion: Motion): Trajectory {
  const { orientation, velocity = ZERO } = motion
  const axes = typeof orientation === 'object' ? axesFromAngles(orientation) : undefined
  if (motion.waypoints) return new WaypointTrajectory(motion.waypoints, axes, motion.banks ?? false)
  const unturned = orientation === 'velocity' ? axesAlong(velocity) : GLOBAL_AXES
  return new StraightTrajectory(motion.position ?? ZERO, velocity, axes ?? unturned)
}

/** The nose along `velocity`, or along +x at rest. `roll` is in degrees. Positive pitch is nose down. */
function axesAlong(velocity: Vec3, roll = 0): Axes {
  return axesFromAngles([azimuthOf(velocity), -elevationOf(velocity), roll])
}

type MutableState = { position: MutableVec3; velocity: MutableVec3; axes: Axes; turnRate: MutableVec3 }

function restingState(axes: Axes): MutableState {
  return { position: vec3(), velocity: vec3(), axes, turnRate: vec3() }
}

export class StraightTrajectory implements Trajectory {
  readonly isSteady = true
  private readonly start: Vec3
  private readonly state: MutableState

  /** `position` is at time 0. */
  constructor(position: Vec3, velocity: Vec3, axes: Axes) {
    this.start = copy(position)
    this.state = restingState(axes)
    copy(velocity, this.state.velocity)
  }

  at(time: number): FrameState {
    addScaled(this.start, this.state.velocity, time, this.state.position)
    return this.state
  }

  covers(): boolean {
    return true
  }
}

/** m/s. Below this, a velocity has no direction to follow. */
const STANDSTILL = 1e-9

/** Natural cubic splines in x and y, and a shape-preserving one in z that never dips. */
class WaypointTrajectory implements Trajectory {
  readonly isSteady = false
  private readonly splines: Spline[]
  private readonly first: number
  private readonly last: number
  private readonly state: MutableState
  private readonly acceleration = vec3()
  private readonly jerk = vec3()
  private readonly derivatives: Derivatives = { value: 0, first: 0, second: 0, third: 0 }

  constructor(
    waypoints: readonly Waypoint[],
    private readonly fixedAxes: Axes | undefined,
    private readonly banks: boolean,
  ) {
    const times = waypoints.map((waypoint) => waypoint.time)
    this.splines = [naturalSpline, naturalSpline, monotoneSpline].map((fit, axis) =>
      fit(
        times,
        waypoints.map((waypoint) => waypoint.position[axis]),
      ),
    )
    this.first = times[0]
    this.last = times[times.length - 1]
    this.state = restingState(fixedAxes ?? GLOBAL_AXES)
  }

  covers(time: number): boolean {
    return time >= this.first && time <= this.last
  }

  at(time: number): FrameState {
    for (let axis = 0; axis < 3; axis++) {
      const { value, first, second, third } = this.splines[axis].evaluate(time, this.derivatives)
      this.state.position[axis] = value
      this.state.velocity[axis] = first
      this.acceleration[axis] = second
      this.jerk[axis] = third
    }
    if (!this.fixedAxes) this.followVelocity(time)
    return this.state
  }

  /** Points the nose along the velocity. The rates of yaw, pitch and roll move lever arms. */
  private followVelocity(time: number): void {
    const { state, acceleration, jerk } = this
    const { velocity, turnRate } = state
    const speed = horizontalLength(velocity)
    if (speed < STANDSTILL) {
      const pitch = Math.abs(velocity[2]) < STANDSTILL ? 0 : -90 * Math.sign(velocity[2])
      state.axes = axesFromAngles([this.headingNear(time), pitch, 0])
      set(turnRate, 0, 0, 0)
      return
    }
    const left = horizontalBasis(velocity)
    const sideways = dot(acceleration, left)
    const speeding = (velocity[0] * acceleration[0] + velocity[1] * acceleration[1]) / speed
    // A coordinated turn (physics.md, equation 1): tan(bank) = sideways acceleration / g, with the inner wing down.
    const slope = this.banks ? sideways / STANDARD_GRAVITY : 0
    const slopeRate = this.banks ? (dot(jerk, left) - (sideways * speeding) / speed) / STANDARD_GRAVITY : 0
    state.axes = axesAlong(velocity, -Math.atan(slope) / DEGREE)

    const pitchRate = (velocity[2] * speeding - speed * acceleration[2]) / dot(velocity, velocity)
    set(turnRate, 0, 0, sideways / speed)
    addScaled(turnRate, left, pitchRate, turnRate)
    addScaled(turnRate, state.axes[0], -slopeRate / (1 + slope * slope), turnRate)
  }

  /** At a standstill: the heading last held, else the one about to be taken, else +x. */
  private headingNear(time: number): number {
    const span = this.last - this.first
    for (const sign of [-1, 1]) {
      for (let step = 1e-4 * span; step < 2 * span; step *= 4) {
        const then = clamp(time + sign * step, this.first, this.last)
        const [x, y] = this.splines.map((spline) => spline.evaluate(then, this.derivatives).first)
        if (Math.hypot(x, y) >= STANDSTILL) return azimuthOf([x, y, 0])
      }
    }
    return 0
  }
}
