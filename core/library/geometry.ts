import * as z from 'zod'
import { type AzEl, anglesOf } from '../geometry/angles'
import { type Axes, axesFromAngles, axesTowards, GLOBAL_AXES, toLocal } from '../geometry/axes'
import { Ray } from '../geometry/ray'
import { type Vec3, ZERO } from '../math/vector'
import { eulerAngles, number, vector } from '../schema/fields'
import { checked } from './arguments'
import { axesSchema, requireAboveGround } from './poses'

/** Metres, and degrees in the axes that were given. */
export type RangeAngle = { range: number; angles: AzEl }

function measure(position: Vec3, from: Vec3, axes: Axes, bounces: boolean): RangeAngle {
  const end = (name: string, point: Vec3): { position: Vec3; velocity: Vec3 } => {
    const place = checked(name, vector, point)
    if (bounces) requireAboveGround(name, place)
    return { position: place, velocity: ZERO }
  }
  const to = end('position', position)
  const ray = new Ray(bounces).join(end('from', from), to)
  const direction = toLocal(checked('axes', axesSchema, axes), ray.departure)
  return { range: ray.length, angles: ray.length > 0 ? anglesOf(direction) : [0, 0] }
}

/** Where `position` lies as seen from `from`, in a frame whose unit x, y and z axes are `axes`. */
export function rangeAngle(position: Vec3, from: Vec3 = ZERO, axes: Axes = GLOBAL_AXES): RangeAngle {
  return measure(position, from, axes, false)
}

/** As `rangeAngle`, for the direct ray and for the one that bounces on the ground z = 0. */
export function twoRayRangeAngle(
  position: Vec3,
  from: Vec3 = ZERO,
  axes: Axes = GLOBAL_AXES,
): [direct: RangeAngle, reflected: RangeAngle] {
  return [measure(position, from, axes, false), measure(position, from, axes, true)]
}

/** The x, y and z axes of a frame turned by [yaw, pitch, roll] degrees. Positive pitch tilts x down. */
export function orientationAxes(angles: Vec3): Axes {
  return axesFromAngles(checked('angles', eulerAngles, angles))
}

/** The axes whose x points towards [azimuth, elevation]. Their y is that direction's H, and z its V. */
export function azElAxes(angles: AzEl): Axes {
  return axesTowards(checked('angles', z.tuple([number, number]), angles))
}
