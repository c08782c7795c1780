// Coverage is worked out for one link and one band of rows at a time, so that workers can share it.
import type { Grid } from '../scoring/results'
import type { CoverageView } from './request'

/** NaN under the ground. An SNR is −Infinity where no echo returns, and a height Infinity where none is in sight. */
export type Coverage = Grid & {
  /**
   * The SNR at which the chosen target is detected half of the time, and nine times in ten.
   * Absent for line of sight, and where several links differ in it.
   */
  snrForHalfDb?: number
  snrForNinetyDb?: number
  /** The share of the cells in which ground lobes were averaged away. */
  averagedShare: number
}

export type Rows = readonly [first: number, end: number]

/** Fewer cells than this are not worth a worker's start on a scenario. */
const LEAST_BAND = 20_000
/** dB within which several links count as needing the same SNR. */
const SAME_THRESHOLD = 0.1

export function bandsOf({ width, height }: CoverageView, workers: number): Rows[] {
  const count = Math.max(Math.min(workers, Math.floor((width * height) / LEAST_BAND)), 1)
  const edge = (band: number): number => Math.round((band * height) / count)
  return Array.from({ length: count }, (_, band) => [edge(band), edge(band + 1)])
}

export function joinBands(bands: readonly Coverage[]): Coverage {
  const [{ x, y }] = bands
  const values = new Float32Array(bands.reduce((sum, band) => sum + band.values.length, 0))
  let [at, averaged] = [0, 0]
  for (const band of bands) {
    values.set(band.values, at)
    at += band.values.length
    averaged += band.averagedShare * band.values.length
  }
  return { ...bands[0], y: { ...y, count: at / x.count }, values, averagedShare: averaged / at }
}

const JOINS: Record<CoverageView['quantity'], (a: number, b: number) => number> = {
  snr: Math.max,
  probability: Math.max,
  lowest: Math.min,
  count: (a, b) => a + b,
}

/** At each point the best of several links, or how many detect. Their echoes are not combined. */
export function joinLinks(links: readonly Coverage[], quantity: CoverageView['quantity']): Coverage {
  const join = JOINS[quantity]
  const shared = (a?: number, b = Number.NaN): number | undefined =>
    a !== undefined && Math.abs(a - b) <= SAME_THRESHOLD ? a : undefined
  return links.reduce((a, b) => ({
    x: a.x,
    y: a.y,
    values: a.values.map((value, at) => join(value, b.values[at])),
    snrForHalfDb: shared(a.snrForHalfDb, b.snrForHalfDb),
    snrForNinetyDb: shared(a.snrForNinetyDb, b.snrForNinetyDb),
    averagedShare: Math.max(a.averagedShare, b.averagedShare),
  }))
}
