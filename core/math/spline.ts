import { intervalOf } from './grid'

export type Derivatives = { value: number; first: number; second: number; third: number }

/** A piecewise cubic given by its value and slope at each knot. Past the ends it goes straight on. */
export class Spline {
  constructor(
    private readonly knots: readonly number[],
    private readonly values: readonly number[],
    private readonly slopes: readonly number[],
  ) {}

  evaluate(at: number, out: Derivatives): Derivatives {
    const { knots, values, slopes } = this
    const last = knots.length - 1
    const outside = at < knots[0] || at > knots[last]
    const i = at > knots[last] ? last : intervalOf(knots, at)
    const u = at - knots[i]
    let square = 0
    let cube = 0
    if (!outside) {
      const width = knots[i + 1] - knots[i]
      const chord = (values[i + 1] - values[i]) / width
      square = (3 * chord - 2 * slopes[i] - slopes[i + 1]) / width
      cube = (slopes[i] + slopes[i + 1] - 2 * chord) / (width * width)
    }
    out.value = values[i] + u * (slopes[i] + u * (square + u * cube))
    out.first = slopes[i] + u * (2 * square + 3 * u * cube)
    out.second = 2 * square + 6 * u * cube
    out.third = 6 * cube
    return out
  }
}

function chordsOf(knots: readonly number[], values: readonly number[]): { widths: number[]; chords: number[] } {
  const widths = knots.slice(1).map((knot, i) => knot - knots[i])
  return { widths, chords: widths.map((width, i) => (values[i + 1] - values[i]) / width) }
}

/** The cubic spline with continuous curvature and none at its ends. */
export function naturalSpline(knots: readonly number[], values: readonly number[]): Spline {
  const { widths, chords } = chordsOf(knots, values)
  const last = widths.length
  // The tridiagonal system for the slopes, by the Thomas algorithm.
  const upper: number[] = []
  const slopes: number[] = []
  for (let i = 0; i <= last; i++) {
    const before = i > 0 ? 1 / widths[i - 1] : 0
    const after = i < last ? 1 / widths[i] : 0
    const pivot = 2 * (before + after) - before * (upper[i - 1] ?? 0)
    const right = 3 * (before * (chords[i - 1] ?? 0) + after * (chords[i] ?? 0))
    upper.push(after / pivot)
    slopes.push((right - before * (slopes[i - 1] ?? 0)) / pivot)
  }
  for (let i = last - 1; i >= 0; i--) slopes[i] -= upper[i] * slopes[i + 1]
  return new Spline(knots, values, slopes)
}

/** The shape-preserving cubic (PCHIP): between two knots it stays between their values. */
export function monotoneSpline(knots: readonly number[], values: readonly number[]): Spline {
  const { widths, chords } = chordsOf(knots, values)
  const last = widths.length
  if (last === 1) return new Spline(knots, values, [chords[0], chords[0]])

  const endSlope = (end: number, next: number): number => {
    const slope =
      ((2 * widths[end] + widths[next]) * chords[end] - widths[end] * chords[next]) / (widths[end] + widths[next])
    if (slope * chords[end] <= 0) return 0
    return Math.abs(slope) > 3 * Math.abs(chords[end]) ? 3 * chords[end] : slope
  }
  const slopes = knots.map((_, i) => {
    if (i === 0) return endSlope(0, 1)
    if (i === last) return endSlope(last - 1, last - 2)
    if (chords[i - 1] * chords[i] <= 0) return 0
    const before = 2 * widths[i] + widths[i - 1]
    const after = widths[i] + 2 * widths[i - 1]
    return (before + after) / (before / chords[i - 1] + after / chords[i])
  })
  return new Spline(knots, values, slopes)
}
