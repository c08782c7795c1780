import { BYTES_PER_SAMPLE } from '../../core/math/complex'
import type { Scenario } from '../../core/schema'
import type { Part } from '../../core/simulation/parts'
import type { ReturnStore } from '../store/return-store'
import { type Extent, indicesOf } from './cut'

/** The exported part of one link of a stored run. Frames, channels and pulses keep the numbers that they have there. */
export type Cube = Extent & {
  scenario: Scenario
  /** Its files' name, without the extension. */
  stem: string
  /** If it holds only a part of the I/Q. */
  part?: Part
  /** Whole pulses in the order (frame, channel, pulse, sample): of one channel, or of all. */
  pieces(channel?: number): Iterable<Uint8Array> | AsyncIterable<Uint8Array>
  truthRows(frame: number): string
}

/** The extent's pulses and samples, of one channel's windows from `pulse` on. */
export function cropOf(block: Uint8Array, pulse: number, { link, first, shape }: Extent): Uint8Array {
  const [whole, skipped, kept] = [link.shape[3], first[3], shape[3]].map((samples) => samples * BYTES_PER_SAMPLE)
  const from = Math.max(first[2] - pulse, 0)
  const to = Math.max(Math.min(first[2] + shape[2] - pulse, block.length / whole), from)
  if (kept === whole) return block.subarray(from * whole, to * whole)
  const starts = Array.from({ length: to - from }, (_, row) => (from + row) * whole + skipped)
  return Buffer.concat(starts.map((start) => block.subarray(start, start + kept)))
}

/** The same for all of one channel of one frame. */
function* cropped(blocks: Iterable<Uint8Array>, extent: Extent): Generator<Uint8Array> {
  const { link, first, shape } = extent
  let pulse = 0
  for (const block of blocks) {
    const piece = cropOf(block, pulse, extent)
    if (piece.length > 0) yield piece
    pulse += block.length / (link.shape[3] * BYTES_PER_SAMPLE)
    if (pulse >= first[2] + shape[2]) return
  }
}

export function cubeOf(returns: ReturnStore, run: () => string, scenario: Scenario, extent: Extent): Cube {
  const { link } = extent
  return {
    ...extent,
    scenario,
    stem: link.id,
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
