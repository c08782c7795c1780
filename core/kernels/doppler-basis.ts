import { BYTES_PER_SAMPLE, type Signal } from '../math/complex'
import { type Arena, singles } from './arena'
import { Fft } from './fft'
import type { Address } from './kernels'

/** T_k(x), by T_{k+1} = 2x·T_k − T_{k−1}. */
function chebyshev(order: number, x: number): number {
  let below = x
  let value = 1
  for (let k = 0; k < order; k++) {
    const above = 2 * x * value - below
    below = value
    value = above
  }
  return value
}

/**
 * The pulse times each term of exp(jβx) = Σ J_k(β)·ε_k·j^k·T_k(x), where x runs from −1 to 1 over
 * the pulse, ε is 1, 2, 2, … and T_k is a Chebyshev polynomial. Any Doppler shift of the pulse is
 * then a sum of these, so a crowd of echoes is a few convolutions.
 */
export class DopplerBasis {
  readonly fft: Fft
  /** From one response to the next. */
  readonly bytes: number
  private readonly spectra: Address[] = []
  private readonly sum: Address
  private responses: Address = 0
  private responseCount = 0

  constructor(
    private readonly arena: Arena,
    private readonly pulse: Signal,
    size: number,
  ) {
    this.fft = new Fft(arena, size)
    // A multiple of 4 KiB would make each load wait on the store to the response before.
    this.bytes = size * BYTES_PER_SAMPLE + 448
    this.sum = arena.allocate(this.bytes)
  }

  /** Room for `terms` impulse responses, one after the other, all zero. */
  emptyResponses(terms: number): Address {
    while (this.spectra.length < terms) this.spectra.push(this.spectrumOf(this.spectra.length))
    if (terms > this.responseCount) {
      this.responseCount = Math.max(terms, 2 * this.responseCount)
      this.responses = this.arena.allocate(this.responseCount * this.bytes)
    }
    singles(this.responses, (terms * this.bytes) / Float32Array.BYTES_PER_ELEMENT).fill(0)
    return this.responses
  }

  /** Convolves each response with its term, and gives the address of their sum. */
  convolve(terms: number): Address {
    const { fft, sum } = this
    singles(sum, 2 * fft.size).fill(0)
    for (let term = 0; term < terms; term++) {
      const response = this.responses + term * this.bytes
      fft.forwardUnordered(response, response)
      fft.convolveInto(sum, response, this.spectra[term])
    }
    fft.inverseUnordered(sum, sum)
    return sum
  }

  private spectrumOf(term: number): Address {
    const { re, im } = this.pulse
    const address = this.arena.allocate(this.bytes)
    const samples = singles(address, 2 * re.length)
    const factor = (term === 0 ? 1 : 2) * (term & 2 ? -1 : 1)
    const last = Math.max(re.length - 1, 1)
    for (let n = 0; n < re.length; n++) {
      const weight = factor * chebyshev(term, (2 * n) / last - 1)
      samples[2 * n] = weight * (term & 1 ? -im[n] : re[n])
      samples[2 * n + 1] = weight * (term & 1 ? re[n] : im[n])
    }
    this.fft.forwardUnordered(address, address)
    return address
  }
}
