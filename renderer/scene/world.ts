// Where everything is at one time, as places: x, y and height, with axes from the local level.

import { type BeamPattern, receivePattern, transmitPattern } from '../../core/antennas/beam'
import type { Earth } from '../../core/earth/earth'
import { placesOf } from '../../core/earth/motion'
import { mountedState } from '../../core/geometry/mount'
import type { FrameState, Trajectory } from '../../core/geometry/trajectory'
import { copy, type Vec3 } from '../../core/math/vector'
import type { Platform, Scenario, Sensor } from '../../core/schema'
import { earthIn, placeOfWritten } from '../document/heights'
import { type Item, pathOf } from '../document/items'
import { memoLast } from '../document/memo'
import { cached } from './cached'

export type Body = FrameState & {
  platform: Platform
  /** False for a target outside its waypoints' times. */
  present: boolean
}

export type MountedSensor = FrameState & {
  sensor: Sensor
  body: Body
  /** What it sends with, or for a receiver what it hears with. */
  pattern: BeamPattern
  /** The same object as `pattern`, unless a radar hears otherwise than it sends. */
  heard: BeamPattern
}

export type World = {
  scenario: Scenario
  earth: Earth
  /** s */
  time: number
  /** In the order of the scenario's platforms. */
  bodies: readonly Body[]
  sensors: readonly MountedSensor[]
}

const trajectories = new WeakMap<Platform, { earth: Earth; trajectory: Trajectory }>()

export function trajectoryFor(platform: Platform, earth: Earth): Trajectory {
  const known = trajectories.get(platform)
  if (known?.earth === earth) return known.trajectory
  const trajectory = placesOf(platform, earth)
  trajectories.set(platform, { earth, trajectory })
  return trajectory
}

export function waypointPlaces(platform: Platform, earth: Earth): Vec3[] {
  return (platform.waypoints ?? []).map(({ position }) => placeOfWritten(platform, earth, position))
}

/** A pattern keeps its identity while the mount turns, so that its meshes are kept too. */
const heardBy = cached(receivePattern)
const sentByArray = cached((antenna: Sensor['antenna']) =>
  memoLast((wavelength: number) => transmitPattern(antenna, wavelength)),
)

function mount(scenario: Scenario, body: Body, sensor: Sensor, time: number): MountedSensor {
  const { antenna } = sensor
  const heard = heardBy((sensor.type === 'radar' && sensor.receiveAntenna) || antenna)
  const pattern =
    sensor.type !== 'receiver' && antenna.array
      ? sentByArray(antenna)(scenario.environment.propagationSpeed / sensor.frequency)
      : heardBy(antenna)
  return { ...mountedState(body, sensor, time), sensor, body, pattern, heard }
}

function bodyAt(platform: Platform, earth: Earth, time: number): Body {
  const trajectory = trajectoryFor(platform, earth)
  const { position, velocity, axes, turnRate } = trajectory.at(time)
  const present = trajectory.covers(time)
  return { position: copy(position), velocity: copy(velocity), axes, turnRate: copy(turnRate), platform, present }
}

/** An edit leaves most of its bodies as they are. */
let latest: World | undefined

export function worldAt(scenario: Scenario, time: number): World {
  if (latest?.scenario === scenario && latest.time === time) return latest
  const sensors: MountedSensor[] = []
  const earth = earthIn(scenario)
  const known = latest?.time === time && latest.earth === earth ? latest.bodies : []
  const bodies = scenario.platforms.map((platform, i): Body => {
    const body = known[i]?.platform === platform ? known[i] : bodyAt(platform, earth, time)
    for (const sensor of platform.sensors) sensors.push(mount(scenario, body, sensor, time))
    return body
  })
  latest = { scenario, earth, time, bodies, sensors }
  return latest
}

/** The platform that is, or carries, the item. */
export function bodyOf(world: World, item: Item | undefined): Body | undefined {
  const path = item && pathOf(world.scenario, item)
  return path?.[0] === 'platforms' ? world.bodies[path[1] as number] : undefined
}

export function sensorOf(world: World, id: string | undefined): MountedSensor | undefined {
  return world.sensors.find(({ sensor }) => sensor.id === id)
}

/** The item, if it is a sensor. */
export function sensorAt(world: World, item: Item | undefined): MountedSensor | undefined {
  return item?.kind === 'sensor' ? sensorOf(world, item.id) : undefined
}
