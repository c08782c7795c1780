// Cuts the delays into stretches in which the clutter's mean changes little, and lists the returns in each.
import { intervalOf } from '../../math/grid'
import { RETURN, RETURN_ROW } from './returns'
import type { ClutterSetting } from './setting'
import { RING_DEPTH, type Site } from './site'

/** Sample n has the delays from n − ½ to n + ½. Gives the share of a patch's, `from` to `to`, in samples `first` up to `end`. */
export function shareIn(from: number, to: number, first: number, end: number): number {
  if (!(to > from)) return Number(from >= first - 0.5 && from < end - 0.5)
  return Math.max(Math.min(to, end - 0.5) - Math.max(from, first - 0.5), 0) / (to - from)
}

export class Stretches {
  /** The first sample of each, and then the end of the last. */
  readonly edges: number[] = []
  /** Where each one's entries start in `rows`. */
  private readonly starts: Int32Array
  private readonly rows: Int32Array

  /** `followsHills` makes them as short as the terrain's rings. */
  constructor({ samplesPerMetre, medium }: ClutterSetting, site: Site, returns: Float32Array, followsHills: boolean) {
    let [nearest, farthest] = [Number.POSITIVE_INFINITY, 0]
    let lastHill = 0
    for (let at = 0; at < returns.length; at += RETURN_ROW) {
      nearest = Math.min(nearest, returns[at + RETURN.from])
      farthest = Math.max(farthest, returns[at + RETURN.to])
      if (
        followsHills &&
        medium.earth.terrain &&
        returns[at + RETURN.to] - returns[at + RETURN.from] < 3 * site.terrainStep * samplesPerMetre
      )
        lastHill = Math.max(lastHill, returns[at + RETURN.to])
    }
    const start = Math.floor(nearest + 0.5)
    for (let at = start; ; ) {
      this.edges.push(at)
      if (at > farthest + 0.5) break
      // Near the first echo the angle of depression changes fastest.
      const byAngle = (site.mesh.elevationStep * at * Math.sqrt(at * at - start * start)) / Math.max(start, 1)
      const byTerrain = at < lastHill ? 2 * site.terrainStep * samplesPerMetre : Number.POSITIVE_INFINITY
      at += Math.max(Math.floor(Math.min(RING_DEPTH * at, byAngle, byTerrain)), 1)
    }

    const { edges } = this
    const spans = new Int32Array((2 * returns.length) / RETURN_ROW)
    this.starts = new Int32Array(edges.length + 1)
    for (let at = 0, i = 0; at < returns.length; at += RETURN_ROW, i += 2) {
      // A spoke's patches come in order, so most are in or just after the last one's stretch.
      const from = returns[at + RETURN.from] + 0.5
      let stretch = i > 0 && edges[spans[i - 2]] <= from ? spans[i - 2] : intervalOf(edges, from)
      while (edges[stretch + 1] <= from) stretch++
      spans[i] = stretch
      do this.starts[2 + stretch++]++
      while (edges[stretch] < returns[at + RETURN.to] + 0.5)
      spans[i + 1] = stretch
    }
    for (let i = 1; i < this.starts.length; i++) this.starts[i] += this.starts[i - 1]
    this.rows = new Int32Array(this.starts[edges.length])
    for (let i = 0; i < spans.length; i += 2) {
      for (let stretch = spans[i]; stretch < spans[i + 1]; stretch++)
        this.rows[this.starts[stretch + 1]++] = (i / 2) * RETURN_ROW
    }
  }

  /** Where the rows of its returns start. */
  rowsOf(stretch: number): Int32Array {
    return this.rows.subarray(this.starts[stretch], this.starts[stretch + 1])
  }
}
