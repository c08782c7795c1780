import { horizontalBasis, verticalBasis } from '../geometry/angles'
import { type Complex, type ComplexVec3, combine, complex, complexVec3, setComplex } from '../math/complex'
import { type Vec3, vec3 } from '../math/vector'
import type { Antenna, Polarization } from '../schema'

/** [H, V] of the radiated field. With time as exp(jωt), H − jV is right-handed in the IEEE sense. */
const JONES_VECTORS: Record<Polarization, readonly [Complex, Complex]> = {
  H: [complex(1), complex()],
  V: [complex(), complex(1)],
  RHCP: [complex(Math.SQRT1_2), complex(0, -Math.SQRT1_2)],
  LHCP: [complex(Math.SQRT1_2), complex(0, Math.SQRT1_2)],
}

/** What the antenna radiates on boresight. A dipole's build decides that, not its setting. */
export function polarizationOf(antenna: Antenna): Polarization {
  if (antenna.type === 'dipole') return 'V'
  if (antenna.type === 'crossed-dipole' && antenna.polarization !== 'LHCP') return 'RHCP'
  return antenna.polarization
}

const horizontal = vec3()
const vertical = vec3()
const alongH = complex()
const alongV = complex()

/**
 * The unit field that the antenna radiates towards `direction`, in the mounting frame. By
 * reciprocity, a field E from that direction is received as E·this, with no conjugate.
 */
export function polarizationVector(antenna: Antenna, direction: Vec3, out: ComplexVec3 = complexVec3()): ComplexVec3 {
  const [h, v] = JONES_VECTORS[polarizationOf(antenna)]
  horizontalBasis(direction, horizontal)
  verticalBasis(direction, vertical)
  if (antenna.type !== 'crossed-dipole') return combine(h, horizontal, v, vertical, out)

  // The transverse part of the currents along y and z, which is elliptical off the axis.
  const perSize = 1 / Math.sqrt((1 + direction[0] * direction[0]) / 2)
  setComplex(alongH, perSize * h.re * horizontal[1], 0)
  setComplex(alongV, perSize * h.re * vertical[1], perSize * v.im * vertical[2])
  return combine(alongH, horizontal, alongV, vertical, out)
}
