import { type Earth, earthOf } from '../earth/earth'
import { liftedTrajectoryOf, placesOf } from '../earth/motion'
import type { Mount } from '../geometry/mount'
import type { Trajectory } from '../geometry/trajectory'
import { isTargetOf, type Link } from '../scenario/links'
import type { Antenna, Environment, Fluctuation, Platform, Scenario } from '../schema'
import { type Reflector, reflectorOf } from '../targets/reflector'

/** Its `trajectory`, like a target's, is lifted onto the Earth. */
export type EndModel = { platform: string; trajectory: Trajectory; mount: Mount; antenna: Antenna }

/** `places` is its trajectory in the scenario's own x, y and z, where that may differ. */
export type TargetModel = {
  id: string
  trajectory: Trajectory
  places?: Trajectory
  reflector: Reflector
  fluctuation: Fluctuation
}

/** All that the tracer needs. A scenario's links and the library's calls both come down to this. */
export type LinkModel = {
  /** Hz */
  carrier: number
  /** W */
  peakPower: number
  /** The transmit and the receive loss together. None if not given. */
  systemLossDb?: number
  transmitter: EndModel
  receiver: EndModel
  includeDirectPath: boolean
  targets: readonly TargetModel[]
  environment: Omit<Environment, 'subbands'>
}

/** Kept by platform, so that an edit to one rebuilds only its own splines and tables. */
const targetModels = new WeakMap<Platform, TargetModel & { earth: Earth }>()

function targetModelOf(platform: Platform, earth: Earth): TargetModel | undefined {
  const { id, target } = platform
  let model = targetModels.get(platform)
  if (target && model?.earth !== earth) {
    const places = placesOf(platform, earth)
    model = {
      id,
      earth,
      trajectory: earth.carry(places),
      places,
      reflector: reflectorOf(target.signature),
      fluctuation: target.fluctuation,
    }
    targetModels.set(platform, model)
  }
  return model
}

export function linkModelOf(scenario: Scenario, link: Link): LinkModel {
  const { transmitter, receiver } = link
  const earth = earthOf(scenario.environment)
  const end = ({ platform, sensor }: Link['transmitter' | 'receiver'], antenna: Antenna): EndModel => ({
    platform: platform.id,
    trajectory: liftedTrajectoryOf(platform, earth),
    mount: sensor,
    antenna,
  })
  return {
    carrier: transmitter.sensor.frequency,
    peakPower: transmitter.sensor.peakPower,
    systemLossDb: transmitter.sensor.transmitLossDb + receiver.sensor.receiveLossDb,
    transmitter: end(transmitter, transmitter.sensor.antenna),
    receiver: end(receiver, link.receiveAntenna),
    includeDirectPath: link.hasDirectPath,
    targets: scenario.platforms
      .filter((platform) => isTargetOf(link, platform))
      .map((platform) => targetModelOf(platform, earth))
      .filter((target) => target !== undefined),
    environment: scenario.environment,
  }
}
