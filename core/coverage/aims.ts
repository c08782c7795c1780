// Turning a link's beams to each point of a slice. The points are lifted.
import { type AzEl, anglesOf, azimuthOf, wrapDegrees } from '../geometry/angles'
import { type Axes, anglesFromAxes, axesFromAngles, axesTowards, compose, GLOBAL_AXES, toLocal } from '../geometry/axes'
import { mountedState, scanPivot } from '../geometry/mount'
import { clamp } from '../math/scalar'
import { subtract, type Vec3 } from '../math/vector'
import type { EndModel } from '../simulation/link-model'

export type Aim = (point: Vec3) => void

/** An end whose scan stands still, and a function that turns it as near to a point as the scan goes. */
export function following(end: EndModel, pointing: AzEl, time: number): [EndModel, Aim?] {
  const { scan, ...fixed } = end.mount
  if (!scan || scan.rate === 0) return [end]
  const body = end.trajectory.at(time)
  const { position } = mountedState(body, fixed, time)
  const { pivot, beamAzimuth } = scanPivot(body.axes, end.mount, pointing)
  const [from, to] = scan.sector ?? [-180, 180]
  const [middle, half] = [(from + to) / 2, Math.abs(to - from) / 2]
  const sector: [number, number] = [0, 0]
  const aim = (point: Vec3): void => {
    const wanted = azimuthOf(toLocal(pivot, subtract(point, position))) - beamAzimuth
    sector.fill(middle + clamp(wrapDegrees(wanted - middle), -half, half))
  }
  return [{ ...end, mount: { ...fixed, scan: { ...scan, rate: 0, sector } } }, aim]
}

/** An end with no scan, and a function that turns its beam to a point. The mount keeps its roll. */
export function aiming(end: EndModel, pointing: AzEl, time: number): [EndModel, Aim] {
  const mount = { mountingLocation: end.mount.mountingLocation, mountingAngles: end.mount.mountingAngles }
  const body = end.trajectory.at(time)
  const { position } = mountedState(body, mount, time)
  const beam = axesTowards(pointing)
  const mountInBeam: Axes = [
    toLocal(beam, GLOBAL_AXES[0]),
    toLocal(beam, GLOBAL_AXES[1]),
    toLocal(beam, GLOBAL_AXES[2]),
  ]
  const rolled = compose(axesFromAngles([0, 0, mount.mountingAngles[2]]), mountInBeam)
  const aim = (point: Vec3): void => {
    const towards = axesTowards(anglesOf(toLocal(body.axes, subtract(point, position))))
    mount.mountingAngles = anglesFromAxes(compose(towards, rolled))
  }
  return [{ ...end, mount }, aim]
}
