// What the way between a link's antennas does to one path. The terms are the tracer's own, at the carrier.
import { polarizationOf } from '../antennas/polarization'
import { groundOfChord } from '../earth/sphere'
import { horizontalLength } from '../geometry/angles'
import type { Ray } from '../geometry/ray'
import type { FrameState } from '../geometry/trajectory'
import {
  type Complex,
  complex,
  magnitude,
  multiply,
  phasor,
  type Signal,
  scaleComplex,
  zeroSignal,
} from '../math/complex'
import { DEGREE } from '../math/constants'
import { amplitudeToDb, dbToAmplitude } from '../math/decibels'
import { DELAY_TAPS, delayTaps } from '../math/fractional-delay'
import { clamp, lerp } from '../math/scalar'
import { addConvolution, addSignal, scaleSignal, subSignal } from '../math/signals'
import { addScaled, copy, distance, subtract, type Vec3, ZERO } from '../math/vector'
import { spreadingGain } from '../propagation/free-space'
import { isMerged } from '../propagation/ground'
import type { Link } from '../scenario/links'
import type { Scenario } from '../schema'
import type { Line } from '../scoring/results'
import { type Medium, reflectorAt } from '../simulation/leg'
import { type EndModel, type LinkModel, linkModelOf, type TargetModel } from '../simulation/link-model'
import { mediumOf, PathTracer } from '../simulation/tracer'
import { extremesOf, type Span } from '../views/thinning'
import { type PathProfile, pathProfile } from './path-profile'

export const LOSS_TERMS = ['total', 'spreading', 'diffraction', 'gas', 'fog', 'rain'] as const

/** dB over the whole path. */
export type Losses = Record<(typeof LOSS_TERMS)[number], number>
export type LossCurves = { x: Float64Array } & Record<keyof Losses, Float64Array>

export type Lobing = {
  /** m, of the path's far end: the target, or with none the receiver. */
  height: number
  /** dB that all routes together have over the direct one in free space, at that height. */
  gainDb: number
  /** The same against height: as the I/Q has it, and with the antennas and the target alike in every direction. */
  actual: Line
  groundAlone: Line
  /** Whether the Earth's shadow is a part of it. */
  isRound: boolean
  /** m, the heights worth showing. */
  span: Span
  /** The first leg's, if it has one: degrees, the coefficient with divergence and roughness, and the metres that it adds. */
  bounce?: { grazingAngle: number; reflection: Complex; extraLength: number }
}

/** Magnitudes against s from the direct route's arrival, where 1 is what that route would bring through a vacuum. */
export type Arrivals = { span: Span; sent: Line; direct: Line; reflected?: Line; combined?: Line }

/** `field` is in √W with the carrier's phase. */
type Route = { length: number; field: Complex; diffractionLossDb: number }

/** A straight leg's lifted ends. */
type Sight = readonly [from: Vec3, to: Vec3]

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
    diffraction: curve('diffraction'),
    gas: curve('gas'),
    fog: curve('fog'),
    rain: curve('rain'),
  }
}

function rayOf({ earth }: Medium, [from, to]: Sight, bounces = false, level?: number): Ray {
  return earth.ray(bounces).join({ position: from, velocity: ZERO }, { position: to, velocity: ZERO }, level)
}

function lossesOf(medium: Medium, sights: readonly Sight[]): Losses {
  const { absorption, wavelength, passages } = medium
  const rays = sights.map((sight) => rayOf(medium, sight))
  const diffraction = sights.reduce((all, sight) => all + (passages?.between(...sight).diffractionLossDb ?? 0), 0)
  const sum = (loss: (ray: Ray) => number | undefined): number => rays.reduce((all, ray) => all + (loss(ray) ?? 0), 0)
  const spreading = sum((ray) => -amplitudeToDb(spreadingGain(ray.length, wavelength)))
  const [gas, fog, rain] = (['gasLoss', 'fogLoss', 'rainLoss'] as const).map((of) =>
    sum((ray) => absorption?.[of](ray)),
  )
  return { total: spreading + diffraction + gas + fog + rain, spreading, diffraction, gas, fog, rain }
}

function gainOverDirectDb(routes: readonly Route[]): number {
  const sum = routes.reduce((all, { field }) => complex(all.re + field.re, all.im + field.im), complex())
  return amplitudeToDb(magnitude(sum) / magnitude(routes[0].field)) - routes[0].diffractionLossDb
}

/** The echo of one target, out and back, or with no target the one way from the transmitter to the receiver. */
export class ChannelStudy {
  /** m: half the length of an echo's path, and all of a direct one's. */
  readonly range: number
  readonly losses: Losses
  private readonly model: LinkModel
  private readonly tracer: PathTracer
  private readonly target?: TargetModel
  /** From each sensor. */
  private readonly sights: Sight[]
  /** The place where they all end. */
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
    const { transmitter, receiver } = this.tracer.endsAt(time)
    const far = this.target?.trajectory.at(time) ?? receiver
    const starts = this.target ? [transmitter, receiver] : [transmitter]
    this.far = this.tracer.medium.earth.lower(far.position)
    this.sights = starts.map(({ position }) => [position, [...far.position]])
    this.range = this.sights.reduce((sum, sight) => sum + distance(...sight), 0) / this.sights.length
    this.losses = lossesOf(this.tracer.medium, this.sights)
  }

  /** One for each leg that has its own ground under it. None on a flat Earth. */
  profiles(): (PathProfile | undefined)[] {
    const { earth, wavelength } = this.tracer.medium
    const [first, second] = this.sights
    const legs = second && distance(first[0], second[0]) > 0 ? this.sights : [first]
    return earth.isRound ? legs.map((sight) => pathProfile(earth, ...sight, wavelength)) : []
  }

  /** A leg made `length` metres long. On a flat Earth it keeps its direction, and on a round one its bearing and heights. */
  private stretched([from, to]: Sight, length: number): Sight {
    const { earth } = this.tracer.medium
    const [start, { departure }] = [earth.lower(from), rayOf(this.tracer.medium, [from, to])]
    const [way, rise] = [subtract(this.far, start), this.far[2] - start[2]]
    if (!earth.isRound || horizontalLength(way) === 0) return [from, addScaled(from, departure, length)]
    const ground = groundOfChord(length, start[2], this.far[2], earth.radius)
    const [x, y] = addScaled(start, way, ground / horizontalLength(way))
    return [from, earth.lift([x, y, start[2] + clamp(rise, -length, length)])]
  }

  /** Each leg keeps its share of the path. */
  againstRange([from, to]: Span): LossCurves {
    const ranges = new Float64Array(RANGE_POINTS + 1).map((_, i) => lerp(from, to, i / RANGE_POINTS))
    const stretched = (sight: Sight, range: number): Sight =>
      this.stretched(sight, this.range > 0 ? (distance(...sight) * range) / this.range : range)
    return curvesOf(
      ranges.filter((range) => range > 0),
      (range) =>
        lossesOf(
          this.tracer.medium,
          this.sights.map((sight) => stretched(sight, range)),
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
    return curvesOf(frequencies, (frequency) => lossesOf(mediumOf(this.model, frequency), this.sights))
  }

  /** For a steady carrier. Undefined on a flat Earth with no ground. */
  lobing(zoom?: Span): Lobing | undefined {
    const { model, far } = this
    const { ground, wavelength, earth } = this.tracer.medium
    if (!ground && !earth.isRound) return undefined
    const starts = this.sights.map(([from]) => earth.lower(from))
    const floor = earth.heightAt(far[0], far[1])
    const height = far[2] - floor
    // Lobes stand λR/2h apart.
    const spacing = Math.min(
      ...starts.map((at) => (wavelength * horizontalLength(subtract(far, at))) / (2 * at[2]) || Infinity),
    )
    // With no ground there are none, and the plot reaches down to the shadow.
    const reach = ground
      ? Math.min(LOBES * Math.abs(spacing), Math.max(height, this.range / 4, wavelength))
      : Math.max(0.6 * height, 1)
    const lobes: Span =
      height < 2 * reach ? [floor, floor + Math.max(height + reach, 2 * reach)] : [far[2] - reach, far[2] + reach]
    // In a shadow, the plot reaches up to where the far end would come into sight.
    const span: Span =
      this.losses.diffraction > 0 ? [floor, Math.max(lobes[1], floor + 1.5 * this.clearHeight(floor, reach))] : lobes
    const [from, to] = zoom ?? span
    const heights = new Float64Array(HEIGHT_POINTS + 1).map((_, i) => lerp(from, to, i / HEIGHT_POINTS))
    const curve = (of: LinkModel): Line => {
      const routesAt = this.router(of)
      const y = Float32Array.from(heights, (z) => gainOverDirectDb(routesAt(Math.max(z, floor))))
      return { x: Float32Array.from(heights), y }
    }
    const plain = (end: EndModel): EndModel => ({
      ...end,
      antenna: { type: 'isotropic', gainDbi: 0, polarization: polarizationOf(end.antenna) },
    })
    const alone: LinkModel = {
      ...model,
      transmitter: plain(model.transmitter),
      receiver: plain(model.receiver),
      targets: model.targets.map((target) => ({ ...target, reflector: { kind: 'uniform', rcs: 1 } })),
      environment: { ...model.environment, polarized: false },
    }
    const [gainDb, aloneDb] = [model, alone].map((of) => gainOverDirectDb(this.router(of)()))
    return {
      height: far[2],
      // A beam that points away sends nothing by any route.
      gainDb: Number.isFinite(gainDb) ? gainDb : aloneDb,
      span,
      isRound: earth.isRound,
      bounce: this.bounce(),
      actual: curve(model),
      groundAlone: curve(alone),
    }
  }

  /** About how far above `floor` the far end would lose nothing by diffraction. */
  private clearHeight(floor: number, least: number): number {
    const { medium } = this.tracer
    const lossAt = (height: number): number => {
      const to = medium.earth.lift([this.far[0], this.far[1], floor + height])
      return lossesOf(
        medium,
        this.sights.map(([from]) => [from, to]),
      ).diffraction
    }
    let height = Math.max(least / LOBES, 1)
    while (height < this.range && lossAt(height) > 0) height *= 1.25
    return height
  }

  private bounce(): Lobing['bounce'] {
    const { medium } = this.tracer
    const [sight] = this.sights
    const { level, weight = 1 } = medium.passages?.between(...sight) ?? {}
    const ray = rayOf(medium, sight, true, level)
    const ground = reflectorAt(medium, ray.level)
    if (!ground || weight === 0 || isMerged(ray, medium.wavelength)) return undefined
    const { perpendicular, parallel } = ground.bounce(ray)
    return {
      grazingAngle: Math.asin(ray.sine) / DEGREE,
      reflection: scaleComplex(medium.horizontal ? perpendicular : parallel, weight),
      extraLength: ray.length - distance(...sight),
    }
  }

  /** Undefined if nothing comes by the direct route, which the rest is measured against. */
  arrivals(pulse: Signal, sampleRate: number, zoom?: Span): Arrivals | undefined {
    const [direct, ...others] = this.router(this.model)()
    const unit = magnitude(direct.field) / dbToAmplitude(this.losses.spreading - this.losses.total)
    if (!(unit > 0)) return undefined
    const lagOf = ({ length }: Route): number =>
      ((length - direct.length) / this.model.environment.propagationSpeed) * sampleRate
    const drawn = others.filter((route) => lagOf(route) < LONGEST_LAG && magnitude(route.field) > 0)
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

  /** Gives the routes, the direct one first, with the far end at a height. */
  private router(model: LinkModel): (height?: number) => Route[] {
    const { time, far } = this
    const [, , up] = this.tracer.medium.earth.levelAxes(far)
    const raised = { by: 0 }
    const movable = <T extends EndModel | TargetModel>(thing: T): T => {
      const state = thing.trajectory.at(time)
      const start = copy(state.position)
      const at = (): FrameState => ({ ...state, position: addScaled(start, up, raised.by) })
      return { ...thing, trajectory: { at, covers: () => true, isSteady: true } }
    }
    const tracer = new PathTracer(
      this.target ? { ...model, targets: model.targets.map(movable) } : { ...model, receiver: movable(model.receiver) },
    )
    const { wavelength } = tracer.medium
    return (height = far[2]) => {
      const routes: Route[] = []
      raised.by = height - far[2]
      tracer.trace(time, {
        take: ({ gain, length, outbound, inbound }) =>
          routes.push({
            length,
            field: multiply(gain, phasor(-length / wavelength)),
            diffractionLossDb: outbound.diffractionLossDb + (inbound?.diffractionLossDb ?? 0),
          }),
      })
      return routes
    }
  }
}
