// Follows each target of a link through the run, and keeps its extremes.
import { receivePattern, transmitPattern } from '../antennas/beam'
import { type AzEl, angleBetween, anglesOf } from '../geometry/angles'
import { type Axes, toLocal } from '../geometry/axes'
import { Ray } from '../geometry/ray'
import { azimuthIndex, gridIndex } from '../math/grid'
import { clamp } from '../math/scalar'
import { type LinkFigures, linkFigures } from '../scenario/figures'
import { isTargetOf, type Link } from '../scenario/links'
import type { Scenario, Signature } from '../schema'
import { linkModelOf } from '../simulation/link-model'
import { bisector } from '../targets/reflector'
import type { Placed } from './group'
import { instantsOf, Look } from './looks'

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

/** Targets times instants, over all links: a few milliseconds of work. */
const MOST_SIGHTINGS = 12_000
const MOST_INSTANTS = 512

/** The echo of an earlier pulse of the frame lands whole unambiguous ranges nearer, and a later one's farther. */
function isRecorded(range: number, pulses: number, figures: LinkFigures): boolean {
  const { nearestRange, farthestRange, unambiguousRange, blindRange } = figures
  const folds = Math.max(Math.floor((range - farthestRange) / unambiguousRange) + 1, 1 - pulses)
  return folds < pulses && range - folds * unambiguousRange + blindRange > nearestRange
}

function aspectOffTable(signature: Signature, body: Axes, outbound: Ray, inbound: Ray): AzEl | undefined {
  if (signature.type !== 'pattern' && signature.type !== 'scattering') return undefined
  const aspect = anglesOf(bisector(toLocal(body, outbound.arrival), toLocal(body, inbound.arrival)))
  return azimuthIndex(signature.azimuth, aspect[0]) < 0 || gridIndex(signature.elevation, aspect[1]) < 0
    ? aspect
    : undefined
}

function unseenTargets(scenario: Scenario, link: Link): Sighting[] {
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

/** Leaves out targets that are never present. `links` is how many share the work. */
export function surveyLink(scenario: Scenario, link: Link, links: number): Sighting[] {
  const { transmitter, receiver, targets } = linkModelOf(scenario, link)
  const sightings = unseenTargets(scenario, link)
  const figures = linkFigures(link)
  const sent = transmitPattern(transmitter.antenna, link.wavelength)
  const heard = receivePattern(receiver.antenna)
  const sameBothWays = link.monostatic && transmitter.antenna === receiver.antenna && !transmitter.antenna.array
  const outbound = new Ray(false)
  const inbound = link.monostatic ? outbound : new Ray(false)
  const most = clamp(Math.floor(MOST_SIGHTINGS / (links * (targets.length + 10))), 2, MOST_INSTANTS)

  for (const instant of instantsOf(scenario.timing, link, most)) {
    const sending = new Look(transmitter, sent, instant)
    const hearing = sameBothWays ? sending : new Look(receiver, heard, instant)
    for (let i = 0; i < targets.length; i++) {
      const { trajectory } = targets[i]
      if (!trajectory.covers(instant.time)) continue
      const body = trajectory.at(instant.time)
      const seen = sightings[i]
      outbound.join(sending.state, body)
      if (!link.monostatic) {
        inbound.join(hearing.state, body)
        seen.bistaticAngle = Math.max(seen.bistaticAngle, angleBetween(outbound.arrival, inbound.arrival))
      }
      const range = (outbound.length + inbound.length) / 2
      seen.nearest = Math.min(seen.nearest, range)
      seen.farthest = Math.max(seen.farthest, range)
      seen.fastest = Math.max(seen.fastest, Math.abs(outbound.closingSpeed + inbound.closingSpeed) / 2)
      seen.transmitShare = Math.max(seen.transmitShare, sending.share(outbound.departure))
      seen.receiveShare = sameBothWays
        ? seen.transmitShare
        : Math.max(seen.receiveShare, hearing.share(inbound.departure))
      seen.recorded ||= isRecorded(range, link.layout.pulses, figures)
      seen.offTable ??= aspectOffTable(seen.signature, body.axes, outbound, inbound)
    }
  }
  return sightings.filter(({ farthest }) => farthest >= 0)
}
