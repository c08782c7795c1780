// Where the targets truly are on a history.
import { frameStart } from '../scenario/links'
import type { MappedFrame } from '../scoring/frame-analysis'
import type { Sighting } from '../scoring/results'
import type { ScanningBeam } from './scanning'

/** The strongest of each target, strongest first. */
export function strongestSightings(sightings: readonly Sighting[]): Sighting[] {
  const seen = new Set<string>()
  return [...sightings]
    .sort((a, b) => b.receivedPowerDbw - a.receivedPowerDbw || a.frame - b.frame)
    .filter(({ target }) => !seen.has(target) && seen.add(target))
}

export function sightingsOf(mapped: MappedFrame, beam: ScanningBeam): Sighting[] {
  const { scenario, link, frame } = mapped.source
  const middle = frameStart(scenario.timing, frame) + link.schedule.middle
  const sightings = mapped.expectedEchoes.flatMap(({ path, peakCell, recorded }) => {
    const { target, route, receivedPowerDbw } = path
    if (!recorded || target === null || receivedPowerDbw === null) return []
    const azimuth = beam.azimuthAt(middle, beam.transmits ? path.angleOfDeparture : path.angleOfArrival)
    return { target, route, frame, range: mapped.rangeOf(peakCell), azimuth, receivedPowerDbw }
  })
  return strongestSightings(sightings)
}
