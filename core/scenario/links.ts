import { channelCount } from '../antennas/array'
import { InputError } from '../errors'
import { BYTES_PER_SAMPLE } from '../math/complex'
import { BOLTZMANN, REFERENCE_TEMPERATURE } from '../math/constants'
import { dbToPower } from '../math/decibels'
import { floorSamples } from '../math/scalar'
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

/** A sensor with the platform that carries it, and its place in the scenario. */
export type Station<S extends Sensor = Sensor> = {
  platform: Platform
  sensor: S
  path: readonly ['platforms', number, 'sensors', number]
}

export type CubeShape = [frames: number, channels: number, pulses: number, samples: number]

/** One transmitter heard by one receiver. */
export type Link = {
  id: string
  transmitter: Station<TransmittingSensor>
  receiver: Station<ReceivingSensor>
  /** A radar hearing itself. */
  monostatic: boolean
  waveform: Waveform
  receiveAntenna: Antenna
  /** m, at the carrier. */
  wavelength: number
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
  const samples = windowLength(sensor.window, waveform)
  return {
    id: monostatic ? sensor.id : `${transmitter.sensor.id}_to_${sensor.id}`,
    transmitter,
    receiver,
    monostatic,
    waveform,
    receiveAntenna,
    wavelength: scenario.environment.propagationSpeed / transmitter.sensor.frequency,
    shape: [scenario.timing.frames, channelCount(receiveAntenna), transmitter.sensor.pulses, samples],
  }
}

/** About how many a link has at one instant. */
export function pathsPerLink({ platforms, environment }: Scenario): number {
  return platforms.reduce((sum, { target }) => sum + (target ? 1 : 0), 0) * (environment.ground ? 4 : 1)
}

/** The number of samples in a receive window. */
export function windowLength(window: ReceivingSensor['window'], { prf, sampleRate }: Waveform): number {
  return floorSamples((window.duration ?? 1 / prf) * sampleRate)
}

/** Seconds at which frame `frame` (from 0) begins. */
export function frameStart(timing: Timing, frame: number): number {
  return timing.start + frame * timing.frameInterval
}

export function cubeBytes(shape: readonly number[]): number {
  return shape.reduce((product, length) => product * length, BYTES_PER_SAMPLE)
}

/** Bytes of I/Q in a run of these links. */
export function runBytes(links: readonly { shape: CubeShape }[]): number {
  return links.reduce((sum, link) => sum + cubeBytes(link.shape), 0)
}

/** Watts of thermal noise in `bandwidth` Hz: k·T·F·B. */
export function thermalNoise(bandwidth: number, noiseFigureDb: number, temperature = REFERENCE_TEMPERATURE): number {
  return BOLTZMANN * temperature * dbToPower(noiseFigureDb) * bandwidth
}
