import type { ElementPosition } from '../antennas/array'
import { BYTES_PER_SAMPLE, interleave, type Signal } from '../math/complex'
import { DELAY_TAPS } from '../math/fractional-delay'
import { type Arena, singles } from './arena'
import { DopplerBasis } from './doppler-basis'
import { EchoPaths } from './echo-paths'
import { EchoSegments, type Segment } from './echo-segments'
import type { Address } from './kernels'
import { TabledEchoes } from './tabled-echoes'
import { besselTable, delayFilters, ROWS_PER_RADIAN, termsFor } from './tables'
import { wasm } from './wasm'

/** One receive window on each channel, in the heap. */
export type Window = { address: Address; samples: number; channelBytes: number }

/** All give the same samples, to −85 dB. Tests ask for one by name. */
export type EchoMethod = 'direct' | 'convolution' | 'table'

/**
 * Nanoseconds on one machine. Only their ratios matter, and they are fixed so that the bytes are.
 * `tableSample` is one window's share of making the table.
 */
const COST = {
  shapeSample: 7,
  addSample: 0.85,
  scatterPath: 20,
  scatterTerm: 11,
  fftSample: 3.5,
  tableSample: 100,
  lookUpSample: 1.2,
  pairSample: 0.6,
}

/** The most that the responses of one convolution may take. */
const CONVOLUTION_BYTES = 2 ** 26
const SCRATCH_BYTES = 8192

/** Adds delayed, Doppler-shifted copies of one pulse to receive windows. */
export class Echoes {
  /** Fill these, then call `renew`, then `addTo` for each window that they reach. */
  readonly paths: EchoPaths
  /** Samples in one echo: the pulse and the delay filter. */
  readonly span: number
  private readonly kernels = wasm().kernels
  private readonly filters = delayFilters()
  private readonly segments: EchoSegments
  private readonly bases = new Map<number, DopplerBasis>()
  private readonly tabled: TabledEchoes
  private readonly gains: Address
  private steered = false
  private readonly samples: Address
  private readonly scratch: Address

  constructor(
    private readonly arena: Arena,
    private readonly pulse: Signal,
    capacity: number,
    private readonly elements: readonly ElementPosition[],
    private readonly method?: EchoMethod,
  ) {
    const { length } = pulse.re
    this.span = length + DELAY_TAPS - 1
    this.paths = new EchoPaths(arena.allocate(EchoPaths.bytesFor(capacity)), capacity, length)
    this.segments = new EchoSegments(arena, this.paths, this.span)
    this.gains = arena.allocate(elements.length * this.paths.columnBytes)
    this.scratch = arena.allocate(SCRATCH_BYTES)
    this.samples = arena.allocate((length + 3 * DELAY_TAPS) * BYTES_PER_SAMPLE) + DELAY_TAPS * BYTES_PER_SAMPLE
    singles(this.samples, 2 * length).set(interleave(pulse))
    this.tabled = new TabledEchoes(arena, this.samples, this.paths, this.segments, elements)
  }

  /** Forgets the gains of the paths that were there before. */
  renew(): void {
    this.steered = false
  }

  /** Works out each path's gain at each element. */
  private steer(): void {
    this.steered = true
    const { address, columnBytes, count } = this.paths
    for (const [channel, [y, z]] of this.elements.entries()) {
      this.kernels.channelGains(this.gains + channel * columnBytes, address, columnBytes, count, y, z)
    }
  }

  /** `origin` is the delay, in samples, at which the window opens. */
  addTo(window: Window, origin: number): void {
    const segments = this.segments.within(origin, window.samples)
    if (this.looksUp(segments, window)) {
      this.tabled.addTo(window, origin)
      return
    }
    if (!this.steered) this.steer()
    for (const segment of segments) {
      if (this.convolves(segment, window)) this.convolve(window, origin, segment)
      else this.addEach(window, origin, segment)
    }
  }

  /** Radians that a Doppler shift turns through in half the pulse. */
  private betaOf(doppler: number): number {
    return Math.PI * doppler * (this.pulse.re.length - 1)
  }

  private termsOf({ greatestDoppler }: Segment): number {
    return termsFor(this.betaOf(greatestDoppler))
  }

  private directCost({ count }: Segment, window: Window): number {
    return count * Math.min(this.span, window.samples) * (COST.shapeSample + this.elements.length * COST.addSample)
  }

  private convolutionCost(segment: Segment): number {
    const { count, fftSize } = segment
    const terms = this.termsOf(segment)
    if (terms * fftSize * BYTES_PER_SAMPLE > CONVOLUTION_BYTES) return Number.POSITIVE_INFINITY
    const scattering = count * (COST.scatterPath + terms * COST.scatterTerm)
    return this.elements.length * (scattering + (terms + 1) * fftSize * COST.fftSample)
  }

  private looksUp(segments: readonly Segment[], window: Window): boolean {
    const { tabled } = this
    if (!segments.every(({ greatestDoppler }) => tabled.serves(greatestDoppler))) return false
    if (this.method) return this.method === 'table'
    let saving = -tabled.length * COST.tableSample
    for (const segment of segments) {
      saving += Math.min(this.directCost(segment, window), this.convolutionCost(segment))
      saving -= segment.count * tabled.length * (COST.lookUpSample + tabled.pairs * COST.pairSample)
    }
    return saving > 0
  }

  private convolves(segment: Segment, window: Window): boolean {
    const cost = this.convolutionCost(segment)
    if (this.method) return this.method === 'convolution' && Number.isFinite(cost)
    return cost < this.directCost(segment, window)
  }

  private addEach(window: Window, origin: number, { list, count }: Segment): void {
    this.kernels.addDirect(
      window.address,
      window.samples,
      window.channelBytes,
      this.elements.length,
      origin,
      this.paths.address,
      this.paths.columnBytes,
      this.gains,
      list,
      count,
      this.filters,
      this.samples,
      this.pulse.re.length,
      this.scratch,
    )
  }

  private convolve(window: Window, origin: number, segment: Segment): void {
    const { start, fftSize, list, count } = segment
    const terms = this.termsOf(segment)
    const basis = this.bases.get(fftSize) ?? new DopplerBasis(this.arena, this.pulse, fftSize)
    this.bases.set(fftSize, basis)
    const first = Math.max(start, 0)
    const length = Math.min(start + fftSize, window.samples) - first
    for (let channel = 0; channel < this.elements.length; channel++) {
      this.kernels.scatter(
        basis.emptyResponses(terms) - start * BYTES_PER_SAMPLE,
        basis.bytes,
        origin,
        this.paths.address,
        this.paths.columnBytes,
        this.gains + channel * this.paths.columnBytes,
        list,
        count,
        this.filters,
        besselTable(),
        this.betaOf(1) * ROWS_PER_RADIAN,
      )
      const row = window.address + channel * window.channelBytes
      const sum = basis.convolve(terms)
      this.kernels.addSamples(row + first * BYTES_PER_SAMPLE, sum + (first - start) * BYTES_PER_SAMPLE, length)
    }
  }
}
