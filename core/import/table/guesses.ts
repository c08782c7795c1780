// The unit of a column that states none: the user's, else a stated assumption, else a question.
import { IMPORT_OPTIONS, type OptionKey } from '../options'
import type { Reading } from '../reading'
import type { UnitGuess } from './table'

/** dBsm. Nothing is this large, so a greater value is in m². */
const GREATEST_DBSM = 90

export function extent(values: ArrayLike<number>): [least: number, greatest: number] {
  let least = Number.POSITIVE_INFINITY
  let greatest = Number.NEGATIVE_INFINITY
  for (let i = 0; i < values.length; i++) {
    if (values[i] < least) least = values[i]
    if (values[i] > greatest) greatest = values[i]
  }
  return [least, greatest]
}

/** For a column with no unit, whose values could be in any of `units`. */
export function unitDoubt(title: string, values: readonly number[], units: string): string {
  const span = extent(values).map((value) => Number(value.toPrecision(5)))
  return `"${title}" has no unit, and its values (${span.join(' to ')}) may be ${units}`
}

/** Takes `unit` for any column that `option` bears on. */
export function usualUnit(reading: Reading, option: OptionKey, unit: string): () => string {
  const subject = IMPORT_OPTIONS[option].title.replace(' unit', 's').toLowerCase()
  return () => reading.givenOr(option, unit, `${subject} have no unit; read as ${unit}`)
}

export function rcsUnit(reading: Reading): UnitGuess {
  return (values, { title }) => {
    const [least, greatest] = extent(values)
    if (least < 0)
      return reading.givenOr('rcsUnit', 'dBsm', `"${title}" has no unit; read as dBsm, since some values are negative`)
    if (greatest > GREATEST_DBSM) {
      return reading.givenOr(
        'rcsUnit',
        'm2',
        `"${title}" has no unit; read as m², since ${greatest} is too large for dBsm`,
      )
    }
    return reading.required('rcsUnit', unitDoubt(title, values, 'dBsm or m²'))
  }
}

export function gainUnit(reading: Reading): UnitGuess {
  return (values, { title }) => {
    const [least, greatest] = extent(values)
    // HFSS and CST mark decibels, so their quantities are ratios without the mark.
    const isSolverRatio = /(Gain|Dir)(Total|Theta|Phi)|^(abs|mag)\(/i.test(title)
    if (least >= 0 && (isSolverRatio || greatest > GREATEST_DBSM)) {
      return reading.givenOr('gainUnit', 'linear', `"${title}" has no unit; read as a linear power ratio`)
    }
    if (least >= 0 && 4 * values.filter((value) => value > 0 && value < 1).length >= values.length) {
      return reading.required('gainUnit', unitDoubt(title, values, 'dBi or linear'))
    }
    return reading.givenOr('gainUnit', 'dBi', `"${title}" has no unit; read as dBi`)
  }
}

/** A pattern's angles are degrees, unless they end at a quarter, half or whole turn in radians. */
export function angleUnit(reading: Reading): UnitGuess {
  return (values, { title }) => {
    const quarters = extent(values.map(Math.abs))[1] / (Math.PI / 2)
    if (![1, 2, 3, 4].some((count) => Math.abs(quarters - count) < 2e-3)) return 'deg'
    reading.assume(`"${title}" has no unit; read as radians, since it ends at a multiple of π/2`, 'columns')
    return 'rad'
  }
}

/** For radio frequencies, where the size of the number shows its unit. */
export function carrierUnit(reading: Reading): UnitGuess {
  return (values, { title }) => {
    const [, greatest] = extent(values)
    const unit = greatest >= 1e6 ? 'Hz' : greatest >= 300 ? 'MHz' : 'GHz'
    return reading.givenOr('frequencyUnit', unit, `"${title}" has no unit; read as ${unit}`)
  }
}
