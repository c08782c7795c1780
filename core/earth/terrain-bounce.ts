// Where a ray bounces on terrain, and how much of it is left (earth.md, "A bounce on terrain").
import { dbToAmplitude } from '../math/decibels'
import { clamp, lerp } from '../math/scalar'
import { edgeLoss } from './diffraction'
import type { GroundProfile } from './profile'

/** `level` is the height (m) of the level mirror, and `weight` the field factor for the ground's relief and shadows. */
export type TerrainBounce = { level: number; weight: number }

/** Points across the first Fresnel zone at which the relief is taken. */
const ZONE_POINTS = 9
/** A bounce that is weaker than this is dropped. */
const WEAKEST = 1e-4

type Optics = { wavelength: number; radius: number }

/** The weight of a bounce at `near` metres from the start. */
function weightAt(profile: GroundProfile, near: number, level: number, { wavelength, radius }: Optics): number {
  const { count, distance, height, length, start, end } = profile
  const far = length - near
  const slope = (start + end - 2 * level - (near * near + far * far) / (2 * radius)) / length
  if (!(slope > 0 && near > 0 && far > 0)) return 0
  const sine = slope / Math.sqrt(1 + slope * slope)
  const zone = Math.sqrt((wavelength * near * far) / length) / sine
  let squares = 0
  for (let i = 0; i < ZONE_POINTS; i++) {
    const x = near + zone * ((2 * i + 1) / ZONE_POINTS - 1)
    squares += (profile.heightAt(clamp(x / length, 0, 1)) - level) ** 2
  }
  const relief = Math.exp((-2 * ((2 * Math.PI * sine) / wavelength) ** 2 * squares) / ZONE_POINTS)
  if (relief < WEAKEST) return 0
  // Outside the zone, the ground that rises most into the mirrored ray is a knife edge.
  let worst = Number.NEGATIVE_INFINITY
  for (let i = 1; i < count - 1; i++) {
    const offset = Math.abs(distance[i] - near)
    if (offset <= zone || height[i] <= level) continue
    const above = height[i] - level - slope * offset - (offset * offset) / (2 * radius)
    worst = Math.max(worst, (above * Math.abs(above)) / (distance[i] * (length - distance[i])))
  }
  const nu = Math.sign(worst) * Math.sqrt((2 * length * Math.abs(worst)) / wavelength)
  return relief * dbToAmplitude(-edgeLoss(nu, length))
}

/** Positive while ground that is `first` and `second` metres under the two ends sees the first at the steeper angle. `bend` is 1/2a. */
export function grazingBalance(near: number, far: number, first: number, second: number, bend: number): number {
  return (first - near * near * bend) * far - (second - far * far * bend) * near
}

/** Tries each place where a level mirror on the ground would join the two ends, and sets `out` to the strongest. */
export function findBounce(profile: GroundProfile, optics: Optics, out: TerrainBounce): void {
  const { count, distance, height, length, start, end } = profile
  const bend = 1 / (2 * optics.radius)
  out.level = 0
  out.weight = 0
  let before = Number.NaN
  for (let i = 0; i < count; i++) {
    const near = distance[i]
    const steeper = grazingBalance(near, length - near, start - height[i], end - height[i], bend)
    if (before > 0 && steeper <= 0) {
      const at = lerp(distance[i - 1], near, before / (before - steeper))
      const level = profile.heightAt(at / length)
      const weight = weightAt(profile, at, level, optics)
      if (weight > Math.max(out.weight, WEAKEST)) {
        out.level = level
        out.weight = weight
      }
    }
    before = steeper
  }
}
