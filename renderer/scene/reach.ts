import { distance } from '../../core/math/vector'
import { linkFigures } from '../../core/scenario/figures'
import { frameStart, type Link } from '../../core/scenario/links'
import type { Scenario } from '../../core/schema'
import { earthIn } from '../document/heights'
import { memoLast } from '../document/memo'
import { type MountedSensor, trajectoryFor } from './world'

/** A beam ends this much farther out than the farthest target. */
const OVERSHOOT = 1.12
/** m, for a sensor with nothing to go by. */
const LONE_REACH = 10_000

/** Metres from each sensor's platform to the farthest target of the run, worked out when asked for. */
const farthestTargets = memoLast((_scenario: Scenario) => new Map<string, number>())

/** Metres to which a beam is drawn: just past the run's farthest target, but not past a radar's window. */
export function reachOf(scenario: Scenario, links: readonly Link[], { sensor, body }: MountedSensor): number {
  const known = farthestTargets(scenario)
  let farthest = known.get(body.platform.id)
  if (farthest === undefined) {
    const { timing, platforms } = scenario
    const earth = earthIn(scenario)
    farthest = 0
    for (const share of timing.frames > 1 ? [0, 0.5, 1] : [0]) {
      const time = frameStart(timing, share * (timing.frames - 1))
      const from = trajectoryFor(body.platform, earth).at(time).position
      for (const platform of platforms) {
        if (platform.target)
          farthest = Math.max(farthest, distance(from, trajectoryFor(platform, earth).at(time).position))
      }
    }
    known.set(body.platform.id, farthest)
  }
  const own = links.find(({ id }) => id === sensor.id)
  const window = own ? linkFigures(own).farthestRange : 0
  if (window > 0) return Math.min(OVERSHOOT * farthest || window, window)
  return OVERSHOOT * farthest || LONE_REACH
}
