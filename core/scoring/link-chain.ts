// From a link's own settings to what processing takes.
import { spacingOf } from '../antennas/array'
import { transmitPattern } from '../antennas/beam'
import { azimuthWidth } from '../antennas/beamwidth'
import { directionOf } from '../geometry/angles'
import type { SampleRange } from '../math/signals'
import { Chain } from '../processing/chain'
import { checkFrameBytes, type Samples } from '../processing/compressed-frame'
import { type ArrayShape, plainRecording, type Recording } from '../processing/recording'
import type { Processing } from '../processing/settings'
import { cubeBytes, type Link, noisePowerOf } from '../scenario/links'
import type { Antenna, Scenario, Sensor } from '../schema'
import { blankedRanges, blankingOf } from '../simulation/blanking'
import { blankingStage } from '../simulation/receiver-stages'
import { directPathOf, receptionOf } from '../simulation/reception'
import { renderFrame } from '../simulation/render-frame'

export function frameBytes({ shape }: Link): number {
  return cubeBytes(shape.slice(1))
}

/** Refuses a link whose frames are too large to hold and process. */
export function checkFrameSize(link: Link): void {
  checkFrameBytes(frameBytes(link))
}

function arrayShapeOf({ receiveAntenna, wavelength }: Link): ArrayShape {
  const { columns = 1, rows = 1 } = receiveAntenna.array ?? {}
  const [y, z] = spacingOf(receiveAntenna, wavelength)
  return { columns, rows, spacing: [y / wavelength, z / wavelength] }
}

/** What is blanked alike in every window. A stagger, or hearing another's pulses at another PRF, moves the rest about. */
function steadyBlanking(scenario: Scenario, link: Link): SampleRange[] {
  const blanking = blankingOf(scenario, link)
  if (!blanking) return []
  const { pulses, cycle, prf } = link.schedule
  const first = blankedRanges(blanking, link, 0, 0)
  if (blanking.schedule.prf === prf && cycle === 1 && !blanking.schedule.isStaggered) return first
  const others = Array.from({ length: Math.min(pulses - 1, cycle * blanking.schedule.cycle) }, (_, pulse) =>
    blankedRanges(blanking, link, 0, pulse + 1).map(String),
  )
  return first.filter((range) => others.every((ranges) => ranges.includes(String(range))))
}

const scanSpreads = new WeakMap<Link, number>()

/** Of the end whose beam goes by soonest. An array's elements are broad, but its beams are as narrow as if it were sending. */
function scanSpreadOf(link: Link): number {
  const { transmitter, receiver, receiveAntenna, wavelength } = link
  const spreadOf = ({ scan }: Sensor, antenna: Antenna): number =>
    scan ? Math.abs(scan.rate) / azimuthWidth(transmitPattern(antenna, wavelength)) : 0
  const spread =
    scanSpreads.get(link) ??
    Math.max(spreadOf(transmitter.sensor, transmitter.sensor.antenna), spreadOf(receiver.sensor, receiveAntenna))
  scanSpreads.set(link, spread)
  return spread
}

export function recordingOf(scenario: Scenario, link: Link): Recording {
  const { waveform, transmitter, receiver } = link
  const steered = (link.monostatic && transmitter.sensor.antenna.array) || link.receiveAntenna.array
  return {
    ...plainRecording(waveform, link.schedule, link.layout.samples, receiver.sensor.window.start),
    carrier: transmitter.sensor.frequency,
    blanked: steadyBlanking(scenario, link),
    array: arrayShapeOf(link),
    look: directionOf(steered?.steer ?? [0, 0]),
    scans: Boolean(transmitter.sensor.scan || receiver.sensor.scan),
    scanSpread: scanSpreadOf(link),
    noisePower: noisePowerOf(link),
  }
}

export function chainOf(scenario: Scenario, link: Link, processing: Processing): Chain {
  return new Chain(recordingOf(scenario, link), processing)
}

/**
 * The ideal canceller: a frame less its direct path, as if a reference channel were perfect. It takes off what the link
 * would record with no targets and no noise, so it follows moving platforms, scans and the bounce from the ground.
 */
export function withoutDirectPath(scenario: Scenario, link: Link, frame: number, iq: Float32Array): Samples {
  const empty = { ...scenario, environment: { ...scenario.environment, clutter: undefined }, platforms: [] }
  const stages = [blankingStage(scenario, link)].filter((stage) => stage !== undefined)
  const rest = renderFrame(empty, link, frame, {
    ...receptionOf(empty, link),
    emissions: [directPathOf(empty, link)],
    stages,
  })
  let largest = 0
  for (let at = 0; at < iq.length; at++) {
    largest = Math.max(largest, Math.abs(rest[at]))
    rest[at] = iq[at] - rest[at]
  }
  return { iq: rest, largest }
}
