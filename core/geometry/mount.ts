import { modulo } from '../math/scalar'
import { add, cross, type Vec3 } from '../math/vector'
import { axesFromAngles, compose, toParent } from './axes'
import type { FrameState } from './trajectory'

/** `rate` in degrees a second; `sector` in degrees from the mount's boresight. */
export type Scan = { rate: number; sector?: readonly [from: number, to: number] }

export type Mount = { mountingLocation: Vec3; mountingAngles: Vec3; scan?: Scan }

/** Degrees about the mount's z axis: round and round, or to and fro from the sector's first angle. */
export function scanAngle({ rate, sector }: Scan, time: number): number {
  if (!sector) return rate * time
  const [from, to] = sector
  const width = Math.abs(to - from)
  if (width < 1e-12) return from
  const travelled = modulo(Math.abs(rate) * time, 2 * width)
  return from + Math.sign(to - from) * Math.min(travelled, 2 * width - travelled)
}

/** A sensor's frame on a platform in the state `body`. Rotations compose; angles never add. */
export function mountedState(body: FrameState, mount: Mount, time: number): FrameState {
  const leverArm = toParent(body.axes, mount.mountingLocation)
  const axes = compose(body.axes, axesFromAngles(mount.mountingAngles))
  return {
    position: add(body.position, leverArm),
    velocity: add(body.velocity, cross(body.turnRate, leverArm)),
    axes: mount.scan ? compose(axes, axesFromAngles([scanAngle(mount.scan, time), 0, 0])) : axes,
    turnRate: body.turnRate,
  }
}
