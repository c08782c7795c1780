import * as z from 'zod'
import { InputError } from '../errors'
import { checkAgainst, describeProblem } from '../scenario/parse'
import { isElementType, readElements, widthOf } from './numeric-array'

export type SigmfRecording = {
  datatype: string
  /** Hz */
  sampleRate?: number
  /** Hz, of the first capture. */
  frequency?: number
  captures: number
  channels: number
  /** Integers are scaled so that full scale is 1. */
  readChannel(channel: number): { re: Float64Array; im?: Float64Array }
}

export const SIGMF_PART = /\.sigmf-(meta|data)$/i

/** The name of the other file of a SigMF pair. */
export function companionOf(name: string): string | undefined {
  if (!SIGMF_PART.test(name)) return undefined
  const other = /meta$/i.test(name) ? 'data' : 'meta'
  return name.slice(0, -other.length) + (/[A-Z]$/.test(name) ? other.toUpperCase() : other)
}

const metadataSchema = z.object({
  global: z.object({
    'core:datatype': z.string(),
    'core:sample_rate': z.number().positive().optional(),
    'core:num_channels': z.int().min(1).max(4096).default(1),
    'core:trailing_bytes': z.int().min(0).default(0),
  }),
  captures: z
    .array(z.object({ 'core:frequency': z.number().optional(), 'core:header_bytes': z.int().min(0).default(0) }))
    .default([]),
})

/** `metadata` is the parsed .sigmf-meta, and `data` the bytes of the .sigmf-data. */
export function readSigmf(metadata: unknown, data: Uint8Array): SigmfRecording {
  const { value, problems } = checkAgainst(metadataSchema, metadata)
  if (problems) throw new InputError(describeProblem(problems[0], metadata))
  const { global, captures } = value
  const datatype = global['core:datatype']
  const [, domain, kind, bits, order] = /^([cr])([fiu])(8|16|32|64)(_le|_be)?$/.exec(datatype.toLowerCase()) ?? []
  const type = `${kind}${Number(bits) / 8}`
  if (!isElementType(type))
    throw new InputError(`found the datatype "${datatype}", wanted one such as cf32_le or ci16_le`)
  if (captures.slice(1).some((capture) => capture['core:header_bytes'] > 0)) {
    throw new InputError('found headers between the captures, wanted a dataset of bare samples')
  }
  const samples = data.subarray(captures[0]?.['core:header_bytes'], data.length - global['core:trailing_bytes'])
  const parts = domain === 'c' ? 2 : 1
  const channels = global['core:num_channels']
  const step = parts * channels * widthOf(type)
  if (samples.length % step !== 0) {
    throw new InputError(
      `found ${samples.length} bytes of ${datatype}, wanted a multiple of ${step}; the data is cut short`,
    )
  }
  const fullScale = kind === 'f' ? 1 : 2 ** (Number(bits) - 1)
  const zero = kind === 'u' ? fullScale : 0
  const part = (first: number): Float64Array =>
    readElements(samples, type, order !== '_be', first, parts * channels).map((value) => (value - zero) / fullScale)
  return {
    datatype,
    sampleRate: global['core:sample_rate'],
    frequency: captures[0]?.['core:frequency'],
    captures: captures.length,
    channels,
    readChannel: (channel) => ({ re: part(parts * channel), im: parts === 2 ? part(2 * channel + 1) : undefined }),
  }
}
