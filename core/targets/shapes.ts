// RCS (m²) of conducting shapes that are large against the wavelength, by physical or geometrical
// optics. `aspect` is the unit direction of the radar in the shape's own axes.
import { horizontalLength } from '../geometry/angles'
import { jinc } from '../math/bessel'
import { sinc } from '../math/scalar'
import { dot, type Vec3 } from '../math/vector'

/** σ = 4πA²/λ², for a flat area A seen face on. */
function apertureRcs(area: number, wavelength: number): number {
  return 4 * Math.PI * (area / wavelength) ** 2
}

export function sphereRcs(radius: number): number {
  return Math.PI * radius * radius
}

/** Its width lies along y and its height along z. Both faces reflect. */
export function plateRcs(width: number, height: number, aspect: Vec3, wavelength: number): number {
  const k = (2 * Math.PI) / wavelength
  const area = width * height * aspect[0] * sinc(k * width * aspect[1]) * sinc(k * height * aspect[2])
  return apertureRcs(area, wavelength)
}

/** Along z: k·r·L²·cos(el)·sinc²(kL·sin el) from the side, plus the power from the nearer end. */
export function cylinderRcs(radius: number, length: number, aspect: Vec3, wavelength: number): number {
  const k = (2 * Math.PI) / wavelength
  const level = horizontalLength(aspect)
  const side = k * radius * level * (length * sinc(k * length * aspect[2])) ** 2
  const end = apertureRcs(Math.PI * radius * radius * aspect[2] * jinc(2 * k * radius * level), wavelength)
  return side + end
}

const FORWARD = 1 / Math.sqrt(3)

/** The three edges, at right angles about +x, with one of them uppermost. */
const TRIHEDRAL_EDGES: readonly Vec3[] = [
  [FORWARD, 0, Math.sqrt(2 / 3)],
  [FORWARD, Math.SQRT1_2, -1 / Math.sqrt(6)],
  [FORWARD, -Math.SQRT1_2, -1 / Math.sqrt(6)],
]

/** The triple bounce from triangular faces, which peaks at 4πa⁴/(3λ²) along +x. */
export function trihedralRcs(edge: number, aspect: Vec3, wavelength: number): number {
  const a = dot(aspect, TRIHEDRAL_EDGES[0])
  const b = dot(aspect, TRIHEDRAL_EDGES[1])
  const c = dot(aspect, TRIHEDRAL_EDGES[2])
  if (Math.min(a, b, c) <= 0) return 0
  const sum = a + b + c
  const largest = Math.max(a, b, c)
  // The part of the opening from which rays meet all three faces: a parallelogram or a hexagon.
  const area = 2 * largest >= sum ? (4 * a * b * c) / (largest * sum) : sum - 2 / sum
  return apertureRcs(edge * edge * area, wavelength)
}
