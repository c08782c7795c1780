// What one receiver records: the sum of its emissions, passed through its stages in order.
import { type ElementPosition, elementPositions } from '../antennas/array'
import type { Signal } from '../math/complex'
import type { CubeLayout, Link } from '../scenario/links'
import type { Scenario, Timing } from '../schema'
import { pulseOf } from '../waveforms/pulse'
import type { PulseSchedule } from '../waveforms/schedule'
import { FrameDraws } from './draws'
import { type LinkModel, linkModelOf } from './link-model'
import { blankingStage, noiseStage, type ReceiverStage } from './receiver-stages'

/** One transmitter's pulses, with the paths by which they reach the receiver. */
export type Emission = {
  model: LinkModel
  pulse: Signal
  schedule: PulseSchedule
  /** The targets' fluctuation in the frame in which a pulse leaves. */
  drawsIn(frame: number): FrameDraws
}

export type Reception = {
  /** Hz */
  carrier: number
  sampleRate: number
  subbands: number
  timing: Timing
  layout: CubeLayout
  /** A window opens `windowStart` seconds after each pulse of this schedule. */
  schedule: PulseSchedule
  windowStart: number
  /** One for each channel. */
  elements: ElementPosition[]
  emissions: Emission[]
  stages: ReceiverStage[]
}

export function receptionOf(scenario: Scenario, link: Link): Reception {
  const { schedule, waveform, receiver } = link
  const model = linkModelOf(scenario, link)
  const drawsIn = (frame: number): FrameDraws => new FrameDraws(scenario.seed, link.id, frame)
  return {
    carrier: model.carrier,
    sampleRate: waveform.sampleRate,
    subbands: scenario.environment.subbands,
    timing: scenario.timing,
    layout: link.layout,
    schedule,
    windowStart: receiver.sensor.window.start,
    elements: elementPositions(link.receiveAntenna, link.wavelength),
    emissions: [{ model, pulse: pulseOf(waveform), schedule, drawsIn }],
    stages: [noiseStage(scenario, link), blankingStage(scenario, link)].filter((stage) => stage !== undefined),
  }
}
