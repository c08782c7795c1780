// A grid of heights as one text: "heights1 COLUMNSxROWS STEP CHECK DATA". docs/terrain.md gives the form.
import { deflateSync, inflateSync } from 'fflate'
import { InputError } from '../errors'
import { LIMITS } from '../schema/limits'

/** Metres, row by row from the south. */
export type Heights = { columns: number; rows: number; values: Float32Array }

const HEADER = /^heights1 (\d{1,9})x(\d{1,9}) (1m|1dm|1cm|1mm|float32) ([\da-f]{8}) /
/** The steps in a metre. With none, the whole numbers are the bits of single-precision heights. */
const STEPS: Record<string, number> = { '1m': 1, '1dm': 10, '1cm': 100, '1mm': 1000, float32: 0 }
/** Of a 32-bit number, at seven bits a byte. */
const MOST_BYTES = 5

/** What the heights to the west, south and south-west suggest: the plane through them. */
function expected(wholes: Int32Array, at: number, column: number, columns: number): number {
  if (at < columns) return column > 0 ? wholes[at - 1] : 0
  return column > 0 ? wholes[at - 1] + wholes[at - columns] - wholes[at - columns - 1] : wholes[at - columns]
}

/** FNV-1a, a whole number at a time. */
function checkOf(wholes: Int32Array, columns: number, perMetre: number): string {
  let hash = Math.imul(0x811c9dc5 ^ columns, 0x01000193) ^ perMetre
  for (let i = 0; i < wholes.length; i++) hash = Math.imul(hash ^ wholes[i], 0x01000193)
  return (hash >>> 0).toString(16).padStart(8, '0')
}

/** Undefined if a height falls between two steps. */
function wholesOf(values: Float32Array, perMetre: number): Int32Array | undefined {
  if (perMetre === 0) return new Int32Array(values.buffer, values.byteOffset, values.length)
  const wholes = new Int32Array(values.length)
  for (let i = 0; i < values.length; i++) {
    wholes[i] = Math.round(values[i] * perMetre)
    if (Math.fround(wholes[i] / perMetre) !== values[i]) return undefined
  }
  return wholes
}

function toBase64(bytes: Uint8Array): string {
  const pieces: string[] = []
  for (let at = 0; at < bytes.length; at += 6144)
    pieces.push(btoa(Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + 6144))))
  return pieces.join('')
}

function fromBase64(base64: string): Uint8Array {
  const text = atob(base64)
  const bytes = new Uint8Array(text.length)
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i)
  return bytes
}

function checkSize(columns: number, rows: number): void {
  if (columns < 2 || rows < 2) throw new InputError(`found ${columns} × ${rows} heights, wanted at least 2 × 2`)
  if (columns * rows > LIMITS.terrainSamples)
    throw new InputError(`found ${columns * rows} heights, wanted at most ${LIMITS.terrainSamples}`)
}

function checkHeights(values: Float32Array): void {
  const most = LIMITS.terrainHeight
  for (let i = 0; i < values.length; i++)
    if (!(Math.abs(values[i]) <= most))
      throw new InputError(`found a height of ${values[i]} m, wanted ${-most} to ${most}`)
}

/** Loses nothing. Heights that are whole metres, or whole tenths and so on, make a much shorter text than others. */
export function packHeights({ columns, rows, values }: Heights): string {
  checkSize(columns, rows)
  checkHeights(values)
  let [step, wholes] = ['', undefined as Int32Array | undefined]
  for (step of Object.keys(STEPS)) {
    wholes = wholesOf(values, STEPS[step])
    if (wholes) break
  }
  if (wholes?.length !== columns * rows) throw new Error(`${values.length} heights do not make ${columns} × ${rows}`)
  const bytes = new Uint8Array(MOST_BYTES * wholes.length)
  let length = 0
  for (let row = 0, at = 0; row < rows; row++)
    for (let column = 0; column < columns; column++, at++) {
      const surprise = (wholes[at] - expected(wholes, at, column, columns)) | 0
      let rest = (surprise << 1) ^ (surprise >> 31)
      for (; rest >>> 7; rest >>>= 7) bytes[length++] = rest | 128
      bytes[length++] = rest
    }
  const data = toBase64(deflateSync(bytes.subarray(0, length), { level: 1 }))
  return `heights1 ${columns}x${rows} ${step} ${checkOf(wholes, columns, STEPS[step])} ${data}`
}

function refuseDamage(): never {
  throw new InputError('found packed heights that are cut short or damaged; import the terrain again')
}

/** Whatever the data expands to, no more than `mostBytes` are held. */
function inflated(base64: string, mostBytes: number): Uint8Array {
  try {
    return inflateSync(fromBase64(base64), { out: new Uint8Array(mostBytes) })
  } catch {
    return refuseDamage()
  }
}

/** Enough to tell two texts apart: "513 × 513 heights (9c41e07b)". */
export function describePacked(packed: string): string {
  const [, columns, rows, , check] = HEADER.exec(packed.slice(0, 64)) ?? []
  return check ? `${columns} × ${rows} heights (${check})` : 'damaged heights'
}

/** Throws an `InputError` unless the text is whole. */
export function unpackHeights(packed: string): Heights {
  const header = HEADER.exec(packed.slice(0, 64))
  if (!header) {
    if (/^heights1 /.test(packed)) refuseDamage()
    if (/^heights\d+ /.test(packed)) throw new InputError('found heights packed by a later version; update the studio')
    throw new InputError('found a text, wanted lists of heights, or the packed heights that an import gives')
  }
  const [columns, rows, perMetre] = [Number(header[1]), Number(header[2]), STEPS[header[3]]]
  checkSize(columns, rows)
  const bytes = inflated(packed.slice(header[0].length), MOST_BYTES * columns * rows)
  const wholes = new Int32Array(columns * rows)
  let read = 0
  for (let row = 0, at = 0; row < rows; row++)
    for (let column = 0; column < columns; column++, at++) {
      let folded = bytes[read] & 127
      for (let shift = 7; bytes[read++] > 127; shift += 7) folded |= (bytes[read] & 127) << shift
      wholes[at] = ((folded >>> 1) ^ -(folded & 1)) + expected(wholes, at, column, columns)
    }
  if (read !== bytes.length || checkOf(wholes, columns, perMetre) !== header[4]) refuseDamage()
  const values = new Float32Array(wholes.buffer)
  if (perMetre > 0) for (let i = 0; i < values.length; i++) values[i] = wholes[i] / perMetre
  checkHeights(values)
  return { columns, rows, values }
}
