import { horizontalBasis } from '../geometry/angles'
import { complex } from '../math/complex'
import { dbToPower } from '../math/decibels'
import { add, dot, normalize, type Vec3, vec3 } from '../math/vector'
import type { Signature } from '../schema'
import { cylinderRcs, plateRcs, sphereRcs, trihedralRcs } from './shapes'
import { AspectCursor, bistaticRcs, patternRcs, type ScatteringMatrix } from './tables'

/** Hz and m. */
export type Wave = { frequency: number; wavelength: number }

/** A signature made ready to evaluate. Directions are unit vectors in the target's body axes. */
export type Reflector =
  | { kind: 'uniform'; rcs: number }
  | { kind: 'directional'; rcs: (toTransmitter: Vec3, toReceiver: Vec3, wave: Wave) => number }
  | { kind: 'polarimetric'; matrix: (toTransmitter: Vec3, toReceiver: Vec3) => ScatteringMatrix }

/** √(4πσ)/λ, the amplitude gain of a target with an RCS of σ m² (physics.md, equation 3). */
export function reflectionCoefficient(rcs: number, wavelength: number): number {
  return Math.sqrt(4 * Math.PI * rcs) / wavelength
}

const halfway = vec3()

/**
 * Where a monostatic signature is read for a bistatic path (the equivalence theorem). In forward
 * scatter there is no bisector, and the level direction across the path stands in for it.
 */
export function bisector(toTransmitter: Vec3, toReceiver: Vec3): Vec3 {
  add(toTransmitter, toReceiver, halfway)
  return dot(halfway, halfway) > 1e-24 ? normalize(halfway, halfway) : horizontalBasis(toTransmitter, halfway)
}

function byAspect(rcs: (aspect: Vec3, wave: Wave) => number): Reflector {
  return {
    kind: 'directional',
    rcs: (toTransmitter, toReceiver, wave) => rcs(bisector(toTransmitter, toReceiver), wave),
  }
}

const reflectors = new WeakMap<Signature, Reflector>()

export function reflectorOf(signature: Signature): Reflector {
  if (signature.type === 'constant') return buildReflector(signature)
  const reflector = reflectors.get(signature) ?? buildReflector(signature)
  reflectors.set(signature, reflector)
  return reflector
}

function buildReflector(signature: Signature): Reflector {
  switch (signature.type) {
    case 'constant':
      return { kind: 'uniform', rcs: dbToPower(signature.rcsDbsm) }
    case 'sphere':
      return { kind: 'uniform', rcs: sphereRcs(signature.radius) }
    case 'plate':
      return byAspect((aspect, wave) => plateRcs(signature.width, signature.height, aspect, wave.wavelength))
    case 'cylinder':
      return byAspect((aspect, wave) => cylinderRcs(signature.radius, signature.length, aspect, wave.wavelength))
    case 'trihedral':
      return byAspect((aspect, wave) => trihedralRcs(signature.edge, aspect, wave.wavelength))
    case 'pattern': {
      const rcs = patternRcs(signature)
      return byAspect((aspect, wave) => rcs(aspect, wave.frequency))
    }
    case 'bistatic':
      return { kind: 'directional', rcs: bistaticRcs(signature) }
    case 'scattering': {
      const cursor = new AspectCursor(signature)
      const matrix = { hh: complex(), hv: complex(), vv: complex() }
      return {
        kind: 'polarimetric',
        matrix(toTransmitter, toReceiver) {
          cursor.face(bisector(toTransmitter, toReceiver))
          cursor.readComplex(signature.shh, matrix.hh)
          cursor.readComplex(signature.shv, matrix.hv)
          cursor.readComplex(signature.svv, matrix.vv)
          return matrix
        },
      }
    }
  }
}
