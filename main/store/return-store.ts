import type { Database, Statement } from 'better-sqlite3'
import { BYTES_PER_SAMPLE } from '../../core/math/complex'
import { type Block, channelOf } from '../../core/simulation/blocks'
import type { TruthRecord } from '../../core/simulation/truth'
import type { StoredLink } from '../server/api'
import { NotFoundError } from './labels'

type FrameKey = [run: string, link: string, frame: number]
type BlockKey = [...FrameKey, channel: number, firstPulse: number]

/** What runs compute: I/Q and truth. */
export class ReturnStore {
  private readonly insertBlock: Statement<[...BlockKey, Uint8Array]>
  private readonly insertTruth: Statement<[...FrameKey, string]>
  private readonly selectBlock: Statement<BlockKey, Uint8Array>
  private readonly selectTruth: Statement<FrameKey, string>

  constructor(private readonly database: Database) {
    const frame = 'run = ? AND link = ? AND frame = ?'
    this.insertBlock = database.prepare('INSERT INTO iq_blocks VALUES (?, ?, ?, ?, ?, ?)')
    this.insertTruth = database.prepare('INSERT INTO truth VALUES (?, ?, ?, ?)')
    this.selectBlock = database
      .prepare<BlockKey, Uint8Array>(`SELECT samples FROM iq_blocks WHERE ${frame} AND channel = ? AND first_pulse = ?`)
      .pluck()
    this.selectTruth = database.prepare<FrameKey, string>(`SELECT paths FROM truth WHERE ${frame}`).pluck()
  }

  addBlock(run: string, block: Block, iq: Float32Array): void {
    const insert = this.database.transaction(() => {
      for (let channel = 0; channel < block.channels; channel++) {
        const { buffer, byteOffset, byteLength } = channelOf(iq, block, channel)
        const bytes = new Uint8Array(buffer, byteOffset, byteLength)
        this.insertBlock.run(run, block.link, block.frame, block.firstChannel + channel, block.firstPulse, bytes)
      }
    })
    insert.immediate()
  }

  addTruth(run: string, link: string, frame: number, json: string): void {
    this.insertTruth.run(run, link, frame, json)
  }

  truth(run: string, link: string, frame: number): TruthRecord[] {
    const json = this.selectTruth.get(run, link, frame)
    if (json === undefined) throw new NotFoundError(`run ${run} has no frame ${frame} on a link "${link}"`)
    return JSON.parse(json)
  }

  /**
   * The pulses of one channel of one frame, in order, a few megabytes at a time. Each is its own
   * query, so that a slow reader holds no lock.
   */
  *blocks(run: string, link: StoredLink, frame: number, channel: number): Generator<Uint8Array> {
    const [, , pulses, samples] = link.shape
    for (let pulse = 0; pulse < pulses; ) {
      const bytes = this.selectBlock.get(run, link.id, frame, channel, pulse)
      if (!bytes?.length)
        throw new NotFoundError(
          `run ${run} has no pulse ${pulse} on channel ${channel} of frame ${frame} of "${link.id}"`,
        )
      pulse += bytes.length / (samples * BYTES_PER_SAMPLE)
      yield bytes
    }
  }

  /** All of a link's I/Q, in the order (frame, channel, pulse, sample). */
  *cube(run: string, link: StoredLink): Generator<Uint8Array> {
    const [frames, channels] = link.shape
    for (let frame = 0; frame < frames; frame++) {
      for (let channel = 0; channel < channels; channel++) yield* this.blocks(run, link, frame, channel)
    }
  }
}
