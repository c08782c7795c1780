import { InputError } from '../errors'
import {
  elementCount,
  fieldText,
  hasSignature,
  isElementType,
  type NumericArray,
  readElements,
  toRowMajor,
  viewOf,
  widthOf,
} from './numeric-array'

export function isNpy(bytes: Uint8Array): boolean {
  return hasSignature(bytes, '\x93NUMPY')
}

/** A NumPy array of integers, floats or complex numbers. Pickled objects are never read. */
export function readNpy(bytes: Uint8Array, name: string): NumericArray {
  if (bytes.length < 12) throw new InputError('found a .npy file that is cut short')
  const view = viewOf(bytes)
  const [start, length] = bytes[6] === 1 ? [10, view.getUint16(8, true)] : [12, view.getUint32(8, true)]
  const header = fieldText(bytes.subarray(start, start + Math.min(length, 2 ** 16)))
  const dimensions = /'shape':\s*\(([\d,\sL]*)\)/.exec(header)?.[1]
  if (dimensions === undefined) throw new InputError('found a .npy header with no shape')
  const shape = (dimensions.match(/\d+/g) ?? []).map(Number)

  const [, order, kind, size] = /'descr':\s*'([<>|=])(\w)(\d*)/.exec(header) ?? []
  const parts = kind === 'c' ? 2 : 1
  const type = kind === 'c' ? `f${Number(size) / 2}` : `${kind}${size}`
  if (!isElementType(type)) {
    const found = kind === 'O' ? 'Python objects' : kind ? `the type ${kind}${size}` : 'records'
    throw new InputError(`found a .npy array of ${found}, wanted integers, floats or complex numbers`)
  }
  const wanted = elementCount(shape) * parts * widthOf(type)
  const data = bytes.subarray(start + length, start + length + wanted)
  if (data.length !== wanted) {
    throw new InputError(`found ${data.length} bytes of .npy data, wanted ${wanted}; the file is cut short`)
  }
  const part = (first: number): Float64Array => {
    const values = readElements(data, type, order !== '>', first, parts)
    return /'fortran_order':\s*True/.test(header) ? toRowMajor(values, shape) : values
  }
  return { name, shape, re: part(0), im: parts === 2 ? part(1) : undefined }
}
