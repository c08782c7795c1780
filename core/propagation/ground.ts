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
import { cross, vec3 } from '../math/vector'
import type { Ground } from '../schema'

/** Reflection from the plane z = 0 at one wavelength. `bounce` sets the coefficients for a ray. */
export class GroundReflection {
  /** Γs, for a field across the plane of incidence (horizontal). */
  readonly perpendicular = complex()
  /** Γp, for a field in the plane of incidence (vertical). */
  readonly parallel = complex()
  /** ε − j·60·λ·σ; absent where the coefficient is fixed. */
  private readonly permittivity?: Complex
  private readonly root = complex()
  private readonly first = complex()
  private readonly second = complex()
  private readonly across = vec3()
  private readonly inPlane = vec3()

  constructor(ground: Ground, wavelength: number) {
    if ('reflectionCoefficient' in ground) {
      setComplex(this.perpendicular, ...ground.reflectionCoefficient)
      setComplex(this.parallel, ...ground.reflectionCoefficient)
    } else {
      this.permittivity = complex(ground.relativePermittivity, -60 * wavelength * ground.conductivity)
    }
  }

  /** Equation 10 of physics.md, at grazing angle ψ: Γ = (a − q)/(a + q), q = √(ε − cos²ψ), a = sin ψ or ε·sin ψ. */
  bounce(ray: Ray): this {
    const { permittivity, root } = this
    if (!permittivity) return this
    const sine = Math.abs(ray.departure[2])
    squareRoot(setComplex(root, permittivity.re - 1 + sine * sine, permittivity.im), root)
    this.fresnel(sine, 0, this.perpendicular)
    this.fresnel(permittivity.re * sine, permittivity.im * sine, this.parallel)
    return this
  }

  /** Equation 11: E_out = Γs·(E·s)·s + Γp·(E·(s × k_in))·(s × k_out), in global axes. `out` may be `field`. */
  reflect(ray: Ray, field: ComplexVec3, out: ComplexVec3 = complexVec3()): ComplexVec3 {
    this.bounce(ray)
    const { first, second, inPlane } = this
    const across = horizontalBasis(ray.departure, this.across)
    multiply(component(field, across, first), this.perpendicular, first)
    multiply(component(field, cross(across, ray.departure, inPlane), second), this.parallel, second)
    // `arrival` is −k_out.
    return combine(first, across, second, cross(ray.arrival, across, inPlane), out)
  }

  private fresnel(re: number, im: number, out: Complex): void {
    const { root } = this
    const sum = setComplex(this.second, re + root.re, im + root.im)
    // Only a ground of ε = 1 at grazing incidence gives 0/0, and it reflects nothing.
    if (sum.re === 0 && sum.im === 0) setComplex(out, 0, 0)
    else divide(setComplex(this.first, re - root.re, im - root.im), sum, out)
  }
}
