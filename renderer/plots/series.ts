import type { Cell } from '../../core/formats/csv'
import { type PlotAxis, titled } from './axis'
import type { Series } from './Curves'
import { peakIndex, type Samples } from './thin'
import type { Point } from './view'

export function peakOf(samples: Samples, low?: number, high?: number): Point | undefined {
  const i = peakIndex(samples, low, high)
  return i < 0 ? undefined : { x: samples.x[i], y: samples.y[i] }
}

/** A single-precision value without the digits that widening it adds. */
export function valueIn(list: ArrayLike<number>, index: number): number {
  return list instanceof Float32Array ? Number(list[index].toPrecision(8)) : list[index]
}

export function* seriesTable(series: readonly Series[], x: PlotAxis, y: PlotAxis): Iterable<Cell[]> {
  yield ['Series', titled(x.label, x.unit), titled(y.label, y.unit)]
  for (const each of series) {
    for (let i = 0; i < each.x.length; i++) yield [each.label, valueIn(each.x, i), valueIn(each.y, i)]
  }
}
