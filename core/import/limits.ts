import { InputError } from '../errors'

/** What an imported file may hold. Past these it is refused. */
export const IMPORT_LIMITS = {
  bytes: 256e6,
  rows: 3_000_000,
  cells: 30_000_000,
  /** Of tracks, or of a mask. Each takes up to 130 bytes of a scenario's file, which may have 256 MiB. */
  points: 1_500_000,
  /** Entries of one antenna or signature table. */
  'table entries': 5_000_000,
  /** Of one terrain file, that are read at once. */
  heights: 2 ** 26,
} as const

export function checkLimit(what: keyof typeof IMPORT_LIMITS, found: number): void {
  if (found <= IMPORT_LIMITS[what]) return
  throw new InputError(
    `the file is too large: found over ${IMPORT_LIMITS[what].toLocaleString('en')} ${what}, which is the limit`,
  )
}
