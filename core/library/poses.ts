import { distance } from 'fastest-levenshtein'
import * as z from 'zod'
import { InputError } from '../errors'
import type { AzEl } from '../geometry/angles'
import { type Axes, axesFromAngles, axesFromQuaternion, GLOBAL_AXES, type Quaternion } from '../geometry/axes'
import { isBelowGround } from '../geometry/ray'
import { cross, dot, type Vec3, ZERO } from '../math/vector'
import type { WrittenSignature } from '../schema'
import { azimuth, elevation, eulerAngles, number, vector } from '../schema/fields'
import { checked, isRecord, type OneOrMany, readEach, refuse, refuseValue, type Written } from './arguments'

/** [yaw, pitch, roll] in degrees, or the frame rotation from global to body. The matrix has the body axes in its rows. */
export type Orientation = Vec3 | { quaternion: Quaternion } | { matrix: Axes }

/** A platform at one instant, in global axes. Keys that have nothing to do with it, such as `id`, are passed over. */
export type Pose = {
  /** m */
  position: Vec3
  /** m/s. Still if not given. */
  velocity?: Vec3
  /** Along the global axes if not given. */
  orientation?: Orientation
  /** A target's, 10 dBsm if not given. Of a list, the first that suits the call is used. */
  signature?: OneOrMany<Written<WrittenSignature>>
}

/** A checked pose. Its signature is checked by the calls that use it. */
export type Body = { name: string; position: Vec3; velocity: Vec3; axes: Axes; signature: unknown }

const POSE_KEYS = ['position', 'velocity', 'orientation', 'signature']

/** Lets through axes that were written to three or four decimals. */
const ORTHONORMAL_TOLERANCE = 2e-3

export const axesSchema: z.ZodType<Axes> = z.tuple([vector, vector, vector]).superRefine((axes, context) => {
  const errors = axes.flatMap((a, i) => axes.map((b, j) => Math.abs(dot(a, b) - (i === j ? 1 : 0))))
  if (Math.max(...errors) <= ORTHONORMAL_TOLERANCE) return
  context.addIssue('found axes that are not orthonormal, wanted three unit vectors at right angles')
})

const anglesSchema = z.tuple([azimuth, elevation])

const quaternionForm = z.strictObject({
  quaternion: z
    .tuple([number, number, number, number])
    .refine((parts) => Math.hypot(...parts) > 1e-100, 'found a length of 0, wanted a rotation such as [1, 0, 0, 0]'),
})

const matrixForm = z.strictObject({
  matrix: axesSchema.refine(([x, y, up]) => dot(cross(x, y), up) >= 0, 'found a reflection, wanted a rotation'),
})

function readOrientation(name: string, value: unknown): Axes {
  if (value === undefined) return GLOBAL_AXES
  if (!isRecord(value)) return axesFromAngles(checked(name, eulerAngles, value))
  const form = checked(name, z.union([quaternionForm, matrixForm]), value)
  return 'matrix' in form ? form.matrix : axesFromQuaternion(form.quaternion)
}

/** The key of a pose that `key` is, or is a misspelling of. */
function poseKeyLike(key: string): string | undefined {
  const typed = key.toLowerCase()
  return POSE_KEYS.find((known) => distance(typed, known) <= 2 || (typed.length > 2 && known.startsWith(typed)))
}

/** Tells a pose, even a faulty one, from options that stand in its place. */
export function isMeantAsPose(value: Record<string, unknown>): boolean {
  return Object.keys(value).some(poseKeyLike)
}

/** A misspelt "velocity" would otherwise pass as an unrelated key, and leave the platform still. */
function refuseTypos(name: string, pose: Record<string, unknown>): void {
  for (const key of Object.keys(pose)) {
    const meant = POSE_KEYS.includes(key) ? undefined : poseKeyLike(key)
    if (meant && pose[meant] === undefined)
      throw new InputError(`${name}.${key}: unknown key; did you mean "${meant}"?`)
  }
}

export function readPose(name: string, pose: unknown): Body {
  if (!isRecord(pose)) return refuseValue(name, pose, 'a pose, such as { position: [x, y, z] }')
  refuseTypos(name, pose)
  return {
    name,
    position: checked(`${name}.position`, vector, pose.position),
    velocity: pose.velocity === undefined ? ZERO : checked(`${name}.velocity`, vector, pose.velocity),
    axes: readOrientation(`${name}.orientation`, pose.orientation),
    signature: pose.signature,
  }
}

export function readPoses(name: string, poses: unknown): Body[] {
  return readEach(name, poses, readPose)
}

export function readAngles(name: string, angles: unknown): AzEl[] {
  return readEach(name, angles, (at, pair) => checked(at, anglesSchema, pair), 1)
}

export function requireAboveGround(name: string, position: Vec3): void {
  if (isBelowGround(position)) refuse(name, `z = ${position[2]}, which is below the ground`, '0 or more')
}
