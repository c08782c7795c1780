import { roundUp } from '../math/scalar'

const MAGIC = [0x93, ...new TextEncoder().encode('NUMPY'), 1, 0]

/** What goes before the data in a NumPy file, version 1.0. `type` is a dtype such as `<c8`. */
export function npyHeader(type: string, shape: readonly number[]): Uint8Array {
  const dimensions = shape.length === 1 ? `${shape[0]},` : shape.join(', ')
  const dictionary = `{'descr': '${type}', 'fortran_order': False, 'shape': (${dimensions}), }`
  // Padded, so that the data starts at a multiple of 64 bytes.
  const before = MAGIC.length + 2
  const length = roundUp(before + dictionary.length + 1, 64) - before
  const text = new TextEncoder().encode(`${dictionary.padEnd(length - 1)}\n`)
  return Uint8Array.of(...MAGIC, length & 0xff, length >> 8, ...text)
}
