// Follows each path of a link through the run, and keeps its extremes.
import { type AzEl, angleBetween, anglesOf } from '../geometry/angles'
import { toLocal } from '../geometry/axes'
import { azimuthIndex, gridIndex } from '../math/grid'
import { clamp } from '../math/scalar'
import { norm } from '../math/vector'
import { isTargetOf, listeningOf } from '../scenario/links'
import type { Signature } from '../schema'
import { linkModelOf } from '../simulation/link-model'
import { bisector } from '../targets/reflector'
import { foldsOf } from '../waveforms/folding'
import type { Extremes, Setting } from './check'
import { Glimpse } from './glimpse'
import type { Placed } from './group'
import { type Instant, instantsOf } from './looks'

/** A target's direct echo over the run. Range and speed are half the path's, as in `LinkFigures`. */
export type Sighting = Placed & {
  signature: Signature
  /** m */
  nearest: number
  farthest: number
  /** m/s, closing or opening. */
  fastest: number
  /** Each antenna's best field gain towards it, as a share of the peak. */
  transmitShare: number
  receiveShare: number
  /** Whether any part of an echo ever falls in a receive window. */
  recorded: boolean
  /** Degrees, at its widest. */
  bistaticAngle: number
  /** The first aspect that its table does not cover. */
  offTable: AzEl | undefined
}

export type Survey = {
  /** One for each target of the link, in order. That of a target that is never present has a `farthest` under 0. */
  sightings: Sighting[]
  extremes: Extremes
  instants: Instant[]
  glimpse: Glimpse
}

/** Targets times instants, over all links: a few milliseconds of work. */
const MOST_SIGHTINGS = 12_000
const MOST_INSTANTS = 512
/** m². It stands for the peak of a signature that depends on aspect, and is that of a 9 m plate at 10 GHz. */
const LARGE_RCS = 1e8

function aspectOffTable(signature: Signature, { lit, outbound, inbound }: Glimpse): AzEl | undefined {
  if (signature.type !== 'pattern' && signature.type !== 'scattering') return undefined
  const aspect = anglesOf(bisector(toLocal(lit.axes, outbound.arrival), toLocal(lit.axes, inbound.arrival)))
  return azimuthIndex(signature.azimuth, aspect[0]) < 0 || gridIndex(signature.elevation, aspect[1]) < 0
    ? aspect
    : undefined
}

function unseenTargets({ scenario, link }: Setting): Sighting[] {
  const sightings: Sighting[] = []
  scenario.platforms.forEach((platform, index) => {
    if (!platform.target || !isTargetOf(link, platform)) return
    sightings.push({
      platform,
      index,
      signature: platform.target.signature,
      nearest: Number.POSITIVE_INFINITY,
      farthest: Number.NEGATIVE_INFINITY,
      fastest: -0,
      transmitShare: -0,
      receiveShare: -0,
      recorded: false,
      bistaticAngle: -0,
      offTable: undefined,
    })
  })
  return sightings
}

function note(seen: Sighting, glimpse: Glimpse): void {
  const { sending, hearing, outbound, inbound, range } = glimpse
  if (inbound !== outbound) {
    seen.bistaticAngle = Math.max(seen.bistaticAngle, angleBetween(outbound.arrival, inbound.arrival))
  }
  seen.nearest = Math.min(seen.nearest, range)
  seen.farthest = Math.max(seen.farthest, range)
  if (!glimpse.outrunsWave) seen.fastest = Math.max(seen.fastest, Math.abs(glimpse.closingSpeed))
  seen.transmitShare = Math.max(seen.transmitShare, sending.shareOfBeam(outbound.departure))
  seen.receiveShare = glimpse.sameBothWays
    ? seen.transmitShare
    : Math.max(seen.receiveShare, hearing.shareOfBeam(inbound.departure))
  seen.offTable ??= aspectOffTable(seen.signature, glimpse)
}

function widen(extremes: Extremes, { outbound, inbound, lit, topSpeed, closingSpeed, reflector }: Glimpse): void {
  extremes.shortestLeg = Math.min(extremes.shortestLeg, outbound.length, inbound.length)
  extremes.longestLeg = Math.max(extremes.longestLeg, outbound.length, inbound.length)
  extremes.lowestFarEnd = Math.min(extremes.lowestFarEnd, lit.position[2])
  extremes.highestEnd = Math.max(extremes.highestEnd, outbound.startHeight, outbound.endHeight, inbound.startHeight)
  extremes.topSpeed = Math.max(extremes.topSpeed, topSpeed)
  extremes.topRangeRate = Math.max(extremes.topRangeRate, Math.abs(closingSpeed))
  if (reflector) extremes.topRcs = Math.max(extremes.topRcs, reflector.kind === 'uniform' ? reflector.rcs : LARGE_RCS)
}

/** `links` is how many share the work. */
export function surveyLink(setting: Setting, links: number): Survey {
  const { scenario, link, figures, waveSpeed } = setting
  const sightings = unseenTargets(setting)
  const listening = listeningOf(link)
  const most = clamp(Math.floor(MOST_SIGHTINGS / (links * (sightings.length + 10))), 2, MOST_INSTANTS)
  const instants = instantsOf(scenario, link, most)
  const glimpse = new Glimpse(link, linkModelOf(scenario, link))
  const extremes: Extremes = {
    shortestLeg: Number.POSITIVE_INFINITY,
    longestLeg: -0,
    lowestSensor: Number.POSITIVE_INFINITY,
    lowestFarEnd: Number.POSITIVE_INFINITY,
    highestEnd: -0,
    topSpeed: -0,
    topRangeRate: -0,
    topTurnRate: -0,
    topRcs: -0,
  }
  const lastRange = figures.farthestRange - waveSpeed / (2 * listening.sampleRate)

  for (const instant of instants) {
    const { sending, hearing } = glimpse.moveTo(instant)
    extremes.lowestSensor = Math.min(extremes.lowestSensor, sending.state.position[2], hearing.state.position[2])
    extremes.topTurnRate = Math.max(extremes.topTurnRate, norm(hearing.state.turnRate))
    for (let path = 0; path < glimpse.paths; path++) {
      if (!glimpse.follow(path)) continue
      widen(extremes, glimpse)
      if (glimpse.isDirect) continue
      const seen = sightings[path]
      const { range } = glimpse
      note(seen, glimpse)
      // Most echoes start in their own pulse's window, and need no folding.
      seen.recorded ||=
        (range >= figures.nearestRange && range <= lastRange) ||
        foldsOf(link.schedule, listening, instant.frame, (2 * range) / waveSpeed).length > 0
    }
  }
  return { sightings, extremes, instants, glimpse }
}
