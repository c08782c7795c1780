import { InputError } from '../errors'
import { type Arena, singles } from '../kernels/arena'
import { Fft } from '../kernels/fft'
import type { Address } from '../kernels/kernels'
import { wasm } from '../kernels/wasm'
import { BYTES_PER_SAMPLE, interleave, phaseSignal } from '../math/complex'
import type { Steering } from './beams'
import { type CompressedFrame, checkFrameBytes } from './compressed-frame'

/** Cells turned from rows to columns at a time: two cache lines of each row. */
const TILE = 16
/** Columns a power of two apart would compete for the same lines of the cache. */
const COLUMN_PADDING = 64
/** Beams times cells: about a minute's work. */
const MOST_BEAM_CELLS = 2 ** 32
/** The same for the samples that are summed into the beams, which weigh more in a long line of elements. */
const MOST_BEAM_TERMS = 2 ** 35

/** Makes range-Doppler maps of a compressed frame, laid out [cell][bin], in the frame's unit of power. */
export class MapMaker {
  private readonly fft?: Fft
  private readonly map: Address
  private readonly tile: Address
  private readonly spectrum: Address
  /** One set for each place in the stagger's cycle, with zeros at the others. */
  private readonly weights: Address[]
  /** Under a stagger: what turns each place's spectrum to its real times, and the sums of them for a tile. */
  private readonly turns: Float32Array[]
  private readonly sums: Address = 0
  private readonly levels: Address
  private readonly columnBytes: number
  private readonly beamPlane: Address = 0
  private readonly beamWeights: Address = 0
  /** For a planar array, its rows summed for `steeredZ`: one plane for each column. */
  private readonly columnPlanes: Address
  private steeredZ = Number.NaN

  constructor(
    arena: Arena,
    private readonly frame: CompressedFrame,
  ) {
    const { range, doppler, recording, elements, beams } = frame.chain
    const { columns, rows } = recording.array
    const { bins } = doppler
    const terms = (beams.length * columns * frame.planeBytes) / BYTES_PER_SAMPLE
    if (beams.length * range.count * bins > MOST_BEAM_CELLS || terms > MOST_BEAM_TERMS) {
      const found = `found ${beams.length} beams of ${range.count * bins} cells`
      throw new InputError(`the frame is too large to search: ${found}, wanted one beam or one channel`)
    }
    if (bins > 1) this.fft = new Fft(arena, bins)
    this.columnBytes = bins * BYTES_PER_SAMPLE + COLUMN_PADDING
    this.map = arena.allocate(range.count * bins * Float32Array.BYTES_PER_ELEMENT)
    this.tile = arena.allocate(TILE * this.columnBytes)
    this.spectrum = arena.allocate(this.columnBytes)
    // Alternating signs move 0 Hz to the middle bin.
    const signed = doppler.weights.map((weight, m) => (m % 2 ? -weight : weight))
    this.weights = doppler.times.map((_, place) =>
      arena.hold(Float32Array.from(signed, (weight, m) => (m % doppler.cycle === place ? weight : 0))),
    )
    this.turns = (doppler.cycle > 1 ? doppler.times : []).map((time, place) =>
      interleave(phaseSignal(bins, (bin) => doppler.frequencyOf(bin) * (place - time))),
    )
    if (doppler.cycle > 1) this.sums = arena.allocate(TILE * this.columnBytes)
    this.levels = arena.hold(
      Float32Array.from({ length: bins }, (_, bin) => doppler.scaleAt(doppler.frequencyOf(bin)) ** 2),
    )
    this.columnPlanes = frame.planes
    if (elements === 1) return
    checkFrameBytes((elements + 1) * frame.planeBytes)
    this.beamPlane = arena.allocate(frame.planeBytes)
    this.beamWeights = arena.allocate(Math.max(columns, rows) * BYTES_PER_SAMPLE)
    if (rows > 1) this.columnPlanes = arena.allocate(columns * frame.planeBytes)
  }

  /** Of one beam, or of the one channel in use. A view of the heap, which lasts until the next call or allocation. */
  make(beam?: Steering): Float32Array {
    const { fft, frame, tile, spectrum, columnBytes, sums } = this
    const { range, doppler } = frame.chain
    const { bins } = doppler
    const { kernels } = wasm()
    const plane = beam ? this.steer(beam) : frame.planes
    const map = singles(this.map, range.count * bins)
    if (!fft) {
      const row = singles(plane, 2 * range.count)
      const level = doppler.scaleAt(0) ** 2
      for (let cell = 0; cell < range.count; cell++) {
        map[cell] = level * range.scales[cell] ** 2 * (row[2 * cell] ** 2 + row[2 * cell + 1] ** 2)
      }
      return map
    }
    for (let first = 0; first < range.count; first += TILE) {
      const from = plane + first * BYTES_PER_SAMPLE
      const cells = Math.min(TILE, range.count - first)
      for (const [place, weights] of this.weights.entries()) {
        kernels.weightedTranspose(tile, columnBytes, from, frame.rowBytes, weights, doppler.weights.length, TILE)
        for (let i = 0; i < cells; i++) {
          fft.forward(tile + i * columnBytes, spectrum)
          if (sums) this.addPart(sums + i * columnBytes, place)
          if (place < doppler.cycle - 1) continue
          const to = this.map + (first + i) * bins * Float32Array.BYTES_PER_ELEMENT
          kernels.scaledPowers(
            to,
            sums ? sums + i * columnBytes : spectrum,
            this.levels,
            range.scales[first + i] ** 2,
            bins,
          )
        }
      }
    }
    return map
  }

  /** Adds the spectrum of the pulses at one place in the stagger, turned from even times to their real ones. */
  private addPart(to: Address, place: number): void {
    const turns = this.turns[place]
    const [sum, part] = [singles(to, turns.length), singles(this.spectrum, turns.length)]
    if (place === 0) sum.fill(0)
    for (let at = 0; at < turns.length; at += 2) {
      sum[at] += part[at] * turns[at] - part[at + 1] * turns[at + 1]
      sum[at + 1] += part[at] * turns[at + 1] + part[at + 1] * turns[at]
    }
  }

  /** Sums down the rows and then along the columns, so that beams of one z share the first sum. */
  private steer([y, z]: Steering): Address {
    const { frame, columnPlanes } = this
    const { columns, rows } = frame.chain.recording.array
    for (let column = 0; rows > 1 && z !== this.steeredZ && column < columns; column++) {
      const offset = column * frame.planeBytes
      this.sum(columnPlanes + offset, frame.planes + offset, columns * frame.planeBytes, rows, z)
    }
    this.steeredZ = z
    this.sum(this.beamPlane, columnPlanes, frame.planeBytes, columns, y)
    return this.beamPlane
  }

  private sum(to: Address, from: Address, strideBytes: number, terms: number, cycles: number): void {
    const weights = interleave(phaseSignal(terms, (term) => -cycles * term)).map((part) => part / terms)
    singles(this.beamWeights, weights.length).set(weights)
    wasm().kernels.weightedSum(to, from, strideBytes, this.beamWeights, terms, this.frame.planeBytes / BYTES_PER_SAMPLE)
  }
}
