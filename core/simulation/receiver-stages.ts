// What a receiver does to the sum of all that reaches it.
import { singles } from '../kernels/arena'
import type { Address } from '../kernels/kernels'
import { wasm } from '../kernels/wasm'
import { type Link, noisePowerOf } from '../scenario/links'
import type { Scenario } from '../schema'
import { blankedRanges, blankingOf } from './blanking'
import { FrameDraws } from './draws'

/** One channel's samples for one pulse, in the heap. */
export type ChannelWindow = { channel: number; address: Address }

/** Changes in place the windows of one pulse. The result may not depend on which channels come together. */
export type ReceiverStage = (frame: number, pulse: number, windows: readonly ChannelWindow[]) => void

/** Thermal noise (physics.md, equation 7), drawn on its own for each link, frame, channel and pulse. */
export function noiseStage({ seed }: Scenario, link: Link): ReceiverStage | undefined {
  const amplitude = Math.sqrt(noisePowerOf(link))
  if (amplitude === 0) return undefined
  return (frame, pulse, windows) => {
    const draws = new FrameDraws(seed, link.id, frame)
    for (const { channel, address } of windows) {
      wasm().kernels.addNoise(address, link.layout.samples, amplitude, ...draws.noiseKey(channel, pulse))
    }
  }
}

/** A radar hears nothing while it sends. */
export function blankingStage(scenario: Scenario, link: Link): ReceiverStage | undefined {
  const blanking = blankingOf(scenario, link)
  if (!blanking) return undefined
  return (frame, pulse, windows) => {
    for (const [first, end] of blankedRanges(blanking, link, frame, pulse)) {
      for (const { address } of windows) singles(address, 2 * link.layout.samples).fill(0, 2 * first, 2 * end)
    }
  }
}
