// A table's times, in seconds, from numbers, dates or both.
import type { Reading } from '../reading'
import { DAY, type DateOrder, readInstant, readMinutesAndSeconds } from './dates'
import { extent } from './guesses'
import type { Role } from './heading'
import type { Column, Series, Table, UnitGuess } from './table'

/** The time of the fix itself comes first: OpenSky repeats an old position under a new `time`. */
export const TIME: Role = [
  /^(lastposupdate|lastposition|timeposition)$/,
  /^(timestamp|datetime|datetimeutc|basedatetime|timeutc|utctime|timestamputc|isotime)$/,
  /^(time|t|zeit|temps|tiempo)$/,
  /^((unix|epoch|posix|gps|sim|elapsed|network|local|flight|mission)(time|timestamp)?|time(unix|epoch|elapsed|offset|day|sincestart|[a-z]{1,2}t))$/,
  /^(utc|s|sec|secs|seconds|ts|toa|tod)$/,
  /^(date|dateutc|datum)$/,
]
const DATE: Role = [/^(date|dateutc|utcdate|datum|day)$/]

/** `absolute`: seconds from 1970. `clock`: a time of day. `elapsed`: seconds from some start of the file's own. */
export type Times = Series & { scale: 'absolute' | 'clock' | 'elapsed' }

/** Seconds. No elapsed time is this long, so a later time is a date. */
const EARLIEST_UNIX_TIME = 1e8
/** The spreadsheet serial numbers of 1970 and 2100. */
const SERIAL_DAYS = [25_569, 73_051]

function isSerialDay(values: readonly number[], { key }: Column): boolean {
  const [least, greatest] = extent(values)
  if (least < SERIAL_DAYS[0] || greatest > SERIAL_DAYS[1]) return false
  // Seconds of the day are in the same range, but they come in whole milliseconds.
  const isFine = values.some((value) => Math.abs(value * 1e3 - Math.round(value * 1e3)) > 1e-4)
  return key.startsWith('date') || (isFine && (greatest - least) / values.length < 0.005)
}

function timeUnit(reading: Reading): UnitGuess {
  return (values, column) => {
    const [least] = extent(values)
    const state = (unit: string, meaning: string): string =>
      reading.givenOr('timeUnit', unit, `"${column.title}" has no unit; read as ${meaning}`)
    if (isSerialDay(values, column)) return state('days', "a spreadsheet's days")
    const unit = least > 1e17 ? 'ns' : least > 1e14 ? 'us' : least > 1e11 ? 'ms' : 's'
    return state(unit, least > EARLIEST_UNIX_TIME ? `Unix time in ${unit}` : 'seconds')
  }
}

function readDates(table: Table, column: Column, cells: readonly string[]): number[] {
  const read = (order: DateOrder): number[] => cells.map((cell) => readInstant(cell, order)?.seconds ?? Number.NaN)
  const dayFirst = read('day-first')
  if (!cells.some((cell) => /(?<![\d/-])\d\d?[/ -]\d\d?[/ -]\d\d/.test(cell))) return dayFirst
  const monthFirst = read('month-first')
  const [days, months] = [dayFirst, monthFirst].map((values) => values.filter(Number.isFinite).length)
  const { reading } = table
  let order: string
  if (days !== months) order = reading.givenOr('dateOrder', days > months ? 'day-first' : 'month-first')
  else {
    const first = Math.max(0, dayFirst.findIndex(Number.isFinite))
    const shift = dayFirst[first] - monthFirst[first]
    const doubt = `${table.cite(first, column)} may have the day or the month first`
    order = dayFirst.some((time, row) => Math.abs(time - monthFirst[row] - shift) > 1)
      ? reading.required('dateOrder', doubt)
      : reading.givenOr('dateOrder', 'day-first', `${doubt}; read as day first, which does not change the waypoints`)
  }
  return order === 'day-first' ? dayFirst : monthFirst
}

/** Adds a `period` each time that the clock goes back by more than half of one. */
function unwrapClock(values: readonly number[], period: number): number[] {
  let previous = Number.NaN
  return values.map((value) => {
    if (Number.isNaN(value)) return value
    previous = Number.isNaN(previous) ? value : value + period * Math.round((previous - value) / period)
    return previous
  })
}

export function timesOf(table: Table, column: Column): Times {
  const { reading } = table
  const sample = table.peek(column).filter(Boolean).slice(0, 20)
  const instants = sample.flatMap((cell) => readInstant(cell, 'day-first') ?? readInstant(cell, 'month-first') ?? [])
  if (sample.some((cell) => readMinutesAndSeconds(cell, column.title) !== undefined)) {
    reading.assume(`times such as "${sample[0]}" are minutes and seconds`)
    const values = table.texts(column).map((cell) => readMinutesAndSeconds(cell, column.title) ?? Number.NaN)
    return { column, values: unwrapClock(values, 3600), scale: 'clock' }
  }
  if (2 * instants.length < sample.length) {
    const { values } = table.series(column, 'time', timeUnit(reading))
    const [least] = extent(values)
    const isSerial = reading.settings.some(({ option, assumed }) => option === 'timeUnit' && assumed === 'days')
    if (!isSerial || least < EARLIEST_UNIX_TIME)
      return { column, values, scale: least > EARLIEST_UNIX_TIME ? 'absolute' : 'elapsed' }
    return {
      column,
      values: values.map((value) => Math.round((value - SERIAL_DAYS[0] * DAY) * 1e3) / 1e3),
      scale: 'absolute',
    }
  }
  const cells = table.texts(column)
  if (instants[0].hasDate) return { column, values: readDates(table, column, cells), scale: 'absolute' }
  const clock = cells.map((cell) => readInstant(cell, 'day-first')?.seconds ?? Number.NaN)
  const date = table.find(DATE)
  if (!date || date === column) return { column, values: unwrapClock(clock, DAY), scale: 'clock' }
  const days = timesOf(table, date).values
  return { column, values: clock.map((time, row) => time + DAY * Math.floor(days[row] / DAY)), scale: 'absolute' }
}
