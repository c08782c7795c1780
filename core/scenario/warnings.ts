// What will run, but is probably not what was meant.
import { polarizationOf } from '../antennas/polarization'
import type { FieldPath, Problem } from '../errors'
import { formatSi } from '../formats/si'
import { ACCURATE_BAND } from '../math/fractional-delay'
import { pathsAt } from '../simulation/path-record'
import { occupiedBand } from '../waveforms/occupied-band'
import { type Link, linksOf, stationsOf } from './links'
import type { Antenna, Scenario, Signature } from './schema'

/** Degrees of bistatic angle up to which a monostatic signature stands for the bistatic one. */
const EQUIVALENCE_LIMIT = 90

function warning(path: FieldPath, message: string): Problem {
  return { severity: 'warning', path, message }
}

function* waveformWarnings(scenario: Scenario): Generator<Problem> {
  for (const [index, waveform] of scenario.waveforms.entries()) {
    const { lowest, highest } = occupiedBand(waveform)
    const reach = Math.max(-lowest, highest)
    if (reach <= ACCURATE_BAND * waveform.sampleRate * (1 + 1e-9)) continue
    yield warning(
      ['waveforms', index, 'sampleRate'],
      `the pulse reaches ${formatSi(reach, 'Hz')} from the carrier, past ${ACCURATE_BAND} of the sample rate, where delays lose accuracy; sample at ${formatSi(reach / ACCURATE_BAND, 'Hz')} or more`,
    )
  }
}

function* antennaWarnings(antenna: Antenna | undefined, path: FieldPath): Generator<Problem> {
  if (!antenna || polarizationOf(antenna) === antenna.polarization) return
  const advice = antenna.type === 'dipole' ? 'roll its mount by 90° for H' : 'choose RHCP or LHCP'
  yield warning(
    [...path, 'polarization'],
    `a ${antenna.type} antenna radiates ${polarizationOf(antenna)}, not ${antenna.polarization}; ${advice}`,
  )
}

function* platformWarnings(scenario: Scenario): Generator<Problem> {
  for (const { sensor, path } of stationsOf(scenario)) {
    yield* antennaWarnings(sensor.antenna, [...path, 'antenna'])
    if (sensor.type === 'radar') yield* antennaWarnings(sensor.receiveAntenna, [...path, 'receiveAntenna'])
    if (sensor.type === 'receiver' && sensor.transmitters.length === 0) {
      yield warning([...path, 'transmitters'], 'it hears no transmitter, so it records nothing')
    }
  }
  for (const [index, { banks, orientation }] of scenario.platforms.entries()) {
    if (banks && orientation)
      yield warning(['platforms', index, 'banks'], 'the orientation is fixed, so it cannot bank; remove one of the two')
  }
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

function* linkWarnings(scenario: Scenario, link: Link): Generator<Problem> {
  const { timing, platforms } = scenario
  const burst = link.shape[2] / link.waveform.prf
  if (timing.frames > 1 && burst > timing.frameInterval * (1 + 1e-9)) {
    yield warning(['timing', 'frameInterval'], `frames of "${link.id}" last ${formatSi(burst, 's')}, so they overlap`)
  }
  const paths = link.monostatic ? [] : pathsAt(scenario, timing.start, [link])
  const angles = new Map(
    paths.filter(({ route }) => route === 'direct-direct').map((path) => [path.target, path.bistaticAngle ?? 0]),
  )
  for (const [index, { id, target }] of platforms.entries()) {
    if (!target) continue
    const { signature } = target
    const at = ['platforms', index, 'target', 'signature']
    if (leastSize(signature) < link.wavelength) {
      yield warning(
        at,
        `the ${signature.type} is smaller than the ${formatSi(link.wavelength, 'm')} wavelength of "${link.id}", where its optical formula does not hold`,
      )
    }
    const angle = angles.get(id) ?? 0
    if (angle > EQUIVALENCE_LIMIT && signature.type !== 'bistatic') {
      yield warning(
        at,
        `on "${link.id}" the bistatic angle is ${angle.toFixed(0)}°; past ${EQUIVALENCE_LIMIT}°, a monostatic signature is a poor guide`,
      )
    }
  }
}

/** For a scenario with no errors. */
export function scenarioWarnings(scenario: Scenario): Problem[] {
  return [
    ...waveformWarnings(scenario),
    ...platformWarnings(scenario),
    ...linksOf(scenario).flatMap((link) => [...linkWarnings(scenario, link)]),
  ]
}
