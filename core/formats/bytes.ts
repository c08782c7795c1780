// Little-endian fields, for the headers of binary files.

export function joinBytes(...parts: readonly ArrayLike<number>[]): Uint8Array {
  const joined = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0))
  let at = 0
  for (const part of parts) {
    joined.set(part, at)
    at += part.length
  }
  return joined
}

/** Whole numbers from 0 to 2⁵³, each `width` bytes long. */
export function unsigned(width: number, ...values: readonly number[]): Uint8Array {
  return Uint8Array.from({ length: width * values.length }, (_, at) =>
    Math.floor((values[Math.floor(at / width)] / 256 ** (at % width)) % 256),
  )
}

export function doubles(values: ArrayLike<number>): Uint8Array {
  return new Uint8Array(Float64Array.from(values).buffer)
}

export function utf8(text: string): Uint8Array {
  return new TextEncoder().encode(text)
}

/** The zeros that bring `length` bytes up to a multiple of 8. */
export function paddingAfter(length: number): Uint8Array {
  return new Uint8Array((8 - (length % 8)) % 8)
}

export function padded(bytes: Uint8Array): Uint8Array {
  return joinBytes(bytes, paddingAfter(bytes.length))
}

/** The same bytes as single-precision numbers, copied only if they are not aligned. */
export function singlesOf(bytes: Uint8Array): Float32Array {
  const aligned = bytes.byteOffset % Float32Array.BYTES_PER_ELEMENT === 0 ? bytes : Uint8Array.from(bytes)
  return new Float32Array(aligned.buffer, aligned.byteOffset, aligned.length / Float32Array.BYTES_PER_ELEMENT)
}

export function bytesOf({ buffer, byteOffset, byteLength }: Float32Array): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength)
}
