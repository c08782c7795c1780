// WAV: chunks with a name and a size, of which "fmt " describes the samples and "data" holds them.
import { InputError } from '../errors'
import { fieldText, hasSignature, isElementType, MOST_ELEMENTS, readElements, viewOf } from './numeric-array'

/** `sampleRate` is in Hz. Integers are scaled so that full scale is 1. */
export type Sound = { sampleRate: number; encoding: string; count: number; readChannel(channel: number): Float64Array }

const [INTEGERS, FLOATS, EXTENSIBLE] = [1, 3, 0xfffe]
/** RF64, and a recorder that writes to a pipe, give a size of this or more for "to the end of the file". */
const UNKNOWN_SIZE = 0x7fff_0000

export function isWav(bytes: Uint8Array): boolean {
  return ['RIFF', 'RF64'].some((start) => hasSignature(bytes, start)) && hasSignature(bytes, 'WAVE', 8)
}

function chunkOf(bytes: Uint8Array, name: string, leastBytes: number): Uint8Array {
  for (let at = 12; at + 8 <= bytes.length; ) {
    const size = viewOf(bytes).getUint32(at + 4, true)
    const chunk = bytes.subarray(at + 8, at + 8 + size)
    const isWhole = chunk.length >= leastBytes && (chunk.length === size || size >= UNKNOWN_SIZE)
    if (isWhole && fieldText(bytes.subarray(at, at + 4)) === name) return chunk
    at += 8 + size + (size % 2)
  }
  throw new InputError(`found a WAV file with no whole "${name.trim()}" chunk; it is cut short or damaged`)
}

/** Samples of 24 bits, as 32 with a low byte of zero. */
function widened(data: Uint8Array): Uint8Array {
  return new Uint8Array((4 * data.length) / 3).map((_, at) => (at % 4 === 0 ? 0 : data[at - 1 - (at >> 2)]))
}

export function readWav(bytes: Uint8Array): Sound {
  const header = viewOf(chunkOf(bytes, 'fmt ', 16))
  const data = chunkOf(bytes, 'data', 0)
  const [stated, count, bits] = [0, 2, 14].map((at) => header.getUint16(at, true))
  const sampleRate = header.getUint32(4, true)
  const format = stated === EXTENSIBLE && header.byteLength > 25 ? header.getUint16(24, true) : stated
  const width = bits === 24 ? 4 : bits / 8
  const type = `${format === FLOATS ? 'f' : bits === 8 ? 'u' : 'i'}${width}`
  if ((format !== INTEGERS && format !== FLOATS) || !isElementType(type))
    throw new InputError(
      `found a WAV file of format ${format} with ${bits} bits a sample; save it as plain integers (PCM) or floats`,
    )
  const length = (8 * data.length) / bits / count
  if (sampleRate === 0 || !Number.isInteger(length))
    throw new InputError('found a WAV file whose samples do not fit its header; it is cut short or damaged')
  if (length * count > MOST_ELEMENTS) throw new InputError(`found a recording of ${length} samples, wanted one pulse`)
  const samples = bits === 24 ? widened(data) : data
  const fullScale = format === FLOATS ? 1 : 2 ** (8 * width - 1)
  const zero = bits === 8 ? fullScale : 0
  return {
    sampleRate,
    count,
    encoding: format === FLOATS ? `${bits}-bit floats` : `${bits}-bit integers, scaled so that full scale is 1`,
    readChannel: (channel) =>
      readElements(samples, type, true, channel, count).map((value) => (value - zero) / fullScale),
  }
}
