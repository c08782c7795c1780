import { floorSamples } from '../math/scalar'
import { type Link, waveformOf } from '../scenario/links'
import type { Scenario } from '../schema'
import { pulseLength } from '../waveforms/pulse'

/** Samples from `first` up to, but not including, `end`. */
export type SampleRange = readonly [first: number, end: number]

/** The parts of window `pulse` in which the receiving radar is sending a pulse of its own. */
export function blankedRanges(scenario: Scenario, link: Link, pulse: number): SampleRange[] {
  const { sensor } = link.receiver
  const own = sensor.type === 'radar' && sensor.blanking && waveformOf(scenario, sensor)
  if (!own) return []
  const { sampleRate, prf } = link.waveform
  const samples = link.shape[3]
  const width = pulseLength(own) / own.sampleRate
  const opens = pulse / prf + sensor.window.start
  const firstSampleFrom = (time: number): number => -floorSamples((opens - time) * sampleRate)
  const ranges: SampleRange[] = []
  for (let sent = Math.max(0, Math.floor((opens - width) * own.prf)); sent < sensor.pulses; sent++) {
    const first = Math.max(firstSampleFrom(sent / own.prf), 0)
    if (first >= samples) break
    const end = Math.min(firstSampleFrom(sent / own.prf + width), samples)
    if (end > first) ranges.push([first, end])
  }
  return ranges
}
