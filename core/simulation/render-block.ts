import { elementPositions } from '../antennas/array'
import { singles, withArena } from '../kernels/arena'
import { Echoes } from '../kernels/echoes'
import type { Address } from '../kernels/kernels'
import { wasm } from '../kernels/wasm'
import { BYTES_PER_SAMPLE, type Signal } from '../math/complex'
import { DELAY_TAPS } from '../math/fractional-delay'
import { subbandCentres, subbandPart } from '../propagation/subbands'
import { frameStart, type Link, thermalNoise } from '../scenario/links'
import type { Scenario } from '../schema'
import { pulseOf } from '../waveforms/pulse'
import { blankedRanges } from './blanking'
import type { Block } from './blocks'
import { FrameDraws } from './draws'
import { EchoCollector } from './echo-collector'
import { linkModelOf } from './link-model'
import { PulsePaths } from './pulse-paths'
import { PathTracer } from './tracer'

/** Gives `copy` the I/Q of one block in √W, I then Q, laid out (channel, pulse, sample). It is gone afterwards. */
export function renderBlock<T>(scenario: Scenario, link: Link, block: Block, copy: (iq: Float32Array) => T): T {
  return withArena((arena) => {
    const samples = block.channels * block.pulses * link.shape[3]
    const address = arena.allocate(samples * BYTES_PER_SAMPLE)
    new BlockRenderer(scenario, link, block, address).render()
    return copy(singles(address, 2 * samples))
  })
}

class BlockRenderer {
  private readonly draws: FrameDraws
  /** In one window. */
  private readonly samples: number
  /** Samples, not whole, from one pulse to the next and from a pulse to its window. */
  private readonly interval: number
  private readonly opening: number
  private readonly lastPulse: number

  constructor(
    private readonly scenario: Scenario,
    private readonly link: Link,
    private readonly block: Block,
    private readonly address: Address,
  ) {
    const { sampleRate, prf } = link.waveform
    this.draws = new FrameDraws(scenario.seed, link.id, block.frame)
    this.samples = link.shape[3]
    this.interval = sampleRate / prf
    this.opening = link.receiver.sensor.window.start * sampleRate
    this.lastPulse = block.firstPulse + block.pulses - 1
  }

  render(): void {
    const { scenario, link } = this
    const { subbands } = scenario.environment
    const model = linkModelOf(scenario, link)
    const pulse = pulseOf(link.waveform)
    for (const [subband, frequency] of subbandCentres(model.carrier, link.waveform.sampleRate, subbands).entries()) {
      const part = subbands > 1 ? subbandPart(pulse, subband, subbands) : pulse
      this.addEchoes(new PathTracer(model, frequency), part, subbands - 1)
    }
    for (let heard = this.block.firstPulse; heard <= this.lastPulse; heard++) this.receive(heard)
  }

  /** Each pulse is traced once, and its echoes go to every window of the block that they reach. */
  private addEchoes(tracer: PathTracer, pulse: Signal, lead: number): void {
    const { link, block, samples, interval, opening } = this
    const elements = elementPositions(link.receiveAntenna, link.wavelength).splice(block.firstChannel, block.channels)
    const channelBytes = block.pulses * samples * BYTES_PER_SAMPLE
    const lookahead = Math.floor((opening + samples + lead + DELAY_TAPS / 2) / interval)
    const lastSent = Math.min(this.lastPulse + lookahead, link.shape[2] - 1)
    // Windows with no gap between them are one long window, so an echo across two is made once.
    const adjoin = Math.abs(interval / samples - 1) < 1e-14
    withArena((arena) => {
      const echoes = new Echoes(arena, pulse, tracer.capacity, elements)
      const { paths, span } = echoes
      const collector = new EchoCollector(paths, tracer, link.waveform.sampleRate, lead, this.draws)
      const pulsePaths = new PulsePaths(arena, tracer, collector, paths, (sent) => this.timeOf(sent), lastSent)
      for (let sent = this.firstSent(tracer, span); sent <= lastSent; sent++) {
        pulsePaths.trace(sent)
        const first = Math.max(sent + Math.ceil((paths.earliest - opening - samples) / interval), block.firstPulse)
        const last = Math.min(sent + Math.floor((paths.latest + span - opening) / interval), this.lastPulse)
        if (first > last) continue
        echoes.renew()
        const together = adjoin ? last - first + 1 : 1
        for (let heard = first; heard <= last; heard += together) {
          const window = { address: this.windowAt(0, heard), samples: together * samples, channelBytes }
          echoes.addTo(window, opening + (heard - sent) * interval)
        }
      }
    })
  }

  /** The earliest pulse whose echoes may still be arriving when the block's first window opens. */
  private firstSent(tracer: PathTracer, span: number): number {
    const { firstPulse } = this.block
    const samplesPerMetre = this.link.waveform.sampleRate / this.scenario.environment.propagationSpeed
    let first = firstPulse
    while (first > 0) {
      const reach = tracer.longestPath(this.timeOf(first - 1)) * samplesPerMetre + span - this.opening
      const earliest = Math.max(firstPulse - Math.floor(reach / this.interval), 0)
      if (earliest >= first) break
      first = earliest
    }
    return first
  }

  /** What the receiver itself does to a window: noise, then blanking. */
  private receive(pulse: number): void {
    const { link, block, samples } = this
    const { noise, noiseFigureDb } = link.receiver.sensor
    const amplitude = Math.sqrt(thermalNoise(link.waveform.sampleRate, noiseFigureDb))
    const blanked = blankedRanges(this.scenario, link, pulse)
    for (let channel = 0; channel < block.channels; channel++) {
      const window = this.windowAt(channel, pulse)
      if (noise)
        wasm().kernels.addNoise(window, samples, amplitude, ...this.draws.noiseKey(block.firstChannel + channel, pulse))
      for (const [first, end] of blanked) singles(window, 2 * samples).fill(0, 2 * first, 2 * end)
    }
  }

  private timeOf(pulse: number): number {
    return frameStart(this.scenario.timing, this.block.frame) + pulse / this.link.waveform.prf
  }

  private windowAt(channel: number, pulse: number): Address {
    const { block } = this
    return this.address + (channel * block.pulses + pulse - block.firstPulse) * this.samples * BYTES_PER_SAMPLE
  }
}
