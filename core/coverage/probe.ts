import { receivePattern, transmitPattern } from '../antennas/beam'
import { type Earth, earthOf } from '../earth/earth'
import type { AzEl } from '../geometry/angles'
import { GLOBAL_AXES } from '../geometry/axes'
import type { FrameState } from '../geometry/trajectory'
import { type Complex, complex, multiply, phasor, setComplex, squaredMagnitude } from '../math/complex'
import { dbToPower } from '../math/decibels'
import { remembered } from '../math/memo'
import { shareOf } from '../math/subspace'
import { add, copy, dot, type MutableVec3, norm, subtract, vec3, ZERO } from '../math/vector'
import { steeringOf, steeringVector } from '../processing/beams'
import type { Chain } from '../processing/chain'
import { interpolate, valuesOf } from '../processing/refine'
import { frameAt, type Link } from '../scenario/links'
import type { Scenario } from '../schema'
import { couplingDelay, type EchoPlace, foldedShare, placesOf } from '../scoring/expected-echoes'
import { type EndModel, linkModelOf, type TargetModel } from '../simulation/link-model'
import { type Ends, PathTracer, type TracedPath } from '../simulation/tracer'
import { type Aim, aiming, following } from './aims'
import type { PointEcho } from './clutter'
import type { Plane } from './plane'
import type { CoverageView } from './request'
import { quickPassages } from './shadows'

/** Steps in a cell at which routes' overlap is worked out. */
const DELAY_STEPS = 64
/** Cells: the standard deviation of the Gaussian over which lobes are averaged. */
const BLUR = 0.6
/** Lobes of which the average keeps less than this count as averaged away. */
const FAINT_LOBES = 0.3
/** Each of two legs is straight or bounces. */
const MOST_ROUTES = 4

/** `back` is the sum of the unit vectors from the target along both legs, and `part` its share of the peak at hand. */
type Route = {
  delay: number
  gain: Complex
  back: MutableVec3
  part: Complex
  closingSpeed: number
  arrival: MutableVec3
}

/** A still target that can be put in any cell of a slice. */
export class Probe {
  /** Whether the last `power` averaged lobes away. */
  blurred = false
  private readonly earth: Earth
  private readonly tracer: PathTracer
  private readonly target: TargetModel
  private readonly aims: Aim[] = []
  private readonly overlap: (steps: number) => Complex
  private readonly routes: Route[] = Array.from({ length: MOST_ROUTES }, () => ({
    delay: Number.NaN,
    gain: complex(),
    back: vec3(),
    part: complex(),
    closingSpeed: 0,
    arrival: vec3(),
  }))
  /** The route on which the last `power` peaked. */
  private best = 0
  private count = 0
  private ends: Ends
  private readonly place = vec3()
  private readonly point = vec3()
  /** From this cell's lifted point to those of the next column and the next row. */
  private readonly steps = [vec3(), vec3()]

  constructor(
    private readonly scenario: Scenario,
    private readonly link: Link,
    private readonly chain: Chain,
    private readonly view: CoverageView,
    private readonly plane: Plane,
  ) {
    const model = linkModelOf({ ...scenario, platforms: [] }, link)
    const turn = (end: EndModel, pointing: AzEl): EndModel => {
      if (!view.overScan && !view.aimed) return end
      const [turned, aim] = view.aimed ? aiming(end, pointing, view.time) : following(end, pointing, view.time)
      if (aim) this.aims.push(aim)
      return turned
    }
    const sending = transmitPattern(model.transmitter.antenna, link.wavelength).pointing
    const state: FrameState = { position: this.place, velocity: ZERO, axes: GLOBAL_AXES, turnRate: ZERO }
    const transmitter = turn(model.transmitter, sending)
    this.earth = earthOf(scenario.environment)
    this.target = {
      id: 'probe',
      trajectory: this.earth.carry({ at: () => state, covers: () => true, isSteady: true }),
      reflector: { kind: 'uniform', rcs: dbToPower(view.rcsDbsm) },
      fluctuation: 'none',
    }
    this.tracer = new PathTracer({
      ...model,
      transmitter,
      // With one mount for both ends, the tracer finds each leg once.
      receiver: link.monostatic
        ? { ...model.receiver, mount: transmitter.mount }
        : turn(model.receiver, receivePattern(model.receiver.antenna).pointing),
      includeDirectPath: false,
      targets: [this.target],
    })
    this.tracer.medium.passages = quickPassages(this.tracer.medium, scenario.environment.ground)
    this.ends = this.tracer.endsAt(view.time)
    const response = valuesOf(chain.response.ofWholeEcho())
    this.overlap = remembered((steps) => interpolate(response, steps / DELAY_STEPS))
  }

  /** W at the highest of its peaks. Routes add with their phases as far as compression leaves them overlapping. */
  power(column: number, row: number): number {
    const { routes, chain, view } = this
    this.trace(column, row)
    this.blurred = false
    let most = 0
    for (let peak = 0; peak < this.count; peak++) {
      const { delay } = routes[peak]
      for (let i = 0; i < this.count; i++) {
        const { gain, part } = routes[i]
        const cells = (delay - routes[i].delay) * chain.recording.sampleRate
        if (Math.abs(cells) < chain.response.reach)
          multiply(gain, this.overlap(Math.round(cells * DELAY_STEPS) | 0), part)
        else setComplex(part, 0, 0)
      }
      const power = this.powerOfParts() * (view.gated || view.clutter ? this.recordedShare(delay) : 1)
      if (power > most) [most, this.best] = [power, peak]
    }
    return most
  }

  /** Where the last `power` lands, if the target comes straight towards the link at `speed` (m/s). */
  landing(speed: number): Omit<PointEcho, 'power'> {
    const { delay, back, closingSpeed, arrival } = this.routes[this.best]
    const dopplerShift = (closingSpeed + speed * norm(back)) / this.link.wavelength
    const { array, sampleRate } = this.chain.recording
    const cell = this.placeOf(delay).cell + couplingDelay(this.link.waveform, dopplerShift) * sampleRate
    return { cell, dopplerShift, steering: steeringOf(array, arrival) }
  }

  take(path: TracedPath): void {
    // Most bounces on terrain are dropped.
    if (this.earth.isRound && path.gain.re === 0 && path.gain.im === 0) return
    const { beams, searches, recording } = this.chain
    const route = this.routes[this.count++]
    const gain = multiply(path.gain, phasor(-path.length / this.link.wavelength), route.gain)
    if (beams.length > 0 && !searches && !this.view.aimed) {
      const arriving = steeringVector(recording.array, steeringOf(recording.array, path.arrival.direction))
      multiply(gain, shareOf(this.chain.weightsOf(beams[0]), arriving), gain)
    }
    add(path.outbound.ray.arrival, path.inbound?.ray.arrival ?? ZERO, route.back)
    copy(path.arrival.direction, route.arrival)
    route.closingSpeed = path.closingSpeed
    route.delay = path.length / this.scenario.environment.propagationSpeed
  }

  private trace(column: number, row: number): void {
    const { earth, plane, point, steps, view } = this
    earth.lift(plane.place(column, row, this.place), point)
    if (this.aims.length > 0) {
      for (const aim of this.aims) aim(point)
      this.ends = this.tracer.endsAt(view.time)
    }
    this.count = 0
    this.tracer.traceTarget(this.target, this.ends, this)
    if (!view.averaged || this.count < 2) return
    subtract(earth.lift(plane.place(column + 1, row, steps[0]), steps[0]), point, steps[0])
    subtract(earth.lift(plane.place(column, row + 1, steps[1]), steps[1]), point, steps[1])
  }

  /** |Σ parts|², where each pair interferes as far as its fringes outlast the average over a cell. */
  private powerOfParts(): number {
    const { routes } = this
    let power = 0
    for (let i = 0; i < this.count; i++) {
      const { part } = routes[i]
      power += squaredMagnitude(part)
      for (let j = 0; j < i; j++) {
        const fringe = 2 * (part.re * routes[j].part.re + part.im * routes[j].part.im)
        const kept = this.view.averaged ? this.contrast(routes[i], routes[j]) : 1
        power += fringe * kept
        // The first two routes differ by one bounce, which makes the coarsest lobes.
        if (i === 1 && kept < FAINT_LOBES && Math.abs(fringe) > 0.02 * power) this.blurred = true
      }
    }
    return Math.max(power, 0)
  }

  private contrast(a: Route, b: Route): number {
    const { steps } = this
    const x = dot(a.back, steps[0]) - dot(b.back, steps[0])
    const y = dot(a.back, steps[1]) - dot(b.back, steps[1])
    return Math.exp((-(((2 * Math.PI * BLUR) / this.link.wavelength) ** 2) * (x * x + y * y)) / 2)
  }

  private placeOf(delay: number): EchoPlace {
    return placesOf(this.chain, this.link, frameAt(this.scenario.timing, this.view.time), delay)[0]
  }

  private recordedShare(delay: number): number {
    const { share, fold } = this.placeOf(delay)
    return share * foldedShare(this.chain, fold) ** 2
  }
}
