import { BYTES_PER_SAMPLE } from '../math/complex'
import { clamp } from '../math/scalar'
import type { Link } from '../scenario/links'
import type { Scenario } from '../schema'

/** A part of one frame of a link's I/Q. Its samples are laid out (channel, pulse, sample). */
export type Block = {
  link: string
  frame: number
  firstChannel: number
  channels: number
  firstPulse: number
  pulses: number
}

const BLOCK_BYTES = 2 ** 22
const MOST_CHANNELS = 16
/** Paths times pulses in a block, so that a dense scene spreads over the workers and stops promptly. */
const BLOCK_PATHS = 2 ** 15
/** Each block traces its paths at several instants whatever its length, which would weigh on a shorter one. */
const FEWEST_PULSES = 64

/** The blocks of one frame. They depend on the scenario alone, so the bytes never depend on the workers. */
export function* blocksOf({ platforms, environment }: Scenario, link: Link, frame: number): Generator<Block> {
  const { channels: allChannels, pulses: allPulses, samples } = link.layout
  const windows = Math.floor(BLOCK_BYTES / (samples * BYTES_PER_SAMPLE))
  const channels = clamp(windows, 1, Math.min(allChannels, MOST_CHANNELS))
  const paths = platforms.length * (environment.ground ? 4 : 1) * environment.subbands
  const pulses = clamp(Math.floor(windows / channels), 1, Math.max(Math.floor(BLOCK_PATHS / paths), FEWEST_PULSES))
  for (let firstChannel = 0; firstChannel < allChannels; firstChannel += channels) {
    for (let firstPulse = 0; firstPulse < allPulses; firstPulse += pulses) {
      yield {
        link: link.id,
        frame,
        firstChannel,
        channels: Math.min(channels, allChannels - firstChannel),
        firstPulse,
        pulses: Math.min(pulses, allPulses - firstPulse),
      }
    }
  }
}

/** One channel's share of a block's samples, counting channels from the block's first. */
export function channelOf(iq: Float32Array, block: Block, channel: number): Float32Array {
  const length = iq.length / block.channels
  return iq.subarray(channel * length, (channel + 1) * length)
}

/** Bytes from a block's start to the window of a pulse, counting channels from the block's first. */
export function windowOffset(block: Block, samples: number, channel: number, pulse: number): number {
  return (channel * block.pulses + pulse - block.firstPulse) * samples * BYTES_PER_SAMPLE
}
