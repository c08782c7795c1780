// One emission's echoes in one block of windows (physics.md, equation 5).
import { withArena } from '../kernels/arena'
import { Echoes } from '../kernels/echoes'
import type { Address } from '../kernels/kernels'
import { BYTES_PER_SAMPLE, type Signal } from '../math/complex'
import { DELAY_TAPS } from '../math/fractional-delay'
import { subbandCentres, subbandPart } from '../propagation/subbands'
import { frameStart } from '../scenario/links'
import { type Block, windowOffset } from './blocks'
import { EchoCollector } from './echo-collector'
import { PulsePaths } from './pulse-paths'
import type { Emission, Reception } from './reception'
import { PathTracer } from './tracer'

/** Pulses `first` to `last` of the frame in which they leave. */
type Train = { frame: number; first: number; last: number }

export class BlockEchoes {
  /** In one window. */
  private readonly samples: number
  /** Samples, not whole, in a mean interval and from a pulse to its window. */
  private readonly interval: number
  private readonly opening: number
  private readonly lastWindow: number

  constructor(
    private readonly reception: Reception,
    private readonly emission: Emission,
    private readonly block: Block,
    private readonly address: Address,
  ) {
    const { sampleRate, schedule, layout, windowStart } = reception
    this.samples = layout.samples
    this.interval = sampleRate / schedule.prf
    this.opening = windowStart * sampleRate
    this.lastWindow = block.firstPulse + block.pulses - 1
  }

  add(): void {
    const { carrier, sampleRate, subbands } = this.reception
    const { model, pulse } = this.emission
    for (const [subband, frequency] of subbandCentres(carrier, sampleRate, subbands).entries()) {
      const part = subbands > 1 ? subbandPart(pulse, subband, subbands) : pulse
      this.addSubband(new PathTracer(model, frequency), part, subbands - 1)
    }
  }

  /** Each pulse is traced once. `pulse` starts `lead` samples before it leaves. */
  private addSubband(tracer: PathTracer, pulse: Signal, lead: number): void {
    const { reception, emission, block } = this
    const elements = reception.elements.slice(block.firstChannel, block.firstChannel + block.channels)
    withArena((arena) => {
      const echoes = new Echoes(arena, pulse, tracer.capacity, elements, emission.method)
      for (const { frame, first, last } of this.trains(tracer, echoes.span, lead)) {
        const collector = new EchoCollector(echoes.paths, tracer, reception.sampleRate, lead, emission.drawsIn(frame))
        const paths = new PulsePaths(arena, tracer, collector, echoes.paths, {
          schedule: emission.schedule,
          start: frameStart(reception.timing, frame),
          lastPulse: last,
        })
        for (let sent = first; sent <= last; sent++) {
          paths.trace(sent)
          this.addToWindows(echoes, this.positionOf(frame, sent))
        }
      }
    })
  }

  /** Adds the echoes of a pulse that leaves at `position` to every window of the block that they reach. */
  private addToWindows(echoes: Echoes, position: number): void {
    const { block, samples, interval, opening } = this
    const { schedule } = this.reception
    const { earliest, latest, count } = echoes.paths
    if (count === 0) return
    const first = Math.max(schedule.pulseAt(position + (earliest - opening - samples) / interval) + 1, block.firstPulse)
    const last = Math.min(schedule.pulseAt(position + (latest + echoes.span - opening) / interval), this.lastWindow)
    if (first > last) return
    echoes.renew()
    // Windows with no gap between them are one long window, so an echo across two is made once.
    const adjoin = !schedule.isStaggered && Math.abs(interval / samples - 1) < 1e-14
    const together = adjoin ? last - first + 1 : 1
    const channelBytes = block.pulses * samples * BYTES_PER_SAMPLE
    for (let heard = first; heard <= last; heard += together) {
      const address = this.address + windowOffset(block, samples, 0, heard)
      const origin = opening + (schedule.positionOf(heard) - position) * interval
      echoes.addTo({ address, samples: together * samples, channelBytes }, origin)
    }
  }

  /** The pulses whose echoes may reach the block. An echo is `span` samples long. */
  private *trains(tracer: PathTracer, span: number, lead: number): Generator<Train> {
    const { block, samples, interval, opening } = this
    const { schedule } = this.emission
    const closes = schedule.positionOf(this.lastWindow) + (opening + samples + lead + DELAY_TAPS / 2) / interval
    const last = Math.min(schedule.pulseAt(closes), schedule.pulses - 1)
    const own = { frame: block.frame, first: schedule.firstPulse(block.frame), last }
    yield this.inFlight(tracer, span, own, block.firstPulse)
    // Fill pulses are heard in their own frame only, and frames that overlap are independent.
    for (let frame = block.frame - 1; frame >= 0 && !schedule.overlaps; frame--) {
      const train = this.inFlight(tracer, span, { frame, first: 0, last: schedule.pulses - 1 }, schedule.pulses)
      if (train.first > train.last) return
      if (this.mayArrive(tracer, span, train, closes)) yield train
    }
  }

  /** Whether a path may bring any of a train into the block. A very far target has many frames in flight, and few arrive. */
  private mayArrive(tracer: PathTracer, span: number, { frame, first, last }: Train, closes: number): boolean {
    const { interval } = this
    const arrivals = (pulse: number, bounces: boolean): number[] =>
      tracer
        .pathLengths(this.timeOf(frame, pulse), bounces)
        .map((length) => this.positionOf(frame, pulse) + (length * this.samplesPerMetre) / interval)
    const opens = this.emission.schedule.positionOf(this.block.firstPulse) + (this.opening - span) / interval
    const latest = arrivals(last, tracer.medium.ground !== undefined)
    return arrivals(first, false).some((soonest, path) => soonest < closes && latest[path] > opens)
  }

  /** The train without those of its pulses before `from` whose echoes have all passed when the block's first window opens. */
  private inFlight(tracer: PathTracer, span: number, train: Train, from: number): Train {
    const { schedule } = this.emission
    const opens = schedule.positionOf(this.block.firstPulse) - this.positionOf(train.frame, 0)
    let first = from
    while (first > train.first) {
      const reach = tracer.longestPath(this.timeOf(train.frame, first - 1)) * this.samplesPerMetre + span - this.opening
      const earliest = Math.max(schedule.pulseAt(opens - reach / this.interval) + 1, train.first)
      if (earliest >= first) break
      first = earliest
    }
    return { ...train, first }
  }

  private get samplesPerMetre(): number {
    return this.reception.sampleRate / this.emission.model.environment.propagationSpeed
  }

  /** Mean intervals from the block's own pulse 0 to a pulse of any frame. */
  private positionOf(frame: number, pulse: number): number {
    const { schedule } = this.emission
    return schedule.positionOf(pulse) - (this.block.frame - frame) * this.reception.timing.frameInterval * schedule.prf
  }

  private timeOf(frame: number, pulse: number): number {
    return frameStart(this.reception.timing, frame) + this.emission.schedule.timeOf(pulse)
  }
}
