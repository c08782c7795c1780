import quickselect from 'quickselect'

const GOLDEN_SECTION = (Math.sqrt(5) - 1) / 2

/** The least x in [low, high] at which `holds`, which must hold from there on. */
export function bisect(holds: (x: number) => boolean, low: number, high: number): number {
  let [below, above] = [low, high]
  for (let step = 0; step < 52; step++) {
    const middle = (below + above) / 2
    if (holds(middle)) above = middle
    else below = middle
  }
  return above
}

/** Where `value` peaks within `reach` of `centre`, to a thousandth of `reach`, by golden section. */
export function maximize(value: (x: number) => number, centre: number, reach: number): number {
  let [near, far] = [centre - reach, centre + reach]
  let best = near + GOLDEN_SECTION * (far - near)
  let most = value(best)
  for (let step = 0; step < 15; step++) {
    const trial = far - GOLDEN_SECTION * (far - near)
    const found = value(trial)
    if (found > most) [far, best, most] = [best, trial, found]
    else [near, far] = [far, trial]
  }
  return best
}

/** The value that would be at `index` if `values` were sorted. It reorders them. */
export function select(values: Float32Array, index: number): number {
  quickselect(values as unknown as number[], index)
  return values[index]
}
