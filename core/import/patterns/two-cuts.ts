// A whole pattern from one cut in azimuth and one in elevation, as makers of antennas give them.
import { InputError } from '../../errors'
import { wrapDegrees } from '../../geometry/angles'
import { clamp } from '../../math/scalar'
import { checkLimit } from '../limits'
import type { Sample } from './samples'

/** Degrees, and the level there in dBi. */
export type Cut = readonly (readonly [angle: number, level: number])[]

/** dBi. `shared` is in both cuts, and counts once. The sum stays between `least` and `peak`. */
export type Bounds = { shared: number; least: number; peak: number }

/** The cuts are summed in decibels. Vertical angles rise upwards. */
export function fromTwoCuts(
  horizontal: Cut,
  vertical: Cut,
  { shared, least, peak }: Bounds,
  frequency?: number,
): Sample[] {
  // The rear half of the vertical cut is left out: the horizontal cut already holds the front-to-back ratio.
  const front = vertical.filter(([angle]) => Math.abs(wrapDegrees(angle)) <= 90 + 1e-9)
  if (front.length === 0) throw new InputError('found no vertical angle within 90° of the front, wanted at least one')
  checkLimit('table entries', front.length * horizontal.length)
  return front.flatMap(([elevation, up]) =>
    horizontal.map(([azimuth, across]) => ({
      azimuth,
      elevation,
      level: clamp(across + up - shared, least, peak),
      frequency,
    })),
  )
}
