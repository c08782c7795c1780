import type { Earth } from '../../core/earth/earth'
import { copy, distance } from '../../core/math/vector'
import { linkFigures } from '../../core/scenario/figures'
import { frameStart, type Link } from '../../core/scenario/links'
import type { Platform, Scenario } from '../../core/schema'
import { earthIn } from '../document/heights'
import { memoLast } from '../document/memo'
import { cached } from './cached'
import { type MountedSensor, trajectoryFor } from './world'

/** A beam ends this much farther out than the farthest target. */
const OVERSHOOT = 1.12
/** m, for a sensor with nothing to go by. */
const LONE_REACH = 10_000

/** What a target's distance was worked out from, and that distance (m). */
type Distance = { timing: Scenario['timing']; earth: Earth; farthest: number }

/** For each sensor's platform, by target. An edit leaves most targets as they are. */
const distances = cached((_site: Platform) => new WeakMap<Platform, Distance>())

/** Metres from a platform to the farthest target, at the run's start, middle or end. */
function farthestFrom(site: Platform, scenario: Scenario): number {
  const { timing, platforms } = scenario
  const [earth, known] = [earthIn(scenario), distances(site)]
  const times = (timing.frames > 1 ? [0, 0.5, 1] : [0]).map((share) => frameStart(timing, share * (timing.frames - 1)))
  const places = times.map((time) => copy(trajectoryFor(site, earth).at(time).position))
  let most = 0
  for (const platform of platforms) {
    if (!platform.target) continue
    let found = known.get(platform)
    if (found?.timing !== timing || found.earth !== earth) {
      const trajectory = trajectoryFor(platform, earth)
      found = {
        timing,
        earth,
        farthest: Math.max(...times.map((time, i) => distance(places[i], trajectory.at(time).position))),
      }
      known.set(platform, found)
    }
    most = Math.max(most, found.farthest)
  }
  return most
}

const farthestTargets = memoLast((scenario: Scenario) => cached((site: Platform) => farthestFrom(site, scenario)))

/** Metres to which a beam is drawn: just past the run's farthest target, but not past a radar's window. */
export function reachOf(scenario: Scenario, links: readonly Link[], { sensor, body }: MountedSensor): number {
  const farthest = farthestTargets(scenario)(body.platform)
  const own = links.find(({ id }) => id === sensor.id)
  const window = own ? linkFigures(own).farthestRange : 0
  if (window > 0) return Math.min(OVERSHOOT * farthest || window, window)
  return OVERSHOOT * farthest || LONE_REACH
}
