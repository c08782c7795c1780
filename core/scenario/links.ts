import { channelCount } from '../antennas/array'
import { InputError } from '../errors'
import { BYTES_PER_SAMPLE } from '../math/complex'
import { BOLTZMANN, REFERENCE_TEMPERATURE } from '../math/constants'
import { dbToPower } from '../math/decibels'
import { clamp, floorSamples } from '../math/scalar'
import type {
  Antenna,
  Platform,
  ReceivingSensor,
  Scenario,
  Sensor,
  Timing,
  TransmittingSensor,
  Waveform,
} from '../schema'
import type { Listening } from '../waveforms/folding'
import { pulseLength } from '../waveforms/pulse'
import { PulseSchedule } from '../waveforms/schedule'

/** A sensor with the platform that carries it, and its place in the scenario. */
export type Station<S extends Sensor = Sensor> = {
  platform: Platform
  sensor: S
  path: readonly ['platforms', number, 'sensors', number]
}

/** The lengths of a link's I/Q, by name and in the order in which it is stored. */
export type CubeLayout = { frames: number; channels: number; pulses: number; samples: number }
export type CubeShape = [frames: number, channels: number, pulses: number, samples: number]

/** One transmitter heard by one receiver. */
export type Link = {
  id: string
  transmitter: Station<TransmittingSensor>
  receiver: Station<ReceivingSensor>
  /** A radar hearing itself. */
  monostatic: boolean
  /** Whether the receiver also hears the transmitter with no target between. */
  hasDirectPath: boolean
  waveform: Waveform
  schedule: PulseSchedule
  receiveAntenna: Antenna
  /** m, at the carrier. */
  wavelength: number
  layout: CubeLayout
  shape: CubeShape
}

export function stationsOf(scenario: Scenario): Station[] {
  return scenario.platforms.flatMap((platform, p) =>
    platform.sensors.map((sensor, s): Station => ({ platform, sensor, path: ['platforms', p, 'sensors', s] })),
  )
}

export function transmits(station: Station): station is Station<TransmittingSensor> {
  return station.sensor.type !== 'receiver'
}

export function receives(station: Station): station is Station<ReceivingSensor> {
  return station.sensor.type !== 'transmitter'
}

export function waveformOf(scenario: Scenario, sensor: TransmittingSensor): Waveform | undefined {
  return scenario.waveforms.find((waveform) => waveform.id === sensor.waveform)
}

/** In the order of their receivers. A link with a broken reference, which is an error, is left out. */
export function linksOf(scenario: Scenario): Link[] {
  const stations = stationsOf(scenario)
  const transmitters = new Map(stations.filter(transmits).map((station) => [station.sensor.id, station]))
  return stations.filter(receives).flatMap((receiver) => {
    const { sensor } = receiver
    const heard = new Set(sensor.type === 'radar' ? [sensor.id, ...sensor.transmitters] : sensor.transmitters)
    return [...heard].flatMap((id) => {
      const transmitter = transmitters.get(id)
      const waveform = transmitter && waveformOf(scenario, transmitter.sensor)
      return transmitter && waveform ? [join(scenario, transmitter, receiver, waveform)] : []
    })
  })
}

export function findLink(links: readonly Link[], id: string): Link {
  const link = links.find((candidate) => candidate.id === id)
  if (link) return link
  throw new InputError(`found no link "${id}", wanted one of: ${links.map((known) => known.id).join(', ') || 'none'}`)
}

/** As `linksOf`, but a scenario with none is refused. */
export function linksToRun(scenario: Scenario): Link[] {
  const links = linksOf(scenario)
  if (links.length > 0) return links
  throw new InputError('there is nothing to run: found no link, wanted a radar, or a receiver that hears a transmitter')
}

function join(
  scenario: Scenario,
  transmitter: Link['transmitter'],
  receiver: Link['receiver'],
  waveform: Waveform,
): Link {
  const { sensor } = receiver
  const monostatic = transmitter.sensor === sensor
  const receiveAntenna = (sensor.type === 'radar' && sensor.receiveAntenna) || sensor.antenna
  const layout = {
    frames: scenario.timing.frames,
    channels: channelCount(receiveAntenna),
    pulses: transmitter.sensor.pulses,
    samples: windowLength(sensor.window, waveform),
  }
  return {
    id: monostatic ? sensor.id : `${transmitter.sensor.id}_to_${sensor.id}`,
    transmitter,
    receiver,
    monostatic,
    hasDirectPath: !monostatic && sensor.includeDirectPath,
    waveform,
    schedule: new PulseSchedule(waveform, transmitter.sensor, scenario.timing.frameInterval),
    receiveAntenna,
    wavelength: scenario.environment.propagationSpeed / transmitter.sensor.frequency,
    layout,
    shape: [layout.frames, layout.channels, layout.pulses, layout.samples],
  }
}

/** A platform is not a target of a link that it carries an end of. */
export function isTargetOf({ transmitter, receiver }: Link, platform: Platform): boolean {
  return platform.target !== undefined && platform !== transmitter.platform && platform !== receiver.platform
}

/** About how many a link has at one instant. */
export function pathsPerLink({ platforms, environment }: Scenario): number {
  return platforms.reduce((sum, { target }) => sum + (target ? 1 : 0), 0) * (environment.ground ? 4 : 1)
}

/** The number of samples in a receive window. It lasts the shortest pulse interval unless it has a duration. */
export function windowLength(window: ReceivingSensor['window'], waveform: Waveform): number {
  return floorSamples((window.duration ?? new PulseSchedule(waveform).shortestInterval) * waveform.sampleRate)
}

export function listeningOf({ waveform, receiver, layout }: Link): Listening {
  return {
    sampleRate: waveform.sampleRate,
    windowStart: receiver.sensor.window.start,
    samples: layout.samples,
    pulseLength: pulseLength(waveform),
  }
}

/** Seconds at which frame `frame` (from 0) begins. */
export function frameStart(timing: Timing, frame: number): number {
  return timing.start + frame * timing.frameInterval
}

/** The frame, from 0, that began last at `time` (s). */
export function frameAt(timing: Timing, time: number): number {
  return clamp(Math.floor((time - timing.start) / timing.frameInterval + 1e-6), 0, timing.frames - 1)
}

/** Seconds at which a pulse of a link's frame leaves. */
export function pulseTime({ timing }: Scenario, { schedule }: Link, frame: number, pulse: number): number {
  return frameStart(timing, frame) + schedule.timeOf(pulse)
}

export function cubeBytes(shape: readonly number[]): number {
  return shape.reduce((product, length) => product * length, BYTES_PER_SAMPLE)
}

/** Bytes of I/Q in a run of these links. */
export function runBytes(links: readonly { shape: CubeShape }[]): number {
  return links.reduce((sum, link) => sum + cubeBytes(link.shape), 0)
}

/** Watts of thermal noise in `bandwidth` Hz: k·T·F·B (physics.md, equation 7). */
export function thermalNoise(bandwidth: number, noiseFigureDb: number, temperature = REFERENCE_TEMPERATURE): number {
  return BOLTZMANN * temperature * dbToPower(noiseFigureDb) * bandwidth
}

/** W in each sample, whether or not the receiver adds it. */
export function thermalNoiseOf({ waveform, receiver }: Link): number {
  return thermalNoise(waveform.sampleRate, receiver.sensor.noiseFigureDb)
}

/** W that the receiver adds to each sample. */
export function noisePowerOf(link: Link): number {
  return link.receiver.sensor.noise ? thermalNoiseOf(link) : 0
}
