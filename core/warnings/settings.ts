// Warnings that need no geometry.
import { polarizationOf } from '../antennas/polarization'
import type { FieldPath, Problem } from '../errors'
import { ACCURATE_BAND } from '../math/fractional-delay'
import { linkFigures } from '../scenario/figures'
import { type Link, runBytes, stationsOf } from '../scenario/links'
import type { Antenna, Scenario } from '../schema'
import { formatBytes, formatSi } from '../text/si'
import { occupiedBand } from '../waveforms/occupied-band'
import { warning } from './group'

/** Bytes of I/Q past which a run is more often a slip than a plan. */
const LARGE_RUN = 4e9

export function* waveformWarnings(scenario: Scenario): Generator<Problem> {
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

export function* sensorWarnings(scenario: Scenario): Generator<Problem> {
  for (const { sensor, path } of stationsOf(scenario)) {
    yield* antennaWarnings(sensor.antenna, [...path, 'antenna'])
    if (sensor.type === 'radar') yield* antennaWarnings(sensor.receiveAntenna, [...path, 'receiveAntenna'])
    if (sensor.type === 'receiver' && sensor.transmitters.length === 0) {
      yield warning([...path, 'transmitters'], 'it hears no transmitter, so it records nothing')
    }
  }
}

export function* runWarnings({ timing }: Scenario, links: readonly Link[]): Generator<Problem> {
  for (const link of timing.frames > 1 ? links : []) {
    const { dwell } = linkFigures(link)
    if (dwell <= timing.frameInterval * (1 + 1e-9)) continue
    yield warning(['timing', 'frameInterval'], `frames of "${link.id}" last ${formatSi(dwell, 's')}, so they overlap`)
  }
  const bytes = runBytes(links)
  if (bytes > LARGE_RUN) {
    yield warning(
      ['timing', 'frames'],
      `the run is large: it stores ${formatBytes(bytes)} of I/Q; fewer frames, pulses or channels, or a shorter window, make it smaller`,
    )
  }
}
