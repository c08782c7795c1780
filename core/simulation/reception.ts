// What one receiver records: the sum of its emissions, passed through its stages in order.
import { type ElementPosition, elementPositions } from '../antennas/array'
import type { EchoMethod } from '../kernels/echoes'
import type { Signal } from '../math/complex'
import type { CubeLayout, Link } from '../scenario/links'
import type { Scenario, Timing } from '../schema'
import { pulseOf } from '../waveforms/pulse'
import type { PulseSchedule } from '../waveforms/schedule'
import { clutterOf } from './clutter'
import { FrameDraws, fluctuationOf } from './draws'
import { type LinkModel, linkModelOf } from './link-model'
import { blankingStage, noiseStage, type ReceiverStage } from './receiver-stages'
import type { ScattererSet } from './scatterer-set'

/** One transmitter's pulses, with the paths by which they reach the receiver. */
export type Emission = {
  model: LinkModel
  pulse: Signal
  schedule: PulseSchedule
  /** The targets' fluctuation in the frame in which a pulse leaves. */
  drawsIn(frame: number): FrameDraws
  /** The cheapest if not given. */
  method?: EchoMethod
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
  scatterers: ScattererSet[]
  stages: ReceiverStage[]
}

function emissionOf({ waveform, schedule }: Link, model: LinkModel): Omit<Emission, 'drawsIn'> {
  return { model, pulse: pulseOf(waveform), schedule }
}

/** What comes with no target between. It is made apart and by one method, so the ideal canceller gets the very same samples. */
export function directPathOf(scenario: Scenario, link: Link): Emission {
  return {
    ...emissionOf(link, linkModelOf({ ...scenario, platforms: [] }, link)),
    drawsIn: (frame) => new FrameDraws(scenario.seed, link.id, frame),
    method: 'direct',
  }
}

export function receptionOf(scenario: Scenario, link: Link): Reception {
  const { schedule, waveform, receiver } = link
  const model = linkModelOf(scenario, link)
  const echoes = { ...emissionOf(link, { ...model, includeDirectPath: false }), drawsIn: fluctuationOf(scenario, link) }
  return {
    carrier: model.carrier,
    sampleRate: waveform.sampleRate,
    subbands: scenario.environment.subbands,
    timing: scenario.timing,
    layout: link.layout,
    schedule,
    windowStart: receiver.sensor.window.start,
    elements: elementPositions(link.receiveAntenna, link.wavelength),
    emissions: link.hasDirectPath ? [directPathOf(scenario, link), echoes] : [echoes],
    scatterers: [clutterOf(scenario, link)].filter((set) => set !== undefined),
    stages: [noiseStage(scenario, link), blankingStage(scenario, link)].filter((stage) => stage !== undefined),
  }
}
