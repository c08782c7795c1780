// JSON whose Float32Arrays travel as bytes. A packet is: the JSON's length in bytes (uint32, little-endian); the
// JSON in ASCII, padded with spaces to a multiple of 4; then the arrays. Each stands in the JSON as
// `{ "float32": [first, count] }`, counting floats from the end of the JSON.
import { roundUp } from '../math/scalar'

const FLOAT_BYTES = Float32Array.BYTES_PER_ELEMENT
const LENGTH_BYTES = 4
const SPACE = 0x20

function escaped(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
}

export function pack(value: unknown): Uint8Array<ArrayBuffer> {
  const arrays: Float32Array[] = []
  let floats = 0
  const json = JSON.stringify(value, (_, part: unknown) => {
    if (!(part instanceof Float32Array)) return part
    arrays.push(part)
    floats += part.length
    return { float32: [floats - part.length, part.length] }
  })
  // All ASCII, which the page decodes and parses far sooner.
  const text = new TextEncoder().encode(json.replace(/[^ -~]/g, escaped))
  const padded = roundUp(text.length, FLOAT_BYTES)
  const packet = new Uint8Array(LENGTH_BYTES + padded + floats * FLOAT_BYTES)
  new DataView(packet.buffer).setUint32(0, padded, true)
  packet.fill(SPACE, LENGTH_BYTES, LENGTH_BYTES + padded).set(text, LENGTH_BYTES)
  let at = LENGTH_BYTES + padded
  for (const array of arrays) {
    new Float32Array(packet.buffer, at, array.length).set(array)
    at += array.byteLength
  }
  return packet
}

/** The arrays are views of `packet`. */
export function unpack<T>(packet: ArrayBuffer): T {
  const length = new DataView(packet).getUint32(0, true)
  const json = new TextDecoder().decode(new Uint8Array(packet, LENGTH_BYTES, length))
  // A reviver would be several times slower, with a crowd's thousands of marks.
  const revive = (part: unknown): unknown => {
    if (typeof part !== 'object' || part === null) return part
    if ('float32' in part) {
      const [first, count] = part.float32 as [number, number]
      return new Float32Array(packet, LENGTH_BYTES + length + first * FLOAT_BYTES, count)
    }
    const members = part as Record<string, unknown>
    for (const key in members) if (typeof members[key] === 'object') members[key] = revive(members[key])
    return part
  }
  return revive(JSON.parse(json)) as T
}
