import { type FrameState, type Motion, type Trajectory, trajectoryOf } from '../geometry/trajectory'
import { copy, vec3 } from '../math/vector'
import type { TerrainGrid } from '../terrain/grid'
import type { Earth } from './earth'

/** m travelled, over which the ground's slope is taken. */
const SLOPE_STEP = 1e-3

/** Keeps its z above the terrain as it moves. Its axes stay as they would be on level ground. */
class GroundTrajectory implements Trajectory {
  private readonly state: FrameState
  private readonly position = vec3()
  private readonly velocity = vec3()
  readonly isSteady: boolean

  constructor(
    private readonly level: Trajectory,
    private readonly terrain: TerrainGrid,
  ) {
    this.state = { ...level.at(0), position: this.position, velocity: this.velocity }
    this.isSteady = level.isSteady && this.level.at(0).velocity.every((speed) => speed === 0)
  }

  at(time: number): FrameState {
    const { state, terrain } = this
    const { position, velocity, axes, turnRate } = this.level.at(time)
    const height = terrain.heightAt(position[0], position[1])
    copy(position, this.position)[2] += height
    copy(velocity, this.velocity)
    const step = SLOPE_STEP / Math.sqrt(velocity[0] * velocity[0] + velocity[1] * velocity[1])
    if (Number.isFinite(step)) {
      const rise = terrain.heightAt(position[0] + step * velocity[0], position[1] + step * velocity[1]) - height
      // The grid's edge may be a step, which has no slope.
      if (Math.abs(rise) < 100 * SLOPE_STEP) this.velocity[2] += rise / step
    }
    state.axes = axes
    state.turnRate = turnRate
    return state
  }

  covers(time: number): boolean {
    return this.level.covers(time)
  }
}

export type PlatformMotion = Motion & { aboveGround?: boolean }

/** A platform's places: its x, y and height above the sea, with axes from the local level. */
export function placesOf(platform: PlatformMotion, { terrain }: Earth): Trajectory {
  const level = trajectoryOf(platform)
  return platform.aboveGround && terrain ? new GroundTrajectory(level, terrain) : level
}

/** Its lifted states, from which ranges, angles and Doppler shifts come. */
export function liftedTrajectoryOf(platform: PlatformMotion, earth: Earth): Trajectory {
  return earth.carry(placesOf(platform, earth))
}
