import { horizontalBasis } from '../geometry/angles'
import type { Ray } from '../geometry/ray'
import {
  type Complex,
  type ComplexVec3,
  combine,
  complex,
  complexVec3,
  component,
  divide,
  multiply,
  setComplex,
  squareRoot,
} from '../math/complex'
import { SPEED_OF_LIGHT } from '../math/constants'
import { clamp, lerp } from '../math/scalar'
import { cross, norm, scale, type Vec3, vec3 } from '../math/vector'
import type { Ground } from '../schema'
import { roughnessFactor, roughnessOf, seaPermittivity } from './surfaces'

/** In wavelengths of excess path. Between these the bounce fades into diffraction (earth.md, "Across the horizon"). */
const [MERGED, DISTINCT] = [1 / 6, 1 / 2]

/** Whether a round Earth's bounce is so near the straight ray that diffraction stands for both. */
export function isMerged(ray: Ray, wavelength: number): boolean {
  return Number.isFinite(ray.radius) && ray.excess < MERGED * wavelength
}

/** The two rays' sum is 1 − e^(−j2π/6) as they merge: a turn by this many cycles, which the straight ray keeps. */
export const MERGED_PHASE = MERGED

/** Reflection from the surface at one wavelength. `bounce` sets the coefficients for a ray. */
export class GroundReflection {
  /** Γs, for a field across the plane of incidence (horizontal). */
  readonly perpendicular = complex()
  /** Γp, for a field in the plane of incidence (vertical). */
  readonly parallel = complex()
  /** The parts of both that are due to divergence and to roughness, as field factors. */
  divergence = 1
  smoothness = 1
  private readonly fixed: Complex = complex()
  /** In wavelengths. */
  private readonly roughness: number
  /** ε − j·60·λ·σ; absent where the coefficient is fixed. */
  private readonly permittivity?: Complex
  private readonly root = complex()
  private readonly first = complex()
  private readonly second = complex()
  private readonly across = vec3()
  private readonly inPlane = vec3()

  constructor(
    ground: Ground,
    private readonly wavelength: number,
  ) {
    this.roughness = roughnessOf(ground) / wavelength
    if ('reflectionCoefficient' in ground) setComplex(this.fixed, ...ground.reflectionCoefficient)
    else if ('seaState' in ground) this.permittivity = seaPermittivity(SPEED_OF_LIGHT / wavelength)
    else this.permittivity = complex(ground.relativePermittivity, -60 * wavelength * ground.conductivity)
  }

  /** Equation 10 of physics.md, at grazing angle ψ: Γ = (a − q)/(a + q), q = √(ε − cos²ψ), a = sin ψ or ε·sin ψ. */
  bounce(ray: Ray): this {
    const { permittivity, root, fixed } = this
    const { sine } = ray
    if (permittivity) {
      squareRoot(setComplex(root, permittivity.re - 1 + sine * sine, permittivity.im), root)
      this.fresnel(sine, 0, this.perpendicular)
      this.fresnel(permittivity.re * sine, permittivity.im * sine, this.parallel)
    } else {
      setComplex(this.perpendicular, fixed.re, fixed.im)
      setComplex(this.parallel, fixed.re, fixed.im)
    }
    if (this.roughness > 0 || Number.isFinite(ray.radius)) this.weaken(ray)
    return this
  }

  /** Γ·ρ·D, which fades to −1 as the two rays of a round Earth merge. */
  private weaken(ray: Ray): void {
    const { perpendicular, parallel } = this
    const rough = this.roughness > 0 ? roughnessFactor(this.roughness, ray.sine) : 1
    const apart = (ray.excess / this.wavelength - MERGED) / (DISTINCT - MERGED)
    const own = Number.isFinite(ray.radius) ? clamp(apart, 0, 1) : 1
    const share = own * rough * ray.divergence
    setComplex(perpendicular, share * perpendicular.re - (1 - own), share * perpendicular.im)
    setComplex(parallel, share * parallel.re - (1 - own), share * parallel.im)
    this.divergence = lerp(1, ray.divergence, own)
    this.smoothness = (1 - own + share) / this.divergence
  }

  /** Equation 11: E_out = Γs·(E·s)·s + Γp·(E·(s × k_in))·(s × k_out), in global axes. `out` may be `field`. */
  reflect(ray: Ray, field: ComplexVec3, out: ComplexVec3 = complexVec3()): ComplexVec3 {
    this.bounce(ray)
    const { first, second, inPlane } = this
    const across = this.acrossOf(ray)
    multiply(component(field, across, first), this.perpendicular, first)
    multiply(component(field, cross(across, ray.departure, inPlane), second), this.parallel, second)
    // `arrival` is −k_out.
    return combine(first, across, second, cross(ray.arrival, across, inPlane), out)
  }

  /** s: the unit vector across the plane of incidence. */
  private acrossOf({ radius, normal, departure }: Ray): Vec3 {
    const size = Number.isFinite(radius) ? norm(cross(normal, departure, this.across)) : 0
    return size > 1e-9 ? scale(this.across, 1 / size, this.across) : horizontalBasis(departure, this.across)
  }

  private fresnel(re: number, im: number, out: Complex): void {
    const { root } = this
    const sum = setComplex(this.second, re + root.re, im + root.im)
    // Only a ground of ε = 1 at grazing incidence gives 0/0, and it reflects nothing.
    if (sum.re === 0 && sum.im === 0) setComplex(out, 0, 0)
    else divide(setComplex(this.first, re - root.re, im - root.im), sum, out)
  }
}
