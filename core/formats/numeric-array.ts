import { InputError } from '../errors'

/** A named array of numbers from a binary file. `re` and `im` are in row-major order. */
export type NumericArray = { name: string; shape: number[]; re: Float64Array; im?: Float64Array }

/** A kind of number and its width in bytes, as NumPy spells it. */
export type ElementType = keyof typeof READERS

type Reader = (view: DataView, offset: number, littleEndian: boolean) => number

const READERS = {
  i1: (view, at) => view.getInt8(at),
  u1: (view, at) => view.getUint8(at),
  i2: (view, at, little) => view.getInt16(at, little),
  u2: (view, at, little) => view.getUint16(at, little),
  i4: (view, at, little) => view.getInt32(at, little),
  u4: (view, at, little) => view.getUint32(at, little),
  i8: (view, at, little) => Number(view.getBigInt64(at, little)),
  u8: (view, at, little) => Number(view.getBigUint64(at, little)),
  f4: (view, at, little) => view.getFloat32(at, little),
  f8: (view, at, little) => view.getFloat64(at, little),
} satisfies Record<string, Reader>

/** Numbers in one array: twice the longest pulse, with room to spare. */
export const MOST_ELEMENTS = 2 ** 25

export function isElementType(type: string): type is ElementType {
  return Object.hasOwn(READERS, type)
}

export function widthOf(type: ElementType): number {
  return Number(type[1])
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength)
}

export function elementCount(shape: readonly number[]): number {
  return shape.reduce((product, length) => product * length, 1)
}

/** Every `stride`th whole element of `bytes`, from element `first`. */
export function readElements(
  bytes: Uint8Array,
  type: ElementType,
  littleEndian: boolean,
  first = 0,
  stride = 1,
): Float64Array {
  const width = widthOf(type)
  const count = Math.max(0, Math.ceil((Math.floor(bytes.length / width) - first) / stride))
  if (count > MOST_ELEMENTS) throw new InputError(`found an array of ${count} numbers, wanted at most ${MOST_ELEMENTS}`)
  const view = viewOf(bytes)
  const read: Reader = READERS[type]
  const values = new Float64Array(count)
  for (let i = 0; i < count; i++) values[i] = read(view, (first + i * stride) * width, littleEndian)
  return values
}

/** Reorders values that MATLAB or Fortran stored with the first index varying fastest. */
export function toRowMajor(values: Float64Array, shape: readonly number[]): Float64Array {
  const lengths = shape.filter((length) => length > 1)
  if (lengths.length < 2) return values
  const reordered = new Float64Array(values.length)
  for (let from = 0; from < values.length; from++) {
    let to = 0
    let rest = from
    for (const length of lengths) {
      to = to * length + (rest % length)
      rest = Math.floor(rest / length)
    }
    reordered[to] = values[from]
  }
  return reordered
}

/** True if the bytes at `offset` are the Latin-1 `signature`. */
export function hasSignature(bytes: Uint8Array, signature: string, offset = 0): boolean {
  return [...signature].every((letter, i) => bytes[offset + i] === letter.charCodeAt(0))
}

/** A fixed-width field of text, up to its first zero. */
export function fieldText(bytes: Uint8Array): string {
  const end = bytes.indexOf(0)
  return new TextDecoder().decode(end < 0 ? bytes : bytes.subarray(0, end))
}
