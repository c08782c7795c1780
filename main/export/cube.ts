import { BYTES_PER_SAMPLE } from '../../core/math/complex'
import type { Scenario } from '../../core/schema'
import type { ReturnStore } from '../store/return-store'
import { type Extent, indicesOf } from './cut'

/** The exported part of one link of a stored run. Frames, channels and pulses keep the numbers that they have there. */
export type Cube = Extent & {
  scenario: Scenario
  /** Whole pulses in the order (frame, channel, pulse, sample): of one channel, or of all. */
  pieces(channel?: number): Iterable<Uint8Array>
  truthRows(frame: number): string
}

/** The extent's pulses and samples, of one channel of one frame. */
function* cropped(blocks: Iterable<Uint8Array>, { link, first, shape }: Extent): Generator<Uint8Array> {
  const [whole, skipped, kept] = [link.shape[3], first[3], shape[3]].map((samples) => samples * BYTES_PER_SAMPLE)
  let pulse = 0
  for (const block of blocks) {
    const from = Math.max(first[2] - pulse, 0)
    const to = Math.min(first[2] + shape[2] - pulse, block.length / whole)
    if (from < to && kept === whole) yield block.subarray(from * whole, to * whole)
    else if (from < to) {
      const starts = Array.from({ length: to - from }, (_, row) => (from + row) * whole + skipped)
      yield Buffer.concat(starts.map((start) => block.subarray(start, start + kept)))
    }
    pulse += block.length / whole
    if (pulse >= first[2] + shape[2]) return
  }
}

export function cubeOf(returns: ReturnStore, run: () => string, scenario: Scenario, extent: Extent): Cube {
  const { link } = extent
  return {
    ...extent,
    scenario,
    *pieces(only) {
      for (const frame of indicesOf(extent, 'frame')) {
        for (const channel of only === undefined ? indicesOf(extent, 'channel') : [only]) {
          yield* cropped(returns.blocks(run(), link, frame, channel), extent)
        }
      }
    },
    truthRows: (frame) => returns.truthRows(run(), link.id, frame),
  }
}
