import { heightOfSquared, squaredHeight } from '../earth/sphere'
import type { Ray } from '../geometry/ray'
import { remembered } from '../math/memo'
import { clamp } from '../math/scalar'
import type { Atmosphere, LayeredAtmosphere } from '../schema'
import { fogAttenuation } from './fog'
import { gasAttenuation } from './gas'
import { Rain } from './rain'
import { AIR_TOP, GasColumn } from './standard-air'

/** Four Gauss-Legendre nodes on 0 to 1, each with its weight. */
const NODES = [0.0694318442029737, 0.3300094782075719, 0.6699905217924281, 0.9305681557970263]
const WEIGHTS = [0.1739274225687269, 0.3260725774312731, 0.3260725774312731, 0.1739274225687269]
/** m. A ray is summed in pieces between these heights, so that a long climb misses no dense air. */
const SHELLS = [12_000, 35_000, AIR_TOP]

/** A straight part of a ray. Its squared height (see `squaredHeight`) is first + slope·s + s²/2a, at s metres along it. */
class Stretch {
  /** What `below` found, in metres along it. */
  from = Number.NaN
  to = Number.NaN
  private first = Number.NaN
  private slope = Number.NaN
  private length = Number.NaN
  private radius = Number.NaN

  /** Part 0 of a ray leads to its bounce, and part 1 on to its end. With no bounce, part 0 has no length. */
  of(ray: Ray, part: number): this {
    const { radius, toBounce } = ray
    const corner = toBounce > 0 ? ray.level : ray.startHeight
    this.radius = radius
    this.length = part === 0 ? toBounce : ray.length - toBounce
    this.first = squaredHeight(part === 0 ? ray.startHeight : corner, radius)
    const rise = squaredHeight(part === 0 ? corner : ray.endHeight, radius) - this.first
    this.slope = this.length > 0 ? rise / this.length - this.length / (2 * radius) : 0
    return this
  }

  /** Finds the part that is no higher than `height`. If there is none, `from` and `to` are both the lowest point. */
  below(height: number): this {
    const { slope, radius, length } = this
    const room = squaredHeight(height, radius) - this.first
    const square = slope * slope + (2 * room) / radius
    if (square > 0) {
      // This form of the two roots holds for a plane too, where one is infinite.
      const sum = slope + (slope < 0 ? -1 : 1) * Math.sqrt(square)
      const [one, other] = [(2 * room) / sum, -sum * radius]
      this.from = clamp(Math.min(one, other), 0, length)
      this.to = clamp(Math.max(one, other), 0, length)
    } else {
      this.from = slope < 0 ? Math.min(-slope * radius, length) : 0
      this.to = room >= 0 && !Number.isFinite(radius) ? length : this.from
    }
    return this
  }

  /** dB between two distances along it. */
  sum(column: GasColumn, from: number, to: number): number {
    if (!(to > from)) return 0
    let mean = 0
    for (let i = 0; i < NODES.length; i++) {
      const s = from + NODES[i] * (to - from)
      mean +=
        WEIGHTS[i] * column.at(heightOfSquared(this.first + s * (this.slope + s / (2 * this.radius)), this.radius))
    }
    return mean * (to - from)
  }
}

const stretch = new Stretch()
const columns = new WeakMap<Atmosphere, (frequency: number) => GasColumn>()

function columnOf(air: Atmosphere, frequency: number): GasColumn {
  const column = columns.get(air) ?? remembered((hertz) => new GasColumn(air, hertz))
  columns.set(air, column)
  return column(frequency)
}

function layeredGasLoss(ray: Ray, column: GasColumn): number {
  let loss = 0
  for (let part = ray.toBounce > 0 ? 0 : 1; part < 2; part++) {
    // From the lowest point, or from where the ray is under the sea, outwards both ways through each shell.
    let { from, to } = stretch.of(ray, part).below(0)
    loss += (to - from) * column.at(0)
    for (const top of SHELLS) {
      stretch.below(top)
      loss += stretch.sum(column, stretch.from, from) + stretch.sum(column, to, stretch.to)
      from = stretch.from
      to = stretch.to
      if (top >= Math.max(ray.startHeight, ray.endHeight)) break
    }
  }
  return loss
}

/** The atmosphere at one frequency. The spectral lines are summed once for each height. Losses are dB. */
export class Absorption {
  private readonly gasPerMetre: number
  private readonly fogPerMetre: number
  private readonly rain: Rain
  private readonly column?: GasColumn
  private readonly rainTop?: number

  /** `tilt` is the polarization's, in degrees from horizontal. */
  constructor(atmosphere: Atmosphere & Partial<LayeredAtmosphere>, frequency: number, tilt: number) {
    const { dry, wet } = gasAttenuation(frequency, atmosphere)
    this.gasPerMetre = (dry + wet) / 1000
    this.fogPerMetre = fogAttenuation(frequency, atmosphere) / 1000
    this.rain = new Rain(frequency, { ...atmosphere, tilt })
    this.column = atmosphere.profile === 'standard' ? columnOf(atmosphere, frequency) : undefined
    this.rainTop = atmosphere.rainTop
  }

  gasLoss(ray: Ray): number {
    return this.column ? layeredGasLoss(ray, this.column) : this.gasPerMetre * ray.length
  }

  fogLoss(ray: Ray): number {
    return this.fogPerMetre > 0 ? this.fogPerMetre * this.wetLength(ray) : 0
  }

  rainLoss(ray: Ray): number {
    return this.rain.loss(this.wetLength(ray), 1 - ray.sine * ray.sine)
  }

  loss(ray: Ray): number {
    return this.gasLoss(ray) + this.fogLoss(ray) + this.rainLoss(ray)
  }

  /** The metres of the ray that are under the rain's top. */
  private wetLength(ray: Ray): number {
    if (this.rainTop === undefined) return ray.length
    let length = 0
    for (let part = 0; part < 2; part++) length += stretch.of(ray, part).below(this.rainTop).to - stretch.from
    return length
  }
}
