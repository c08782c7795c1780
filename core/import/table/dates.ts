// Dates and clock times as they are usually spelled. One with no zone is taken as UTC, so the machine's never matters.
import { plainText } from './cells'

export type DateOrder = 'day-first' | 'month-first'

export const DAY = 86_400

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec']
const CLOCK =
  /(?:^|[T\s_,]+)(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))?\s*(?:([AP])\.?M\.?)?\s*(?:Z|UTC|GMT)?\s*(?:([-+])(\d\d?):?(\d\d)?)?(?: UTC)?$/i
const COMPACT = /^(\d{4})(\d\d)(\d\d)[T_ ]?(\d\d)(\d\d)(\d\d)(?!\d)/
/** Flightradar24's granular files put the fraction after the zone: 07:41:03Z.515. */
const LATE_FRACTION = /Z(\.\d+)$/
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s*/i

/** Seconds from 1970 UTC. Undefined if there is no such day. */
export function midnight(year: number, month: number, day: number): number | undefined {
  const fullYear = year < 100 ? year + (year < 70 ? 2000 : 1900) : year
  const date = new Date(Date.UTC(fullYear, month - 1, day))
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? date.getTime() / 1000 : undefined
}

function readDate(text: string, order: DateOrder): number | undefined {
  const parts = text
    .replace(/(\d)(st|nd|rd|th)\b/i, '$1')
    .split(/[-/.,\s]+/)
    .filter(Boolean)
  if (parts.length !== 3) return undefined
  const named = parts.findIndex((part) => MONTHS.includes(part.slice(0, 3).toLowerCase()))
  const [a, b, c] = parts.map((part, i) =>
    i === named ? MONTHS.indexOf(part.slice(0, 3).toLowerCase()) + 1 : Number(part),
  )
  if (/^\d{4}$/.test(parts[0])) return midnight(a, b, c)
  // Nobody who writes dates with points puts the month first.
  const isDayFirst = named >= 0 ? named === 1 : order === 'day-first' || /^\d+\.\d+\./.test(text)
  return isDayFirst ? midnight(c, b, a) : midnight(c, a, b)
}

/** Seconds from 1970 UTC or, for a time with no date, from midnight. */
export function readInstant(cell: string, order: DateOrder): { seconds: number; hasDate: boolean } | undefined {
  if (cell.length > 64) return undefined
  const text = plainText(cell).replace(COMPACT, '$1-$2-$3T$4:$5:$6').replace(LATE_FRACTION, '$1Z')
  const clock = CLOCK.exec(text)
  const dateText = text.slice(0, clock?.index).replace(WEEKDAY, '')
  const date =
    clock && dateText === '' ? 0 : readDate(dateText.replace(/^(\d{4})(\d\d)(\d\d)$/, clock ? '$1-$2-$3' : ''), order)
  if (date === undefined) return undefined
  if (!clock) return { seconds: date, hasDate: true }
  const [, hour, minute, second = '0', half, sign, zoneHours = '0', zoneMinutes = '0'] = clock
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour)
  const seconds = Number(second.replace(',', '.'))
  if (Number(minute) > 59 || seconds >= 61 || (dateText && hours > 24)) return undefined
  const zone = (sign === '-' ? -60 : 60) * (60 * Number(zoneHours) + Number(zoneMinutes))
  return { seconds: date + 3600 * hours + 60 * Number(minute) + seconds - zone, hasDate: dateText !== '' }
}

/** Seconds from 1970, in a format that writes ISO 8601; NaN if the text is no time. */
export function secondsIn(text = ''): number {
  return readInstant(text.trim(), 'day-first')?.seconds ?? Number.NaN
}

/** Seconds from midnight, from a number such as 105950.5 for 10:59:50.5. NaN if it is no time of day. */
export function fromHhmmss(value: number): number {
  const [hours, minutes, seconds] = [Math.floor(value / 1e4), Math.floor(value / 100) % 100, value % 100]
  return value >= 0 && hours < 24 && minutes < 60 && seconds < 61 ? 3600 * hours + 60 * minutes + seconds : Number.NaN
}

/** Adds a `period` each time that the clock goes back by more than half of one. */
export function unwrapClock(values: readonly number[], period: number): number[] {
  let previous = Number.NaN
  return values.map((value) => {
    if (Number.isNaN(value)) return value
    previous = Number.isNaN(previous) ? value : value + period * Math.round((previous - value) / period)
    return previous
  })
}

/** Seconds, from the "14:05.3" that a spreadsheet makes of a time with a fraction. With none, the title must say "mm:ss". */
export function readMinutesAndSeconds(cell: string, title: string): number | undefined {
  const match = /^(\d\d?):([0-5]\d([.,]\d+)?)$/.exec(cell)
  return match && (match[3] || /(?<![:\w])m+(in)?:s/i.test(title))
    ? 60 * Number(match[1]) + Number(match[2].replace(',', '.'))
    : undefined
}
