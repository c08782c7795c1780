import type { Problem } from '../errors'
import type { LinkFigures } from '../scenario/figures'
import type { Link } from '../scenario/links'
import type { Scenario } from '../schema'
import type { Glimpse } from './glimpse'
import type { Placed } from './group'

/** A link, with what every warning about it needs. `waveSpeed` is in m/s. */
export type Setting = { scenario: Scenario; link: Link; figures: LinkFigures; waveSpeed: number }

/** A path that passes a check's limit. Its platform is the target, or on the direct path the receiver's. */
export type Finding = Placed & {
  /** The greatest measure, and the path at that instant. */
  worst: number
  glimpse: Glimpse
  /** Whether it is past the limit whenever it was looked at. */
  throughout: boolean
  /** For a sentence: `the echo of "jet"`, or `the direct pulse from "tx"`. */
  signal: string
}

/** The extremes over all of a link's paths and the whole run, in m, m/s and rad/s. */
export type Extremes = {
  shortestLeg: number
  longestLeg: number
  /** Of a sensor, and of any end of a leg but the sensor that it starts from. */
  lowestSensor: number
  lowestFarEnd: number
  /** Of any sensor or target. */
  highestEnd: number
  topSpeed: number
  /** Half a path's, closing or opening. */
  topRangeRate: number
  /** Of the receiver's platform. */
  topTurnRate: number
  /** m², of any target. */
  topRcs: number
}

/** Something that is measured on each path all through the run, and warned of where it exceeds `limit`. */
export type Check = {
  limit: number
  /** False if no path within these extremes can exceed the limit, which spares measuring a crowd. */
  canFail?(extremes: Extremes): boolean
  /** Runs for thousands of targets on every edit, so it must be quick. */
  measure(glimpse: Glimpse): number
  /** Runs for a few, and works out the size of the error. */
  describe(finding: Finding): Problem
  /** For a measure that is only a bound: the full test. It is slow, so only the worst path gets it, and a warning. */
  confirm?(finding: Finding): boolean
}
