import type { Link } from '../scenario/links'
import type { Scenario } from '../schema'
import { type Block, blocksOf, channelOf } from './blocks'
import { type Reception, receptionOf } from './reception'
import { renderBlock } from './render-block'

/** Copies a block's samples to their place in `frame`, which is laid out (channel, pulse, sample). */
export function placeBlock(frame: Float32Array, link: Link, block: Block, iq: Float32Array): void {
  const { pulses, samples } = link.layout
  for (let channel = 0; channel < block.channels; channel++) {
    frame.set(channelOf(iq, block, channel), 2 * samples * ((block.firstChannel + channel) * pulses + block.firstPulse))
  }
}

/** One frame of a link on this thread, laid out (channel, pulse, sample): the same bytes as in a run. */
export function renderFrame(
  scenario: Scenario,
  link: Link,
  frame: number,
  reception: Reception = receptionOf(scenario, link),
): Float32Array<ArrayBuffer> {
  const { channels, pulses, samples } = link.layout
  const iq = new Float32Array(2 * channels * pulses * samples)
  for (const block of blocksOf(scenario, link, frame)) {
    renderBlock(reception, block, (samples) => placeBlock(iq, link, block, samples))
  }
  return iq
}
