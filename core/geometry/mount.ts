import { modulo } from '../math/scalar'
import { add, cross, type Vec3 } from '../math/vector'
import { type AzEl, azimuthOf, directionOf } from './angles'
import { type Axes, axesFromAngles, compose, GLOBAL_AXES, toParent } from './axes'
import type { FrameState } from './trajectory'

/** `rate` in degrees a second; `sector` in degrees from the mount's boresight; `axis` says whose z axis it turns about. */
export type Scan = { rate: number; sector?: readonly [from: number, to: number]; axis?: 'mount' | 'platform' }

export type Mount = { mountingLocation: Vec3; mountingAngles: Vec3; scan?: Scan }

/** Degrees about the scan's axis: round and round, or to and fro from the sector's first angle. */
export function scanAngle({ rate, sector }: Scan, time: number): number {
  if (!sector) return rate * time
  const [from, to] = sector
  const width = Math.abs(to - from)
  if (width < 1e-12) return from
  const travelled = modulo(Math.abs(rate) * time, 2 * width)
  return from + Math.sign(to - from) * Math.min(travelled, 2 * width - travelled)
}

/**
 * A scan turns about the z axis of `pivot`. `carried` is the mount in the pivot's axes at a scan angle of zero, and
 * `beamAzimuth` is where a beam of that `pointing` then lies about the pivot, in degrees.
 */
export function scanPivot(
  body: Axes,
  mount: Mount,
  pointing: AzEl,
): { pivot: Axes; carried: Axes; beamAzimuth: number } {
  const mounted = axesFromAngles(mount.mountingAngles)
  return mount.scan?.axis === 'platform'
    ? { pivot: body, carried: mounted, beamAzimuth: azimuthOf(toParent(mounted, directionOf(pointing))) }
    : { pivot: compose(body, mounted), carried: GLOBAL_AXES, beamAzimuth: pointing[0] }
}

function mountedAxes(body: Axes, { mountingAngles, scan }: Mount, time: number): Axes {
  const mounted = axesFromAngles(mountingAngles)
  if (!scan) return compose(body, mounted)
  const turned = axesFromAngles([scanAngle(scan, time), 0, 0])
  return scan.axis === 'platform' ? compose(compose(body, turned), mounted) : compose(compose(body, mounted), turned)
}

/** A sensor's frame on a platform in the state `body`. Rotations compose; angles never add. */
export function mountedState(body: FrameState, mount: Mount, time: number): FrameState {
  const leverArm = toParent(body.axes, mount.mountingLocation)
  return {
    position: add(body.position, leverArm),
    velocity: add(body.velocity, cross(body.turnRate, leverArm)),
    axes: mountedAxes(body.axes, mount, time),
    turnRate: body.turnRate,
  }
}
