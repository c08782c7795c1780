// From a scenario's link to what processing takes.
import { spacingOf } from '../antennas/array'
import { Chain } from '../processing/chain'
import { checkFrameBytes } from '../processing/compressed-frame'
import type { ArrayShape } from '../processing/recording'
import type { Processing } from '../processing/settings'
import { cubeBytes, type Link, noisePowerOf, waveformOf } from '../scenario/links'
import type { Scenario } from '../schema'
import { blankedRanges, blankingOf } from '../simulation/blanking'
import type { PathRecord } from '../simulation/path-record'
import { renderFrame } from '../simulation/render-frame'
import { changesEachPulse } from '../targets/fluctuation'
import { pulseOf } from '../waveforms/pulse'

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

/** The farthest and the fastest of `paths` set what the radar is built to meet. */
export function chainOf(
  scenario: Scenario,
  link: Link,
  processing: Processing,
  paths: readonly PathRecord[] = [],
): Chain {
  const { waveform, transmitter, receiver } = link
  const { sampleRate, prf } = waveform
  const { pulses, samples } = link.layout
  const { sensor } = receiver
  // A radar that hears another's pulses, at another PRF, blanks a different part of each window.
  const blanksUnevenly = sensor.type === 'radar' && sensor.blanking && waveformOf(scenario, sensor)?.prf !== prf
  const blanking = blankingOf(scenario, link)
  const fluctuates = scenario.platforms.some(({ target }) => target && changesEachPulse(target.fluctuation))
  const largestDoppler = paths.reduce((most, { dopplerShift }) => Math.max(most, Math.abs(dopplerShift)), 0)
  const expected = {
    largestDoppler,
    longestDelay: paths.reduce((most, { delay }) => Math.max(most, delay), 0),
    rangeWalk: (largestDoppler / transmitter.sensor.frequency) * ((pulses - 1) / prf) * sampleRate,
    fluctuatesEachPulse: pulses > 1 && (fluctuates || blanksUnevenly),
    scans: Boolean(transmitter.sensor.scan || sensor.scan),
    multipath: Boolean(scenario.environment.ground),
  }
  return new Chain(
    {
      pulse: pulseOf(waveform),
      sweeps: waveform.type === 'lfm',
      sampleRate,
      prf,
      pulses,
      samples,
      windowStart: sensor.window.start,
      blanked: blanking && !blanksUnevenly ? blankedRanges(blanking, link, 0, 0) : [],
      array: arrayShapeOf(link),
      noisePower: noisePowerOf(link),
      expected,
    },
    processing,
  )
}

/**
 * A frame less its direct path, as by a canceller with a perfect reference channel. The reference is the same
 * link with no targets and no noise, so it follows moving platforms, scans and the bounce from the ground.
 */
export function withoutDirectPath(scenario: Scenario, link: Link, frame: number, iq: Float32Array): Float32Array {
  const receiver = { ...link.receiver, sensor: { ...link.receiver.sensor, noise: false } }
  const rest = renderFrame({ ...scenario, platforms: [receiver.platform] }, { ...link, receiver }, frame)
  for (let at = 0; at < iq.length; at++) rest[at] = iq[at] - rest[at]
  return rest
}
