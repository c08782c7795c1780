// MATLAB's MAT-file, level 5: a header, then elements that each begin with a type and a byte count.
import { doubles, joinBytes, padded, paddingAfter, unsigned, utf8 } from './bytes'

export const MAT_HEADER_BYTES = 128
export const MAT_TYPES = { int8: 1, int32: 5, uint32: 6, single: 7, double: 9, matrix: 14, compressed: 15 } as const
export const MAT_CLASSES = { struct: 2, double: 6, single: 7, uint64: 15 } as const
export const MAT_COMPLEX_FLAG = 0x800

/** MATLAB loads no variable of 2³¹ bytes. Its tags, name and dimensions take less than what is held back here. */
export const MAT_MOST_DATA_BYTES = 2 ** 31 - 256

function element(type: number, data: Uint8Array): Uint8Array {
  return joinBytes(unsigned(4, type, data.length), padded(data))
}

/** `partBytes` is the size of the real parts, and of the imaginary parts if there are any. */
function variableHead(name: string, flags: number, dimensions: readonly number[], partBytes: number): Uint8Array {
  const head = joinBytes(
    element(MAT_TYPES.uint32, unsigned(4, flags, 0)),
    element(MAT_TYPES.int32, unsigned(4, ...dimensions)),
    element(MAT_TYPES.int8, utf8(name)),
  )
  const parts = flags & MAT_COMPLEX_FLAG ? 2 : 1
  const length = head.length + parts * (8 + partBytes + paddingAfter(partBytes).length)
  return joinBytes(unsigned(4, MAT_TYPES.matrix, length), head)
}

/** It holds no date, so that the same data gives the same file. */
export function matHeader(): Uint8Array {
  const text = 'MATLAB 5.0 MAT-file, written by Radar Scenario Studio'.padEnd(MAT_HEADER_BYTES - 12)
  return joinBytes(utf8(text), unsigned(8, 0), unsigned(2, 0x0100), utf8('IM'))
}

export function matScalar(name: string, value: number): Uint8Array {
  const data = doubles([value])
  return joinBytes(variableHead(name, MAT_CLASSES.double, [1, 1], data.length), element(MAT_TYPES.double, data))
}

/**
 * A single-precision variable, a piece at a time. `parts` gives its real parts and then, if it is
 * complex, its imaginary parts, each with the first of `dimensions` varying fastest.
 */
export async function* matSingles(
  name: string,
  dimensions: readonly number[],
  parts: readonly AsyncIterable<Uint8Array>[],
): AsyncGenerator<Uint8Array> {
  const partBytes = dimensions.reduce((product, length) => product * length, Float32Array.BYTES_PER_ELEMENT)
  yield variableHead(name, MAT_CLASSES.single | (parts.length > 1 ? MAT_COMPLEX_FLAG : 0), dimensions, partBytes)
  for (const part of parts) {
    yield unsigned(4, MAT_TYPES.single, partBytes)
    yield* part
    yield paddingAfter(partBytes)
  }
}
