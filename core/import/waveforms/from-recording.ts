// A pulse from a recording: SigMF, WAV, or raw samples with nothing to describe them.
import { InputError } from '../../errors'
import { readSigmf, type SigmfRecording } from '../../formats/read-sigmf'
import { readWav } from '../../formats/read-wav'
import { formatSi } from '../../text/si'
import { OptionNeeded, type Reading } from '../reading'
import { chosenChannel, type PulseSamples } from './pulse'

/** What software radios call their files. The last ones say nothing of the type. */
const RAW_ENDINGS: Record<string, string | undefined> = {
  ...Object.fromEntries(['cf32', 'cf64', 'ci32', 'ci16', 'ci8', 'cu16', 'cu8'].map((type) => [type, type])),
  ...{ fc32: 'cf32', cfile: 'cf32', complex: 'cf32', fc64: 'cf64', cs32: 'ci32', cs16: 'ci16', sc16: 'ci16' },
  ...{ cs8: 'ci8', sc8: 'ci8', f32: 'rf32', iq: undefined, raw: undefined },
}
/** Floats beyond this are other numbers, misread. */
const GREATEST_SAMPLE = 1e12

function endingOf(name: string): string {
  return /\.(\w+)$/.exec(name)?.[1].toLowerCase() ?? ''
}

/** True if the name says how the samples are stored or, for `isBinary` content, at least that they are raw. */
export function isNamedRaw(name: string, isBinary: boolean): boolean {
  return Object.hasOwn(RAW_ENDINGS, endingOf(name)) && (isBinary || RAW_ENDINGS[endingOf(name)] !== undefined)
}

export function pulseFromSigmf(recording: SigmfRecording, reading: Reading): PulseSamples {
  const { datatype, sampleRate, frequency, captures, channels, readChannel } = recording
  reading.fact('Datatype', /^.f/.test(datatype) ? datatype : `${datatype}, scaled so that full scale is 1`)
  if (frequency !== undefined) reading.fact('Recorded at', formatSi(frequency, 'Hz', 9))
  if (captures > 1) reading.assume(`the ${captures} captures are one pulse, end to end`)
  return { ...readChannel(chosenChannel(channels, reading)), sampleRate }
}

export function pulseFromWav(bytes: Uint8Array, reading: Reading): PulseSamples {
  const { sampleRate, encoding, count, readChannel } = readWav(bytes)
  reading.fact('Datatype', encoding)
  if (count !== 2) return { re: readChannel(chosenChannel(count, reading)), sampleRate }
  const [left, right] = [readChannel(0), readChannel(1)]
  const choices = ['1', '2', 'I and Q']
  const choice = reading.givenOr('channel', 'I and Q', 'the left channel is I, and the right Q', choices)
  if (choice !== 'I and Q') return { re: choice === '1' ? left : right, sampleRate }
  if (left.every((value, n) => value === right[n]))
    reading.warn('the two channels are the same, as in a real signal', 'channel')
  return { re: left, im: right, sampleRate }
}

export function pulseFromRaw(name: string, bytes: Uint8Array, reading: Reading): PulseSamples {
  const named = isNamedRaw(name, false) ? RAW_ENDINGS[endingOf(name)] : undefined
  const sampleRate = reading.quantity('sampleRate', 0)
  const datatype = named
    ? reading.givenOr('datatype', named, `the samples are ${named}, as the file's name says`)
    : reading.required(
        'datatype',
        'found binary data with no header; to read it as raw I/Q, its sample type and rate are wanted',
      )
  if (sampleRate === undefined) throw new OptionNeeded('found raw samples, which do not say their rate', 'sampleRate')
  try {
    const pulse = pulseFromSigmf(readSigmf({ global: { 'core:datatype': datatype } }, bytes), reading)
    const isWild = (value: number): boolean => !(Math.abs(value) < GREATEST_SAMPLE)
    const [re, im] = [Array.from(pulse.re), Array.from(pulse.im ?? [])]
    if (!re.some(isWild) && !im.some(isWild)) return { re, im: pulse.im && im, sampleRate }
    throw new InputError(
      `found values such as ${(re.find(isWild) ?? im.find(isWild))?.toPrecision(3)} when read as ${datatype}; is that the type?`,
    )
  } catch (error) {
    throw error instanceof InputError ? new OptionNeeded(error.message, 'datatype') : error
  }
}
