// The clutter's impulse response in each window of a block. Every pulse in flight adds to it, and it is then convolved with the pulse.
import { type Arena, singles } from '../../kernels/arena'
import { Fft, fftSize } from '../../kernels/fft'
import type { Address } from '../../kernels/kernels'
import { wasm } from '../../kernels/wasm'
import { BYTES_PER_SAMPLE, interleave, type Signal } from '../../math/complex'
import { type Block, windowOffset } from '../blocks'
import type { ClutterSetting } from './setting'

/** A window that may hear a pulse which left at `time` (s from the frame's start). It opens `offset` samples after that. */
export type Hearing = { window: number; time: number; offset: number }

/** Samples of delay that are mixed at a time, so that their rows stay in the processor's cache. */
export const CHUNK = 64
/** Bytes from one such row to the next. An odd number of cache lines keeps them from crowding one part of the cache. */
export const CHUNK_BYTES = (CHUNK + 8) * BYTES_PER_SAMPLE

/** As for any echo (physics.md, "Pulse times"), for delays of up to `longest` samples. By rising offset. */
export function hearingsOf(
  { scenario, link }: ClutterSetting,
  block: Pick<Block, 'frame' | 'firstPulse' | 'pulses'>,
  pulseLength: number,
  longest: number,
): Hearing[] {
  const { schedule, waveform, layout } = link
  const { frameInterval } = scenario.timing
  const hearings: Hearing[] = []
  for (let window = 0; window < block.pulses; window++) {
    const opens = schedule.timeOf(block.firstPulse + window) + link.receiver.sensor.window.start
    const latest = schedule.pulseAt((opens + layout.samples / waveform.sampleRate - schedule.startDelay) * schedule.prf)
    frames: for (let back = 0; back <= (schedule.overlaps ? 0 : block.frame); back++) {
      const first = back === 0 ? schedule.firstPulse(block.frame) : 0
      for (let pulse = Math.min(back === 0 ? latest : Infinity, schedule.pulses - 1); pulse >= first; pulse--) {
        const time = schedule.timeOf(pulse) - back * frameInterval
        const offset = Math.round((opens - time) * waveform.sampleRate + 1e-6)
        if (offset - pulseLength > longest) break frames
        hearings.push({ window, time, offset })
      }
    }
  }
  return hearings.sort((a, b) => a.offset - b.offset)
}

export class Responses {
  readonly hearings: Hearing[]
  private readonly samples: number
  /** Samples before a window at which an echo may start and still reach it. */
  private readonly lead: number
  private readonly size: number
  private readonly address: Address
  private readonly scratch: Address
  private isEmpty = true

  constructor(
    private readonly arena: Arena,
    setting: ClutterSetting,
    readonly block: Block,
    private readonly pulse: Signal,
    longest: number,
  ) {
    this.samples = setting.link.layout.samples
    this.lead = pulse.re.length - 1
    this.size = fftSize(this.samples + this.lead)
    this.hearings = hearingsOf(setting, block, pulse.re.length, longest)
    this.address = arena.allocate(block.channels * block.pulses * this.size * BYTES_PER_SAMPLE)
    this.scratch = arena.allocate(CHUNK_BYTES)
  }

  /** Those that any delay from `first` up to `end` reaches. */
  hearingsOf(first: number, end: number): Hearing[] {
    return this.hearings.slice(this.indexAfter(first - this.samples), this.indexAfter(end + this.lead - 1))
  }

  /** The first delay, from `first` on, that reaches a window; infinite if none does. */
  nextHeard(first: number): number {
    const { offset = Infinity } = this.hearings[this.indexAfter(first - this.samples)] ?? {}
    return Math.max(first, offset - this.lead)
  }

  /** Adds Σ weights[k]·rows[k], for `count` complex rows that hold the delays from `first` up to `end`, a chunk at most. */
  add(
    hearing: Hearing,
    channel: number,
    rows: Address,
    rowBytes: number,
    weights: Address,
    count: number,
    first: number,
    end: number,
  ): void {
    const { kernels } = wasm()
    const origin = hearing.offset - this.lead
    const [from, to] = [Math.max(first, origin), Math.min(end, hearing.offset + this.samples)]
    if (to <= from) return
    this.isEmpty = false
    kernels.weightedSum(this.scratch, rows + (from - first) * BYTES_PER_SAMPLE, rowBytes, weights, count, to - from)
    kernels.addSamples(
      this.rowOf(channel, hearing.window) + (from - origin) * BYTES_PER_SAMPLE,
      this.scratch,
      to - from,
    )
  }

  /** Adds the echoes to the block's samples at `address`. */
  addEchoesTo(address: Address): void {
    if (this.isEmpty) return
    const { arena, block, size, samples } = this
    const fft = new Fft(arena, size)
    const [spectrum, sum] = [0, 1].map(() => arena.allocate(size * BYTES_PER_SAMPLE))
    singles(spectrum, 2 * size).set(interleave(this.pulse))
    fft.forwardUnordered(spectrum, spectrum)
    for (let channel = 0; channel < block.channels; channel++) {
      for (let window = 0; window < block.pulses; window++) {
        const row = this.rowOf(channel, window)
        fft.forwardUnordered(row, row)
        singles(sum, 2 * size).fill(0)
        fft.convolveInto(sum, row, spectrum)
        fft.inverseUnordered(sum, sum)
        const to = address + windowOffset(block, samples, channel, block.firstPulse + window)
        wasm().kernels.addSamples(to, sum + this.lead * BYTES_PER_SAMPLE, samples)
      }
    }
  }

  private rowOf(channel: number, window: number): Address {
    return this.address + (channel * this.block.pulses + window) * this.size * BYTES_PER_SAMPLE
  }

  /** Of the first hearing whose offset is over `offset`. */
  private indexAfter(offset: number): number {
    let [low, high] = [0, this.hearings.length]
    while (low < high) {
      const middle = (low + high) >> 1
      if (this.hearings[middle].offset > offset) high = middle
      else low = middle + 1
    }
    return low
  }
}
