import { singles, withArena } from '../kernels/arena'
import { BYTES_PER_SAMPLE } from '../math/complex'
import { BlockEchoes } from './block-echoes'
import { type Block, windowOffset } from './blocks'
import type { Reception } from './reception'

/** Gives `copy` the I/Q of one block in √W, I then Q, laid out (channel, pulse, sample). It is gone afterwards. */
export function renderBlock<T>(reception: Reception, block: Block, copy: (iq: Float32Array) => T): T {
  const { frame, firstChannel, channels, firstPulse, pulses } = block
  const { samples } = reception.layout
  return withArena((arena) => {
    const address = arena.allocate(channels * pulses * samples * BYTES_PER_SAMPLE)
    for (const emission of reception.emissions) new BlockEchoes(reception, emission, block, address).add()
    for (const set of reception.scatterers) set.addTo(block, address)
    for (let pulse = firstPulse; pulse < firstPulse + pulses; pulse++) {
      const windows = Array.from({ length: channels }, (_, i) => ({
        channel: firstChannel + i,
        address: address + windowOffset(block, samples, i, pulse),
      }))
      for (const stage of reception.stages) stage(frame, pulse, windows)
    }
    return copy(singles(address, 2 * channels * pulses * samples))
  })
}
