import type { Ray } from '../geometry/ray'
import { complex, multiply, phasor, type Signal, zeroSignal } from '../math/complex'
import { dbToAmplitude } from '../math/decibels'
import { addConvolution, sampleAt, setSample, subSignal } from '../math/signals'
import type { Atmosphere } from '../schema'
import { Absorption } from './absorption'
import type { DelayLine } from './delay-line'
import { spreadingGain } from './free-space'
import { type RayFilter, RayFilterDesign } from './ray-filter'
import { subbandCentres } from './subbands'

export type PropagatorSettings = {
  /** Hz */
  frequency: number
  sampleRate: number
  /** m/s */
  propagationSpeed: number
  subbands: number
  /** How many times the signal travels the ray. */
  crossings: 1 | 2
  /** `tilt` is the polarization's, in degrees from horizontal. */
  atmosphere?: Atmosphere & { tilt: number }
  /** m, one way. */
  maximumDistance: number
}

/** Samples of drift between two designs of a filter. Blending them then errs by under −100 dB. */
const DRIFT_STEP = 0.0028

/** Carries frames of a signal along rays: loss, delay, phase and Doppler shift, subband by subband. */
export class Propagator {
  private readonly bands: { wavelength: number; absorption?: Absorption }[]
  private readonly filters: RayFilterDesign

  constructor(private readonly settings: PropagatorSettings) {
    const { frequency, sampleRate, subbands, atmosphere } = settings
    this.filters = new RayFilterDesign(subbands)
    this.bands = subbandCentres(frequency, sampleRate, subbands).map((centre) => ({
      wavelength: settings.propagationSpeed / centre,
      absorption: atmosphere && new Absorption(atmosphere, centre, atmosphere.tilt),
    }))
  }

  /**
   * Adds gain·x(u)·exp(−j2πfτ)·exp(j2π·f_D·u) to `line`, with u = t − τ counted from the frame's
   * first sample. The whole frame goes at once, so it keeps the geometry in which it was sent.
   */
  send(frame: Signal, ray: Ray, line: DelayLine): void {
    const { frequency, sampleRate, propagationSpeed, crossings, maximumDistance } = this.settings
    const [first, end] = activeSpan(frame)
    if (first === end || ray.length > maximumDistance) return
    const delay = (crossings * ray.length) / propagationSpeed
    const samples = delay * sampleRate
    const gains = this.bands.map(({ wavelength, absorption }) => {
      const absorbed = absorption ? dbToAmplitude(-absorption.loss(ray)) : 1
      return (spreadingGain(ray.length, wavelength) * absorbed) ** crossings
    })
    const filter = this.filters.design(samples, gains)
    const start = first + Math.floor(samples) - filter.lead
    // u at the first sample that arrives, in samples.
    const origin = start - samples
    const compression = (crossings * ray.closingSpeed) / propagationSpeed
    const arrival = applyFilter(subSignal(frame, first, end), filter, origin, gains.length > 1 ? compression : 0)

    const carrier = phasor(-frequency * delay)
    const doppler = (compression * frequency) / sampleRate
    const turn = complex(1)
    for (let n = 0; n < arrival.re.length; n++) {
      if (doppler !== 0) phasor(doppler * (origin + n), turn)
      const sample = sampleAt(arrival, n)
      setSample(arrival, n, multiply(multiply(sample, carrier, sample), turn, sample))
    }
    line.add(start, arrival)
  }
}

/** Without the zeros at either end, which are most of a pulsed frame. */
function activeSpan({ re, im }: Signal): [first: number, end: number] {
  let first = 0
  let end = re.length
  while (first < end && re[first] === 0 && im[first] === 0) first++
  while (end > first && re[end - 1] === 0 && im[end - 1] === 0) end--
  return [first, end]
}

/** The subbands draw apart by `drift` samples in each sample, so the filter is blended between designs. */
function applyFilter(signal: Signal, filter: RayFilter, origin: number, drift: number): Signal {
  const length = signal.re.length + filter.length - 1
  const filtered = zeroSignal(length)
  if (drift === 0) {
    addConvolution(filtered, signal, filter.taps(0))
    return filtered
  }
  const step = Math.min(Math.max(Math.floor(DRIFT_STEP / Math.abs(drift)), 1), length - 1)
  for (let knot = 0; knot - step + 1 < length; knot += step) {
    const taps = filter.taps(drift * (origin + knot))
    const nearness = (n: number): number => 1 - Math.abs(n - knot) / step
    addConvolution(filtered, signal, taps, Math.max(knot - step + 1, 0), Math.min(knot + step, length), nearness)
  }
  return filtered
}
