import type { Arena } from './arena'
import { EchoPaths } from './echo-paths'
import { wasm } from './wasm'

export const INSTANTS = 5

/** The most that a gain may depart from a parabola, against its size (−100 dB). */
const ROUGHNESS = 1e-5

/** Lagrange's weight of `instant` at `x`, where instant i is at x = i. */
function weightOf(instant: number, x: number): number {
  let weight = 1
  for (let other = 0; other < INSTANTS; other++) if (other !== instant) weight *= (x - other) / (instant - other)
  return weight
}

/** The same paths at five evenly spaced instants, from which those at any time between are interpolated. */
export class PathHistory {
  readonly instants: EchoPaths[]
  /** Paths that every instant has, and that have passed `keepIfSmooth`. */
  private kept = 0

  constructor(arena: Arena, capacity: number, pulseLength: number) {
    const bytes = EchoPaths.bytesFor(capacity)
    const address = arena.allocate(INSTANTS * bytes)
    this.instants = Array.from(
      { length: INSTANTS },
      (_, i) => new EchoPaths(address + i * bytes, capacity, pulseLength),
    )
  }

  clear(): void {
    this.kept = 0
    for (const paths of this.instants) paths.clear()
  }

  /** Keeps the paths added since the last call if all their gains are smooth, and otherwise drops them. */
  keepIfSmooth(): boolean {
    const { instants } = this
    const { count } = instants[0]
    let smooth = true
    for (let i = 1; i < INSTANTS; i++) smooth &&= instants[i].count === count
    for (let row = this.kept; smooth && row < count; row++) smooth = this.isSmooth(row)
    if (smooth) this.kept = count
    else for (const paths of instants) paths.count = this.kept
    return smooth
  }

  /** Replaces `paths` with those at `fraction` of the way from the first instant to the last. */
  interpolate(fraction: number, paths: EchoPaths): void {
    const { instants, kept } = this
    paths.clear()
    if (kept === 0) return
    const [a, b, c, d, e] = instants.map((_, instant) => weightOf(instant, fraction * (INSTANTS - 1)))
    const stride = instants[1].address - instants[0].address
    for (let column = 0; column < stride; column += paths.columnBytes) {
      wasm().kernels.weighFive(paths.address + column, instants[0].address + column, stride, kept, a, b, c, d, e)
    }
    paths.count = kept
    // A path is never far outside the delays that it has at the instants.
    paths.earliest = Math.min(...instants.map(({ earliest }) => earliest)) - 1
    paths.latest = Math.max(...instants.map(({ latest }) => latest)) + 1
  }

  /** A step or a corner anywhere between the instants shows in one of the two third differences. */
  private isSmooth(row: number): boolean {
    const { instants } = this
    const re = instants[0].gainColumn + row
    const im = re + instants[0].rows
    let roughness = 0
    for (let i = 0; i < 2; i++) roughness += this.thirdDifference(i, re) + this.thirdDifference(i, im)
    return roughness <= ROUGHNESS * (Math.abs(instants[2].table[re]) + Math.abs(instants[2].table[im]))
  }

  private thirdDifference(first: number, entry: number): number {
    const { instants } = this
    const outer = instants[first + 3].table[entry] - instants[first].table[entry]
    return Math.abs(outer - 3 * (instants[first + 2].table[entry] - instants[first + 1].table[entry]))
  }
}
