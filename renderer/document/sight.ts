// True straight lines between places. On a round Earth they differ from the difference of two places.
import type { Earth } from '../../core/earth/earth'
import { type Axes, toLocal, toParent } from '../../core/geometry/axes'
import type { FrameState } from '../../core/geometry/trajectory'
import { add, subtract, type Vec3 } from '../../core/math/vector'

/** The world as seen from one place: metres east, north and up along its own level axes. */
export class Sight {
  private readonly point: Vec3
  private readonly axes: Axes

  constructor(
    readonly earth: Earth,
    readonly from: Vec3,
  ) {
    this.point = earth.lift(from)
    this.axes = earth.levelAxes(from)
  }

  towards(place: Vec3): Vec3 {
    return toLocal(this.axes, subtract(this.earth.lift(place), this.point))
  }

  /** The inverse of `towards`. */
  placeAt(offset: Vec3): Vec3 {
    return this.earth.lower(add(this.point, toParent(this.axes, offset)))
  }
}

/** The state from which true ranges and Doppler shifts come, for a state among places. */
export function liftedState(earth: Earth, state: FrameState): FrameState {
  return earth.carry({ at: () => state, covers: () => true, isSteady: true }).at(0)
}
