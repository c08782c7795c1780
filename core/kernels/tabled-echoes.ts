import type { ElementPosition } from '../antennas/array'
import { BYTES_PER_SAMPLE } from '../math/complex'
import { DELAY_TAPS } from '../math/fractional-delay'
import { roundUp } from '../math/scalar'
import { type Arena, doubles, singles } from './arena'
import type { EchoPaths } from './echo-paths'
import { type EchoSegments, INTEGER } from './echo-segments'
import type { Window } from './echoes'
import type { Address } from './kernels'
import { delayFilters, PHASES } from './tables'
import { wasm } from './wasm'

// As in `assembly/tabled.ts`.
const TILE = 8
const SLOPE_PHASES = 32
const RECORD_BYTES = 16

/** Echoes made at once, which stay in the second cache while they are summed. */
const BATCH = 128
/** Samples. A longer echo's table leaves that cache, and its running phasor drifts. */
const LONGEST = 512
/** Cycles a sample. The table is exact at no Doppler and at ±`EXACT_DOPPLER`, and within −85 dB up to the greatest. */
const EXACT_DOPPLER = 1.25e-3
const GREATEST_DOPPLER = 1.5e-3

/** Whether each element is opposite the one as far from the other end of the list, about `centre`. */
function isMirrored(elements: readonly ElementPosition[], [y, z]: ElementPosition): boolean {
  return elements.every(([ownY, ownZ], i) => {
    const [otherY, otherZ] = elements[elements.length - 1 - i]
    return Math.hypot(ownY + otherY - 2 * y, ownZ + otherZ - 2 * z) <= 1e-12 * Math.hypot(ownY - y, ownZ - z, y, z)
  })
}

type Room = { table: Address; echoes: Address; records: Address; offsets: Address }

/**
 * Makes each echo e once, from a table of the pulse at many delays. Two elements opposite about the array's centre hear
 * it at phases ±φ, so the sums C = Σ e·cos φ and S = Σ e·sin φ give both: C ± jS.
 */
export class TabledEchoes {
  /** Samples in an echo, from the start of its first tile to the end of its last. */
  readonly length: number
  /** An element with no opposite counts as a pair. */
  readonly pairs: number
  private readonly centre: ElementPosition
  private readonly rowBytes: number
  private room?: Room

  /** `pulse` has `DELAY_TAPS` zeros before it and twice as many after. */
  constructor(
    private readonly arena: Arena,
    private readonly pulse: Address,
    private readonly paths: EchoPaths,
    private readonly segments: EchoSegments,
    private readonly elements: readonly ElementPosition[],
  ) {
    const [first, last] = [elements[0], elements[elements.length - 1]]
    this.centre = [(first[0] + last[0]) / 2, (first[1] + last[1]) / 2]
    this.pairs = isMirrored(elements, this.centre) ? Math.ceil(elements.length / 2) : elements.length
    this.length = roundUp(segments.span + TILE - 1, TILE)
    this.rowBytes = (roundUp(this.length, 16) + TILE) * BYTES_PER_SAMPLE
  }

  serves(greatestDoppler: number): boolean {
    return this.length <= LONGEST && greatestDoppler <= GREATEST_DOPPLER
  }

  addTo({ address, samples, channelBytes }: Window, origin: number): void {
    this.room ??= this.makeRoom()
    const { table, echoes, records, offsets } = this.room
    const { length, pairs, paths } = this
    const { kernels } = wasm()
    const { list, count } = this.segments.inOrder(origin, samples, TILE)
    for (let done = 0; done < count; done += BATCH) {
      const batch = Math.min(BATCH, count - done)
      kernels.shapeEchoes(
        echoes,
        length,
        records,
        samples,
        origin,
        paths.address,
        paths.columnBytes,
        list + done * INTEGER,
        batch,
        table,
        this.rowBytes,
        paths.pulseLength,
        this.centre[0],
        this.centre[1],
        offsets,
        pairs,
      )
      kernels.sumEchoes(address, samples, channelBytes, this.elements.length, pairs, length, records, batch)
    }
  }

  private makeRoom(): Room {
    const { arena, centre } = this
    const pairs = roundUp(this.pairs, 4)
    const offsets = arena.allocate(2 * pairs * Float64Array.BYTES_PER_ELEMENT)
    const entries = doubles(offsets, 2 * pairs)
    for (let pair = 0; pair < this.pairs; pair++) {
      for (const axis of [0, 1]) entries[2 * pair - (pair % 4) + 4 * axis] = this.elements[pair][axis] - centre[axis]
    }
    return {
      offsets,
      table: this.makeTable(),
      echoes: arena.allocate(BATCH * this.length * BYTES_PER_SAMPLE),
      records: arena.allocate(BATCH * pairs * RECORD_BYTES),
    }
  }

  /**
   * Shifting by f and then delaying by d, with taps h[k], is delaying with h[k]·exp(−j2πf(k − d)) and then shifting.
   * The rows for h[k] are followed by their slopes in f, up to `EXACT_DOPPLER` and then down to minus that.
   */
  private makeTable(): Address {
    const { arena, rowBytes } = this
    const filterBytes = DELAY_TAPS * Float32Array.BYTES_PER_ELEMENT
    // Each row has a tile of zeros before it.
    const table = arena.allocate((PHASES + 2 * SLOPE_PHASES + 3) * rowBytes) + TILE * BYTES_PER_SAMPLE
    const taps = arena.allocate(filterBytes)
    for (let phase = 0; phase <= PHASES; phase++)
      this.filter(table + phase * rowBytes, delayFilters() + phase * filterBytes)
    for (let phase = 0; phase <= SLOPE_PHASES; phase++) {
      const own = singles(delayFilters() + ((phase * PHASES) / SLOPE_PHASES) * filterBytes, DELAY_TAPS)
      const delay = DELAY_TAPS / 2 - 1 + phase / SLOPE_PHASES
      const [rising, falling] = [(angle: number) => Math.cos(angle) - 1, Math.sin].map((part, side) => {
        const weigh = (tap: number, k: number): number => tap * part(2 * Math.PI * EXACT_DOPPLER * (k - delay))
        singles(taps, DELAY_TAPS).set(own.map((tap, k) => weigh(tap, k) / EXACT_DOPPLER))
        return this.filter(table + (PHASES + 1 + side * (SLOPE_PHASES + 1) + phase) * rowBytes, taps)
      })
      // From the cosine's part c and the sine's part s, the slopes are ±c − js.
      for (let i = 0; i < rising.length; i += 2) {
        const [re, im, sineRe] = [rising[i], rising[i + 1], falling[i]]
        rising[i] = re + falling[i + 1]
        rising[i + 1] = im - sineRe
        falling[i] = falling[i + 1] - re
        falling[i + 1] = -im - sineRe
      }
    }
    return table
  }

  /** Puts the filtered pulse at `row`, and gives it. */
  private filter(row: Address, taps: Address): Float32Array {
    const { span } = this.segments
    wasm().kernels.filter(row, this.pulse - (DELAY_TAPS - 1) * BYTES_PER_SAMPLE, span, taps)
    return singles(row, 2 * span)
  }
}
