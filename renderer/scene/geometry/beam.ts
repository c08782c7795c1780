// The main beam, found in the antenna's own pattern, so that tables and steered arrays need no rule of their own.

import type { BeamPattern } from '../../../core/antennas/beam'
import { directionOf } from '../../../core/geometry/angles'
import { clamp } from '../../../core/math/scalar'
import { scale, subtract, type Vec3 } from '../../../core/math/vector'
import type { Sight } from '../../document/sight'
import { cached } from '../cached'
import { landingRange } from './ground'
import { type Mesh, type Rgba, sheet } from './mesh'
import { spread } from './steps'

export type BeamShape = {
  /** Degrees between the half-power points, in azimuth and elevation. */
  widths: readonly [number, number]
  /**
   * The half-power contour as a closed loop of unit directions in the mounting frame, and the cone
   * through it, of unit length. An antenna that sees all round has none.
   */
  cone?: { contour: Vec3[]; mesh: Mesh }
}

const CONTOUR_STEPS = 96
/** Of the way out, at which the cone has vertices. */
const SHARES = [1e-4, 0.02, 0.1, 0.25, 0.5, 0.75, 1]

function paintAt(share: number): Rgba {
  return [1, 1, 1, 1 - 0.7 * Math.sqrt(share)]
}

/** The first direction under half power, in steps of [azimuth, elevation] degrees from where the beam points. */
function edgeOf(
  { gain, peak, pointing }: BeamPattern,
  azimuth: number,
  elevation: number,
): { steps: number; direction: Vec3 } {
  const at = (steps: number): Vec3 =>
    directionOf([pointing[0] + steps * azimuth, clamp(pointing[1] + steps * elevation, -90, 90)])
  const isInside = (steps: number): boolean => gain(at(steps)) >= peak * Math.SQRT1_2
  const limit = Math.min(180 / Math.abs(azimuth), (90 - Math.sign(elevation) * pointing[1]) / Math.abs(elevation))
  let [inside, outside] = [0, limit * 1e-6]
  while (inside < limit && isInside(outside)) [inside, outside] = [outside, Math.min(outside * 1.25, limit)]
  for (let pass = 0; pass < 16; pass++) {
    const middle = (inside + outside) / 2
    if (isInside(middle)) inside = middle
    else outside = middle
  }
  return { steps: outside, direction: at(outside) }
}

export const beamShapeOf = cached((pattern: BeamPattern): BeamShape => {
  const across = (azimuth: number, elevation: number): number =>
    edgeOf(pattern, azimuth, elevation).steps + edgeOf(pattern, -azimuth, -elevation).steps
  const widths = [across(1, 0), across(0, 1)] as const
  // A pattern with no gain where it points has no beam to draw.
  if (widths[0] >= 360 || widths[0] < 1e-4) return { widths: [360, 180] }
  const contour = spread(0, 2 * Math.PI, CONTOUR_STEPS).map(
    (angle) => edgeOf(pattern, widths[0] * Math.cos(angle), widths[1] * Math.sin(angle)).direction,
  )
  const mesh = sheet(SHARES, contour, (share, direction) => ({
    position: scale(direction, share),
    colour: paintAt(share),
  }))
  return { widths, cone: { contour, mesh } }
})

/** A beam over a round Earth. Its mesh is in metres from the antenna, and each edge ends at `reach` or on the ground. */
export type BentBeam = { mesh: Mesh; ends: { place: Vec3; hasLanded: boolean }[] }

/** `directions` are its contour, in the level axes of `sight`. */
export function bentBeam(sight: Sight, directions: readonly Vec3[], reach: number): BentBeam {
  const edges = directions.map((direction) => {
    const landing = landingRange(sight, direction, reach)
    const placeAt = (range: number): Vec3 => sight.placeAt(scale(direction, Math.min(range, landing ?? reach)))
    return { placeAt, place: placeAt(reach), hasLanded: landing !== undefined }
  })
  const mesh = sheet(SHARES, edges, (share, { placeAt }) => ({
    position: subtract(placeAt(share * reach), sight.from),
    colour: paintAt(share),
  }))
  return { mesh, ends: edges }
}
