import * as z from 'zod'
import type { Mount } from '../geometry/mount'
import { StraightTrajectory } from '../geometry/trajectory'
import type { Vec3 } from '../math/vector'
import { antennaSchema, propagationSpeed, signatureSchema } from '../schema'
import { eulerAngles, frequency as hertz, seconds, vector } from '../schema/fields'
import type { EndModel, LinkModel, TargetModel } from '../simulation/link-model'
import { type Path, type PathRecord, pathsAt, toPath } from '../simulation/path-record'
import { PathTracer } from '../simulation/tracer'
import { reflectorOf } from '../targets/reflector'
import { checked, isRecord, type OneOrMany, readEach } from './arguments'
import { type Body, isMeantAsPose, type Pose, readPose, readPoses } from './poses'
import { parseScenario, type ScenarioSource } from './scenario'

export type FreeSpacePathOptions = {
  /** m, from the platform's origin in its body axes. */
  mountingLocation?: Vec3
  /** [yaw, pitch, roll] in degrees, from the body axes. */
  mountingAngles?: Vec3
  /** m/s. That of light if not given. */
  propagationSpeed?: number
}

export type BistaticFreeSpacePathOptions = {
  transmitterMountingLocation?: Vec3
  transmitterMountingAngles?: Vec3
  receiverMountingLocation?: Vec3
  receiverMountingAngles?: Vec3
  /** True if not given. */
  includeDirectPath?: boolean
  propagationSpeed?: number
}

const location = vector.default([0, 0, 0])
const angles = eulerAngles.default([0, 0, 0])

const monostaticOptions = z.strictObject({ mountingLocation: location, mountingAngles: angles, propagationSpeed })

const bistaticOptions = z.strictObject({
  transmitterMountingLocation: location,
  transmitterMountingAngles: angles,
  receiverMountingLocation: location,
  receiverMountingAngles: angles,
  includeDirectPath: z.boolean().default(true),
  propagationSpeed,
})

const ISOTROPIC = antennaSchema.parse({})
const DEFAULT_SIGNATURE = signatureSchema.parse({})

function trajectoryOf({ position, velocity, axes }: Body): StraightTrajectory {
  return new StraightTrajectory(position, velocity, axes)
}

function endOf(body: Body, mount: Mount): EndModel {
  return { platform: body.name, trajectory: trajectoryOf(body), mount, antenna: ISOTROPIC }
}

/** A monostatic call passes over bistatic signatures. A bistatic call prefers one, and else takes the first of any. */
function targetsOf(poses: unknown, bistatic: boolean): TargetModel[] {
  return readPoses('targets', poses).map((body) => {
    const given = body.signature === undefined ? [] : body.signature
    const signatures = readEach(`${body.name}.signature`, given, (name, entry) => checked(name, signatureSchema, entry))
    const suited = signatures.find(({ type }) => (type === 'bistatic') === bistatic)
    const reflector = reflectorOf(suited ?? (bistatic ? signatures[0] : undefined) ?? DEFAULT_SIGNATURE)
    return { id: body.name, trajectory: trajectoryOf(body), reflector, fluctuation: 'none' }
  })
}

function trace(link: Omit<LinkModel, 'peakPower' | 'environment'>, speed: number): Path[] {
  const tracer = new PathTracer({ ...link, peakPower: 1, environment: { propagationSpeed: speed, polarized: false } })
  const paths: Path[] = []
  tracer.trace(0, { take: (path) => paths.push(toPath(path, tracer.medium.wavelength)) })
  return paths
}

/** The path from a radar to each target and back, at `frequency` (Hz). Angles are in the radar's mounting frame. */
export function freeSpacePath(
  frequency: number,
  radar: Pose,
  targets: OneOrMany<Pose>,
  options: FreeSpacePathOptions = {},
): Path[] {
  const carrier = checked('frequency', hertz, frequency)
  const settings = checked('options', monostaticOptions, options)
  const end = endOf(readPose('radar', radar), settings)
  const link = { carrier, transmitter: end, receiver: end, includeDirectPath: false }
  return trace({ ...link, targets: targetsOf(targets, false) }, settings.propagationSpeed)
}

/**
 * The direct path from the transmitter to the receiver, then the path by each target. With no
 * targets, the options may take their place.
 */
export function bistaticFreeSpacePath(
  frequency: number,
  transmitter: Pose,
  receiver: Pose,
  targets: OneOrMany<Pose> | BistaticFreeSpacePathOptions = [],
  options?: BistaticFreeSpacePathOptions,
): Path[] {
  const carrier = checked('frequency', hertz, frequency)
  const standIn = options === undefined && isRecord(targets) && !isMeantAsPose(targets)
  const [poses, given] = standIn ? [[], targets] : [targets, options ?? {}]
  const settings = checked('options', bistaticOptions, given)
  const end = (name: 'transmitter' | 'receiver', pose: Pose): EndModel =>
    endOf(readPose(name, pose), {
      mountingLocation: settings[`${name}MountingLocation`],
      mountingAngles: settings[`${name}MountingAngles`],
    })
  const link = { carrier, transmitter: end('transmitter', transmitter), receiver: end('receiver', receiver) }
  const { includeDirectPath } = settings
  return trace({ ...link, includeDirectPath, targets: targetsOf(poses, true) }, settings.propagationSpeed)
}

/** Every path of a scenario, with its link budget, at `time` (s). That is the scenario's start if not given. */
export function scenarioPaths(scenario: ScenarioSource, time?: number): PathRecord[] {
  const parsed = parseScenario(scenario)
  return pathsAt(parsed, checked('time', seconds.default(parsed.timing.start), time))
}
