// The unit of a column that states none: the user's, else a stated assumption, else a question.
import { IMPORT_OPTIONS } from '../options'
import type { Reading } from '../reading'
import { converterOf, isUnitSpelling } from '../units'
import { wordsOf } from './heading'
import type { Table, UnitGuess } from './table'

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

export function spreadOf(values: ArrayLike<number>): number {
  const [least, greatest] = extent(values)
  return greatest - least
}

/** The value that `share` of the finite ones lie below; NaN if there is none. */
export function quantile(values: ArrayLike<number>, share: number): number {
  const finite = new Float64Array(values.length)
  let count = 0
  for (let i = 0; i < values.length; i++) if (Number.isFinite(values[i])) finite[count++] = values[i]
  return finite.subarray(0, count).sort()[Math.floor(share * (count - 1))] ?? Number.NaN
}

/** For a column with no unit, whose values could be in any of `units`. */
export function unitDoubt(title: string, values: readonly number[], units: string): string {
  const span = extent(values).map((value) => Number(value.toPrecision(5)))
  return `"${title}" has no unit, and its values (${span.join(' to ')}) may be ${units}`
}

/** What the lines above a table may call the columns that each option bears on. */
const SUBJECTS = {
  lengthUnit: ['length', 'x|y|positions?|coordinates|ranges?|distances?|lengths?'],
  altitudeUnit: ['length', 'alt|altitudes?|heights?|elevations?'],
  speedUnit: ['speed', 'speeds?|velocity|velocities'],
  timeUnit: ['time', 'times?|timestamps?'],
} as const

/** The unit that a line such as "Altitude is in feet" or "Units: km" gives. */
export function unitAbove({ preamble }: Table, option: keyof typeof SUBJECTS): string | undefined {
  const [dimension, subject] = SUBJECTS[option]
  const lines = preamble.split('\n').map((line) => wordsOf(line.slice(0, 500)).join(' '))
  const after = (start: string): string[] =>
    lines.flatMap((line) =>
      [...line.matchAll(new RegExp(`${start}(?=((?: [a-z]+\\b){1,5}))`, 'g'))].map((match) => match[1]),
    )
  return [...after(`\\b(?:${subject})`), ...after('^(?:all )?units?')]
    .map((words) => words.split(' ').find(isUnitSpelling))
    .find((unit) => unit && converterOf(dimension, unit))
}

/** For any column that `option` bears on: the unit that the lines above name, or else `usual`. */
export function usualUnit(table: Table, option: keyof typeof SUBJECTS, usual: string, reason = ''): () => string {
  const subject = IMPORT_OPTIONS[option].title.replace(' unit', 's').toLowerCase()
  return () => {
    const above = unitAbove(table, option)
    const [unit, why] = above ? [above, ', which the lines above name'] : [usual, reason]
    return table.reading.givenOr(option, unit, `${subject} have no unit; read as ${unit}${why}`)
  }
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
