import FFT from 'fft.js'
import { deinterleave, phaseSignal, type Signal, zeroSignal } from './complex'
import { nextPowerOfTwo } from './scalar'

/**
 * The DFT in double precision, at any length: directly for powers of two, and otherwise as a
 * convolution with a chirp (Bluestein). Bulk single-precision work uses `kernels/fft` instead.
 */
export class Fourier {
  private readonly fft: FFT
  private readonly input: Float64Array
  private readonly output: Float64Array
  /** exp(−jπn²/N), and the spectrum of its conjugate. */
  private readonly bluestein?: { chirp: Signal; spectrum: Signal }

  constructor(readonly length: number) {
    const direct = length > 1 && length === nextPowerOfTwo(length)
    const size = direct ? length : nextPowerOfTwo(2 * length)
    this.fft = new FFT(size)
    this.input = new Float64Array(2 * size)
    this.output = new Float64Array(2 * size)
    if (direct) return

    const chirp = phaseSignal(length, (n) => -((n * n) % (2 * length)) / (2 * length))
    for (let n = 0; n < length; n++) {
      for (const at of [n, (size - n) % size]) {
        this.input[2 * at] = chirp.re[n]
        this.input[2 * at + 1] = -chirp.im[n]
      }
    }
    this.fft.transform(this.output, this.input)
    this.bluestein = { chirp, spectrum: deinterleave(this.output) }
  }

  /** X[k] = Σ x[n]·exp(−j2πkn/N), in place. */
  forward({ re, im }: Signal): void {
    const { fft, input, output, length, bluestein } = this
    input.fill(0, 2 * length)
    for (let n = 0; n < length; n++) {
      input[2 * n] = re[n]
      input[2 * n + 1] = im[n]
    }
    if (bluestein) multiplyBy(input, bluestein.chirp)
    fft.transform(output, input)
    if (bluestein) {
      multiplyBy(output, bluestein.spectrum)
      fft.inverseTransform(input, output)
      multiplyBy(input, bluestein.chirp)
    }
    const result = bluestein ? input : output
    for (let k = 0; k < length; k++) {
      re[k] = result[2 * k]
      im[k] = result[2 * k + 1]
    }
  }

  /** The transform of `signal` padded with zeros, as a new signal. */
  spectrumOf({ re, im }: Signal): Signal {
    const padded = zeroSignal(this.length)
    padded.re.set(re)
    padded.im.set(im)
    this.forward(padded)
    return padded
  }

  /** The inverse of `forward`, with its 1/N, in place. */
  inverse({ re, im }: Signal): void {
    // Exchanging I and Q on both sides turns one transform into the other.
    this.forward({ re: im, im: re })
    for (let n = 0; n < this.length; n++) {
      re[n] /= this.length
      im[n] /= this.length
    }
  }
}

function multiplyBy(interleaved: Float64Array, factor: Signal): void {
  for (let n = 0; n < factor.re.length; n++) {
    const re = interleaved[2 * n]
    const im = interleaved[2 * n + 1]
    interleaved[2 * n] = re * factor.re[n] - im * factor.im[n]
    interleaved[2 * n + 1] = re * factor.im[n] + im * factor.re[n]
  }
}
