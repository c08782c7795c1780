import type { Database, Statement } from 'better-sqlite3'
import { BYTES_PER_SAMPLE } from '../../core/math/complex'
import { type Block, channelOf } from '../../core/simulation/blocks'
import type { StoredLink } from '../api/runs'
import { type Checksummed, checksummed, verified } from './damage'
import { pathOf } from './database'
import { NotFoundError } from './labels'
import { diskGuard } from './space'

type FrameKey = [run: string, link: string, frame: number]
type BlockKey = [...FrameKey, channel: number, firstPulse: number]

/** SQLite copies a value twice on its way in. Copies this small reuse their memory, where larger ones map it anew. */
const ROW_BYTES = 2 ** 18

/** What runs compute: I/Q and truth. */
export class ReturnStore {
  private readonly insertBlock: Statement<[...BlockKey, ...Checksummed<Uint8Array>]>
  private readonly insertTruth: Statement<[...FrameKey, ...Checksummed<string>]>
  private readonly selectBlock: Statement<BlockKey, Checksummed<Uint8Array>>
  private readonly selectTruth: Statement<FrameKey, Checksummed<string>>
  private readonly checkRoom: (bytes: number) => void

  constructor(private readonly database: Database) {
    const frame = 'run = ? AND link = ? AND frame = ?'
    this.insertBlock = database.prepare('INSERT INTO iq_blocks VALUES (?, ?, ?, ?, ?, ?, ?)')
    this.insertTruth = database.prepare('INSERT INTO truth VALUES (?, ?, ?, ?, ?)')
    this.selectBlock = database
      .prepare<BlockKey, Checksummed<Uint8Array>>(
        `SELECT checksum, samples FROM iq_blocks WHERE ${frame} AND channel = ? AND first_pulse = ?`,
      )
      .raw()
    this.selectTruth = database
      .prepare<FrameKey, Checksummed<string>>(`SELECT checksum, paths FROM truth WHERE ${frame}`)
      .raw()
    this.checkRoom = diskGuard(pathOf(database))
  }

  addBlock(run: string, block: Block, iq: Float32Array): void {
    this.checkRoom(iq.byteLength)
    const pulseBytes = iq.byteLength / (block.channels * block.pulses)
    const rowPulses = Math.max(Math.floor(ROW_BYTES / pulseBytes), 1)
    const insert = this.database.transaction(() => {
      for (let channel = 0; channel < block.channels; channel++) {
        const { buffer, byteOffset } = channelOf(iq, block, channel)
        for (let pulse = 0; pulse < block.pulses; pulse += rowPulses) {
          const pulses = Math.min(rowPulses, block.pulses - pulse)
          const bytes = new Uint8Array(buffer, byteOffset + pulse * pulseBytes, pulses * pulseBytes)
          const place = [block.frame, block.firstChannel + channel, block.firstPulse + pulse] as const
          this.insertBlock.run(run, block.link, ...place, ...checksummed(bytes))
        }
      }
    })
    insert.immediate()
  }

  addTruth(run: string, link: string, frame: number, rows: string): void {
    this.checkRoom(rows.length)
    this.insertTruth.run(run, link, frame, ...checksummed(rows))
  }

  truthRows(run: string, link: string, frame: number): string {
    const row = this.selectTruth.get(run, link, frame)
    if (!row) throw this.missing(run, `frame ${frame} on a link "${link}"`)
    return verified(row)
  }

  /**
   * The pulses of one channel of one frame, in order, a row at a time. Each is its own
   * query, so that a slow reader holds no lock.
   */
  *blocks(run: string, link: StoredLink, frame: number, channel: number): Generator<Uint8Array> {
    const [, , pulses, samples] = link.shape
    for (let pulse = 0; pulse < pulses; ) {
      const row = this.selectBlock.get(run, link.id, frame, channel, pulse)
      if (!row?.[1]?.length)
        throw this.missing(run, `pulse ${pulse} on channel ${channel} of frame ${frame} of "${link.id}"`)
      const bytes = verified(row)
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

  private missing(run: string, part: string): Error {
    const isThere = this.database.prepare('SELECT 1 FROM runs WHERE id = ?').get(run)
    return new NotFoundError(
      isThere
        ? `run ${run} has no ${part} in ${pathOf(this.database)}`
        : `run ${run} was deleted while it was being read`,
    )
  }
}
