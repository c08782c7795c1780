// Diffraction by the delta-Bullington method of ITU-R P.526 and P.1812 (earth.md, "Diffraction").
// Lengths are in metres, and losses in dB, one way.
import { SPEED_OF_LIGHT } from '../math/constants'
import { blakeBounce } from './sphere'

/** The first `count` points of a path's ground, from 0 to its length. `cover` stands on the ground. */
export type Profile = {
  count: number
  distance: ArrayLike<number>
  height: ArrayLike<number>
  cover?: ArrayLike<number>
}

const LAND = { permittivity: 22, conductivity: 0.003 }
const SEA = { permittivity: 80, conductivity: 5 }

/** The method for one wavelength, polarization and effective `radius`. */
export class Diffraction {
  private readonly gigahertz: number

  constructor(
    readonly wavelength: number,
    readonly radius: number,
    private readonly horizontal: boolean,
  ) {
    this.gigahertz = SPEED_OF_LIGHT / wavelength / 1e9
  }

  /** L_dsph, between two heights above a smooth sphere. `sea` is the share of the path that is sea. */
  overSphere(length: number, first: number, second: number, sea: number): number {
    const { radius, wavelength } = this
    const roots = Math.sqrt(first) + Math.sqrt(second)
    if (length >= Math.sqrt(2 * radius) * roots) return Math.max(this.firstTerm(length, first, second, radius, sea), 0)
    const reach = Math.sqrt(wavelength * length)
    // No part of so high a ray is within its Fresnel zone of the surface.
    if (length === 0 || Math.min(first, second) - (length * length) / (8 * radius) > reach / 3) return 0
    const near = blakeBounce(length, first, second, radius)
    const far = length - near
    const clearance =
      ((first - (near * near) / (2 * radius)) * far + (second - (far * far) / (2 * radius)) * near) / length
    const needed = (17.456 / Math.sqrt(1000)) * Math.sqrt((near * far * wavelength) / length)
    if (clearance >= needed) return 0
    const grazingRadius = (length / roots) ** 2 / 2
    return (1 - clearance / needed) * Math.max(this.firstTerm(length, first, second, grazingRadius, sea), 0)
  }

  /** L_d, between ends at these heights above the sea. */
  overProfile(profile: Profile, start: number, end: number, sea: number): number {
    const [first, second] = smoothSurface(profile, start, end)
    const smooth = this.overSphere(profile.distance[profile.count - 1], start - first, end - second, sea)
    const actual = this.bullington(profile, start, end, 1)
    if (smooth === 0) return actual
    return actual + Math.max(smooth - this.bullington(profile, start - first, end - second, 0), 0)
  }

  /** L_bull over the profile's heights times `relief`: the one edge at which the horizons of the two ends meet. */
  bullington({ count, distance, height, cover }: Profile, start: number, end: number, relief: 0 | 1): number {
    const length = distance[count - 1]
    const [climb, bend] = [(end - start) / length, 1 / (2 * this.radius)]
    // The steepest slopes from each end above the straight line, and the least clearance² over x(L − x).
    let [fromStart, fromEnd, least] = [0, 0, Number.POSITIVE_INFINITY]
    for (let i = 1; i < count - 1; i++) {
      const x = distance[i]
      const span = x * (length - x)
      const above = relief * (cover ? height[i] + cover[i] : height[i]) + span * bend - start - climb * x
      if (above > 0) {
        if (above > fromStart * x) fromStart = above / x
        if (above > fromEnd * (length - x)) fromEnd = above / (length - x)
      } else if (above * above < least * span) least = (above * above) / span
    }
    const perFresnel = Math.sqrt((2 * length) / this.wavelength)
    return edgeLoss(perFresnel * (fromStart > 0 ? Math.sqrt(fromStart * fromEnd) : -Math.sqrt(least)), length)
  }

  private firstTerm(length: number, first: number, second: number, radius: number, sea: number): number {
    const overSea = sea > 0 ? sea * this.firstMode(length, first, second, radius, SEA) : 0
    return sea < 1 ? overSea + (1 - sea) * this.firstMode(length, first, second, radius, LAND) : overSea
  }

  /** L_ft. The constants are for a radius and a length in km, and a frequency in GHz. */
  private firstMode(length: number, first: number, second: number, radius: number, ground: typeof LAND): number {
    const f = this.gigahertz
    const root = Math.cbrt((radius / 1000) * f)
    const lossy = ((18 * ground.conductivity) / f) ** 2
    const flat = 0.036 / root / Math.sqrt(Math.sqrt((ground.permittivity - 1) ** 2 + lossy))
    const k = this.horizontal ? flat : flat * Math.sqrt(ground.permittivity ** 2 + lossy)
    const k2 = k * k
    const beta = (1 + 1.6 * k2 + 0.67 * k2 * k2) / (1 + 4.5 * k2 + 1.53 * k2 * k2)
    const x = (21.88 * beta * f * length) / (1000 * root * root)
    const distanceTerm = x >= 1.6 ? 11 + 10 * Math.log10(x) - 17.6 * x : -20 * Math.log10(x) - 5.6488 * x ** 1.425
    const [perMetre, least] = [(0.9575 * beta * beta * f) / root, 2 + 20 * Math.log10(k)]
    return (
      -distanceTerm - Math.max(heightGain(perMetre * first), least) - Math.max(heightGain(perMetre * second), least)
    )
  }
}

function heightGain(b: number): number {
  return b > 2 ? 17.6 * Math.sqrt(b - 1.1) - 5 * Math.log10(b - 1.1) - 8 : 20 * Math.log10(b + 0.1 * b * b * b)
}

/** A knife edge of Fresnel parameter ν, with the ITU's allowance for real ground on a path of this length. */
export function edgeLoss(nu: number, length: number): number {
  if (!(nu > -0.78)) return 0
  const edge = 6.9 + 20 * Math.log10(Math.sqrt((nu - 0.1) ** 2 + 1) + nu - 0.1)
  return edge + (1 - Math.exp(-edge / 6)) * (10 + 2e-5 * length)
}

/** h_std and h_srd: the ends of the least-squares line through the ground, lowered for the highest obstacle. */
export function smoothSurface({ count, distance, height }: Profile, start: number, end: number): [number, number] {
  const length = distance[count - 1]
  const climb = (end - start) / length
  let [v1, v2, highest, fromStart, fromEnd] = [0, 0, 0, 0, 0]
  for (let i = 1; i < count; i++) {
    const x = distance[i]
    const before = distance[i - 1]
    v1 += (x - before) * (height[i] + height[i - 1])
    v2 += (x - before) * (height[i] * (2 * x + before) + height[i - 1] * (x + 2 * before))
    const above = height[i] - start - climb * x
    if (above <= 0 || i === count - 1) continue
    if (above > highest) highest = above
    if (above > fromStart * x) fromStart = above / x
    if (above > fromEnd * (length - x)) fromEnd = above / (length - x)
  }
  const drop = highest > 0 ? highest / (fromStart + fromEnd) : 0
  return [
    Math.min((2 * v1 * length - v2) / length ** 2 - drop * fromStart, height[0]),
    Math.min((v2 - v1 * length) / length ** 2 - drop * fromEnd, height[count - 1]),
  ]
}
