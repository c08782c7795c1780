// What the map should hold of one target, from its paths at each pulse and the filters alone. It reads no I/Q.
import { type Complex, complex, multiply, multiplyAdd, phasor, type Signal, zeroSignal } from '../math/complex'
import { setSample } from '../math/signals'
import { type Steering, shareOf, steeringOf, steeringVector } from '../processing/beams'
import type { Chain } from '../processing/chain'
import type { Peak } from '../processing/peaks'
import type { CellSpan } from '../processing/point-response'
import { interpolation, Surface } from '../processing/refine'
import { frameStart } from '../scenario/links'
import type { Frame } from '../scoring/frame-analysis'
import type { Landing } from '../scoring/landings'
import { fluctuationOf } from '../simulation/draws'
import { linkModelOf } from '../simulation/link-model'
import { routeOf } from '../simulation/path-record'
import { PathTracer } from '../simulation/tracer'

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

  /** `routes` are all the landings of `chosen`'s target. */
  constructor(
    { scenario, link, frame }: Frame,
    private readonly chain: Chain,
    private readonly chosen: Landing,
    routes: readonly Landing[],
  ) {
    const { range, response, recording } = chain
    const { sampleRate, prf, pulses, array } = recording
    const model = linkModelOf(scenario, link)
    const targets = model.targets.filter(({ id }) => id === chosen.path.target)
    const tracer = new PathTracer({ ...model, targets, includeDirectPath: chosen.path.target === null })
    const draws = fluctuationOf(scenario, link)(frame)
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
    for (let sent = Math.max(-chosen.folds, 0); sent < Math.min(pulses - chosen.folds, pulses); sent++) {
      const row = sent + chosen.folds
      tracer.trace(frameStart(scenario.timing, frame) + sent / prf, {
        take: (traced) => {
          const route = near.get(routeOf(traced))
          if (!route) return
          const walked = (traced.length / scenario.environment.propagationSpeed - route.path.delay) * sampleRate
          this.arrivals.push({
            row,
            gain: multiply(traced.gain, phasor(-traced.length / link.wavelength)),
            fading: traced.target ? draws.fading(traced.target, sent) : complex(1),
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
  surface(weights: Signal, { fading, otherRoutes }: Effects): Surface {
    const { doppler, recording } = this.chain
    const heard = this.arrivals
      .filter(({ isChosen }) => isChosen || otherRoutes)
      .map((arrival) => {
        const beam = shareOf(weights, steeringVector(recording.array, arrival.steering))
        return { ...arrival, gain: multiply(multiply(arrival.gain, beam), fading ? arrival.fading : complex(1)) }
      })
    return new Surface((cell) => {
      const pulses = zeroSignal(recording.pulses)
      for (const { row, gain, response, shift } of heard) {
        const value = complex()
        for (let k = 0, at = cell + shift.first - response.first; k < shift.taps.length; k++, at++) {
          if (at < 0 || at >= response.re.length) continue
          value.re += shift.taps[k] * response.re[at]
          value.im += shift.taps[k] * response.im[at]
        }
        setSample(pulses, row, multiplyAdd(gain, value, complex(pulses.re[row], pulses.im[row])))
      }
      return doppler.cancel(pulses)
    }, doppler)
  }

  /** The peak that the chosen route stands on, with its strongest cell. */
  peak(weights: Signal, effects: Effects): Omit<Peak, 'cellAmplitude'> & { top: { cell: number; bin: number } } {
    const { doppler, range, recording } = this.chain
    const surface = this.surface(weights, effects)
    const steps = range.stride + Math.ceil(recording.expected.rangeWalk)
    const top = surface.climb(this.startingCell(), doppler.nearestBin(this.chosen.frequency), steps)
    return { ...surface.summit(top.cell, top.bin), top }
  }

  /** The highest of the chosen route's own response, which for a code with a large Doppler shift can be anywhere. */
  private startingCell(): number {
    const own = this.arrivals.find(({ isChosen }) => isChosen)?.response
    if (!own) return Math.round(this.chosen.peakCell)
    const powers = own.re.map((re, n) => re ** 2 + own.im[n] ** 2)
    return own.first + powers.indexOf(powers.reduce((most, power) => Math.max(most, power)))
  }
}
