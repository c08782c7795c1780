// Warnings that need no geometry.
import { polarizationOf } from '../antennas/polarization'
import type { FieldPath, Problem } from '../errors'
import { amplitudeToDb, powerToDb } from '../math/decibels'
import { ACCURATE_BAND } from '../math/fractional-delay'
import { floorSamples } from '../math/scalar'
import { type Link, runBytes, stationsOf } from '../scenario/links'
import type { Antenna, Scenario, Waveform } from '../schema'
import { formatBytes, formatSi } from '../text/si'
import { intervalInSamples } from '../waveforms/folding'
import { occupiedBand } from '../waveforms/occupied-band'
import { pulseLength } from '../waveforms/pulse'
import type { Setting } from './check'
import { warning } from './group'
import { lossDbOf } from './losses'
import { counted, decibels, figure, hertz, percent, seconds } from './words'

/** Bytes of I/Q past which a run is more often a slip than a plan. */
const LARGE_RUN = 4e9
/** dB of a pulse's energy, or 2.3% of its width. No pulse of 22 samples or more is rounded by as much. */
const MOST_ROUNDING_DB = 0.1
/** Of a chip's width. Chips more uneven than this raise a code's range sidelobes. */
const MOST_CHIP_ROUNDING = 0.1

function* roundingWarnings(waveform: Waveform, path: FieldPath): Generator<Problem> {
  if (waveform.type === 'samples') return
  const { sampleRate } = waveform
  const isCoded = waveform.type === 'phase-coded'
  const field = [...path, isCoded ? 'chipWidth' : 'pulseWidth']
  const advice = `make it a multiple of ${formatSi(1 / sampleRate, 's')}, or sample faster`
  const wanted = isCoded ? waveform.chipWidth * waveform.chips : waveform.pulseWidth
  const length = pulseLength(waveform)
  const changeDb = powerToDb(length / sampleRate / wanted)
  if (Math.abs(changeDb) > MOST_ROUNDING_DB) {
    const sweep =
      waveform.type === 'lfm' ? ` and sweeps ${hertz(waveform.bandwidth * (length / sampleRate / wanted))}` : ''
    yield warning(
      field,
      `the ${seconds(wanted)} pulse is rounded to ${counted(length, 'sample')}, or ${seconds(length / sampleRate)}, so it has ${decibels(Math.abs(changeDb), 3)} ${changeDb > 0 ? 'more' : 'less'} energy${sweep}; ${advice}`,
    )
  } else if (isCoded) {
    const chip = waveform.chipWidth * sampleRate
    const [short, long] = [floorSamples(chip), -floorSamples(-chip)]
    const error = Math.max(chip - short, long - chip) / chip
    // A chip that is very nearly whole may never drift by a sample.
    const isUneven = length !== short * waveform.chips && length !== long * waveform.chips
    if (!isUneven || error <= MOST_CHIP_ROUNDING) return
    yield warning(
      field,
      `a chip of ${seconds(waveform.chipWidth)} is ${figure(chip)} samples, so chips are rounded to ${short} or ${long}, up to ${figure(100 * error, 2)}% off, which changes the code's range sidelobes; ${advice}`,
    )
  }
}

export function* waveformWarnings(scenario: Scenario): Generator<Problem> {
  for (const [index, waveform] of scenario.waveforms.entries()) {
    yield* roundingWarnings(waveform, ['waveforms', index])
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
    const { dwell, overlaps } = link.schedule
    if (!overlaps) continue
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

function* carrierWarnings({ scenario, link, figures }: Setting): Generator<Problem> {
  const { sensor, path } = link.transmitter
  const { frequency } = sensor
  const { lowest, highest } = occupiedBand(link.waveform)
  if (frequency >= figures.bandwidth) return
  const negative = Math.min(-(frequency + lowest) / figures.bandwidth, 1)
  // A free-space echo's field goes as the wavelength.
  const topDb = amplitudeToDb(1 + Math.max(highest, 0) / frequency)
  const effect =
    negative > 0
      ? `${percent(negative)} of which is below 0 Hz and cannot be sent`
      : scenario.environment.subbands > 1
        ? "while each antenna's pattern is taken at the carrier alone"
        : `while losses are taken at the carrier alone and are ${decibels(topDb)} too small at the top`
  yield warning(
    [...path, 'frequency'],
    `the ${hertz(frequency)} carrier is under the pulse's ${hertz(figures.bandwidth)} bandwidth: the signal spans ${hertz(frequency + lowest)} to ${hertz(frequency + highest)}, ${effect}; raise the carrier, or narrow the band`,
  )
}

function* windowWarnings({ link, figures }: Setting): Generator<Problem> {
  const { waveform, schedule, receiver } = link
  const { samples } = link.layout
  const length = pulseLength(waveform)
  // A pulse that fills its interval may outlast the window by rounding alone.
  const fillsInterval =
    length - samples === 1 && samples >= Math.floor(intervalInSamples(schedule, waveform.sampleRate))
  if (length <= samples || fillsInterval) return
  const share = samples / length
  yield warning(
    [...receiver.path, 'window', 'duration'],
    `the ${seconds(figures.pulseWidth)} pulse is longer than the ${seconds(samples / waveform.sampleRate)} receive window of "${link.id}", so no echo is recorded whole, and each loses at least ${decibels(lossDbOf(Math.sqrt(share)))} of its energy; make the window as long as the pulse plus the span of delays wanted`,
  )
}

function* fillWarnings({ link: { schedule, layout, transmitter } }: Setting): Generator<Problem> {
  const { fillPulses, pulses, cycle, dwell, frameInterval } = schedule
  const sent = 0 - schedule.firstPulse(layout.frames - 1)
  // Where frames follow on in step, the previous frame's pulses do the fill pulses' work.
  const isUnbroken = frameInterval - dwell < 1e-9 * frameInterval && pulses % cycle === 0
  if (sent === fillPulses || isUnbroken) return
  yield warning(
    [...transmitter.path, 'fillPulses'],
    `after the first frame, "${transmitter.sensor.id}" sends ${sent === 0 ? 'none' : `only ${sent}`} of its ${counted(fillPulses, 'fill pulse')}, as the previous frame has not ended; use fewer, or a frame interval of ${formatSi(schedule.between(-fillPulses, pulses), 's')} or more`,
  )
}

export function linkSettingWarnings(setting: Setting): Problem[] {
  return [...carrierWarnings(setting), ...windowWarnings(setting), ...fillWarnings(setting)]
}
