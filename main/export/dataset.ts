import { elementPositions } from '../../core/antennas/array'
import { type Link, thermalNoise } from '../../core/scenario/links'
import type { Scenario } from '../../core/scenario/schema'
import { pulseOf } from '../../core/waveforms/pulse'
import type { RunSummary } from '../server/api'

const CONVENTIONS = {
  amplitude: 'sqrt(W) at the receiver input, so |iq|^2 is watts',
  echo: 'A * pulse(t - delay) * exp(-j*2*pi*carrier*delay) * exp(j*2*pi*dopplerShift*(t - delay))',
  doppler: 'positive when the path shortens',
  sampleTime: 'start + frame*frameInterval + pulse/prf + windowStart + sample/sampleRate',
  channel: 'row*columns + column; elementPositions are [y, z] in the mounting frame',
  axes: 'right-handed with z up; azimuth = atan2(y, x), elevation = atan2(z, hypot(x, y))',
  units: 'SI and degrees; a name that ends in Db, Dbi, Dbw or Dbsm is in decibels',
}

function describeLink(link: Link): object {
  const { sampleRate, prf } = link.waveform
  const { sensor } = link.receiver
  const pulse = pulseOf(link.waveform)
  return {
    id: link.id,
    transmitter: link.transmitter.sensor.id,
    receiver: sensor.id,
    shape: link.shape,
    carrier: link.transmitter.sensor.frequency,
    sampleRate,
    prf,
    windowStart: sensor.window.start,
    peakPower: link.transmitter.sensor.peakPower,
    noisePower: sensor.noise ? thermalNoise(sampleRate, sensor.noiseFigureDb) : 0,
    elementPositions: elementPositions(link.receiveAntenna, link.wavelength),
    pulse: { re: [...pulse.re], im: [...pulse.im] },
  }
}

/** The content of dataset.json: all that is needed to read the I/Q without the studio. */
export function describeDataset(run: RunSummary, scenario: Scenario, links: readonly Link[]): object {
  return {
    name: run.name,
    engineVersion: run.engineVersion,
    axes: ['frame', 'channel', 'pulse', 'sample'],
    dataType: 'complex64',
    conventions: CONVENTIONS,
    propagationSpeed: scenario.environment.propagationSpeed,
    ...scenario.timing,
    links: links.map(describeLink),
  }
}
