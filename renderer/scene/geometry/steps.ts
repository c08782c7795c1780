import { type Measure, shownUnit } from '../../ui/units'

/** The least of 1, 2, 5, 10, 20… that is at least `least`. */
export function roundStep(least: number): number {
  const decade = 10 ** Math.floor(Math.log10(least))
  return decade * ([1, 2, 5].find((multiple) => multiple * decade >= least) ?? 10)
}

/** The least step of at least `least` metres that is round in the unit shown. */
export function roundLength(least: number, measure: Measure = 'range'): number {
  const { size } = shownUnit(measure, least)
  const step = size * roundStep(least / size)
  // Rounding up may reach the next unit, as 1000 ft is shown in nautical miles.
  return shownUnit(measure, step).size === size ? step : roundLength(step, measure)
}

/** The nearest multiple of `step`, free of binary dust such as 0.30000000000000004. */
export function snap(value: number, step: number): number {
  return Number((Math.round(value / step) * step).toPrecision(15)) + 0
}

/** Every multiple of `step` from `lowest` to `highest`. */
export function multiples(step: number, lowest: number, highest: number): number[] {
  const first = Math.ceil(lowest / step)
  return Array.from({ length: Math.floor(highest / step) - first + 1 }, (_, i) => snap((first + i) * step, step))
}

/** `count` + 1 even steps, from `first` to `last`. */
export function spread(first: number, last: number, count: number): number[] {
  return Array.from({ length: count + 1 }, (_, i) => first + ((last - first) * i) / count)
}
