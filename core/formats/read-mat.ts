// MATLAB's MAT-file, level 5: what `save` writes unless it is given -v7.3.

import { InputError } from '../errors'
import { roundUp } from '../math/scalar'
import { MAT_CLASSES, MAT_COMPLEX_FLAG, MAT_HEADER_BYTES, MAT_TYPES } from './mat'
import {
  type ElementType,
  elementCount,
  fieldText,
  hasSignature,
  MOST_ELEMENTS,
  type NumericArray,
  readElements,
  toRowMajor,
  viewOf,
} from './numeric-array'
import { expand, MOST_EXPANDED_BYTES } from './read-archive'

type Element = { type: number; data: Uint8Array }

const DEEPEST_STRUCT = 16

const STORAGE: Record<number, ElementType | undefined> = {
  1: 'i1',
  2: 'u1',
  3: 'i2',
  4: 'u2',
  5: 'i4',
  6: 'u4',
  7: 'f4',
  9: 'f8',
  12: 'i8',
  13: 'u8',
}

export function isMat(bytes: Uint8Array): boolean {
  return hasSignature(bytes, 'MATLAB 5.0') || hasSignature(bytes, 'MATLAB 7.3')
}

function damaged(): never {
  throw new InputError('found a MAT-file that is cut short or damaged')
}

class MatReader {
  readonly arrays: NumericArray[] = []
  private bytesLeft = MOST_EXPANDED_BYTES
  private numbersLeft = MOST_ELEMENTS

  constructor(private readonly littleEndian: boolean) {}

  readVariables(bytes: Uint8Array): void {
    for (const { type, data } of this.elements(bytes)) {
      if (type === MAT_TYPES.matrix) this.readMatrix(data, [])
      if (type !== MAT_TYPES.compressed) continue
      const expanded = expand(data, 'zlib', this.bytesLeft)
      this.bytesLeft -= expanded.length
      const [inner] = this.elements(expanded)
      if (inner?.type === MAT_TYPES.matrix) this.readMatrix(inner.data, [])
    }
  }

  private *elements(bytes: Uint8Array): Generator<Element, undefined> {
    const view = viewOf(bytes)
    for (let at = 0; at < bytes.length; ) {
      if (at + 8 > bytes.length) damaged()
      const tag = view.getUint32(at, this.littleEndian)
      // Up to four bytes of data may share the tag's eight, with their count in its upper half.
      const isSmall = tag >>> 16 !== 0
      const size = isSmall ? tag >>> 16 : view.getUint32(at + 4, this.littleEndian)
      const start = at + (isSmall ? 4 : 8)
      if (tag === 0 || start + size > bytes.length) damaged()
      yield { type: tag & 0xffff, data: bytes.subarray(start, start + size) }
      at = isSmall ? at + 8 : start + (tag === MAT_TYPES.compressed ? size : roundUp(size, 8))
    }
  }

  private numbers({ type, data }: Element): Float64Array {
    const values = readElements(data, STORAGE[type] ?? damaged(), this.littleEndian)
    this.numbersLeft -= values.length
    if (this.numbersLeft < 0) throw new InputError(`found over ${MOST_ELEMENTS} numbers in a MAT-file, wanted fewer`)
    return values
  }

  /** `owners` names the structs and the field that hold this matrix; a variable has none. */
  private readMatrix(bytes: Uint8Array, owners: readonly string[]): void {
    if (bytes.length === 0) return
    const parts = this.elements(bytes)
    const next = (): Element => parts.next().value ?? damaged()
    const [flags] = this.numbers(next())
    const arrayClass = flags & 0xff
    const isNumeric = arrayClass >= MAT_CLASSES.double && arrayClass <= MAT_CLASSES.uint64
    if (!isNumeric && arrayClass !== MAT_CLASSES.struct) return
    const shape = [...this.numbers(next())]
    const ownName = fieldText(next().data)
    const path = owners.length > 0 ? owners : [ownName]
    if (isNumeric) {
      const part = (): Float64Array => {
        const values = this.numbers(next())
        return values.length === elementCount(shape) ? toRowMajor(values, shape) : damaged()
      }
      // MATLAB keeps the innards of its objects in a variable with no name.
      if (path[0])
        this.arrays.push({ name: path.join('.'), shape, re: part(), im: flags & MAT_COMPLEX_FLAG ? part() : undefined })
    } else if (elementCount(shape) === 1) {
      if (path.length > DEEPEST_STRUCT)
        throw new InputError(`found structs nested over ${DEEPEST_STRUCT} deep, wanted fewer`)
      const [width] = this.numbers(next())
      const names = next().data
      for (let at = 0; at < names.length; at += width > 0 ? width : damaged()) {
        this.readMatrix(next().data, [...path, fieldText(names.subarray(at, at + width))])
      }
    }
  }
}

/** The numeric variables, and the numeric fields of structs as `struct.field`. Text, cells and objects are passed over. */
export function readMat(bytes: Uint8Array): NumericArray[] {
  if (hasSignature(bytes, 'MATLAB 7.3')) {
    throw new InputError('found a version 7.3 MAT-file, wanted version 7; in MATLAB, save it again with -v7')
  }
  if (bytes.length < MAT_HEADER_BYTES) damaged()
  const reader = new MatReader(hasSignature(bytes, 'IM', MAT_HEADER_BYTES - 2))
  reader.readVariables(bytes.subarray(MAT_HEADER_BYTES))
  return reader.arrays
}
