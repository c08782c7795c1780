// What stands in a path's way on a round Earth, in words.
import { type Blockage, blockageBetween } from '../earth/blockage'
import { earthOf } from '../earth/earth'
import { liftedTrajectoryOf } from '../earth/motion'
import { mountedState } from '../geometry/mount'
import type { Vec3 } from '../math/vector'
import { pulseTime, type Station } from '../scenario/links'
import type { Frame } from '../scoring/frame-analysis'
import type { PathRecord } from '../simulation/path-record'
import { formatSi } from '../text/si'

export function describeBlockage(blockage: Blockage): string {
  return blockage.cause === 'terrain'
    ? `behind the ridge at ${formatSi(blockage.distance, 'm', 3)}`
    : `${formatSi(blockage.beyond, 'm', blockage.beyond < 1e5 ? 2 : 3)} past the horizon`
}

/** Such as "behind the ridge at 12.4 km", to follow "it is". Undefined for a path that loses nothing by diffraction. */
export function shadowOf({ scenario, link, frame }: Frame, path: PathRecord): string | undefined {
  if (!(path.diffractionLossDb > 0)) return undefined
  const earth = earthOf(scenario.environment)
  const time = pulseTime(scenario, link, frame, 0)
  const pointOf = ({ platform, sensor }: Station): Vec3 =>
    mountedState(liftedTrajectoryOf(platform, earth).at(time), sensor, time).position
  const far = path.position ? earth.lift(path.position) : pointOf(link.receiver)
  const sensors = link.monostatic || !path.position ? [link.transmitter] : [link.transmitter, link.receiver]
  const shadows = sensors.flatMap((station) => {
    const blockage = blockageBetween(earth, pointOf(station), far)
    return blockage ? describeBlockage(blockage) + (link.monostatic ? '' : ` from "${station.sensor.id}"`) : []
  })
  return shadows.join(' and ') || 'barely clear of the surface'
}
