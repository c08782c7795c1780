// The parts of a run's I/Q are not stored. They are rendered again, in the run's own blocks and with its own draws.
import { InputError } from '../../core/errors'
import { bytesOf } from '../../core/formats/bytes'
import { BYTES_PER_SAMPLE } from '../../core/math/complex'
import { type Block, blocksOf, channelOf } from '../../core/simulation/blocks'
import type { Part } from '../../core/simulation/parts'
import { VERSION } from '../package-info'
import { inOrder } from '../results/in-order'
import type { WorkerPool } from '../workers/pool'
import { sharedOf } from '../workers/shared-scenario'
import { type Cube, cropOf } from './cube'
import { indicesOf } from './cut'

/** Blocks that are kept for their later channels. Past this, one is rendered again for each channel. */
const MOST_KEPT_BYTES = 2 ** 28

export function checkVersion(engineVersion: string): void {
  if (engineVersion === VERSION) return
  throw new InputError(
    `cannot export the parts: found a run by version ${engineVersion}, wanted ${VERSION}, as no other version gives the same samples; run its scenario again`,
  )
}

/** One channel of one block, and whether a later channel of that block is wanted. */
type Slice = { block: Block; channel: number; isLast: boolean }

function* slicesOf(cube: Cube, only?: number): Generator<Slice> {
  const { scenario, link, first, shape } = cube
  const channels = only === undefined ? [...indicesOf(cube, 'channel')] : [only]
  for (const frame of indicesOf(cube, 'frame')) {
    const blocks = [...blocksOf(scenario, link, frame)].filter(
      ({ firstPulse, pulses }) => firstPulse < first[2] + shape[2] && firstPulse + pulses > first[2],
    )
    for (const channel of channels) {
      for (const block of blocks) {
        const last = block.firstChannel + block.channels - 1
        if (channel >= block.firstChannel && channel <= last)
          yield { block, channel, isLast: channel === last || channel === channels.at(-1) }
      }
    }
  }
}

export function partCube(pool: WorkerPool, cube: Cube, part: Part): Cube {
  const { scenario, link } = cube
  return {
    ...cube,
    stem: `${link.id}.${part}`,
    part,
    async *pieces(only) {
      const kept = new Map<Block, Promise<Float32Array>>()
      async function pieceOf({ block, channel, isLast }: Slice): Promise<Uint8Array> {
        const rendered = kept.get(block) ?? pool.run('part', sharedOf(scenario), { block, part })
        const bytes = block.channels * block.pulses * link.layout.samples * BYTES_PER_SAMPLE
        if (isLast) kept.delete(block)
        else if (kept.size * bytes < MOST_KEPT_BYTES) kept.set(block, rendered)
        return cropOf(bytesOf(channelOf(await rendered, block, channel - block.firstChannel)), block.firstPulse, cube)
      }
      yield* inOrder(slicesOf(cube, only), pool.depth, pieceOf)
    },
  }
}
