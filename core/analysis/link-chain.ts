// From a scenario's link to what processing takes.
import { spacingOf } from '../antennas/array'
import { Chain } from '../processing/chain'
import { checkFrameBytes } from '../processing/compressed-frame'
import { subtractReference } from '../processing/direct-path'
import type { ArrayShape } from '../processing/recording'
import type { Processing } from '../processing/settings'
import { cubeBytes, type Link, thermalNoise, waveformOf } from '../scenario/links'
import type { Scenario } from '../scenario/schema'
import { blankedRanges } from '../simulation/blanking'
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

/** W in each sample, whether or not the receiver adds it. */
export function thermalNoiseOf({ waveform, receiver }: Link): number {
  return thermalNoise(waveform.sampleRate, receiver.sensor.noiseFigureDb)
}

function arrayShapeOf({ receiveAntenna, wavelength }: Link): ArrayShape {
  const { columns = 1, rows = 1 } = receiveAntenna.array ?? {}
  const [y, z] = spacingOf(receiveAntenna, wavelength)
  return { columns, rows, spacing: [y / wavelength, z / wavelength] }
}

/** `largestDoppler` (Hz) is that of the link's fastest path. */
export function chainOf(scenario: Scenario, link: Link, processing: Processing, largestDoppler = 0): Chain {
  const { waveform, transmitter, receiver } = link
  const { sampleRate, prf } = waveform
  const [, , pulses, samples] = link.shape
  const { sensor } = receiver
  // A radar that hears another's pulses, at another PRF, blanks a different part of each window.
  const blanksUnevenly = sensor.type === 'radar' && sensor.blanking && waveformOf(scenario, sensor)?.prf !== prf
  const fluctuates = scenario.platforms.some(({ target }) => target && changesEachPulse(target.fluctuation))
  const expected = {
    largestDoppler,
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
      blanked: blanksUnevenly ? [] : blankedRanges(scenario, link, 0),
      array: arrayShapeOf(link),
      noisePower: sensor.noise ? thermalNoiseOf(link) : 0,
      expected,
    },
    processing,
  )
}

export function hasDirectPath({ monostatic, receiver }: Link): boolean {
  return !monostatic && receiver.sensor.includeDirectPath
}

/**
 * A frame without its direct path, and the power of the largest sample that was taken out. The reference,
 * which a real receiver takes from an antenna of its own, is the link with no targets and no noise.
 */
export function withoutDirectPath(
  scenario: Scenario,
  link: Link,
  frame: number,
  iq: Float32Array,
): { iq: Float32Array; cancelledPower: number } {
  const receiver = { ...link.receiver, sensor: { ...link.receiver.sensor, noise: false } }
  const reference = renderFrame({ ...scenario, platforms: [receiver.platform] }, { ...link, receiver }, frame)
  const rest = iq.slice()
  const length = iq.length / link.shape[1]
  let cancelledPower = 0
  for (let at = 0; at < iq.length; at += length) {
    const taken = subtractReference(rest.subarray(at, at + length), reference.subarray(at, at + length))
    cancelledPower = Math.max(cancelledPower, taken)
  }
  return { iq: rest, cancelledPower }
}
