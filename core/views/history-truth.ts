// Where the targets truly are on a history.
import { azimuthOf, directionOf } from '../geometry/angles'
import { type Axes, toParent } from '../geometry/axes'
import { mountedState } from '../geometry/mount'
import { trajectoryOf } from '../geometry/trajectory'
import type { Link } from '../scenario/links'
import type { Scenario } from '../schema'
import type { MappedFrame } from '../scoring/frame-analysis'
import { middleOf } from '../scoring/landings'
import type { Sighting } from '../scoring/results'

/** The strongest that are kept, in a crowd. */
const MOST_TARGETS = 50

/** Whether a PPI turns with the link's transmitter, rather than with its receiver. */
export function turnsWithTransmitter({ monostatic, transmitter, receiver }: Link): boolean {
  return monostatic || (transmitter.sensor.scan !== undefined && !receiver.sensor.scan)
}

/** Of the mount that a PPI turns with, at the middle of a frame. */
export function scanningAxes(scenario: Scenario, link: Link, frame: number): Axes {
  const { platform, sensor } = turnsWithTransmitter(link) ? link.transmitter : link.receiver
  const time = middleOf(scenario, link, frame)
  return mountedState(trajectoryOf(platform).at(time), sensor, time).axes
}

/** The strongest of each target, strongest first. */
export function strongestSightings(sightings: readonly Sighting[]): Sighting[] {
  const seen = new Set<string>()
  return [...sightings]
    .sort((a, b) => b.receivedPowerDbw - a.receivedPowerDbw || a.frame - b.frame)
    .filter(({ target }) => !seen.has(target) && seen.add(target))
    .slice(0, MOST_TARGETS)
}

export function sightingsOf(mapped: MappedFrame): Sighting[] {
  const { scenario, link, frame } = mapped.source
  const axes = scanningAxes(scenario, link, frame)
  const sightings = mapped.landings.flatMap(({ path, peakCell, recorded }) => {
    const { target, route, receivedPowerDbw } = path
    if (!recorded || target === null || receivedPowerDbw === null) return []
    const angles = turnsWithTransmitter(link) ? path.angleOfDeparture : path.angleOfArrival
    const azimuth = azimuthOf(toParent(axes, directionOf(angles)))
    return { target, route, frame, range: mapped.rangeOf(peakCell), azimuth, receivedPowerDbw }
  })
  return strongestSightings(sightings)
}
