import { complex, multiply, phasor, type Signal, scaleComplex, zeroSignal } from '../math/complex'
import { Fourier } from '../math/fourier'
import { causalDelayTaps, kaiserWindow } from '../math/fractional-delay'
import { binFrequency, modulo } from '../math/scalar'
import { addSignal, sampleAt, setSample } from '../math/signals'

/** With fewer frequencies, the step in phase at half the sample rate would leak into the accurate band. */
const FEWEST_FREQUENCIES = 64
/** From this many samples of look-ahead, the delay can be made exact outside the accurate band too. */
const EXACT_LEAD = 32
/** Kaiser's β for the ramp, which keeps its main lobe between the accurate band and half the sample rate. */
const RAMP_BETA = { perSample: 0.29, most: 14 }

/** An FIR filter that starts `lead` samples before the whole part of its delay. */
export type RayFilter = {
  lead: number
  length: number
  /** `advance` (samples) turns each subband by its own offset from the carrier, as its Doppler shift does. */
  taps(advance: number): Signal
}

/** Designs the filters that delay a signal by a fraction of a sample and give each subband its gain. */
export class RayFilterDesign {
  /** Over the frequencies at which the response is set. Every subband's centre is one of them. */
  private readonly fourier: Fourier
  /** The nearest subband to each. */
  private readonly subbandAt: number[]
  private ramp: number[] = []

  constructor(private readonly subbands: number) {
    const each = Math.ceil(FEWEST_FREQUENCIES / subbands)
    const highest = Math.ceil(subbands / 2) - 1
    this.fourier = new Fourier(each * subbands)
    this.subbandAt = Array.from({ length: each * subbands }, (_, bin) =>
      modulo(Math.min(Math.round(binFrequency(bin, each * subbands) * subbands), highest), subbands),
    )
  }

  /** `delay` is in samples; the filter looks ahead no further than that. `gains` are in DFT order. */
  design(delay: number, gains: readonly number[]): RayFilter {
    const whole = Math.floor(delay)
    const fraction = delay - whole
    const { fourier, subbandAt, subbands } = this
    const exact = subbands > 1 && whole >= EXACT_LEAD
    // Given time to look ahead, the response is set outright. Otherwise it mends a narrowband filter's.
    const shape = exact ? new Float64Array(2) : causalDelayTaps(fraction, whole)
    const narrowband = { re: shape.map((tap) => tap * gains[0]), im: new Float64Array(shape.length) }
    const shapeLead = shape.length / 2 - 1
    if (subbands === 1) return { lead: shapeLead, length: shape.length, taps: () => narrowband }

    const size = fourier.length
    const lead = Math.min(whole, size - 1)
    const ramp = this.rampOver(lead)
    const response = zeroSignal(size)
    for (const [k, tap] of shape.entries()) response.re[modulo(k - shapeLead, size)] = tap
    fourier.forward(response)
    const wanted = subbandAt.map((subband, bin) =>
      scaleComplex(exact ? phasor(-binFrequency(bin, size) * fraction) : sampleAt(response, bin), gains[subband]),
    )

    const taps = (advance: number): Signal => {
      const lacking = zeroSignal(size)
      const turn = complex()
      for (let bin = 0; bin < size; bin++) {
        phasor(binFrequency(subbandAt[bin], subbands) * advance, turn)
        setSample(lacking, bin, multiply(wanted[bin], turn, turn))
      }
      fourier.inverse(addSignal(lacking, response, complex(-gains[0])))
      const filter = zeroSignal(lead + size)
      filter.re.set(narrowband.re, lead - shapeLead)
      for (let k = 0; k < lead + size; k++) {
        // Weights a period apart add up to 1, which keeps the response at those frequencies.
        const weight = k < lead ? ramp[k] : k < size ? 1 : 1 - ramp[k - size]
        const lag = (k + size - lead) % size
        filter.re[k] += weight * lacking.re[lag]
        filter.im[k] += weight * lacking.im[lag]
      }
      return filter
    }
    return { lead, length: lead + size, taps }
  }

  /** A smooth rise from 0 to 1: the running sum of a Kaiser window. */
  private rampOver(length: number): number[] {
    if (this.ramp.length === length) return this.ramp
    const window = kaiserWindow(Math.min(RAMP_BETA.perSample * (length + 1), RAMP_BETA.most))
    const steps = Array.from({ length: length + 1 }, (_, k) => window((2 * k + 1) / (length + 1) - 1))
    const total = steps.reduce((a, b) => a + b)
    let sum = 0
    this.ramp = steps.slice(0, length).map((step) => {
      sum += step
      return sum / total
    })
    return this.ramp
  }
}
