import { WaveFile } from 'wavefile'
import { InputError, messageOf } from '../errors'
import { hasSignature, MOST_ELEMENTS, readElements } from './numeric-array'

/** `sampleRate` is in Hz. Integers are scaled so that full scale is 1. */
export type Sound = { sampleRate: number; encoding: string; channels: Float64Array[] }

type Chunks = {
  fmt: { audioFormat: number; subformat: number[]; numChannels: number; sampleRate: number; bitsPerSample: number }
  data: { chunkSize: number; samples: Uint8Array }
}

const [INTEGERS, FLOATS, EXTENSIBLE] = [1, 3, 0xfffe]
/** A recorder that writes to a pipe cannot go back to fill in the size. */
const UNKNOWN_SIZE = 0x7fff_0000

export function isWav(bytes: Uint8Array): boolean {
  return ['RIFF', 'RIFX', 'RF64'].some((start) => hasSignature(bytes, start)) && hasSignature(bytes, 'WAVE', 8)
}

function parse(bytes: Uint8Array): WaveFile {
  try {
    return new WaveFile(bytes)
  } catch (error) {
    throw new InputError(`found a damaged WAV file (${messageOf(error)})`)
  }
}

export function readWav(bytes: Uint8Array): Sound {
  const wave = parse(bytes)
  const { fmt, data } = wave as Chunks
  const { numChannels: count, sampleRate, bitsPerSample: bits } = fmt
  const format = fmt.audioFormat === EXTENSIBLE ? fmt.subformat[0] : fmt.audioFormat
  if (!(format === INTEGERS ? [8, 16, 24, 32] : format === FLOATS ? [32, 64] : []).includes(bits))
    throw new InputError(
      `found a WAV file of format ${format} with ${bits} bits a sample; save it as plain integers (PCM) or floats`,
    )
  const { length } = data.samples
  if (
    count === 0 ||
    sampleRate === 0 ||
    length % ((count * bits) / 8) !== 0 ||
    (length < data.chunkSize && data.chunkSize < UNKNOWN_SIZE)
  )
    throw new InputError(
      `found a WAV file with ${length} bytes of samples, wanted ${data.chunkSize}; it is cut short or damaged`,
    )
  if ((8 * length) / bits > MOST_ELEMENTS)
    throw new InputError(`found a recording of ${(8 * length) / bits / count} samples, wanted one pulse`)
  // The library takes the floats of an extensible file for integers.
  const values =
    format === FLOATS
      ? readElements(data.samples, bits === 32 ? 'f4' : 'f8', !hasSignature(bytes, 'RIFX'))
      : wave.getSamples(true)
  const fullScale = format === FLOATS ? 1 : 2 ** (bits - 1)
  const zero = bits === 8 ? fullScale : 0
  const channels = Array.from({ length: count }, (_, channel) =>
    Float64Array.from({ length: values.length / count }, (_, n) => (values[n * count + channel] - zero) / fullScale),
  )
  return {
    sampleRate,
    channels,
    encoding: format === FLOATS ? `${bits}-bit floats` : `${bits}-bit integers, scaled so that full scale is 1`,
  }
}
