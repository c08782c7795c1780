// Why a target's echo will be weak or missing. Each leads to the setting that would mend it.
import type { Problem } from '../errors'
import { amplitudeToDb, dbToAmplitude } from '../math/decibels'
import type { Link, Station } from '../scenario/links'
import type { Setting } from './check'
import { warning, warnOfEach } from './group'
import type { Sighting } from './survey'
import { halfPath, metres } from './words'

/** A target is outside the beam if it never gets within 6 dB of the peak, one way. */
const BEAM_EDGE = dbToAmplitude(-6)
/** Further down than this, a figure in decibels tells nothing more. */
const NO_GAIN = dbToAmplitude(-100)

function outsideBeam({ sensor, path }: Station, beam: string, { platform }: Sighting, share: number): Problem {
  const gain = share < NO_GAIN ? 'next to nothing' : `at best ${(-amplitudeToDb(share)).toFixed(0)} dB below the peak`
  return warning(
    [...path, 'mountingAngles'],
    `"${platform.id}" is outside the ${beam} of "${sensor.id}" in every frame: the gain towards it is ${gain}`,
  )
}

function beamWarnings({ transmitter, receiver, monostatic }: Link, sightings: readonly Sighting[]): Problem[] {
  const unlit = sightings.filter(({ transmitShare }) => transmitShare < BEAM_EDGE)
  const unheard = sightings.filter(
    ({ transmitShare, receiveShare }) => receiveShare < BEAM_EDGE && !(monostatic && transmitShare < BEAM_EDGE),
  )
  return [
    ...warnOfEach(unlit, (seen) => outsideBeam(transmitter, 'beam', seen, seen.transmitShare)),
    ...warnOfEach(unheard, (seen) =>
      outsideBeam(receiver, monostatic ? 'receiving beam' : 'beam', seen, seen.receiveShare),
    ),
  ]
}

export function echoWarnings({ link, figures }: Setting, sightings: readonly Sighting[]): Problem[] {
  const span = ({ nearest, farthest }: Sighting): string =>
    metres(nearest) === metres(farthest) ? metres(nearest) : `${metres(nearest)} to ${metres(farthest)}`
  return [
    ...beamWarnings(link, sightings),
    ...warnOfEach(
      sightings.filter(({ recorded }) => !recorded),
      (seen) =>
        warning(
          [...link.receiver.path, 'window'],
          `"${seen.platform.id}" is at ${span(seen)}${halfPath(link)}, outside the receive window of "${link.id}", ${metres(figures.nearestRange)} to ${metres(figures.farthestRange)}, so its echo is not recorded`,
        ),
    ),
  ]
}
