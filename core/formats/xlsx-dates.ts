// A workbook keeps a date or a time as a number of days. Only the cell's format says that it is one.

const DAY_MS = 86_400_000
/** The serial number of 1970-01-01, in the usual system and in that of 1904. */
const UNIX_EPOCHS = { 1900: 25_569, 1904: 24_107 }

export type DateSystem = keyof typeof UNIX_EPOCHS

/** `code` is the format's text, where it is not one of those built in. */
export function isDateFormat(id: number, code: string | undefined): boolean {
  if (code === undefined) return (id >= 14 && id <= 22) || (id >= 45 && id <= 47)
  return /[dyhs]/i.test(code.slice(0, 255).replace(/"[^"]*"|\\.|\[(?![hms]+\])[^\]]*\]|general/gi, ''))
}

/** ISO 8601 to the millisecond. Less than four days is a time with no date, such as 25:00:00.000. */
export function dateText(serial: number, system: DateSystem): string | undefined {
  const milliseconds = Math.round(serial * DAY_MS)
  if (!(serial >= 0)) return undefined
  if (serial >= 4) return new Date(milliseconds - UNIX_EPOCHS[system] * DAY_MS).toJSON() ?? undefined
  return `${Math.floor(milliseconds / 3_600_000)}${new Date(milliseconds).toJSON().slice(13, -1)}`
}
