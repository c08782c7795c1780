// What the map should hold of one target, from its paths at each pulse and the filters alone. It reads no I/Q.

import { type Complex, complex, multiply, multiplyAdd, phasor, type Signal, zeroSignal } from '../math/complex'
import { Fourier } from '../math/fourier'
import { remembered } from '../math/memo'
import { nextPowerOfTwo } from '../math/scalar'
import { setSample } from '../math/signals'
import { shareOf } from '../math/subspace'
import { type Steering, steeringOf, steeringVector } from '../processing/beams'
import type { Chain } from '../processing/chain'
import type { CellSpan } from '../processing/point-response'
import { interpolation, type PeakEstimate, pulsesBetween, type SlowTime, Surface } from '../processing/refine'
import { pulseTime } from '../scenario/links'
import { fluctuationOf } from '../simulation/draws'
import { linkModelOf } from '../simulation/link-model'
import { routeOf } from '../simulation/path-record'
import { PathTracer } from '../simulation/tracer'
import { echoesOf } from '../waveforms/folding'
import { type ExpectedEcho, linesOf } from './expected-echoes'
import type { Frame } from './frame-analysis'

/** One route's echo of one pulse: `gain` in √W with the carrier's phase, and `fading` its factor on the amplitude. */
type Arrival = {
  row: number
  gain: Complex
  fading: Complex
  steering: Steering
  isChosen: boolean
  response: CellSpan
  /** The response at `cell` is read from `cell` + `first` on, with these taps. */
  shift: ReturnType<typeof interpolation>
}

/** What to count besides the chosen route's own steady echo. */
export type Effects = { fading: boolean; otherRoutes: boolean }

export class EchoModel {
  private readonly arrivals: Arrival[] = []
  /** Cells: the farthest that the echo is from its place at the middle of the frame. */
  private walk = 0

  /** `routes` are all the expected echoes of `chosen`'s target. */
  constructor(
    { scenario, link, frame }: Frame,
    private readonly chain: Chain,
    private readonly chosen: ExpectedEcho,
    routes: readonly ExpectedEcho[],
  ) {
    const { range, response, recording } = chain
    const { sampleRate, array } = recording
    const { pulses } = recording.schedule
    const model = linkModelOf(scenario, link)
    const targets = model.targets.filter(({ id }) => id === chosen.path.target)
    const tracer = new PathTracer({ ...model, targets, includeDirectPath: chosen.path.target === null })
    const drawsIn = remembered(fluctuationOf(scenario, link))
    const near = new Map(
      routes
        .filter(({ path }) => Math.abs(path.delay - chosen.path.delay) * sampleRate < response.reach)
        .map(({ path }) => {
          const cell = chosen.cell + (path.delay - chosen.path.delay) * sampleRate
          const doppler = path.dopplerShift / sampleRate
          const whole = response.ofEcho(cell, doppler)
          return [path.route, { path, whole, last: range.wraps ? response.ofEcho(cell, doppler, true) : whole }]
        }),
    )
    for (const { window: row, pulse, framesBack } of echoesOf(chosen.fold)) {
      const draws = drawsIn(frame - framesBack)
      tracer.trace(pulseTime(scenario, link, frame - framesBack, pulse), {
        take: (traced) => {
          const route = near.get(routeOf(traced))
          if (!route) return
          const walked = (traced.length / scenario.environment.propagationSpeed - route.path.delay) * sampleRate
          this.walk = Math.max(this.walk, Math.abs(walked))
          this.arrivals.push({
            row,
            gain: multiply(traced.gain, phasor(-traced.length / link.wavelength)),
            fading: traced.target ? draws.fading(traced.target, pulse) : complex(1),
            steering: steeringOf(array, traced.arrival.direction),
            isChosen: route.path === chosen.path,
            response: row === pulses - 1 ? route.last : route.whole,
            shift: interpolation(-walked),
          })
        },
      })
    }
  }

  /** In √W, with the channels summed by `weights`. */
  surface(weights: Signal, effects: Effects): Surface {
    const { doppler } = this.chain
    const read = this.slowTime(weights, effects)
    return new Surface((cell) => doppler.cancel(read(cell)), doppler)
  }

  /**
   * √W: the root mean square in any bin of a cell, for an echo with a new phase in each pulse. Such an echo is white, like
   * the noise, so a canceller and its levelling leave it as it is.
   */
  incoherentAmplitude(weights: Signal, otherRoutes: boolean): (cell: number) => number {
    const read = remembered(this.slowTime(weights, { fading: false, otherRoutes }))
    const { doppler, recording } = this.chain
    const lag = (recording.schedule.pulses - doppler.weights.length) >> 1
    return (cell) => {
      const { re, im } = pulsesBetween(read, cell)
      return Math.sqrt(
        doppler.weights.reduce((sum, weight, m) => sum + weight ** 2 * (re[m + lag] ** 2 + im[m + lag] ** 2), 0),
      )
    }
  }

  private slowTime(weights: Signal, { fading, otherRoutes }: Effects): SlowTime {
    const { recording } = this.chain
    const heard = this.arrivals
      .filter(({ isChosen }) => isChosen || otherRoutes)
      .map((arrival) => {
        const beam = shareOf(weights, steeringVector(recording.array, arrival.steering))
        return { ...arrival, gain: multiply(multiply(arrival.gain, beam), fading ? arrival.fading : complex(1)) }
      })
    return (cell) => {
      const pulses = zeroSignal(recording.schedule.pulses)
      for (const { row, gain, response, shift } of heard) {
        const value = complex()
        for (let k = 0, at = cell + shift.first - response.first; k < shift.taps.length; k++, at++) {
          if (at < 0 || at >= response.re.length) continue
          value.re += shift.taps[k] * response.re[at]
          value.im += shift.taps[k] * response.im[at]
        }
        setSample(pulses, row, multiplyAdd(gain, value, complex(pulses.re[row], pulses.im[row])))
      }
      return pulses
    }
  }

  /** The peak that the chosen route stands on, with its strongest cell. If it `spreads` over Doppler, that may be in any bin. */
  peak(weights: Signal, effects: Effects, spreads: boolean): PeakEstimate & { top: { cell: number; bin: number } } {
    const { doppler, range } = this.chain
    const surface = this.surface(weights, effects)
    const cell = this.startingCell()
    const lines = spreads
      ? [this.strongestFrequency(surface.read(cell))]
      : linesOf(doppler.cycle, this.chosen.frequency)
    const bins = lines.map((line) => doppler.nearestBin(line))
    const bin = bins.reduce((best, other) =>
      surface.amplitudeIn(cell, other) > surface.amplitudeIn(cell, best) ? other : best,
    )
    const top = surface.climb(cell, bin, range.stride + Math.ceil(this.walk))
    return { ...surface.estimate(top.cell, top.bin), top }
  }

  /** Cycles a pulse, at which the canceller's output is highest on the map. */
  private strongestFrequency({ re, im }: Signal): number {
    const { doppler } = this.chain
    const weighted = (values: Float64Array): Float64Array => values.map((value, m) => value * doppler.weights[m])
    const spectrum = new Fourier(nextPowerOfTwo(2 * doppler.bins)).spectrumOf({ re: weighted(re), im: weighted(im) })
    const { length } = spectrum.re
    const levels = spectrum.re.map((value, k) => Math.hypot(value, spectrum.im[k]) * doppler.scaleAt(k / length))
    return levels.indexOf(levels.reduce((most, level) => Math.max(most, level))) / length
  }

  /** The highest of the chosen route's own response, which for a code with a large Doppler shift can be anywhere. */
  private startingCell(): number {
    const own = this.arrivals.find(({ isChosen }) => isChosen)?.response
    if (!own) return Math.round(this.chosen.peakCell)
    const powers = own.re.map((re, n) => re ** 2 + own.im[n] ** 2)
    return own.first + powers.indexOf(powers.reduce((most, power) => Math.max(most, power)))
  }
}
