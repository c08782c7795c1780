// Where a target's own description runs out.
import type { Problem } from '../errors'
import { gridIndex } from '../math/grid'
import { frameStart, type Link } from '../scenario/links'
import { runSpan } from '../scenario/rules'
import type { Scenario, Signature } from '../schema'
import { formatSi } from '../text/si'
import { type Placed, warning, warnOfEach } from './group'
import type { Sighting } from './survey'

/** Degrees of bistatic angle up to which a monostatic signature stands for the bistatic one. */
const EQUIVALENCE_LIMIT = 90

export function motionWarnings(scenario: Scenario, links: readonly Link[]): Problem[] {
  const [start, end] = runSpan(scenario, links)
  const lastFrame = frameStart(scenario.timing, scenario.timing.frames - 1)
  const cannotBank: Placed[] = []
  const absent: (Placed & { first: number; last: number })[] = []
  scenario.platforms.forEach((platform, index) => {
    const { waypoints, target, banks, orientation } = platform
    if (banks && typeof orientation === 'object') cannotBank.push({ platform, index })
    if (!waypoints || !target) return
    const [first, last] = [waypoints[0].time, waypoints[waypoints.length - 1].time]
    if (first > start || last < end) absent.push({ platform, index, first, last })
  })
  const span = (from: number, to: number): string => `${formatSi(from, 's', 6)} to ${formatSi(to, 's', 6)}`
  return [
    ...warnOfEach(cannotBank, ({ index }) =>
      warning(['platforms', index, 'banks'], 'the orientation is fixed, so it cannot bank; remove one of the two'),
    ),
    ...warnOfEach(absent, ({ platform, index, first, last }) => {
      const when =
        first > end || last < start
          ? 'at all'
          : last === lastFrame && first <= start
            ? "after the last frame's first pulse"
            : 'outside them'
      return warning(
        ['platforms', index, 'waypoints'],
        `the waypoints of "${platform.id}" cover ${span(first, last)} and the run ${span(start, end)}, so it gives no echo ${when}`,
      )
    }),
  ]
}

/** Metres across the smallest dimension, for the signatures that are shapes. */
function leastSize(signature: Signature): number {
  switch (signature.type) {
    case 'sphere':
      return 2 * signature.radius
    case 'plate':
      return Math.min(signature.width, signature.height)
    case 'cylinder':
      return Math.min(2 * signature.radius, signature.length)
    case 'trihedral':
      return signature.edge
    default:
      return Number.POSITIVE_INFINITY
  }
}

export function signatureWarnings(link: Link, sightings: readonly Sighting[]): Problem[] {
  const carrier = link.transmitter.sensor.frequency
  const warn = (test: (sighting: Sighting) => unknown, describe: (sighting: Sighting) => string): Problem[] =>
    warnOfEach(sightings.filter(test), (sighting) =>
      warning(['platforms', sighting.index, 'target', 'signature'], describe(sighting)),
    )
  return [
    ...warn(
      ({ signature }) => leastSize(signature) < link.wavelength,
      ({ signature }) =>
        `the ${signature.type} is smaller than the ${formatSi(link.wavelength, 'm')} wavelength of "${link.id}", where its optical formula does not hold`,
    ),
    ...warn(
      ({ signature }) => signature.type === 'pattern' && gridIndex(signature.frequency ?? [0], carrier) < 0,
      ({ platform }) =>
        `the ${formatSi(carrier, 'Hz')} carrier of "${link.id}" is outside the RCS table of "${platform.id}", so it gives no echo`,
    ),
    ...warn(
      ({ offTable }) => offTable,
      ({ platform, offTable }) =>
        `"${link.id}" sees "${platform.id}" from azimuth ${offTable?.[0].toFixed(1)}° and elevation ${offTable?.[1].toFixed(1)}°, outside its RCS table, where it gives no echo`,
    ),
    ...warn(
      ({ signature, bistaticAngle }) => bistaticAngle > EQUIVALENCE_LIMIT && signature.type !== 'bistatic',
      ({ bistaticAngle }) =>
        `on "${link.id}" the bistatic angle reaches ${bistaticAngle.toFixed(0)}°; past ${EQUIVALENCE_LIMIT}°, a monostatic signature is a poor guide`,
    ),
  ]
}
