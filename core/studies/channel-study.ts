// What the way between a link's antennas does to one path. The terms are the tracer's own, at the carrier.
import { polarizationOf } from '../antennas/polarization'
import { horizontalLength } from '../geometry/angles'
import { Ray } from '../geometry/ray'
import type { FrameState } from '../geometry/trajectory'
import { type Complex, complex, magnitude, multiply, phasor, type Signal, zeroSignal } from '../math/complex'
import { DEGREE } from '../math/constants'
import { amplitudeToDb, dbToAmplitude } from '../math/decibels'
import { DELAY_TAPS, delayTaps } from '../math/fractional-delay'
import { lerp } from '../math/scalar'
import { addConvolution, addSignal, scaleSignal, subSignal } from '../math/signals'
import { subtract, type Vec3, ZERO } from '../math/vector'
import { spreadingGain } from '../propagation/free-space'
import type { Link } from '../scenario/links'
import type { Scenario } from '../schema'
import type { Line } from '../scoring/results'
import type { Medium } from '../simulation/leg'
import { type EndModel, type LinkModel, linkModelOf, type TargetModel } from '../simulation/link-model'
import { type Ends, mediumOf, PathTracer } from '../simulation/tracer'
import { extremesOf, type Span } from '../views/thinning'

export const LOSS_TERMS = ['total', 'spreading', 'gas', 'fog', 'rain'] as const

/** dB over the whole path. */
export type Losses = Record<(typeof LOSS_TERMS)[number], number>
export type LossCurves = { x: Float64Array } & Record<keyof Losses, Float64Array>

export type Lobing = {
  /** m, of the path's far end: the target, or with none the receiver. */
  height: number
  /** dB that all routes together have over the direct one, at that height. */
  gainDb: number
  /** The same against height: as the I/Q has it, and with the antennas and the target alike in every direction. */
  actual: Line
  groundAlone: Line
  /** m, the heights worth showing. */
  span: Span
  /** Of the first leg's bounce: degrees, the coefficient, and the metres that it adds. */
  grazingAngle: number
  reflection: Complex
  extraLength: number
}

/** Magnitudes against s from the direct route's arrival, where 1 is what that route would bring through a vacuum. */
export type Arrivals = { span: Span; sent: Line; direct: Line; reflected?: Line; combined?: Line }

/** `field` is in √W with the carrier's phase. */
type Route = { length: number; field: Complex }

const RANGE_POINTS = 160
const FREQUENCY_POINTS = 600
const HEIGHT_POINTS = 1200
const PULSE_POINTS = 4096
/** Hz: where the ITU-R models hold. */
const MODEL_BAND: Span = [1e9, 1e12]
/** Lobes shown on each side of the far end, at the most. */
const LOBES = 6
/** Samples. A reflection that comes later than this after the direct pulse is not drawn. */
const LONGEST_LAG = 2 ** 20

function curvesOf(x: Float64Array, lossesAt: (x: number) => Losses): LossCurves {
  const points = Array.from(x, lossesAt)
  const curve = (term: keyof Losses): Float64Array => Float64Array.from(points, (losses) => losses[term])
  return {
    x,
    total: curve('total'),
    spreading: curve('spreading'),
    gas: curve('gas'),
    fog: curve('fog'),
    rain: curve('rain'),
  }
}

function lossesOf({ absorption, wavelength }: Medium, rays: readonly Ray[]): Losses {
  const sum = (loss: (ray: Ray) => number | undefined): number => rays.reduce((all, ray) => all + (loss(ray) ?? 0), 0)
  const spreading = sum((ray) => -amplitudeToDb(spreadingGain(ray.length, wavelength)))
  const [gas, fog, rain] = (['gasLoss', 'fogLoss', 'rainLoss'] as const).map((of) =>
    sum((ray) => absorption?.[of](ray)),
  )
  return { total: spreading + gas + fog + rain, spreading, gas, fog, rain }
}

function gainOverDirectDb(routes: readonly Route[]): number {
  const sum = routes.reduce((all, { field }) => complex(all.re + field.re, all.im + field.im), complex())
  return amplitudeToDb(magnitude(sum) / magnitude(routes[0].field))
}

/** The echo of one target, out and back, or with no target the one way from the transmitter to the receiver. */
export class ChannelStudy {
  /** m: half the length of an echo's path, and all of a direct one's. */
  readonly range: number
  readonly losses: Losses
  private readonly model: LinkModel
  private readonly tracer: PathTracer
  private readonly target?: TargetModel
  private readonly ends: Ends
  /** The straight legs. */
  private readonly rays: Ray[]
  /** The sensors from which the legs start, and where they all end. */
  private readonly starts: Vec3[]
  private readonly far: Vec3

  constructor(
    scenario: Scenario,
    link: Link,
    target: string | null,
    private readonly time: number,
  ) {
    const model = linkModelOf(scenario, link)
    const targets = model.targets.filter(({ id }) => id === target)
    this.target = targets.at(0)
    this.model = { ...model, targets, includeDirectPath: !this.target }
    this.tracer = new PathTracer(this.model)
    this.ends = this.tracer.endsAt(time)
    const { transmitter, receiver } = this.ends
    const far = this.target?.trajectory.at(time) ?? receiver
    const starts = this.target ? [transmitter, receiver] : [transmitter]
    this.far = [...far.position]
    this.starts = starts.map(({ position }) => position)
    this.rays = starts.map((start) => new Ray(false).join(start, far))
    this.range = this.rays.reduce((sum, { length }) => sum + length, 0) / this.rays.length
    this.losses = lossesOf(this.tracer.medium, this.rays)
  }

  /** Each leg keeps its direction and its share of the path. */
  againstRange([from, to]: Span): LossCurves {
    const ranges = new Float64Array(RANGE_POINTS + 1).map((_, i) => lerp(from, to, i / RANGE_POINTS))
    const stretched = (ray: Ray, range: number): Ray =>
      Object.assign(new Ray(false), ray, { length: this.range > 0 ? (ray.length * range) / this.range : range })
    return curvesOf(
      ranges.filter((range) => range > 0),
      (range) =>
        lossesOf(
          this.tracer.medium,
          this.rays.map((ray) => stretched(ray, range)),
        ),
    )
  }

  /** Hz: the models' band, widened to hold the carrier. */
  get band(): Span {
    const { carrier } = this.model
    return [Math.min(MODEL_BAND[0], carrier / 1.25), Math.max(MODEL_BAND[1], 1.25 * carrier)]
  }

  /** In even steps of its logarithm. */
  againstFrequency([from, to]: Span = this.band): LossCurves {
    const frequencies = new Float64Array(FREQUENCY_POINTS + 1).map(
      (_, i) => from * (to / from) ** (i / FREQUENCY_POINTS),
    )
    return curvesOf(frequencies, (frequency) => lossesOf(mediumOf(this.model, frequency), this.rays))
  }

  /** For a steady carrier. Undefined with no ground. */
  lobing(zoom?: Span): Lobing | undefined {
    const { model, far, starts } = this
    const { ground, wavelength } = this.tracer.medium
    if (!ground) return undefined
    // Lobes stand λR/2h apart.
    const spacing = Math.min(
      ...starts.map((at) => (wavelength * horizontalLength(subtract(far, at))) / (2 * at[2]) || Infinity),
    )
    const reach = Math.min(LOBES * spacing, Math.max(far[2], this.range / 4, wavelength))
    const span: Span = far[2] < 2 * reach ? [0, Math.max(far[2] + reach, 2 * reach)] : [far[2] - reach, far[2] + reach]
    const [from, to] = zoom ?? span
    const heights = new Float64Array(HEIGHT_POINTS + 1).map((_, i) => lerp(from, to, i / HEIGHT_POINTS))
    const curve = (of: LinkModel): Line => {
      const routesAt = this.router(of)
      const y = Float32Array.from(heights, (height) => gainOverDirectDb(routesAt(Math.max(height, 0) - far[2])))
      return { x: Float32Array.from(heights), y }
    }
    const plain = (end: EndModel): EndModel => ({
      ...end,
      antenna: { type: 'isotropic', gainDbi: 0, polarization: polarizationOf(end.antenna) },
    })
    const bounce = new Ray(true).join(this.ends.transmitter, { position: far, velocity: ZERO })
    const { perpendicular, parallel } = ground.bounce(bounce)
    return {
      height: far[2],
      gainDb: gainOverDirectDb(this.router(model)()),
      span,
      grazingAngle: Math.asin(Math.abs(bounce.departure[2])) / DEGREE,
      reflection: { ...(this.tracer.medium.horizontal ? perpendicular : parallel) },
      extraLength: bounce.length - this.rays[0].length,
      actual: curve(model),
      groundAlone: curve({
        ...model,
        transmitter: plain(model.transmitter),
        receiver: plain(model.receiver),
        targets: model.targets.map((target) => ({ ...target, reflector: { kind: 'uniform', rcs: 1 } })),
        environment: { ...model.environment, polarized: false },
      }),
    }
  }

  /** Undefined if nothing comes by the direct route, which the rest is measured against. */
  arrivals(pulse: Signal, sampleRate: number, zoom?: Span): Arrivals | undefined {
    const [direct, ...others] = this.router(this.model)()
    const unit = magnitude(direct.field) / dbToAmplitude(this.losses.spreading - this.losses.total)
    if (!(unit > 0)) return undefined
    const lagOf = ({ length }: Route): number =>
      ((length - direct.length) / this.model.environment.propagationSpeed) * sampleRate
    const drawn = others.filter((route) => lagOf(route) < LONGEST_LAG)
    const busy = pulse.re.length + Math.ceil(Math.max(0, ...drawn.map(lagOf)))
    const margin = Math.ceil(0.08 * busy)
    // The delay's taps need room on both sides, past what is drawn.
    const lead = margin + DELAY_TAPS
    const received = (routes: readonly Route[]): Signal => {
      const sum = zeroSignal(busy + 2 * lead)
      for (const route of routes) {
        const lag = Math.max(lagOf(route), 0)
        const taps = { re: delayTaps(lag % 1), im: new Float64Array(DELAY_TAPS) }
        const start = lead + Math.floor(lag) - (DELAY_TAPS / 2 - 1)
        addConvolution(
          subSignal(sum, start, start + pulse.re.length + DELAY_TAPS),
          pulse,
          scaleSignal(taps, route.field),
        )
      }
      return sum
    }
    const axis = { first: -margin / sampleRate, step: 1 / sampleRate, count: busy + 2 * margin }
    const line = ({ re, im }: Signal): Line =>
      extremesOf(axis, PULSE_POINTS, zoom, (n) => Math.hypot(re[n + DELAY_TAPS], im[n + DELAY_TAPS]) / unit)
    const [straight, reflected] = [received([direct]), received(drawn)]
    const span: Span = [axis.first, (busy + margin - 1) / sampleRate]
    const lines = { span, sent: line(received([{ ...direct, field: complex(unit) }])), direct: line(straight) }
    return others.length > 0
      ? { ...lines, reflected: line(reflected), combined: line(addSignal(reflected, straight)) }
      : lines
  }

  /** Gives the routes, the direct one first, with the far end lifted by so many metres. */
  private router(model: LinkModel): (lift?: number) => Route[] {
    const { time } = this
    const lifted = { by: 0 }
    const movable = <T extends EndModel | TargetModel>(thing: T): T => {
      const state = thing.trajectory.at(time)
      const [x, y, z] = state.position
      const at = (): FrameState => ({ ...state, position: [x, y, z + lifted.by] })
      return { ...thing, trajectory: { at, covers: () => true } }
    }
    const tracer = new PathTracer(
      this.target ? { ...model, targets: model.targets.map(movable) } : { ...model, receiver: movable(model.receiver) },
    )
    const { wavelength } = tracer.medium
    return (lift = 0) => {
      const routes: Route[] = []
      lifted.by = lift
      tracer.trace(time, {
        take: ({ gain, length }) => routes.push({ length, field: multiply(gain, phasor(-length / wavelength)) }),
      })
      return routes
    }
  }
}
