// Why a target's echo will be weak, misplaced or missing. Each leads to the setting that would mend it.
import type { FieldPath, Problem } from '../errors'
import { amplitudeToDb, dbToAmplitude } from '../math/decibels'
import { linkFigures } from '../scenario/figures'
import type { Link, Station } from '../scenario/links'
import type { Scenario } from '../schema'
import { formatSi } from '../text/si'
import { warning, warnOfEach } from './group'
import type { Sighting } from './survey'

/** A target is outside the beam if it never gets within 6 dB of the peak, one way. */
const BEAM_EDGE = dbToAmplitude(-6)
/** Further down than this, a figure in decibels tells nothing more. */
const NO_GAIN = dbToAmplitude(-100)

function metres(length: number): string {
  return formatSi(length, 'm', 3)
}

function speed(rate: number): string {
  return `${Number(rate.toPrecision(3))} m/s`
}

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

export function echoWarnings(scenario: Scenario, link: Link, sightings: readonly Sighting[]): Problem[] {
  const { unambiguousRange, unambiguousSpeed, nearestRange, farthestRange, blindRange } = linkFigures(link)
  const { sensor, path } = link.receiver
  const prf = ['waveforms', scenario.waveforms.indexOf(link.waveform), 'prf']
  const blanks = link.monostatic && sensor.type === 'radar' && sensor.blanking
  const half = link.monostatic ? '' : ' (half the bistatic path)'
  const warn = (at: FieldPath, test: (seen: Sighting) => boolean, describe: (seen: Sighting) => string): Problem[] =>
    warnOfEach(sightings.filter(test), (seen) => warning(at, `"${seen.platform.id}" ${describe(seen)}`))
  const span = ({ nearest, farthest }: Sighting): string =>
    metres(nearest) === metres(farthest) ? metres(nearest) : `${metres(nearest)} to ${metres(farthest)}`
  return [
    ...beamWarnings(link, sightings),
    ...warn(
      prf,
      ({ farthest }) => farthest >= unambiguousRange,
      ({ farthest }) =>
        `is as far as ${metres(farthest)}${half}, beyond the unambiguous range of "${link.id}", ${metres(unambiguousRange)}, so its echo folds; a lower PRF reaches farther`,
    ),
    ...warn(
      prf,
      // One pulse measures no Doppler, so there is none to fold.
      ({ fastest }) => link.layout.pulses > 1 && fastest > unambiguousSpeed,
      ({ fastest }) =>
        `has a range rate of up to ${speed(fastest)}${half}, beyond the unambiguous speed of "${link.id}", ±${speed(unambiguousSpeed)}, so its Doppler folds; a higher PRF takes more`,
    ),
    ...warn(
      [...path, 'window'],
      ({ recorded }) => !recorded,
      (seen) =>
        `is at ${span(seen)}${half}, outside the receive window of "${link.id}", ${metres(nearestRange)} to ${metres(farthestRange)}, so its echo is not recorded`,
    ),
    ...warn(
      [...path, 'blanking'],
      ({ farthest }) => blanks && farthest < blindRange,
      (seen) =>
        `is at ${span(seen)}, inside the blind range of "${link.id}", ${metres(blindRange)}, so blanking cuts its echo; a shorter pulse sees nearer`,
    ),
  ]
}
