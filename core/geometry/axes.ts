import { DEGREE } from '../math/constants'
import { addScaled, dot, type MutableVec3, scale, set, type Vec3, vec3 } from '../math/vector'
import { type AzEl, azimuthOf, elevationOf, horizontalLength } from './angles'

/** A frame's unit x, y and z axes, written in its parent frame. */
export type Axes = readonly [x: Vec3, y: Vec3, z: Vec3]

export type Quaternion = readonly [w: number, x: number, y: number, z: number]

export const GLOBAL_AXES: Axes = axesFromAngles([0, 0, 0])

/**
 * The columns of Rz(yaw)·Ry(pitch)·Rx(roll), in degrees. With z up, positive pitch tilts +x down.
 */
export function axesFromAngles([yaw, pitch, roll]: Vec3): Axes {
  const cy = Math.cos(yaw * DEGREE)
  const sy = Math.sin(yaw * DEGREE)
  const cp = Math.cos(pitch * DEGREE)
  const sp = Math.sin(pitch * DEGREE)
  const cr = Math.cos(roll * DEGREE)
  const sr = Math.sin(roll * DEGREE)
  return [
    set(vec3(), cy * cp, sy * cp, -sp),
    set(vec3(), cy * sp * sr - sy * cr, sy * sp * sr + cy * cr, cp * sr),
    set(vec3(), cy * sp * cr + sy * sr, sy * sp * cr - cy * sr, cp * cr),
  ]
}

/** The axes whose x points towards `angles`. Their y is that direction's H, and their z its V. */
export function axesTowards([azimuth, elevation]: AzEl): Axes {
  return axesFromAngles([azimuth, -elevation, 0])
}

/** [yaw, pitch, roll] in degrees. Looking straight up or down, the whole turn is given as yaw. */
export function anglesFromAxes([x, y, z]: Axes): Vec3 {
  const pitch = 0 - elevationOf(x)
  if (horizontalLength(x) < 1e-9) return [azimuthOf([y[1], -y[0], 0]), pitch, 0]
  return [azimuthOf(x), pitch, Math.atan2(y[2] + 0, z[2]) / DEGREE]
}

/** The body axes for a frame rotation from global to body. The quaternion need not be a unit one. */
export function axesFromQuaternion([w, x, y, z]: Quaternion): Axes {
  const s = 2 / (w * w + x * x + y * y + z * z)
  return [
    [1 - s * (y * y + z * z), s * (x * y + w * z), s * (x * z - w * y)],
    [s * (x * y - w * z), 1 - s * (x * x + z * z), s * (y * z + w * x)],
    [s * (x * z + w * y), s * (y * z - w * x), 1 - s * (x * x + y * y)],
  ]
}

/** A vector of the parent frame, written in the frame. */
export function toLocal(axes: Axes, vector: Vec3, out: MutableVec3 = vec3()): MutableVec3 {
  return set(out, dot(axes[0], vector), dot(axes[1], vector), dot(axes[2], vector))
}

/** A vector of the frame, written in the parent frame. */
export function toParent(axes: Axes, vector: Vec3, out: MutableVec3 = vec3()): MutableVec3 {
  const y = vector[1]
  const z = vector[2]
  scale(axes[0], vector[0], out)
  return addScaled(addScaled(out, axes[1], y, out), axes[2], z, out)
}

/** The axes of `child`, given in the frame `parent`, written in the frame above both. */
export function compose(parent: Axes, child: Axes): Axes {
  return [toParent(parent, child[0]), toParent(parent, child[1]), toParent(parent, child[2])]
}
