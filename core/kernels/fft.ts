import { BYTES_PER_SAMPLE } from '../math/complex'
import { nextPowerOfTwo } from '../math/scalar'
import type { Arena } from './arena'
import type { Address } from './kernels'
import { wasm } from './wasm'

/** The smallest size of at least `samples` that `Fft` takes: 16·2^a·3^b·5^c. */
export function fftSize(samples: number): number {
  let best = Number.POSITIVE_INFINITY
  for (let fives = 16; fives < best; fives *= 5) {
    for (let odd = fives; odd < best; odd *= 3) best = Math.min(best, odd * nextPowerOfTwo(samples / odd))
  }
  return best
}

/**
 * The complex SIMD FFT in single precision. No transform is scaled, and `from` may be `to`.
 * Addresses are multiples of 16 bytes.
 */
export class Fft {
  private readonly pffft = wasm().pffft
  private readonly setup: Address
  private readonly work: Address

  constructor(
    arena: Arena,
    readonly size: number,
  ) {
    this.work = arena.allocate(size * BYTES_PER_SAMPLE)
    this.setup = this.pffft.newSetup(size, 1)
    if (this.setup === 0) throw new Error(`the FFT cannot take a size of ${size}`)
    arena.defer(() => this.pffft.destroySetup(this.setup))
  }

  /** X[k] = Σ x[n]·exp(−j2πkn/N) */
  forward(from: Address, to: Address): void {
    this.pffft.transformOrdered(this.setup, from, to, this.work, 0)
  }

  /** As `forward`, but faster, with the bins in an order that only the next two methods know. */
  forwardUnordered(from: Address, to: Address): void {
    this.pffft.transform(this.setup, from, to, this.work, 0)
  }

  /** sum += a·b/N, for unordered spectra. `inverseUnordered` then gives the circular convolution. */
  convolveInto(sum: Address, a: Address, b: Address): void {
    this.pffft.zconvolveAccumulate(this.setup, a, b, sum, 1 / this.size)
  }

  inverseUnordered(from: Address, to: Address): void {
    this.pffft.transform(this.setup, from, to, this.work, 1)
  }
}
