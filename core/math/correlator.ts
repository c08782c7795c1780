import type { Signal } from './complex'
import { Fourier } from './fourier'
import { nextPowerOfTwo } from './scalar'

/** Cross-correlation with one filter, by FFT in double precision. */
export class Correlator {
  private readonly fourier: Fourier
  private readonly spectrum: Signal

  /** The correlation is circular, over at least `length` samples. */
  constructor(filter: Signal, length: number) {
    this.fourier = new Fourier(nextPowerOfTwo(length))
    this.spectrum = this.fourier.spectrumOf(filter)
  }

  /** y[n] = Σ signal[n + k]·conj(filter[k]) */
  correlate(signal: Signal): Signal {
    const { spectrum } = this
    const { re, im } = this.fourier.spectrumOf(signal)
    for (let k = 0; k < re.length; k++) {
      const real = re[k] * spectrum.re[k] + im[k] * spectrum.im[k]
      im[k] = im[k] * spectrum.re[k] - re[k] * spectrum.im[k]
      re[k] = real
    }
    this.fourier.inverse({ re, im })
    return { re, im }
  }
}
