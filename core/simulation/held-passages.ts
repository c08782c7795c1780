import type { Passage, Passages } from '../earth/passage'
import { lerp } from '../math/scalar'
import type { Vec3 } from '../math/vector'

/** s. An airliner flies 6 m in this time, which is a small part of a terrain's cell. */
const LONGEST_HOLD = 0.025

/** `count` equal steps of `step` seconds from `start`. */
export type Knots = { start: number; step: number; count: number }

/** The knots for pulses that leave from `start` to `end` (s); none if there would be nearly as many as pulses. */
export function knotsFor(start: number, end: number, pulses: number): Knots | undefined {
  const count = Math.ceil((end - start) / LONGEST_HOLD)
  return count > 0 && 2 * count < pulses ? { start, step: (end - start) / count, count } : undefined
}

/**
 * The passage between two moving points. A terrain's profile costs far more than the rest of a path, so it is read only at
 * the knots, and joined by straight lines between them.
 */
export class HeldPassage {
  private knot = Number.NaN
  private before: Passage = { diffractionLossDb: Number.NaN, level: Number.NaN, weight: Number.NaN }
  private after = this.before
  private readonly now = { ...this.before }

  constructor(
    private readonly finder: Passages,
    private readonly knots: Knots,
    private readonly endsAt: (time: number) => readonly [Vec3, Vec3],
  ) {}

  at(time: number): Passage {
    const { start, step, count } = this.knots
    const steps = (time - start) / step
    // Fill pulses come before the first knot.
    const knot = Math.min(Math.floor(steps), count - 1)
    if (knot !== this.knot) {
      this.before = knot === this.knot + 1 ? this.after : this.read(knot)
      this.after = this.read(knot + 1)
      this.knot = knot
    }
    const { before, after, now } = this
    now.diffractionLossDb = lerp(before.diffractionLossDb, after.diffractionLossDb, steps - knot)
    now.weight = lerp(before.weight, after.weight, steps - knot)
    // A mirror that rose would add a Doppler shift of its own.
    now.level = before.weight > 0 ? before.level : after.level
    return now
  }

  private read(knot: number): Passage {
    return { ...this.finder.between(...this.endsAt(this.knots.start + knot * this.knots.step)) }
  }
}
