// Samples become a `samples` waveform, with whatever the file leaves unsaid assumed aloud.
import { InputError } from '../../errors'
import { amplitudeToDb } from '../../math/decibels'
import { clamp } from '../../math/scalar'
import type { WaveformInput } from '../../schema'
import { LIMITS } from '../../schema/limits'
import { formatSi } from '../../text/si'
import { counted, OptionNeeded, type Reading } from '../reading'

export type SampledWaveform = Extract<WaveformInput, { type: 'samples' }>

/** Hz */
export type Rates = { sampleRate?: number; prf?: number }
export type PulseSamples = Rates & { re: ArrayLike<number>; im?: ArrayLike<number> }

const USUAL_SAMPLE_RATE = 1e6
const USUAL_PRF = 1e3
const GREATEST_USUAL_DUTY = 0.1

/** The user's value, else the file's, else `usual`. */
function rate(option: 'sampleRate' | 'prf', stated: number | undefined, usual: number, reading: Reading): number {
  const given = reading.quantity(option, 0)
  reading.offer(option, formatSi(stated ?? usual, 'Hz', 9))
  if (given === undefined && stated === undefined) {
    reading.assume(
      `the file gives no ${option === 'prf' ? 'PRF' : 'sample rate'}; ${formatSi(usual, 'Hz')} was taken`,
      option,
    )
  }
  return given ?? stated ?? usual
}

/** The index of the channel that the user chose, from 0. */
export function chosenChannel(channels: number, reading: Reading): number {
  if (channels === 1) return 0
  const numbers = Array.from({ length: Math.min(channels, LIMITS.channels) }, (_, i) => String(i + 1))
  return (
    Number(
      reading.givenOr('channel', '1', `the file holds ${channels} channels or pulses; the first was taken`, numbers),
    ) - 1
  )
}

export function waveformOf(
  pulse: PulseSamples,
  identity: { id: string },
  usual: Rates | undefined,
  reading: Reading,
): SampledWaveform {
  const { length } = pulse.re
  if (length === 0 || length > LIMITS.pulseSamples)
    throw new InputError(`found ${counted(length, 'sample')}, wanted one pulse of 1 to ${LIMITS.pulseSamples}`)
  if (!pulse.im) reading.assume('the samples are real; Q is 0')
  const re = Array.from(pulse.re)
  const im = pulse.im ? Array.from(pulse.im) : re.map(() => 0)
  const bad = re.findIndex((value, n) => !Number.isFinite(value + im[n]))
  if (bad >= 0) throw new InputError(`found ${re[bad] + im[bad]} at sample ${bad + 1}, wanted a finite number`)
  const peak = re.reduce((greatest, value, n) => Math.max(greatest, Math.hypot(value, im[n])), 0)
  if (peak === 0) throw new InputError('found only zeros, wanted a pulse')

  const sampleRate = rate('sampleRate', pulse.sampleRate, usual?.sampleRate ?? USUAL_SAMPLE_RATE, reading)
  const roundPrf = 10 ** Math.floor(Math.log10((GREATEST_USUAL_DUTY * sampleRate) / length))
  const prf = rate(
    'prf',
    pulse.prf,
    usual?.prf ?? clamp(Math.min(USUAL_PRF, roundPrf), sampleRate / LIMITS.windowSamples, sampleRate),
    reading,
  )
  const duration = formatSi(length / sampleRate, 's')
  if (length > sampleRate / prf + 0.5)
    throw new OptionNeeded(`found a pulse of ${duration}, wanted at most 1/PRF = ${formatSi(1 / prf, 's')}`, 'prf')
  reading.fact('Pulse', `${counted(length, 'sample')} at ${formatSi(sampleRate, 'Hz')}, ${duration}`)
  reading.fact('Peak magnitude', String(Number(peak.toPrecision(5))))

  const scale = reading.givenOr('amplitude', 'keep') === 'normalize' ? peak : 1
  const excess = amplitudeToDb(peak / scale)
  if (Math.abs(excess) > 0.1) {
    reading.warn(
      `a magnitude of 1 is the transmitter's peak power; this pulse peaks ${Math.abs(excess).toFixed(1)} dB ${excess > 0 ? 'above' : 'below'} it`,
      'amplitude',
    )
  }
  return {
    ...identity,
    type: 'samples',
    sampleRate,
    prf,
    re: re.map((value) => value / scale),
    im: im.map((value) => value / scale),
  }
}
