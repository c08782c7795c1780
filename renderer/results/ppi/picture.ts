// What a plan position indicator (PPI) shows at one time: the pass under way behind the sweep, and the one before ahead.
import { compassAngle } from '../../../core/geometry/placement'
import { modulo } from '../../../core/math/scalar'
import type { Grid, Sighting } from '../../../core/scoring/results'
import type { History } from '../../../core/views/answers'
import type { Plot } from '../../../core/views/plots'

export type TrueTarget = Sighting & { bearing: number; detected: boolean }
export type BearingPlot = Plot & { bearing: number }

/** x is the range and y the bearing. Levels are SNRs (dB), or in dBW for a receiver with no noise. */
export type Picture = { grid: Grid; truth: TrueTarget[]; plots: BearingPlot[] }

/** One pass, with the first frame that paints each bearing, and how many targets of a crowd `truth` leaves out. */
export type Paint = Picture & { rowFrames: Float32Array; unlisted: number }

function rowAt({ y }: Grid, angle: number): number {
  return modulo(Math.round((angle - y.first) / y.step), y.count)
}

/** Turns a history against azimuth into one against bearing. */
export function paintOf(history: History, noisy: boolean): Paint {
  const { x, rowFrames, truth, plots, unmarked } = history
  const y = { ...history.y, first: 0 }
  const floor = noisy ? history.noisePowerDbw : 0
  const rows = Array.from({ length: y.count }, (_, row) => rowAt(history, compassAngle(row * y.step)))
  const values = new Float32Array(history.values.length)
  for (const [row, from] of rows.entries()) {
    for (let i = 0; i < x.count; i++) values[row * x.count + i] = history.values[from * x.count + i] - floor
  }
  const detected = new Set(history.detected)
  return {
    grid: { x, y, values },
    rowFrames: Float32Array.from(rows, (from) => rowFrames[from]),
    truth: truth.map((each) => ({ ...each, bearing: compassAngle(each.azimuth), detected: detected.has(each.target) })),
    plots: plots.map((each) => ({ ...each, bearing: compassAngle(each.azimuth) })),
    unlisted: unmarked,
  }
}

/** `paint` as far as the sweep has gone by `frame`. Elsewhere it shows `under`, or nothing. */
export function pictureAt(frame: number, paint: Paint, under: Paint | undefined): Picture {
  const { x, y } = paint.grid
  const values = under?.grid.values.slice() ?? new Float32Array(x.count * y.count).fill(Number.NaN)
  for (const [row, painted] of paint.rowFrames.entries()) {
    if (painted <= frame) values.set(paint.grid.values.subarray(row * x.count, (row + 1) * x.count), row * x.count)
  }
  const isPast = (mark: { frame: number }): boolean => mark.frame <= frame
  const isAhead = ({ bearing }: { bearing: number }): boolean => !(paint.rowFrames[rowAt(paint.grid, bearing)] <= frame)
  // A pass that the run cuts short has its nearest look at every target, even at those that it never reaches.
  const isReached = ({ bearing }: TrueTarget): boolean => !Number.isNaN(paint.rowFrames[rowAt(paint.grid, bearing)])
  const truth = paint.truth.filter((each) => isPast(each) && (each.detected || !under || isReached(each)))
  const renewed = new Set(truth.map(({ target }) => target))
  return {
    grid: { x, y, values },
    truth: [...truth, ...(under?.truth.filter(({ target }) => !renewed.has(target)) ?? [])],
    plots: [...paint.plots.filter(isPast), ...(under?.plots.filter(isAhead) ?? [])],
  }
}
