// What a link would make of a target at each point of a slice. The paths come from the same tracer as a run's.

import { receivePattern, transmitPattern } from '../antennas/beam'
import { curveOf } from '../budget/budget'
import { snrFor } from '../budget/detection-probability'
import { type AzEl, anglesOf, azimuthOf, directionOf, wrapDegrees } from '../geometry/angles'
import { type Axes, anglesFromAxes, axesFromAngles, axesTowards, compose, GLOBAL_AXES, toLocal } from '../geometry/axes'
import { mountedState, scanPivot } from '../geometry/mount'
import { isBelowGround } from '../geometry/ray'
import type { FrameState } from '../geometry/trajectory'
import { type Complex, complex, multiply, phasor, squaredMagnitude } from '../math/complex'
import { dbToPower, powerToDb } from '../math/decibels'
import { remembered } from '../math/memo'
import { clamp } from '../math/scalar'
import { shareOf } from '../math/subspace'
import { add, dot, type MutableVec3, scale, set, subtract, type Vec3, vec3, ZERO } from '../math/vector'
import { steeringOf, steeringVector } from '../processing/beams'
import type { Chain } from '../processing/chain'
import { interpolate, valuesOf } from '../processing/refine'
import type { Processing } from '../processing/settings'
import { frameAt, type Link, thermalNoiseOf } from '../scenario/links'
import type { Scenario } from '../schema'
import { foldedShare, placesOf } from '../scoring/landings'
import { chainOf } from '../scoring/link-chain'
import type { Axis } from '../scoring/results'
import { type EndModel, linkModelOf } from '../simulation/link-model'
import { PathTracer, type TracedPath } from '../simulation/tracer'
import type { Coverage } from './answers'
import type { CoverageView } from './requests'

/** Steps in a cell at which routes' overlap is worked out, and in a decibel at which probability is. */
const DELAY_STEPS = 64
const SNR_STEPS = 50

/** Cells: the standard deviation of the Gaussian over which lobes are averaged. */
const BLUR = 0.6
/** Lobes of which the average keeps less than this count as averaged away. */
const FAINT_LOBES = 0.3

/** `steps` lead from one cell to the next, along x and along y. */
type Plane = { x: Axis; y: Axis; steps: readonly Vec3[]; place(x: number, y: number, out: MutableVec3): void }

/** `slope` is the gradient of the route's phase with the target's position, in radians a metre. */
type Route = { delay: number; gain: Complex; slope: Vec3 }

function planeOf({ slice, width, height }: CoverageView): Plane {
  const axis = (from: number, size: number, count: number): Axis => ({
    first: from + size / count / 2,
    step: size / count,
    count,
  })
  const [along, across] = slice.size
  if (slice.type === 'horizontal') {
    const [east, north, up] = slice.centre
    return {
      x: axis(east - along / 2, along, width),
      y: axis(north - across / 2, across, height),
      steps: [
        [along / width, 0, 0],
        [0, across / height, 0],
      ],
      place: (x, y, out) => set(out, x, y, up),
    }
  }
  const [east, north, up] = slice.start
  const [cos, sin] = directionOf([slice.azimuth, 0])
  return {
    x: axis(0, along, width),
    y: axis(up, across, height),
    steps: [scale([cos, sin, 0], along / width), [0, 0, across / height]],
    place: (x, y, out) => set(out, east + x * cos, north + x * sin, y),
  }
}

/** An end whose scan stands still, and a function that turns it as near to a point as the scan goes. */
function following(end: EndModel, pointing: AzEl, time: number): [EndModel, (point: Vec3) => void] {
  const { scan, ...fixed } = end.mount
  if (!scan || scan.rate === 0) return [end, () => {}]
  const body = end.trajectory.at(time)
  const { position } = mountedState(body, fixed, time)
  const { pivot, beamAzimuth } = scanPivot(body.axes, end.mount, pointing)
  const [from, to] = scan.sector ?? [-180, 180]
  const [middle, half] = [(from + to) / 2, Math.abs(to - from) / 2]
  const sector: [number, number] = [0, 0]
  const aim = (point: Vec3): void => {
    const wanted = azimuthOf(toLocal(pivot, subtract(point, position))) - beamAzimuth
    sector.fill(middle + clamp(wrapDegrees(wanted - middle), -half, half))
  }
  return [{ ...end, mount: { ...fixed, scan: { ...scan, rate: 0, sector } } }, aim]
}

/** An end with no scan, and a function that turns its beam to a point. The mount keeps its roll. */
function aiming(end: EndModel, pointing: AzEl, time: number): [EndModel, (point: Vec3) => void] {
  const mount = { mountingLocation: end.mount.mountingLocation, mountingAngles: end.mount.mountingAngles }
  const body = end.trajectory.at(time)
  const { position } = mountedState(body, mount, time)
  const beam = axesTowards(pointing)
  const mountInBeam: Axes = [
    toLocal(beam, GLOBAL_AXES[0]),
    toLocal(beam, GLOBAL_AXES[1]),
    toLocal(beam, GLOBAL_AXES[2]),
  ]
  const rolled = compose(axesFromAngles([0, 0, mount.mountingAngles[2]]), mountInBeam)
  const aim = (point: Vec3): void => {
    const towards = axesTowards(anglesOf(toLocal(body.axes, subtract(point, position))))
    mount.mountingAngles = anglesFromAxes(compose(towards, rolled))
  }
  return [{ ...end, mount }, aim]
}

/** A still target that can be put anywhere. */
class Probe {
  readonly position = vec3()
  /** Whether the last `power` averaged lobes away. */
  blurred = false
  private readonly tracer: PathTracer
  private readonly aims: ((point: Vec3) => void)[] = []
  private readonly overlap: (steps: number) => Complex
  private readonly routes: Route[] = []

  constructor(
    private readonly scenario: Scenario,
    private readonly link: Link,
    private readonly chain: Chain,
    private readonly view: CoverageView,
    private readonly steps: Plane['steps'],
  ) {
    const model = linkModelOf({ ...scenario, platforms: [] }, link)
    const turn = (end: EndModel, pointing: AzEl): EndModel => {
      if (!view.overScan && !view.aimed) return end
      const [turned, aim] = view.aimed ? aiming(end, pointing, view.time) : following(end, pointing, view.time)
      this.aims.push(aim)
      return turned
    }
    const sending = transmitPattern(model.transmitter.antenna, link.wavelength).pointing
    const state: FrameState = { position: this.position, velocity: ZERO, axes: GLOBAL_AXES, turnRate: ZERO }
    const trajectory = { at: () => state, covers: () => true, isSteady: true }
    this.tracer = new PathTracer({
      ...model,
      transmitter: turn(model.transmitter, sending),
      receiver: turn(model.receiver, link.monostatic ? sending : receivePattern(model.receiver.antenna).pointing),
      includeDirectPath: false,
      targets: [
        { id: 'probe', trajectory, reflector: { kind: 'uniform', rcs: dbToPower(view.rcsDbsm) }, fluctuation: 'none' },
      ],
    })
    const response = valuesOf(chain.response.ofWholeEcho())
    this.overlap = remembered((steps) => interpolate(response, steps / DELAY_STEPS))
  }

  /** W at the highest of its peaks. Routes add with their phases as far as compression leaves them overlapping. */
  power(): number {
    const { routes, chain, view } = this
    for (const aim of this.aims) aim(this.position)
    routes.length = 0
    this.tracer.trace(view.time, this)
    this.blurred = false
    let most = 0
    for (const { delay } of routes) {
      const parts = routes.map((other) => {
        const cells = (delay - other.delay) * chain.recording.sampleRate
        const overlaps = Math.abs(cells) < chain.response.reach
        return overlaps ? multiply(other.gain, this.overlap(Math.round(cells * DELAY_STEPS))) : complex()
      })
      most = Math.max(most, this.powerOfSum(parts) * (view.gated ? this.recordedShare(delay) : 1))
    }
    return most
  }

  /** |Σ parts|², where each pair interferes as far as its fringes outlast the average over a cell. */
  private powerOfSum(parts: readonly Complex[]): number {
    let power = 0
    for (let i = 0; i < parts.length; i++) {
      power += squaredMagnitude(parts[i])
      for (let j = 0; j < i; j++) {
        const fringe = 2 * (parts[i].re * parts[j].re + parts[i].im * parts[j].im)
        const kept = this.view.averaged ? this.contrast(this.routes[i], this.routes[j]) : 1
        power += fringe * kept
        // The first two routes differ by one bounce, which makes the coarsest lobes.
        if (i === 1 && kept < FAINT_LOBES && Math.abs(fringe) > 0.02 * power) this.blurred = true
      }
    }
    return Math.max(power, 0)
  }

  private contrast(a: Route, b: Route): number {
    const [along, across] = this.steps
    const [x, y] = [dot(a.slope, along) - dot(b.slope, along), dot(a.slope, across) - dot(b.slope, across)]
    return Math.exp((-BLUR * BLUR * (x * x + y * y)) / 2)
  }

  take(path: TracedPath): void {
    const { beams, searches, recording } = this.chain
    const gain = multiply(path.gain, phasor(-path.length / this.link.wavelength))
    if (beams.length > 0 && !searches && !this.view.aimed) {
      const arriving = steeringVector(recording.array, steeringOf(recording.array, path.arrival.direction))
      multiply(gain, shareOf(this.chain.weightsOf(beams[0]), arriving), gain)
    }
    const back = add(path.outbound.ray.arrival, path.inbound?.ray.arrival ?? ZERO)
    const slope = scale(back, (2 * Math.PI) / this.link.wavelength, back)
    this.routes.push({ delay: path.length / this.scenario.environment.propagationSpeed, gain, slope })
  }

  private recordedShare(delay: number): number {
    const [{ share, fold }] = placesOf(this.chain, this.link, frameAt(this.scenario.timing, this.view.time), delay)
    return share * foldedShare(this.chain, fold) ** 2
  }
}

/** The SNR is at the peak, in thermal noise, for a target clear of any canceller's notch. */
export function coverageOf(scenario: Scenario, link: Link, processing: Processing, view: CoverageView): Coverage {
  const chain = chainOf(scenario, link, processing)
  const { x, y, steps, place } = planeOf(view)
  const probe = new Probe(scenario, link, chain, view, steps)
  const noise = thermalNoiseOf(link) * chain.noiseGain
  const curve = curveOf(chain, view.fluctuation)
  const probability = remembered((step) => curve(step / SNR_STEPS))
  let blurred = 0
  const values = new Float32Array(x.count * y.count).map((_, at) => {
    place(x.first + (at % x.count) * x.step, y.first + Math.floor(at / x.count) * y.step, probe.position)
    if (scenario.environment.ground && isBelowGround(probe.position)) return Number.NaN
    const snrDb = powerToDb(probe.power() / noise)
    if (probe.blurred) blurred++
    return view.quantity === 'snr' ? snrDb : probability(Math.round(clamp(snrDb, -40, 80) * SNR_STEPS))
  })
  return {
    x,
    y,
    values,
    snrForHalfDb: snrFor(curve, 0.5),
    snrForNinetyDb: snrFor(curve, 0.9),
    averagedShare: blurred / values.length,
  }
}
