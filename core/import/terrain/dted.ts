// DTED: a header, then a record for each column from the west, with its heights from the south.
import { InputError } from '../../errors'
import { fieldText, viewOf } from '../../formats/numeric-array'
import type { NamedBytes } from '../../formats/read-archive'
import { counted, type Reading } from '../reading'
import { DEGREES } from './projections'
import { dtedStart } from './recognise'
import { readPatch, type Tile } from './tile'

const HEADER_BYTES = 3428
/** Bytes of a record before and after its heights. */
const [LEAD, SUM] = [8, 4]
const SENTINEL = 0xaa
/** Steps are in tenths of an arcsecond. */
const STEPS_IN_DEGREE = 36_000

/** From DDDMMSSH. */
function degreesOf(field: string): number {
  const [, degrees, minutes, seconds, side] = /^([ \d]{3})(\d\d)(\d\d)([NSEW])$/.exec(field) ?? []
  return (Number(degrees) + Number(minutes) / 60 + Number(seconds) / 3600) * (side === 'S' || side === 'W' ? -1 : 1)
}

/** Sign and magnitude. Some makers wrote two's complement, which shows as a depth that no sea has. */
function heightOf(word: number): number {
  if (word < 0x8000) return word
  return word > 0xc000 && word < 0xffff ? word - 0x10000 : 0x8000 - word
}

function checkRecords(records: Uint8Array, columns: number, length: number, reading: Reading): void {
  const view = viewOf(records)
  let wrong = 0
  for (let column = 0, at = 0; column < columns; column++, at += length) {
    if (records[at] !== SENTINEL) throw new InputError(`found damaged DTED: column ${column + 1} has no start mark`)
    let sum = 0
    for (let i = at; i < at + length - SUM; i++) sum += records[i]
    if (sum !== view.getUint32(at + length - SUM)) wrong++
  }
  if (wrong > columns / 2) reading.warn("most of the DTED file's checksums are wrong, so damage would not show")
  else if (wrong > 0)
    throw new InputError(`found damaged DTED: the checksum is wrong in ${counted(wrong, 'column')}; fetch it again`)
}

export function openDted({ name, bytes }: NamedBytes, reading: Reading): Tile {
  const start = dtedStart(bytes) ?? 0
  const field = (at: number, length: number): string => fieldText(bytes.subarray(start + at, start + at + length))
  const [west, south] = [4, 12].map((at) => degreesOf(field(at, 8).padStart(8)))
  const [eastStep, northStep, columns, rows] = [20, 24, 47, 51].map((at) => Number(field(at, 4)))
  const isWhole = [eastStep, northStep, columns - 1, rows - 1].every((count) => Number.isInteger(count) && count > 0)
  if (!isWhole || !(Math.abs(south) <= 90 && Math.abs(west) <= 180))
    throw new InputError('found DTED whose header is cut short or damaged')
  const length = LEAD + 2 * rows + SUM
  const records = bytes.subarray(start + HEADER_BYTES)
  if (records.length < columns * length)
    throw new InputError(`found DTED that is cut short: ${Math.floor(records.length / length)} of ${columns} columns`)
  checkRecords(records, columns, length, reading)
  const view = viewOf(records)
  return {
    name,
    format: 'DTED',
    columns,
    rows,
    projection: DEGREES,
    x: [west, eastStep / STEPS_IN_DEGREE, 0],
    y: [south, 0, northStep / STEPS_IN_DEGREE],
    unit: 1,
    holdsSea: true,
    read: (patch) => readPatch(patch, (column, row) => heightOf(view.getUint16(column * length + LEAD + 2 * row))),
  }
}
