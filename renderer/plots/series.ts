import type { Cell } from '../../core/formats/csv'
import { type PlotAxis, titled } from './axis'
import type { LegendEntry } from './Caption'
import { colourOf, type Series } from './Curves'
import { peakIndex, type Samples } from './thin'
import type { Point } from './view'

export function peakOf(samples: Samples, low?: number, high?: number): Point | undefined {
  const i = peakIndex(samples, low, high)
  return i < 0 ? undefined : { x: samples.x[i], y: samples.y[i] }
}

/** A lone series needs no key: the title names it. */
export function legendOf(series: readonly Series[], more: readonly LegendEntry[] = []): LegendEntry[] {
  if (series.length + more.length < 2) return [...more]
  const entries = series.map((each, i): LegendEntry => {
    const shape = each.kind === 'points' ? 'ring' : each.kind === 'bars' ? 'square' : undefined
    return { label: each.label, colour: colourOf(series, i), dashed: each.dashed, shape, peak: peakOf(each) }
  })
  return [...entries, ...more]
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
