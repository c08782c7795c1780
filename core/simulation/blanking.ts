import { floorSamples } from '../math/scalar'
import type { SampleRange } from '../math/signals'
import { type Link, waveformOf } from '../scenario/links'
import type { Scenario } from '../schema'
import { pulseLength } from '../waveforms/pulse'
import { PulseSchedule } from '../waveforms/schedule'

/** The receiving radar's own pulses, which need not be the link's. Each lasts `width` seconds. */
export type Blanking = { schedule: PulseSchedule; width: number }

/** Undefined unless the link's receiver is a radar that blanks. */
export function blankingOf(scenario: Scenario, { receiver: { sensor } }: Link): Blanking | undefined {
  const own = sensor.type === 'radar' && sensor.blanking && waveformOf(scenario, sensor)
  if (!own) return undefined
  return {
    schedule: new PulseSchedule(own, sensor, scenario.timing.frameInterval),
    width: pulseLength(own) / own.sampleRate,
  }
}

/** The parts of window `pulse` in which the radar is sending. */
export function blankedRanges({ schedule, width }: Blanking, link: Link, frame: number, pulse: number): SampleRange[] {
  const { samples } = link.layout
  const opens = link.schedule.timeOf(pulse) + link.receiver.sensor.window.start
  const firstSampleFrom = (time: number): number => -floorSamples((opens - time) * link.waveform.sampleRate)
  const earliest = schedule.pulseAt((opens - width - schedule.startDelay) * schedule.prf)
  const ranges: SampleRange[] = []
  for (let sent = Math.max(schedule.firstPulse(frame), earliest); sent < schedule.pulses; sent++) {
    const first = Math.max(firstSampleFrom(schedule.timeOf(sent)), 0)
    if (first >= samples) break
    const end = Math.min(firstSampleFrom(schedule.timeOf(sent) + width), samples)
    if (end > first) ranges.push([first, end])
  }
  return ranges
}
