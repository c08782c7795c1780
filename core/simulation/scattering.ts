import { horizontalBasis, verticalBasis } from '../geometry/angles'
import { type Axes, toLocal, toParent } from '../geometry/axes'
import {
  type Complex,
  complex,
  component,
  multiply,
  multiplyAdd,
  scaleComplex,
  setComplex,
  squaredMagnitude,
} from '../math/complex'
import { type Vec3, vec3 } from '../math/vector'
import type { Reflector } from '../targets/reflector'
import type { ScatteringMatrix } from '../targets/tables'
import type { Leg, Medium } from './leg'

type JonesVector = { h: Complex; v: Complex }

const IDENTITY: ScatteringMatrix = { hh: complex(1), hv: complex(), vv: complex(1) }

/** What a target does between the leg that lights it and the leg that hears it (physics.md, equation 12). */
export class Scattering {
  /** m², scattered towards the receiver in any polarization. */
  rcs = Number.NaN
  /** The share of the scattered field that the receiver takes, with the target's own phase. */
  readonly match = complex(1)
  private readonly toTransmitter = vec3()
  private readonly toReceiver = vec3()
  private readonly basis = vec3()
  private readonly incident: JonesVector = { h: complex(), v: complex() }
  private readonly scattered: JonesVector = { h: complex(), v: complex() }
  private readonly accepted: JonesVector = { h: complex(), v: complex() }

  constructor(private readonly medium: Medium) {}

  evaluate(reflector: Reflector, body: Axes, outbound: Leg, inbound: Leg): void {
    const { medium, toTransmitter, toReceiver } = this
    setComplex(this.match, 1, 0)
    if (reflector.kind === 'uniform' && !medium.polarized) {
      this.rcs = reflector.rcs
      return
    }
    toLocal(body, outbound.ray.arrival, toTransmitter)
    toLocal(body, inbound.ray.arrival, toReceiver)
    if (reflector.kind === 'polarimetric') {
      const matrix = reflector.matrix(toTransmitter, toReceiver)
      if (medium.polarized) this.rcs = this.applyMatrix(matrix, body, outbound, inbound)
      else {
        const copolar = medium.horizontal ? matrix.hh : matrix.vv
        this.rcs = squaredMagnitude(copolar)
        if (this.rcs > 0) scaleComplex(copolar, 1 / Math.sqrt(this.rcs), this.match)
      }
      return
    }
    this.rcs = reflector.kind === 'uniform' ? reflector.rcs : reflector.rcs(toTransmitter, toReceiver, medium)
    if (medium.polarized) this.applyMatrix(IDENTITY, body, outbound, inbound)
  }

  /** Sets `match` from accepted·S·incident, with S_VH = S_HV, and gives |S·incident|². */
  private applyMatrix({ hh, hv, vv }: ScatteringMatrix, body: Axes, outbound: Leg, inbound: Leg): number {
    const { incident, scattered, accepted, match } = this
    this.resolve(outbound, body, this.toTransmitter, incident)
    this.resolve(inbound, body, this.toReceiver, accepted)
    multiplyAdd(hv, incident.v, multiply(hh, incident.h, scattered.h))
    multiplyAdd(vv, incident.v, multiply(hv, incident.h, scattered.v))
    const power = squaredMagnitude(scattered.h) + squaredMagnitude(scattered.v)
    multiplyAdd(accepted.v, scattered.v, multiply(accepted.h, scattered.h, match))
    if (power > 0) scaleComplex(match, 1 / Math.sqrt(power), match)
    return power
  }

  /** The leg's field along the target's own H and V for `direction`. */
  private resolve(leg: Leg, body: Axes, direction: Vec3, out: JonesVector): void {
    const { basis } = this
    component(leg.polarization, toParent(body, horizontalBasis(direction, basis), basis), out.h)
    component(leg.polarization, toParent(body, verticalBasis(direction, basis), basis), out.v)
  }
}
