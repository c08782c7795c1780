// A table's times, in seconds, from numbers, dates or both, in one column or in several.
import { converterOf } from '../units'
import { isValue, numberIn } from './cells'
import { DAY, type DateOrder, fromHhmmss, midnight, readInstant, readMinutesAndSeconds, unwrapClock } from './dates'
import { extent, quantile, spreadOf, unitAbove } from './guesses'
import { oneOf, type Role } from './heading'
import type { Column, Series, Table } from './table'

/** The time of the fix itself comes first: OpenSky repeats an old position under a new `time`. */
const OWN_TIME = oneOf('lastposupdate lastposition timeposition (position|receiver|fix)time')
const CLOCK: Role = [
  OWN_TIME,
  oneOf('timestamp datetime basedatetime isotime'),
  oneOf('time t tm zeit uhrzeit temps heure tiempo hora'),
  /^((unix|epoch|posix|gps|sim|elapsed|network|flight|mission)(time|timestamp)?|time(unix|epoch|elapsed|offset|day|since[a-z]+|boot|gps|[a-z]{1,2}t))$/,
  oneOf('(utc|gmt|time)?hhmmss(s+)? utc gmt gpst s secs? seconds ts tst toa tod sod (gps)?(tow|sow) stamp'),
]
const DATE: Role = [oneOf('date datum fecha day'), oneOf('date(dd|mm|yy)+')]
const FRACTION: Role = [oneOf('ms msec millis(econds?)?'), oneOf('nsecs? nanosec')]
const CALENDAR = ['year yr yyyy', 'month mon mo', 'day dy', 'hours? hr hh', 'minutes? min mn', 'seconds? sec ss'].map(
  oneOf,
)
const WEEK: Role = [oneOf('(gps)?week(no|number)?')]
const FRAME: Role = [oneOf('frame(id|no|number|index|idx)?')]
export const TIME: Role = [...CLOCK, ...DATE, FRACTION[0], CALENDAR[3], ...FRAME]

/** `absolute`: seconds from 1970. `clock`: a time of day. `elapsed`: seconds from some start of the file's own. */
export type TimeScale = 'absolute' | 'clock' | 'elapsed'
export type Times = Series & { scale: TimeScale }

/** Seconds. No elapsed time is this long, so a later time is a date. */
const EARLIEST_UNIX_TIME = 1e8
/** The spreadsheet serial numbers of 1970 and 2100. */
const SERIAL_DAYS = [25_569, 73_051]

/** Unix time comes in seconds or in fractions of one, which its size tells apart. */
function unixUnit(value: number): string {
  return value > 1e17 ? 'ns' : value > 1e14 ? 'us' : value > 1e11 ? 'ms' : 's'
}

export function unixSeconds(value: number): number {
  return converterOf('time', unixUnit(value))?.(value) ?? value
}

function instantIn(cell: string): ReturnType<typeof readInstant> {
  return readInstant(cell, 'day-first') ?? readInstant(cell, 'month-first')
}

function isSerialDay(values: readonly number[], { key }: Column): boolean {
  const [least, greatest] = extent(values)
  if (least < SERIAL_DAYS[0] || greatest > SERIAL_DAYS[1]) return false
  // Seconds of the day are in the same range, but they come in whole milliseconds.
  const isFine = values.some((value) => Math.abs(value * 1e3 - Math.round(value * 1e3)) > 1e-4)
  return key.startsWith('date') || (isFine && (greatest - least) / values.length < 0.005)
}

/** Numbers such as 105950 are clock times if all can be, and the title, a leading zero or more even steps say so. */
function isHhmmss(table: Table, column: Column): boolean {
  const cells = table.sample(column)
  const values = cells.map(numberIn).filter(Number.isFinite)
  const clocks = values.map(fromHhmmss)
  if (column.unit || values.length === 0 || clocks.filter(Number.isNaN).length > values.length / 100) return false
  if (/hhmmss/.test(column.key) || cells.some((cell) => /^0\d{5}(\D|$)/.test(cell))) return true
  if (extent(values)[1] < 1e4) return false
  const unevenness = (times: number[]): number => {
    const steps = times.map((time, i) => Math.abs(time - times[i - 1])).filter((step) => step > 0)
    return steps.reduce((sum, step) => sum + step, 0) / quantile(steps, 0.25)
  }
  const gain = unevenness(values) / unevenness(unwrapClock(clocks, DAY))
  const isNamed = /\b(utc|gmt)\b/.test(column.words) || table.all(DATE).some((date) => date !== column)
  return isNamed || gain > 1.2
}

function readNumbers(table: Table, column: Column): Times {
  const { reading } = table
  const state = (unit: string, meaning: string): string =>
    reading.givenOr('timeUnit', unit, `"${column.title}" has no unit; read as ${meaning}`)
  const mayBeClock = !column.unit && (reading.has('timeUnit') || isHhmmss(table, column))
  if (mayBeClock && state('hhmmss', 'hours, minutes and seconds (hhmmss)') === 'hhmmss')
    return { column, values: table.read(column, (cell) => fromHhmmss(numberIn(cell))), scale: 'clock' }
  let unit = column.unit
  const { values } = table.series(column, 'time', (numbers) => {
    const [above, usual] = [unitAbove(table, 'timeUnit'), quantile(numbers, 0.5)]
    const fraction = unixUnit(usual)
    if (above) unit = state(above, `${above}, which the lines above name`)
    else if (isSerialDay(numbers, column)) unit = state('days', "a spreadsheet's days")
    else unit = state(fraction, usual > EARLIEST_UNIX_TIME ? `Unix time in ${fraction}` : 'seconds')
    return unit
  })
  if (!(quantile(values, 0.5) > EARLIEST_UNIX_TIME)) return { column, values, scale: 'elapsed' }
  const fromSerial = (value: number): number => Math.round((value - SERIAL_DAYS[0] * DAY) * 1e3) / 1e3
  return { column, values: unit === 'days' ? values.map(fromSerial) : values, scale: 'absolute' }
}

function readDates(table: Table, column: Column): number[] {
  const read = (order: DateOrder): number[] =>
    table.read(column, (cell) => readInstant(cell, order)?.seconds ?? Number.NaN)
  const dayFirst = read('day-first')
  if (!table.sample(column).some((cell) => /(?<![\d/-])\d\d?[/ -]\d\d?[/ -]\d\d/.test(cell))) return dayFirst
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

function readColumn(table: Table, column: Column): Times {
  const sample = table.sample(column, 20)
  if (sample.some((cell) => readMinutesAndSeconds(cell, column.title) !== undefined)) {
    table.reading.assume(`times such as "${sample[0]}" are minutes and seconds`)
    const values = table.read(column, (cell) => readMinutesAndSeconds(cell, column.title) ?? Number.NaN)
    return { column, values: unwrapClock(values, 3600), scale: 'clock' }
  }
  const instants = sample.flatMap((cell) => instantIn(cell) ?? [])
  if (2 * instants.length < sample.length) return readNumbers(table, column)
  return { column, values: readDates(table, column), scale: instants[0].hasDate ? 'absolute' : 'clock' }
}

/** The midnight of each row's date. Six digits are read in the order that makes the shorter recording. */
function midnights(table: Table, column: Column): number[] {
  if (!table.sample(column, 20).every((cell) => /^\d{5,8}$/.test(cell) && !isSerialDay([Number(cell)], column)))
    return readColumn(table, column).values.map((time) => DAY * Math.floor(time / DAY))
  const parts = table.read(column, Number).map((n) => [Math.floor(n / 1e4), Math.floor(n / 100) % 100, n % 100])
  const [dayFirst, yearFirst] = [0, 2].map((day) =>
    parts.map((part) => midnight(part[2 - day], part[1], part[day]) ?? Number.NaN),
  )
  const cost = (days: number[]): number => 1e10 * days.filter(Number.isNaN).length + spreadOf(days)
  const isYearFirst = !dayFirst.some(Number.isFinite) || cost(yearFirst) < cost(dayFirst)
  table.reading.assume(`"${column.title}" runs ${isYearFirst ? 'year, month, day' : 'day, month, year'}`)
  return isYearFirst ? yearFirst : dayFirst
}

/** From a column for each of hour, minute and second, and for each of year, month and day if they are there. */
function readCalendar(table: Table): Times | undefined {
  const columns = CALENDAR.map((name) => table.find([name]))
  if (!columns[3] || !columns[4]) return undefined
  const hasDate = columns.slice(0, 3).every(Boolean)
  const [year, month, day, hour, minute, second] = columns.map((column, i) =>
    column && (hasDate || i > 2) ? table.read(column, numberIn) : [],
  )
  const values = hour.map((hours, row) => {
    const date = hasDate ? (midnight(year[row], month[row], day[row]) ?? Number.NaN) : 0
    return date + 3600 * hours + 60 * minute[row] + (second[row] ?? 0)
  })
  return { column: columns[3], values, scale: hasDate ? 'absolute' : 'clock' }
}

/** The likeliest column of times, unless another is finer: a logger or a spreadsheet may have rounded one. */
function finestColumn(table: Table): Column | undefined {
  // A count of milliseconds is a time, where a fraction stays below a thousand.
  const counters = table.all([FRACTION[0]]).filter((column) => table.sample(column).some((cell) => Number(cell) >= 1e3))
  const named = table.all([...CLOCK, ...(counters.length > 0 ? [FRACTION[0]] : [])])
  const isClock = (column: Column): boolean =>
    table.sample(column, 3).every((cell) => /\d:\d\d:\d\d/.test(cell) && instantIn(cell))
  const found = [...(named.length > 0 ? named : table.unusedColumns.filter(isClock)), ...table.all(DATE)]
  const isLegible = (column: Column): boolean =>
    table.sample(column, 20).some((cell) => isValue(cell) || instantIn(cell))
  const columns = found.some(isLegible) ? found.filter(isLegible) : found
  const counts = columns.map((column) => new Set(table.sample(column)).size)
  const most = Math.max(...counts)
  // A position's own time rightly repeats, however often.
  return columns.find(({ key }, i) => counts[i] > 0.75 * most || (counts[i] > 1 && OWN_TIME.test(key)))
}

/** Without their rate, frames are no times, and the rows are a route. */
function readFrames(table: Table, column: Column): Times | undefined {
  const rate = table.reading.quantity('frameRate', 0)
  if (rate) return { column, values: table.read(column, (cell) => numberIn(cell) / rate), scale: 'elapsed' }
  table.reading.warn(
    `"${column.title}" gives no times without a frame rate, so the speeds are not the file's`,
    'frameRate',
  )
  return undefined
}

/** Undefined if the table has no times. */
export function timesOf(table: Table): Times | undefined {
  const column = finestColumn(table)
  const isPart = !column || [...CALENDAR, ...DATE].some((name) => name.test(column.key))
  let times = (isPart && readCalendar(table)) || (column && readColumn(table, column))
  const [fraction, frame] = [table.find(FRACTION), table.find(FRAME)]
  if (!times) return fraction ? readNumbers(table, fraction) : frame && readFrames(table, frame)
  const { column: own, values, scale } = times
  if (OWN_TIME.test(own.key) && table.all(CLOCK).length > 1)
    table.reading.assume(`each fix is timed by "${own.title}", so that a repeated position counts once`)
  const [date] = table
    .all(DATE)
    .filter((each) => each !== own && /\d{5}|\d\D+\d/.test(table.sample(each, 1)[0]))
    .sort((a, b) => Math.abs(a.index + 0.5 - own.index) - Math.abs(b.index + 0.5 - own.index))
  // Seconds of the day start again at midnight, and GPS's seconds of the week on Sunday.
  const restarts = scale === 'elapsed' && values.some((time, row) => time < values[row - 1] - DAY / 2)
  const week = restarts && table.find(WEEK)
  if (week) {
    const weeks = table.read(week, numberIn)
    const [first] = extent(weeks)
    times.values = values.map((time, row) => time + 7 * DAY * (weeks[row] - first))
  } else if (date && (scale === 'clock' || (restarts && extent(values)[1] <= DAY))) {
    const days = midnights(table, date)
    times = { column: own, values: values.map((time, row) => time + days[row]), scale: 'absolute' }
  } else if (scale === 'clock') times.values = unwrapClock(values, DAY)

  const toSeconds =
    converterOf('time', fraction?.key.startsWith('n') || fraction?.words.includes('nsec') ? 'ns' : 'ms') ?? Number
  if (!fraction || fraction === own || !values.every((time) => !(time % 1))) return times
  if (table.sample(fraction).some((cell) => toSeconds(Number(cell)) >= 1)) return times
  const whole = times.values
  return { ...times, values: table.read(fraction, (cell, row) => whole[row] + toSeconds(Number(cell))) }
}
