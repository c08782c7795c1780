import { elementPositions } from '../../core/antennas/array'
import { noisePowerOf, pulseTime } from '../../core/scenario/links'
import type { Scenario } from '../../core/schema'
import { pulseOf } from '../../core/waveforms/pulse'
import type { Cube } from './cube'
import { AXES, indicesOf } from './cut'

export const CONVENTIONS = {
  amplitude: 'sqrt(W) at the receiver input, so |iq|^2 is watts',
  echo: 'A * pulse(t - delay) * exp(-j*2*pi*carrier*delay) * exp(j*2*pi*dopplerShift*(t - delay))',
  doppler: 'positive when the path shortens',
  sampleTime:
    "start + frame*frameInterval + pulseTimes[pulse] - pulseTimes[0] + windowStart + sample/sampleRate, with the link's own start",
  pulseTimes: 'from the start of a frame; they are 1/prf apart unless the waveform has a stagger',
  channel: 'row*columns + column; elementPositions are [y, z] in the mounting frame',
  axes: 'right-handed with z up; azimuth = atan2(y, x), elevation = atan2(z, hypot(x, y))',
  units: 'SI and degrees; a name that ends in Db, Dbi, Dbw or Dbsm is in decibels',
}

const ROUND_POSITIONS =
  'x and y keep distance and bearing from the origin along the surface, and z is height above the sea; rays are straight over a sphere of kFactor*radius'

/** The numbers that give a cube's axes and levels. Times are those of its own first pulse and sample. */
export function scalarsOf({ link, first, scenario }: Cube): Record<string, number> {
  const { sampleRate, prf } = link.waveform
  const { sensor } = link.receiver
  return {
    carrier: link.transmitter.sensor.frequency,
    sampleRate,
    prf,
    start: pulseTime(scenario, link, first[0], first[2]),
    frameInterval: scenario.timing.frameInterval,
    windowStart: sensor.window.start + first[3] / sampleRate,
    peakPower: link.transmitter.sensor.peakPower,
    noisePower: noisePowerOf(link),
  }
}

/** s from a frame's start, for each of the cube's pulses. */
export function pulseTimesOf(cube: Cube): number[] {
  return Array.from(indicesOf(cube, 'pulse'), (pulse) => cube.link.schedule.timeOf(pulse))
}

export function describeCube(cube: Cube): object {
  const { link, first, shape } = cube
  const pulse = pulseOf(link.waveform)
  return {
    id: link.id,
    transmitter: link.transmitter.sensor.id,
    receiver: link.receiver.sensor.id,
    shape,
    first,
    ...scalarsOf(cube),
    pulseTimes: pulseTimesOf(cube),
    elementPositions: elementPositions(link.receiveAntenna, link.wavelength).slice(first[1], first[1] + shape[1]),
    pulse: { re: [...pulse.re], im: [...pulse.im] },
  }
}

/** What dataset.json says of all links. It holds no id or date, so that the same scenario gives the same bytes. */
export function describeDataset(scenario: Scenario, engineVersion: string, format: string): object {
  const { earth } = scenario.environment
  return {
    name: scenario.name,
    engineVersion,
    format,
    axes: AXES,
    dataType: 'complex64',
    conventions: CONVENTIONS,
    propagationSpeed: scenario.environment.propagationSpeed,
    origin: scenario.origin,
    earth: earth && { ...earth, positions: ROUND_POSITIONS },
    ...scenario.timing,
  }
}
